\ Random arithmetic and number formatting, which must print the same here and on gforth. Operands
\ and quotients fit in 32 bits, so the size of a cell makes no difference.

variable seed  2463534242 seed !

: low32  ( x -- u )  $ffffffff and ;
: signed  ( u -- n )  dup $80000000 and if $ffffffff invert or then ;

: random  ( -- u )
    seed @  dup 13 lshift xor low32  dup 17 rshift xor  dup 5 lshift xor low32  dup seed ! ;

: below  ( n -- 0..n-1 )  random 1 rshift swap mod ;

\ Magnitudes of every size are equally likely.
: unsigned  ( -- u )  random 32 below rshift ;
: integer  ( -- n )  unsigned 1 rshift  2 below if negate then ;
: nonzero  ( -- n )  integer dup 0= - ;
: double  ( -- d )  random signed integer m* ;

\ The second is no larger than the third, so that n1*n2/n3 fits.
: ratio  ( -- n1 n2 n3 )  integer nonzero nonzero  over abs over abs > if swap then ;

: products  ( -- )
    double d.  unsigned unsigned um* <# #s #> type space
    integer integer * low32 u.  integer 2/ .  unsigned 32 below lshift low32 u. ;

: quotients  ( -- )
    ratio >r m* r> sm/rem . .  ratio >r m* r> fm/mod . .
    unsigned unsigned 1 or unsigned 1 or  2dup u> if swap then  >r um* r> um/mod u. u.
    integer abs nonzero abs /mod . .  ratio >r >r abs r> abs r> abs */mod . .
    double dabs ratio rot drop abs swap abs swap m*/ d. ;

: sums  ( -- )
    double double d+ d.  double double d- d.  double integer m+ d.  double d2/ d.
    double double d< .  double double dmax d.  double dnegate d.
    integer integer < .  unsigned unsigned u< .  integer integer integer within . ;

: formats  ( -- )
    35 below 2 + base !
    integer 40 below .r space  unsigned 40 below u.r space  double 70 below d.r space
    double tuck dabs <# # # [char] . hold #s rot sign #> type space
    double dabs <# #s #> 0. 2swap >number . drop  decimal d. ;

: rounds  ( n -- )  0 do products quotients sums formats cr loop ;

300 rounds
