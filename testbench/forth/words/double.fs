-1 max-int 2constant max-double
0 min-int 2constant min-double

t{ 1. -1. #10. $-10. -> 1 0 -1 -1 10 0 -16 -1 }t
t{ 4294967296. -> 0 1 }t
t{ :noname -4294967297. ; execute -> -1 -2 }t
t{ :noname [ 1 2 ] 2literal max-double ; execute -> 1 2 -1 max-int }t
t{ 2variable pair  1 2 pair 2!  pair 2@  pair @ -> 1 2 2 }t
t{ 1 2 2value both  both  3 4 to both  both -> 1 2 3 4 }t
t{ :noname 5 6 to both both ; execute -> 5 6 }t

t{ -1 0 1. d+  0 1 1. d- -> 0 1 -1 0 }t
t{ 0 1 -1 m+  -1 0 1 m+ -> -1 0 0 1 }t
t{ 0 1 dnegate  -1. dabs  min-double dnegate -> 0 -1 1. min-double }t
t{ min-int 0 d2*  0 1 d2/  -1. d2/ -> 0 1 min-int 0 -1. }t
t{ min-double max-double d<  max-double min-double d<  1 0 -1 0 d< -> true false true }t
t{ min-double max-double du<  1 0 -1 0 du<  1. 1. du< -> false true false }t
t{ 1 2 1 2 d=  1 2 1 3 d=  0 1 d0=  0. d0=  -1 0 d0< -> true false false true false }t
t{ -1. 1. dmax  -1. 1. dmin  -5. d>s -> 1. -1. -5 }t
t{ 1. 2. 3. 2rot -> 2. 3. 1. }t

t{ 5. 7 11 m*/  -5. 7 11 m*/  5. -7 11 m*/  -5. -7 11 m*/ -> 3. -3. -3. 3. }t
t{ max-double max-int max-int m*/ -> max-double }t
t{ min-double max-int max-int m*/ -> min-double }t
t{ max-double 8 16 m*/ -> max-double d2/ }t
t{ 6. 1 -2 m*/ -> -3. }t
