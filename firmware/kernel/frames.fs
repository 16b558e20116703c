\ Frames lie on a third stack, which is all in RAM and grows down. It holds locals, and what CATCH
\ and nested input sources put aside. THROW is here too, as nearly everything after it needs it.

private defer unwind  ( n -- )      \ set in traps.fs

\ THROW returns n from the newest CATCH, unless n is 0.
\ An undefined word keeps the blame, even when its exception is caught and thrown again. There is no
\ call on the way to UNWIND, which in the small image may bring back cells from above the top.
: throw  ( n -- )
    dup 0= if drop exit then
    dup undefined-word <> if
        word-at-hand @ culprit !  [ word-at-hand cell+ ] literal @ [ culprit cell+ ] literal !
    then
    error-line off  unwind ;

full-system [if]
private variable frames-floor       \ where the heap or the data space ends; see memory-map.fs

\ A task's frames lie lower than that, and end at task-floor. With no task it is max-ram.
macro ?frames  ( addr -- addr )
    dup frames-floor @ < if  dup task-floor @ < if nesting-too-deep throw then  then ;
[else]
macro ?frames  ( addr -- addr )  dup frames < if nesting-too-deep throw then ;
[then]

private : frame-allot  ( u -- addr )  frame-pointer @ swap -  ?frames  dup frame-pointer ! ;

private : >frame  ( x -- )  4 frame-allot ! ;
private : frame>  ( -- x )  frame-pointer @  dup @ swap  cell+ frame-pointer ! ;
