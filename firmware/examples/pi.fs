\ Digits of pi from Machin's formula, pi = 16 atan(1/5) - 4 atan(1/239), in long fixed point.

15 constant #groups         \ of four digits each, after the point
#groups 3 + constant #cells \ with the whole part and two groups to absorb rounding

: long  ( "name" -- )  create #cells cells allot  does> ( n -- addr ) swap cells + ;

long total  long power  long term

: long/  ( addr divisor -- )
    0 rot #cells cells bounds do
        10000 * i @ +  over /mod i !
    cell +loop 2drop ;

: accumulate  ( sign -- )  #cells 0 do dup i term @ * i total +! loop drop ;

: carry  ( -- )
    0  0 #cells 1- do i total @ + s>d 10000 fm/mod swap i total ! -1 +loop  drop ;

: +arctangent  {: factor x -- :}
    0 power #cells cells erase  factor abs 0 power !  0 power x long/
    #cells 6 * 1 do
        0 power 0 term #cells cells move  0 term i long/
        factor 0< i 2 and 0<> xor 1 or accumulate
        0 power x x * long/
    2 +loop ;

: .pi  ( -- )
    0 total #cells cells erase  16 5 +arctangent  -4 239 +arctangent  carry
    0 total @ 0 .r ." ."  #groups 1+ 1 do i total @ 0 <# # # # # #> type loop cr ;

.pi
