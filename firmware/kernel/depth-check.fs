\ What stands in for stack-check.fs in the small image: it goes by the depth alone.

24 private constant max-depth   \ the interpreter needs the other nine cells

macro paint-free-cells  ( -- )  ;

\ The pointer wraps, so a depth near 32 is an underflow unless the stack was already well filled.
private : ?stack  ( -- )
    depth 0= if dup stack-guard <> if stack-underflow then then
    depth max-depth > if
        last-depth @ [ max-depth 2 / ] literal < if stack-underflow then
        max-depth setsp -3 throw
    then
    depth last-depth ! ;

\ DUP or SWAP with too few items would leave no trace for ?stack to find.
private : ?operands  ( nt -- nt )
    dup primitives-end < if
        >r  depth                               \ each true flag takes one off
        r@ one-item-words >= +  r@ two-item-words >= +  r@ three-item-words >= +
        0< if stack-underflow then  r>
    then ;
