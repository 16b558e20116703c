\ The text interpreter.

private defer compile-local?  ( -- flag )  \ for word-at-hand; set by the Locals word set
' false is compile-local?

full-system [if]
macro try-other-notations  ( 0 | i*x n -- j*x n )  \ leaves the caller after a float
    ?dup 0= if word-at-hand 2@ other-value then  dup 0< if drop exit then ;
[else]
macro try-other-notations  ( -- )  ;
[then]

private : obey-number  ( -- | n | d )
    word-at-hand 2@ text>value  try-other-notations
    dup 0= if word-at-hand 2@ undefined then
    state @ if  2 = if swap literal, then  literal, exit  then
    2 = if unstow-under-two else unstow-under-one then ;

\ What to execute for the word at hand. The caller executes it, to keep the return stack shallow.
private : action  ( -- xt | nt xt )
    word-at-hand 2@ find-name  dup 0= if drop ['] obey-number exit then
    state @ if
        dup immediate? 0= if ['] (compile) exit then
    else
        dup c@ compile-only-bit and if -14 throw then
        ?operands
    then
    name>xt >r  paint-free-cells unstow  r> ;

\ A deep stack is stowed except while a word runs, and is left so.
private : interpret  ( i*x -- j*x )
    begin stow parse-name dup while
        word-at-hand 2!
        state @ dup if drop compile-local? then
        0= if action execute ?stack then
        note-word
    repeat 2drop ;
