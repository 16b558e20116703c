\ The Memory-Allocation word set.
\
\ The heap is a row of chunks from heap-start to heap-end, and grows into the pool at either end
\ (see kernel/memory-map.fs). A chunk starts with a cell that holds its size, that cell included,
\ and a mark if it is in use. The free ones form a list in order of address, and the first that fits
\ is taken. No two of them are neighbours, and none lies at an end of the heap.

$a1000000 private constant in-use
$00ffffff private constant size-mask
8 private constant min-chunk

macro >chunk  ( addr -- chunk )  4 - ;
macro >next   ( chunk -- addr )  cell+ ;    \ of a free one

\ The list starts with this chunk of no size, and ends with max-ram.
private create free-list  0 ,  max-ram ,

private : chunk-size  ( chunk -- u )     @ size-mask and ;
private : chunk-end   ( chunk -- addr )  dup chunk-size + ;

private : free-below  ( addr -- chunk )
    >r free-list  begin dup >next @ dup r@ < while nip repeat  drop rdrop ;

private : unlist  ( chunk -- )  dup >next @  swap free-below >next ! ;

\ Joins a free chunk and the next one, if they are neighbours.
private : join-next  ( chunk -- )
    dup >next @  over chunk-end over = if  2dup @ swap +!  >next @ swap >next !  exit  then  2drop ;

private : trim-heap  ( chunk -- )
    dup heap-start @ = if  dup unlist  chunk-end heap-start !  else
        dup chunk-end heap-end @ <> if drop exit then  dup unlist  heap-end !
    then
    heap-start @ heap-end @ = if empty-heap then  note-pool-use ;

private : release  ( chunk u -- )
    over !  dup free-below                      ( chunk previous )
    2dup >next @ swap >next !  2dup >next !
    over join-next  dup join-next
    2dup chunk-end < if swap then drop  trim-heap ;

\ Marks the first u bytes of a chunk as in use, and frees the rest if that is worth it.
private : occupy  ( chunk size u -- )
    2dup - min-chunk < if drop in-use or swap ! exit then
    tuck - >r  2dup in-use or swap !  + r> release ;

\ Too large a request stays too large, rather than wrapping.
private : >chunk-size  ( u1 -- u2 )
    dup max-ram u< if aligned cell+ min-chunk max exit then  drop max-ram ;

private : first-fit  ( u -- chunk | 0 )
    >r free-list
    begin >next @ dup max-ram < while
        dup @ r@ >= if  dup unlist  dup dup @ r> occupy  exit  then
    repeat  rdrop drop 0 ;

\ An empty heap starts where it is least in the way: low in 128 KiB, else an eighth of the RAM under
\ the frames' end, and then it grows towards the far data.
private : home  ( u -- addr )
    far-here @ aligned +
    has-far-data @ if  frames-end @ ram-end @ 3 rshift - pool-limit min max  then ;

private : room-above?  ( u -- flag )  heap-end @ + pool-limit <= ;

private : grow-heap  ( u -- chunk | 0 )
    >r  heap-end @ 0= if
        r@ home  dup pool-limit > if rdrop drop 0 exit then  dup heap-start !  heap-end !
    then
    heap-start @ r@ -  dup far-here @ >= if dup heap-start ! else
        drop  r@ room-above? 0= if rdrop 0 exit then
        heap-end @  r@ heap-end +!
    then
    r> in-use or over !  note-pool-use ;

\ ALLOCATE takes u bytes from the heap.
: allocate  ( u -- addr ior )
    >chunk-size uninterrupted
    dup first-fit ?dup if nip else grow-heap then
    dup if cell+ 0 exit then  allocate-failed ; plain

private : allocated?  ( addr -- flag )
    dup $10000 ram-end @ within  swap >chunk @ size-mask invert and in-use =  and ;

\ FREE gives memory back to the heap.
: free  ( addr -- ior )
    uninterrupted  dup allocated? 0= if drop free-failed exit then
    >chunk dup chunk-size release  0 ; plain

\ Takes u more bytes, or a whole free chunk, from just above a chunk. Gives how many it took.
private : take-above  ( chunk u -- u2 | 0 )
    >r chunk-end
    dup heap-end @ = if  drop r@ room-above? r> and  dup heap-end +!  note-pool-use  exit  then
    dup free-below >next @ over =  over @ r> >= and if dup unlist @ exit then  drop 0 ;

private : resize-in-place  ( chunk u -- flag )
    uninterrupted  >r  dup chunk-size           ( chunk size ) ( R: u )
    dup r@ < if
        2dup r@ swap - take-above  dup 0= if rdrop nip nip exit then  +
    then
    r> occupy true ; plain

\ RESIZE changes the size of memory from the heap, which may move.
: resize  ( addr1 u -- addr2 ior )
    over allocated? 0= if drop resize-failed exit then
    over >chunk over >chunk-size resize-in-place if drop 0 exit then
    allocate if drop resize-failed exit then    ( addr1 addr2 )
    2dup over >chunk chunk-size 4 - cmove
    swap free ;
