\ The arguments of `ej32 run prog.fs -- ARG...`, as gforth gives them.

require host.fs

32 private constant host-argument-count
33 private constant host-argument

private variable #shifted   0 #shifted !
private variable arguments-left

\ The texts that have been asked for stay in the heap, once each: a link, a length and the bytes.
private variable kept-arguments  0 kept-arguments !

private : argument-text  ( node -- c-addr u )  cell+ dup cell+ swap @ ;

private : keep-argument  ( node -- c-addr u )
    kept-arguments begin @ dup while
        over argument-text 2 pick argument-text compare 0=
        if swap free throw argument-text exit then
    repeat drop
    kept-arguments @ over !  dup kept-arguments !  argument-text ;

\ ARGC holds the number of arguments that are left, with the program's name.
: argc  ( -- addr )
    0 host-argument-count host #shifted @ - 0 max arguments-left !  arguments-left ;

\ ARG gives an argument, or 0 0 if there is none; number 0 is the program's name.
: arg  ( u1 -- c-addr u2 )
    dup argc @ u< 0= if drop 0 0 exit then
    dup if #shifted @ + then  host-argument host
    dup 8 + allocate throw tuck cell+ !  dup argument-text take-reply  keep-argument ;

\ SHIFT-ARGS drops argument 1, so that the next takes its place.
: shift-args  ( -- )  argc @ 1 > if 1 #shifted +! then ;

\ NEXT-ARG takes the next argument, or gives 0 0 when none is left.
: next-arg  ( -- c-addr u )  1 arg shift-args ;
