\ The power-on self-test. The metacompiler folds no constants, so the hardware does all the work.

private : expect  ( flag1 x1 x2 -- flag2 )  = and ;

\ DIAGNOSE runs the power-on self-test.
: diagnose  ( -- flag )
    true
    $1234 -5 + 3 *  $368d expect
    -100 7 idiv  -100 7 irem -  -12 expect
    $f0f0 $3c3c and  $0101 or  $ffff xor  $cece expect
    $80000001 4 ishr  1 lshift  8 rshift  $f00000 expect
    $80000000 1 <  2 2 > -  -1 expect
    1 2 3 -rot tuck - * -  5 expect
    0 4 for r@ + next  10 expect
    console-line >r
    $12345678 r@ !  $9abc r@ 1+ w!  $de r@ 3 + c!
    r@ @ r@ w@ + r> c@ +  $129acf8a expect ;
