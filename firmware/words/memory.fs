\ The Memory-Allocation word set: first fit, in the RAM that nothing else uses.
\
\ The heap is a row of chunks. Each starts with a cell that holds its size, that cell included,
\ and a mark if it is in use. Free neighbours are joined when a search passes them.

$20000 private constant heap-end
$a1100000 private constant in-use
$000fffff private constant size-mask

private variable heap-start

macro make-heap  ( addr -- )  dup heap-start !  heap-end over - swap ! ;

private : chunk-size  ( chunk -- u )  @ size-mask and ;
private : chunk-end   ( chunk -- addr )  dup chunk-size + ;
private : vacant?     ( chunk -- flag )  dup heap-end < swap @ 0> and ;

private : join-vacant  ( chunk -- )
    begin dup chunk-end dup vacant? while  @ over +!  repeat 2drop ;

\ Marks the first u bytes as in use, and the rest as a free chunk.
private : occupy  ( chunk u -- )
    over chunk-size over -                      ( chunk u rest )
    ?dup if >r 2dup + r> swap ! then
    in-use or swap ! ;

\ Too large a request stays too large, rather than wrapping.
private : >chunk-size  ( u1 -- u2 )  dup heap-end u< if aligned cell+ exit then  drop heap-end ;

: allocate  ( u -- addr ior )
    >chunk-size >r  heap-start @
    begin dup heap-end < while
        dup vacant? if
            dup join-vacant
            dup chunk-size r@ >= if dup r> occupy cell+ 0 exit then
        then
        dup chunk-size 4 max +                  \ even a damaged heap must end
    repeat  rdrop drop 0 -59 ;

macro >chunk  ( addr -- chunk )  4 - ;

private : allocated?  ( addr -- flag )
    dup heap-start @ cell+ heap-end 1+ within
    swap >chunk @ size-mask invert and in-use =  and ;

: free  ( addr -- ior )
    dup allocated? 0= if drop -60 exit then
    >chunk dup chunk-size swap !  0 ;

private : resize-in-place  ( chunk u -- flag )
    over chunk-size >r  over join-vacant
    over chunk-size over >= if rdrop occupy true exit then
    drop r> occupy false ;

: resize  ( addr1 u -- addr2 ior )
    over allocated? 0= if drop -61 exit then
    over >chunk over >chunk-size resize-in-place if drop 0 exit then
    allocate if drop -61 exit then              ( addr1 addr2 )
    2dup over >chunk chunk-size 4 - cmove
    swap free ;
