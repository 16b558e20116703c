\ Floats, which eJ32 works out in software: the length of a sampled parabola, and a logistic map.

: segment  ( i -- ) ( F: -- r )  s>d d>f 50e f/  fdup f* 1e f+ fsqrt ;
: length   ( -- ) ( F: -- r )    0e  50 0 do i segment f+ loop ;
: logistic ( F: r1 -- r2 )       200 0 do  1e fover f- f* 3.9e f*  loop ;

: bench  ( rounds -- )
    0.3e  0 swap 0 do  logistic  fdup length f* 1e4 f* f>d drop +  $ffffff and  loop  fdrop . cr ;
