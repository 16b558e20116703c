\ The hardware stacks are 32 deep, so exception frames, nested input sources and locals go on a
\ third stack in RAM. It grows down from frames-end.

private : frame>  ( -- x )  frame-pointer @  dup cell+ frame-pointer !  @ ;

\ Makes an earlier line of this source the current one, if it can; set in words/input.fs.
private defer revisit-line  ( position line -- flag )
private : cannot-revisit  ( position line -- false )  2drop false ;
' cannot-revisit is revisit-line

\ Goes back to where CATCH found the input.
private : restore-place  ( -- )
    frame> frame>                               ( position line )
    dup line-number @ = if 2drop true else revisit-line then
    frame> frame> rot                           ( blk >in is-the-line )
    if  >in !  source-block !  else 2drop then ;

full-system [if] macro restore-floats  ( -- )  frame> float-depth ! ; [then]

\ Makes the newest CATCH return n. Its return address and the stack's guard are restored too, as
\ the failed code may have overwritten them.
private : unwind  ( n -- )
    handler @ frame-pointer !
    frame> handler !
    frame> setrp  rdrop frame> >r
    >r  frame> >r                               ( R: ret n depth )
    restore-stowed clear-stack
    r> setsp drop
    depth last-depth !
    restore-place restore-floats  r> ; plain

-13 private constant undefined-word

\ An undefined word keeps the blame, even when its exception is caught and thrown again.
: throw  ( n -- )
    dup 0= if drop exit then
    dup undefined-word <> if word-at-hand 2@ culprit 2! then
    0 error-line !  unwind ; plain

private : invalid-address  ( -- )  -9 throw ;

: execute  ( i*x xt -- j*x )  dup [ ' invalid-address ifeq ] >r ;

private : frame-allot  ( u -- addr )
    frame-pointer @ swap -
    dup frames < if -5 throw then
    dup frame-pointer ! ;

private : >frame  ( x -- )  4 frame-allot ! ;

full-system [if] macro save-floats  ( -- )  float-depth @ >frame ; [then]

8 full-system - cells private constant /catch-frame
macro >catch-depth  ( frame -- addr )  cell+ ;  \ of the return stack

: catch  ( i*x xt -- j*x 0 | i*x n )
    save-floats
    >in @ >frame  source-block @ >frame  line-number @ >frame  line-position @ >frame
    depth >frame  r@ >frame  getrp >frame  handler @ >frame
    frame-pointer @ handler !
    execute
    handler @ /catch-frame + frame-pointer !
    handler @ @ handler !
    0 ; plain
