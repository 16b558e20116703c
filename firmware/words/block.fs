\ The Block word set. Blocks lie in a host file, which is open only during a transfer.

1024 private constant /block
3 private constant #block-buffers
$10000 private constant #blocks
-1 private constant no-block

\ BLK holds the number of the block being interpreted, or 0.
source-block constant blk  ( -- addr )
\ SCR holds the number of the block that was listed last.
variable scr               ( -- addr )

start-table  private create block-file  ," blocks.fb"  246 allot  end-table

\ A slot is a block's number, whether it has been updated, and its text.
/block 2 cells + private constant /slot
/slot #block-buffers * region: slots
/slot #block-buffers * slots + private constant slots-end

macro >updated  ( slot -- addr )    cell+ ;
macro >text     ( slot -- c-addr )  8 + ;

private variable current-slot
private variable reused-slot  slots reused-slot !

\ EMPTY-BUFFERS forgets the blocks in the buffers, without saving them.
: empty-buffers  ( -- )
    slots-end slots do no-block i !  false i >updated !  /slot +loop  current-slot off ;

private : seek-block  ( fileid slot -- ior )  @ /block um* rot reposition-file ;

\ A missing file is no error, and its blocks are blank.
private : read-slot  ( slot -- ior )
    >r  r@ >text /block blank
    block-file count r/o open-file ?dup if nip rdrop  dup no-such-file <> and exit then
    dup r@ seek-block                           ( fileid ior )
    over r> >text /block rot read-file nip or
    swap close-file or ;

private : open-for-update  ( -- fileid ior )
    block-file count r/w open-file
    dup no-such-file = if 2drop block-file count r/w create-file then ;

private : write-blanks  ( fileid -- ior )
    [ /block 4 / ] literal each-of $20202020 host-send-cell tell end-each  host-write host >ior ;

\ Blocks that were never written read as blanks, also once a later one exists.
private : fill-gap  ( fileid slot -- ior )
    @ >r  dup file-size ?dup if rdrop nip nip nip exit then
    2dup 4 pick reposition-file drop            ( fileid size ) ( R: block )
    drop /block idiv  r> swap -                 ( fileid #missing )
    each-of
        dup write-blanks ?dup if rdrop nip exit then
    end-each  drop 0 ;

private : write-slot  ( slot -- ior )
    >r open-for-update ?dup if nip rdrop exit then
    dup r@ fill-gap                             ( fileid ior )
    over r@ seek-block or
    over r> >text /block rot write-file or
    swap close-file or ;

private : save-slot  ( slot -- )
    dup >updated @ if  dup write-slot if block-unwritable throw then  then  false swap >updated ! ;

private : find-slot  ( u -- slot | 0 )
    dup #blocks u< 0= if invalid-block throw then
    slots-end slots do  dup i @ = if drop i unloop exit then  /slot +loop  drop 0 ;

\ Slots are reused in turn, but never the current one.
private : vacate-slot  ( -- slot )
    reused-slot @
    begin  /slot +  dup slots-end = if drop slots then  dup current-slot @ <>  until
    dup reused-slot !  dup save-slot ;

private : slot-with-text  ( u -- slot )
    dup find-slot ?dup if nip exit then
    vacate-slot tuck !  dup read-slot if no-block swap ! block-unreadable throw then ;

private : make-current  ( slot -- c-addr )  dup current-slot ! >text ;

\ BLOCK gives the address of a block's 1,024 bytes.
: block   ( u -- c-addr )  slot-with-text make-current ;

\ BUFFER gives a buffer for a block, without reading the block.
: buffer  ( u -- c-addr )
    dup find-slot ?dup if nip else vacate-slot tuck ! then  make-current ;

\ UPDATE marks the block that was used last as changed.
: update        ( -- )  current-slot @ ?dup if true swap >updated ! then ;
\ SAVE-BUFFERS writes the updated blocks to their file.
: save-buffers  ( -- )  slots-end slots do i save-slot /slot +loop ;
\ FLUSH saves the updated blocks, and empties the buffers.
: flush         ( -- )  save-buffers empty-buffers ;

\ OPEN-BLOCKS keeps blocks in the file of that name from now on.
: open-blocks  ( c-addr u -- )  flush block-file place ;

\ The block being interpreted may lose its slot at any time, so it is fetched at each use.
private : source-block-text  ( u -- c-addr u )  slot-with-text >text /block ;
' source-block-text is block-text

private : interpret-block  ( i*x u -- j*x )  blk ! interpret ;

\ LOAD interprets a block.
: load  ( i*x u -- j*x )
    dup 1 #blocks within 0= if invalid-block throw then
    0 ['] interpret-block run-source ;

\ THRU interprets the blocks from u1 to u2.
: thru  ( i*x u1 u2 -- j*x )  2dup u> if 2drop exit then  1+ swap do i load loop ;

private : decimal.r  ( n width -- )  base @ >r decimal .r r> base ! ;

\ LIST prints a block.
: list  ( u -- )
    dup block  swap scr !
    fresh-line ." Block " scr @ 0 decimal.r cr
    16 0 do
        i 2 decimal.r
        dup /block-line -trailing dup if space then type cr
        /block-line +
    loop drop ;
