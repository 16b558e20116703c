\ Laying instructions down: tail calls, and rewriting the newest instruction.
\
\ A word's reach is the number of its callers' return-stack cells that it touches: 1 for
\ `: skip r> drop ;`. Only a call to a word of reach 0 may become a jump.

\ Notes that the code uses the top n cells of the return stack.
private : touch-returns  ( n -- )
    return-depth @ -  open-reach @ max  max-reach min  open-reach ! ;

private : move-returns  ( n -- )  return-depth +!  false needs-unloop ! ;

private : follow-returns  ( opcode -- )
    case
        [op] pushr of  1 move-returns  endof
        [op] dupr of  1 touch-returns  endof
        [op] popr of  1 touch-returns  -1 move-returns  endof
        [op] donext of  1 touch-returns  -1 move-returns  endof
        dup [op] iload_0 - 4 u< if  dup [op] iload_0 - 1+ touch-returns  then
    endcase ;

private : op,  ( opcode -- )  here newest-op !  false may-jump !  dup follow-returns c, ;

private : branch,  ( addr opcode -- )  op, w, ;

private : mark-label  ( -- addr )  here  dup newest-label ! ;

private : at-label?  ( -- flag )  newest-label @ here = ;

\ Whether the newest instruction is this one, and nothing branches to its end.
private : just-compiled?  ( opcode size -- flag )
    newest-op @ + here =  swap newest-op @ c@ = and  at-label? 0= and ;

private : take-back  ( -- )  newest-op @ dp !  0 newest-op ! ;

\ Two swaps cancel.
private : optimized,  ( opcode -- )
    dup [op] swap = if  dup 1 just-compiled? if drop take-back exit then  then  op, ;

private : note-literal  ( x -- )  0<> here and nonzero-end ! ;

\ After a literal other than 0, the four bytes of ?divisor are not needed.
private : skip-divisor-test  ( xt -- addr )
    dup @ ['] / @ =                             \ it starts as / does
    nonzero-end @ here = and  at-label? 0= and
    if 4 + then ;

\ For ?DUP: goes on past the goto that comes next, or else drops the zero and takes it.
private : nonzero-test,  ( -- opcode )
    [op] dup op,  here 7 + [op] ifne branch,  [op] pop op,  [op] goto ;

\ The branch that is taken on a false flag. It replaces a comparison or ?DUP just before it.
private : condition  ( -- opcode )
    [op] invokevirtual 3 just-compiled? if
        here 2 - w@                             ( xt )
        dup comparisons comparisons-end within if take-back c@ exit then
        ['] ?dup = if take-back nonzero-test, exit then
    then  [op] ifeq ;

private : call,  ( xt reach -- )
    swap [op] invokevirtual branch,
    dup 0= may-jump !
    dup 1 > if false needs-unloop ! then
    1- touch-returns ;

macro note-loop  ( -- )  true needs-unloop ! ;

\ EXIT would take the index of a DO loop for its return address.
macro ?unlooped  ( -- )  needs-unloop @ if -25 throw then ;

: (drop-locals)  ( u -- )  frame-pointer +! ; compile-only

private : drop-locals,  ( -- )
    locals-size @ ?dup if  [op] bipush op, c,  ['] (drop-locals) 0 call,  then ;

\ A return with cells of the word's own on the return stack jumps to code unknown.
private : exit,  ( -- )
    drop-locals,
    return-depth @ 0> if return-depth @ 1+ touch-returns then
    may-jump @  newest-op @ 3 + here = and if
        [op] goto newest-op @ c!  false may-jump !
        at-label? 0= if exit then               \ else a branch still needs the return
    then
    [op] return op, ;
