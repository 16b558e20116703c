\ The Floating-Point words. testbench/unit/test_floats.c checks the arithmetic itself.

decimal

: reads  ( c-addr u -- n true | false )  >float dup if f>s swap then ;

t{ 1e f>bits -2.5E0 f>bits +.5e+1 f>s fdepth -> 0 $3ff00000 0 $c0040000 5 0 }t
t{ s" 1.5" thrown fdepth -> -13 0 }t
t{ s" e" thrown fdepth -> -13 0 }t
t{ s" 1e1e" thrown fdepth -> -13 0 }t
t{ s" -e" thrown fdepth -> -13 0 }t
t{ hex 1e decimal -> 30 }t
t{ s" 12" reads s" 1D2" reads s" 1+2" reads s" -3.e" reads -> 12 -1 100 -1 100 -1 -3 -1 }t
t{ s"  " reads s" ." reads s" 1 " reads s" e5" reads s" 1e+-2" reads -> 0 -1 0 0 0 0 }t

t{ 1e 2e 3e frot f>s f>s f>s -> 1 3 2 }t
t{ 1e 2e fover f>s fswap f>s f>s -> 1 1 2 }t
t{ :noname 3e f>r 1e fr@ f+ fr> f* f>s ; execute -> 12 }t
t{ 1e 2e ftuck 2 fpick f>s fnip f>s f>s -> 2 2 2 }t
t{ s" fdrop" thrown fdepth -> -45 0 }t
t{ s" 1e f+" thrown fdepth -> -45 0 }t
t{ s" 1e fswap" thrown fdepth -> -45 0 }t
t{ s" :noname 65 0 do 1e loop ; execute" thrown fdepth -> -44 0 }t
t{ 7e s" 1e 2e 1 throw" thrown fdepth f>s -> 1 1 7 }t

0e 0e f/ fconstant not-a-number
t{ 1e 2e f< 2e 1e f< 0e -0e f= -0e f0< -0e f0= 1e 1e f<= 1e 2e f>= -> -1 0 -1 0 -1 -1 0 }t
t{ not-a-number fdup f= not-a-number fdup f<> not-a-number 1e f>= -> 0 -1 0 }t
t{ 1 $fff00000 bits>f 2e f* 3e fswap f- 1e f+ fsqrt f>bits -> 1 $fff80000 }t
t{ 1e -0e fatan2 f2* pi f= -0e -1e fatan2 fnegate pi f= -> true true }t
t{ 1e 2e fmax f>s 1e 2e fmin f>s not-a-number 3e fmax f>s 4e not-a-number fmin f>s -> 2 1 3 4 }t
t{ 1e 1.1e .2e f~ 1e 1.1e .01e f~ 0e -0e 0e f~ 100e 101e -.01e f~ -> -1 0 0 -1 }t
t{ -2.7e f>s 1e15 f>d 2.5e fround f>s -2.5e floor f>s -> -2 1000000000000000. 2 -3 }t
t{ s" 3e9 f>s" thrown -> -11 }t
t{ s" 1e19 f>d" thrown -> -11 }t
t{ s" not-a-number f>d" thrown -> -11 }t

fvariable tank  3e fvalue level
t{ 1.5e tank f! .5e tank f+! tank f@ f>s 1.5e pad sf! pad @ pad sf@ f2* f>s -> 2 $3fc00000 3 }t
t{ 4e to level level f>s :noname 5e to level ; execute level f>s -> 4 5 }t
t{ 2e +to level level f>s 1e :noname { f: x } 2e +to x x ; execute f>s -> 7 3 }t
t{ :noname [ 6e 7e f* ] fliteral ; execute f>s -> 42 }t
t{ 1 ffield: one sffield: two dffield: three 0 one 0 two 0 three -> 24 4 12 16 }t
t{ 1e 2 3e :noname { f: a n f: b | f: c } b a f- to a a f>s n c f>s ; execute -> 2 2 0 }t
: add-half, ]] .5e f+ [[ ; immediate
t{ 1.5e :noname add-half, ; execute f>s -> 2 }t

t{ -9.996e pad 3 represent pad 3 s" 100" text= -> 2 -1 -1 -1 }t
t{ 0e pad 2 represent pad 2 s" 00" text= -> 1 0 -1 -1 }t
t{ not-a-number pad 3 represent nip nip -> 0 }t
t{ s" floating-stack" environment? s" max-float" environment? f>bits -> 64 -1 -1 -1 $7fefffff }t
