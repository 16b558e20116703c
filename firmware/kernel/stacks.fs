\ The two stacks.
\
\ The data stack and the return stack lie in RAM, and each has its top cells in a ring of 32 in the
\ processor. The hardware moves cells between the two as they are needed, and traps at either end.
\
\        floor                      pointer                        ceiling
\        | spilled cells ...        | free ...                     | room for the trap's handler
\                                     + the cells in the ring
\
\ Nothing above the top of a stack is safe, as an interrupt may come at any moment.

\ DEPTH counts the items on the data stack.
\ The ring's position is the depth modulo 32, and it holds at most 31 cells.
: depth  ( -- +n )
    data-pointer ioload getsp                   ( pointer depth+1 )
    swap data-floor ioload - 2 rshift           ( depth+1 #spilled )
    tuck - 31 and + 1- ;

macro empty-returns  ( -- ) ( R: i*x -- )  return-floor ioload return-pointer iostore  0 setrp ;

macro returns-spilled?  ( -- flag )  return-pointer ioload return-floor ioload <> ;

\ Code that runs with the traps off, or sends a ring to RAM, asks first for 64 cells on each stack.
full-system [if]
private : ?headroom  ( -- )
    data-pointer ioload 256 + data-ceiling ioload > if stack-overflow throw then
    return-pointer ioload 256 + return-ceiling ioload > if nesting-too-deep throw then ;
[else]
macro ?headroom  ( -- )  ;
[then]

\ Drops items, or adds zeros.
private : set-depth  ( i*x +n -- j*x )
    >r depth r> -                               ( #too-many )
    begin dup 0> while nip 1- repeat
    begin dup while 0 swap 1+ repeat drop ;

\ PICK copies the uth item; 0 PICK is DUP.
\ Near the top, moving items aside is quicker than sending the ring to RAM.
: pick  ( xu ... x0 u -- xu ... x0 xu )
    dup 0= if drop dup exit then
    [ full-system ] [if]
        dup -8 and if
            dup depth 2 - >=  over 0< or if stack-underflow throw then
            ?headroom  data-flush stack-flush iostore
            data-pointer ioload  swap 1+ cells - @  exit
        then
    [then]
    swap >r 1- recurse r> swap ;
