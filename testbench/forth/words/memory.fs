0 value a  0 value b  0 value c
t{ here 10 allocate swap to a  swap here = -> 0 true }t
t{ 0 allocate swap to b  a aligned -> 0 a }t
t{ s" 0123456789" a swap cmove  a 5000 resize swap to a  a 10 s" 0123456789" text= -> 0 true }t
t{ a 4 resize  a 4 s" 0123" text= -> a 0 true }t
t{ a -1 resize  a 4 s" 0123" text= -> a -61 true }t
t{ a free  b free  a free -> 0 0 -60 }t
t{ 0 free  here free  here 1 resize -> -60 -60 here -61 }t
t{ -1 allocate nip  max-int allocate nip  200000 allocate nip -> -59 -59 -59 }t

\ Freed neighbours join again
t{ 10000 allocate throw to a  10000 allocate throw to b  10000 allocate throw to c -> }t
t{ 30000 allocate nip -> -59 }t
t{ a free c free b free  30000 allocate swap free -> 0 0 0 0 0 }t

: exhaust  ( -- list )  0 begin 100 allocate 0= while tuck ! repeat drop ;
: release  ( list -- )  begin ?dup while dup @ swap free throw repeat ;
t{ exhaust release  30000 allocate swap free -> 0 0 }t
