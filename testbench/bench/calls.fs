\ Deep calls: two recursions that do little else, nested up to 20 deep.

: fibonacci  ( n1 -- n2 )  dup 2 < if exit then  dup 1- recurse  swap 2 - recurse + ;

variable moves

: move-disc  ( -- )  1 moves +! ;
: hanoi  ( discs -- )  dup if  1- dup recurse move-disc dup recurse  then drop ;

: bench  ( rounds -- )  0 moves !  0 swap 0 do  20 fibonacci +  13 hanoi  loop . moves @ . cr ;
