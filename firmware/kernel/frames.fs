\ The hardware stacks are 32 deep, so exception frames, nested input sources and locals go on a
\ third stack in RAM. It grows down from frames-end.

private : frame>  ( -- x )  frame-pointer @  dup cell+ frame-pointer !  @ ;

\ Makes the newest CATCH return n. Its return address and the stack's guard are restored too, as
\ the failed code may have overwritten them.
private : unwind  ( n -- )
    handler @ frame-pointer !  frame> handler !
    frame> setrp  rdrop frame> >r
    >r frame> >r  clear-stack  r> setsp drop  r> ;

-13 private constant undefined-word

\ An undefined word keeps the blame, even when its exception is caught and thrown again.
: throw  ( n -- )
    dup 0= if drop exit then
    dup undefined-word <> if word-at-hand 2@ culprit 2! then
    0 error-line !  unwind ;

private : invalid-address  ( -- )  -9 throw ;

: execute  ( i*x xt -- j*x )  dup [ ' invalid-address ifeq ] >r ;

private : frame-allot  ( u -- addr )
    frame-pointer @ swap -  dup frames < if -5 throw then  dup frame-pointer ! ;

private : >frame  ( x -- )  4 frame-allot ! ;

: catch  ( i*x xt -- j*x 0 | i*x n )
    depth >frame  r@ >frame  getrp >frame  handler @ >frame
    frame-pointer @ handler !
    execute
    handler @  dup @ handler !  [ 4 cells ] literal + frame-pointer !  0 ;
