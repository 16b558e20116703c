\ Noticing that a word has overflowed or underflowed the data stack.
\
\ The stack is a ring, so 20 drops too many look just like 12 new items. Two marks tell them apart.
\ The guard lies under the first item, and a push past either end overwrites it. Paint lies over
\ the top item while a word runs: a stack that has really grown has covered it.

28 private constant max-depth   \ the checks need the other four cells
9 private constant #painted
$f4ee0c11 private constant paint

\ The last push only moves the paint out of t.
private : paint-free-cells  ( -- )
    depth last-depth !
    paint dup dup dup dup dup dup dup dup dup
    2drop 2drop 2drop 2drop 2drop ;

\ Counts from the bottom, where the guard is item 0.
private : item  ( u -- x )  depth swap - 1- pick ;

private : paint-over?  ( count depth -- flag )
    >r each-of
        iload_1 r@ + 1+ item paint = if unloop true exit then
    end-each  rdrop false ;

macro growth  ( -- n )  depth last-depth @ - ;

\ An overflow has gone all round the ring, and left no paint.
private : stack-fault  ( i*x -- )
    last-depth @ roomy-depth min >r
    r@ [ #painted 1+ ] literal + setsp
    #painted r> paint-over? if stack-underflow then  -3 throw ;

private : ?stack  ( -- )
    depth max-depth > if max-depth setsp stack-fault then
    0 item stack-guard <> if stack-fault then
    growth 2 > if
        growth #painted min  last-depth @ paint-over? if stack-underflow then
    then
    depth last-depth ! ;

\ Before a built-in word runs: with too few items it could do harm, or leave no trace for ?stack.
private : ?operands  ( nt -- nt )
    >r  depth r@ inputs@ < if stack-underflow then  r> ;
