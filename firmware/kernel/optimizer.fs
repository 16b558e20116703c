\ Laying instructions down: rewriting the newest instruction, and tail calls.
\
\ The compiler looks back by one instruction, and may take that back to lay something better. It may
\ not if the place after it is a label, the target of a branch, as another path comes in there.

private : op,  ( opcode -- )  code-here newest-op !  may-jump off  dup follow-opcode lay-byte ;

private : branch,  ( addr opcode -- )  op, lay-16 ;

private : mark-label  ( -- addr )  code-here  dup newest-label ! ;

private : at-label?  ( -- flag )  newest-label @ code-here = ;

\ Whether the newest instruction is this one, and nothing branches to its end.
private : just-compiled?  ( opcode size -- flag )
    newest-op @ + code-here =  swap newest-op @ c@ = and  at-label? 0= and ;

private : take-back  ( -- )  newest-op @ dp !  newest-op off ;

\ Two swaps cancel.
private : optimized,  ( opcode -- )
    dup [op] swap = if  dup 1 just-compiled? if drop take-back exit then  then  op, ;

private : note-literal  ( x -- )  0<> code-here and nonzero-end ! ;

\ After a literal other than 0, the four bytes of ?divisor are not needed.
private : skip-divisor-test  ( xt -- addr )
    dup @ ['] / @ =                             \ it starts as / does
    nonzero-end @ code-here = and  at-label? 0= and
    if 4 + then ;

\ For ?DUP: goes on past the goto that comes next, or else drops the zero and takes it.
private : nonzero-test,  ( -- opcode )
    [op] dup op,  code-here 7 + [op] ifne branch,  [op] pop op,  [op] goto ;

\ The branch that is taken on a false flag. It replaces a comparison or ?DUP just before it.
private : condition  ( -- opcode )
    [op] invokevirtual 3 just-compiled? if
        code-here 2 - w@                        ( xt )
        dup comparisons comparisons-end within if take-back c@ exit then
        ['] ?dup = if take-back nonzero-test, exit then
    then  [op] ifeq ;

\ A call that stays one, to a word of the system that reads the bytes after it or its loop's cells.
private : fixed-call,  ( xt -- )  [op] invokevirtual branch, ;

private : call,  ( xt reach -- )  swap fixed-call,  dup 0= may-jump !  follow-call ;

\ Tail calls. Whether a call is the last thing that a word does is often not known until the word
\ ends: the branch of an ELSE has no target yet, and RECURSE depends on the word's own reach. So
\ the addresses of such calls wait in the table `tail-calls`.

private : jumpable?  ( -- flag )  may-jump @  newest-op @ 3 + code-here = and ;

private : note-tail-call  ( -- )
    jumpable?  #tail-calls @ max-tail-calls < and if
        newest-op @  #tail-calls @ 2* tail-calls + w!  1 #tail-calls +!
    then ;

private : make-jump   ( call -- )       [op] goto swap c! ;
private : self-call?  ( call -- flag )  1+ w@ open-xt @ = ;

\ Whether the code there does nothing but branch forward to a return.
private : only-returns?  ( addr -- flag )
    begin dup c@ [op] goto = while
        dup 1+ w@  tuck >= if drop false exit then
    repeat  c@ [op] return = ;

private : settle-tail-call  ( call -- )
    dup self-call? open-reach @ and if drop exit then
    dup 3 + only-returns? if make-jump exit then  drop ;

private : settle-tail-calls  ( -- )
    #tail-calls @ each-of  r@ 2* tail-calls + w@ settle-tail-call  end-each ;

\ (DROP-LOCALS) releases u bytes of locals.
: (drop-locals)  ( u -- )  frame-pointer +! ; compile-only

private : drop-locals,  ( -- )
    locals-size @ ?dup if  [op] bipush op, lay-byte  ['] (drop-locals) 0 call,  then ;

private : exit,  ( -- )
    drop-locals,  follow-exit  end-flow
    jumpable? if
        newest-op @ self-call? if note-tail-call else
            newest-op @ make-jump  may-jump off
            at-label? 0= if exit then           \ else a branch still needs the return
        then
    then
    [op] return op, ;
