\ Time, which is counted in clocks, and waiting.
\
\ The machine runs on while it waits, so that interrupts and tasks go on too. A simulator would race
\ through the wait, so the host is told how much time has passed, and holds it back to match.

\ CLOCKS gives the number of clocks since power-up.
: clocks  ( -- ud )  clocks ; inline

\ CLOCKS/MS holds the number of clocks in a millisecond.
variable clocks/ms  ( -- addr )
12000 clocks/ms !

\ MS@ gives the milliseconds since power-up, counted in clocks.
: ms@  ( -- u )  clocks  0 clocks/ms @ um/mod drop  clocks/ms @ um/mod nip ;

\ KEY? tells whether a character is waiting.
: key?  ( -- flag )
    key-ahead @ 0< if
        poll 0= if false exit then  get dup line-feed <> swap 256 + and key-ahead !
    then
    key-ahead @ if true exit then  poll ;

private variable 'yield     \ an xt that lets the other tasks run, or 0
private variable paced      \ the clock up to which the host knows of the wait

private : yield  ( -- )  'yield @ ?dup if execute then ; plain

private : unpaced  ( -- u )  clocks drop paced @ - ;

\ More than 2 ms since the last time was work, not waiting.
private : pace  ( -- )
    unpaced  dup paced +!  clocks/ms @ >r
    dup r@ 2* u> if drop r@ 2* then
    1000 r> */  ?dup if host-pace tell then ;

\ Spends only a part of u clocks, as interrupts lengthen the loop. A turn of it takes 3.
private : idle  ( u -- )
    'yield @ if drop yield else  3 rshift 2047 min for next  then
    unpaced clocks/ms @ u< 0= if pace then ;

private : wait-clocks  ( ud -- )
    clocks d+
    begin 2dup clocks d-  dup 0< 0= while  if drop $ffff then  idle  repeat  2drop 2drop ;

\ MS waits for u milliseconds.
: ms  ( u -- )  clocks/ms @ um*  0 host-pace tell  wait-clocks  pace 0 host-pace tell ;

\ The host says that input is ready unless a person has yet to type it. So a script takes the same
\ number of clocks in every run. With no host, only tasks need more than the stall of `get`.
private : input-ready?  ( awaited -- flag )
    dup host-ready host  dup no-host = if drop  'yield @ 0= or poll or  exit then  nip ;

private : wait-for-input  ( awaited -- )
    dup awaited-line = if yield then
    begin dup input-ready? 0= while  $ffff idle  repeat drop ;
' wait-for-input is await-input
