\ Recursion that spills: straight down 1,000 calls and back, and Ackermann's, which comes and goes.

: triangle  ( n1 -- n2 )  dup if  dup 1- recurse +  then ;

: ackermann  ( m n1 -- n2 )
    over 0= if  nip 1+ exit  then
    dup 0= if  drop 1- 1 recurse exit  then
    over swap 1- recurse  swap 1- swap recurse ;

: round  ( n1 -- n2 )  8 0 do 1000 triangle + loop  3 4 ackermann +  $ffffff and ;

: bench  ( rounds -- )  0 swap 0 do round loop . cr ;
