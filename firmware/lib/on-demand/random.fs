\ Random numbers: a counter, whose bits are mixed by two multiplications.

\ SEED holds the state of the random numbers. It starts the same in every run.
variable seed  ( -- addr )  0 seed !

private : fold-bits  ( x1 -- x2 )  dup 16 rshift xor ;

\ RND gives a random cell.
: rnd  ( -- x )
    $9e3779b9 seed +!  seed @ fold-bits $7feb352d * fold-bits $846ca68b * fold-bits ;

\ RANDOM gives a random number from 0 to u1 - 1.
: random  ( u1 -- u2 )  rnd um* nip ;
