\ The text interpreter.

\ The pointer wraps, so a depth near 32 is an underflow unless the stack was already well filled.
private : ?stack  ( -- )
    depth 0= if dup stack-guard <> if stack-underflow then then
    depth max-depth > if
        last-depth @ [ max-depth 2 / ] literal < if stack-underflow then
        max-depth setsp -3 throw
    then
    depth last-depth ! ;

private defer compile-local?  ( -- flag )  \ for word-at-hand; set by the Locals word set
' false is compile-local?

private : obey-number  ( -- | n | d )
    word-at-hand 2@ text>value  dup 0= if word-at-hand 2@ undefined then
    state @ 0= if drop exit then
    2 = if swap literal, then  literal, ;

\ DUP or SWAP with too few items would leave no trace for ?stack to find.
private : ?operands  ( xt -- xt )
    dup primitives-end < if
        >r  depth  r@ one-item-words >= +  r@ two-item-words >= +  r@ three-item-words >= +
        0< if stack-underflow then  r>
    then ;

\ What to execute for the word at hand. The caller executes it, to keep the return stack shallow.
private : action  ( -- xt | nt xt )
    word-at-hand 2@ find-name  dup 0= if drop ['] obey-number exit then
    state @ if
        dup immediate? 0= if ['] (compile) exit then
    else
        dup c@ compile-only-bit and if -14 throw then
    then  name>xt ?operands ;

private : interpret  ( i*x -- j*x )
    begin parse-name dup while
        word-at-hand 2!
        state @ dup if drop compile-local? then
        0= if action execute ?stack then
    repeat 2drop ;
