\ The sieve, interrupted every 12,000 clocks: each millisecond on the board. Gforth has no timer.

include sieve.fs

variable ticks

: tick  ( -- )  1 ticks +! ;

[defined] every [if]
: bench  ( rounds -- )  ['] tick 12000 every  bench  0 0 every  ticks @ 0= abort" no tick" ;
[then]
