\ These make scratch.fb in the current folder.

s" scratch.fb" 2dup delete-file drop open-blocks

: put-line  ( c-addr u block line -- )  64 * swap block + swap cmove update ;
: wipe  ( u -- )  buffer 1024 blank update ;
: letter  ( u -- char )  block c@ ;

t{ 9 letter  9 block aligned -> bl 9 block }t
t{ s" A" 9 0 put-line  flush  9 letter  3 letter -> 'A' bl }t
t{ s" B" 9 0 put-line  empty-buffers  9 letter -> 'A' }t
t{ 'C' 9 block c!  flush  9 letter -> 'A' }t
t{ s" D" 9 0 put-line  save-buffers  empty-buffers  9 letter -> 'D' }t
t{ 9 block 1024 erase update flush  9 letter -> 0 }t
t{ 2 block 2 buffer = -> true }t

: stamp  ( -- )  30 20 do i i buffer c! update loop ;
: stamps  ( -- sum )  0 30 20 do i letter + loop ;
t{ stamp stamps  flush stamps -> 245 245 }t

1 wipe 2 wipe 3 wipe
s" blk @ source nip \ nosuch" 1 0 put-line
s" 2 load stamps flush blk @" 1 1 put-line
s\" s\" blk @\" evaluate" 2 0 put-line
t{ 1 load blk @ -> 1 1024 0 245 1 0 }t

1 wipe 2 wipe
s" 1" 1 0 put-line  s" 2" 2 0 put-line  s" 3" 3 15 put-line
t{ 1 3 thru  3 1 thru -> 1 2 3 }t
s" refill nosuch" 1 0 put-line
t{ 1 load -> true 2 }t

\ A backslash in a line's last column ends only that line
1 wipe  '\' 1 block 63 + c! update  s"  4" 1 1 put-line
t{ 1 load -> 4 }t

1 wipe 2 wipe  1 restores !
s" save-input refill" 1 0 put-line  s" drop restore-once blk @" 2 0 put-line
t{ 1 load -> false 2 }t

t{ s" 0 load" thrown -> -35 }t
t{ s" -1 block" thrown -> -35 }t
t{ s" other.fb" open-blocks  20 letter  s" scratch.fb" open-blocks  20 letter -> bl 20 }t

\ THROW goes back to the block that CATCH was in
: next-block-fails  ( -- )  refill drop 3 throw ;
40 buffer 1024 blank  s" ' next-block-fails catch blk @" 40 block swap cmove  update
t{ 40 load -> 3 40 }t
