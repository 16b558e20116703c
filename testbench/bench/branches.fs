\ Branches that nothing can predict: a four-way CASE on random numbers.

variable seed

\ Small enough to give the same numbers with cells of 32 and of 64 bits.
: random  ( -- u )  seed @ 1021 * 24631 + $fffff and  dup seed !  18 rshift ;

: step  ( u1 -- u2 )
    random case
        0 of 3 + endof
        1 of 2* endof
        2 of 5 xor endof
        swap 2/ swap
    endcase  $ffff and ;

: bench  ( rounds -- )  1 seed !  0 swap 0 do  10000 0 do step loop  loop . cr ;
