\ Sharing out the RAM, whose size is only known at power-up.
\
\     | code | tables | far data ->    <- heap ->    <- frames | data stack | return stack |
\     0      64 KiB   far-start                       frames-end
\
\ Far data, the heap and the frames take what they need from one pool.

$20000 private constant min-ram

private variable ram-end  min-ram ram-end !
private variable probe

\ Address bits beyond the RAM are ignored. Nothing is written there, in case it holds a dump's data.
private : mirrors?  ( u x -- flag )  dup probe !  swap probe + @ = ;
private : ends-at?  ( u -- flag )    dup 0 mirrors?  swap -1 mirrors? and ;

private : measure-ram  ( -- u )
    min-ram begin dup max-ram < while dup ends-at? 0= while 2* repeat then ;

\ The cells that a program may put on each stack.
private : stack-cells  ( -- n )
    ram-end @  dup $100000 < if min-ram - 5 rshift 1024 + exit then  drop $10000 ;

\ The system has 96 cells beside those, and the trap's handler 32 above the ceiling.
private : place-stack  ( end pointer-port -- floor )
    >r  128 -  dup r@ 2 + iostore
    stack-cells 96 + cells -  dup r@ 1+ iostore  dup r> iostore ;

private : empty-heap  ( -- )  max-ram heap-start !  heap-end off  note-pool-use ;

\ A dump that boots with more RAM keeps its heap where it is, and the pool starts anew above that.
private : lay-out-ram  ( -- )
    measure-ram  dup ram-end @ >  heap-end @ and if
        ram-end @  dup far-start !  far-here !  empty-heap
    then
    dup ram-end !  dup min-ram > has-far-data !
    return-pointer place-stack  data-pointer place-stack  frames-end !
    note-pool-use  max-ram task-floor !  main-frame-pointer off  main-user-area user-area ! ;

macro empty-frames  ( -- )  frames-end @ frame-pointer ! ;

\ The image is built with a pool from `addr` on, and nothing in it.
macro start-pool  ( addr -- )  dup far-start !  far-here !  max-ram heap-start ! ;
