\ IEEE 754 binary64 arithmetic, correctly rounded to nearest, with ties to even.
\
\ The Floating-Point word set and Java both use this folder, so it needs no kernel, and keeps all
\ its state on the stacks. An f64 is two cells, the one with the sign on top. An operand that is
\ NaN comes out again, made quiet.
\
\ The machine has no carry flag and no wide product. So a number is worked on unpacked, as
\ ( low high exponent ), where low and high are limbs of 28 bits with room above them:
\
\     value = (high * 2^28 + low) * 2^(exponent - 1078)
\
\ It is normal when bit 27 is the highest in `high`. The 53 bits of the result then have three more
\ under them, of which the last is sticky: it is set if anything below it was lost.

$80000000 private constant sign-bit
$7ff00000 private constant infinity-high
1023 private constant exponent-bias
1078 private constant integer-exponent  \ with it, the limbs are a whole number

private : drop-local   ( R: x -- )         r> drop ; inline
private : drop-2-locals  ( R: x1 x2 -- )   r> r> 2drop ; inline

private : magnitude    ( high -- +n )      2* 1 rshift ; inline
private : exponent-of  ( high -- u )       2* 21 rshift ; inline
private : with-sign    ( high1 x -- high2 )  sign-bit and or ; inline

private : f64-infinity  ( -- f64 )         0 infinity-high ;
private : f64-nan       ( -- f64 )         0 $7ff80000 ;
private : f64-negate    ( f64 -- f64' )    sign-bit xor ; inline

private : f64-nan?  ( f64 -- flag )  magnitude swap if 1 or then  infinity-high > ;

1 private constant zero-class
2 private constant infinite-class
4 private constant nan-class

\ Any other number's class is 0.
private : f64-class  ( f64 -- class )
    dup exponent-of 1+ 2046 and if 2drop 0 exit then
    dup exponent-of if  f64-nan? if nan-class exit then  infinite-class exit  then
    2* or if 0 exit then  zero-class ;

\ Limbs.

private : low-limb    ( x -- limb )     4 lshift 4 rshift ; inline
private : low-digit   ( x -- digit )    16383 and ; inline  \ a limb is two digits of 14 bits
private : high-digit  ( limb -- digit ) 14 rshift ; inline

\ Moves what `low` has in excess, or lacks, to `high`.
private : carry  ( low1 high1 -- low2 high2 )  over 28 ishr +  swap low-limb swap ; inline

private : stick  ( low1 high x -- low2 high )  if swap 1 or swap then ;

private : halve  ( low1 high1 -- low2 high2 )
    swap dup 1 and swap 1 rshift or  over 31 lshift 4 rshift or  swap 1 rshift ;

private : shift-left  ( low1 high1 0..27 -- low2 high2 )
    >r  r@ lshift over 28 r@ - rshift or  swap r> lshift low-limb swap ;

private : shift-right  ( low1 high1 u -- low2 high2 )
    dup 56 > if drop 56 then
    begin dup 27 > while  >r swap if 1 or then  0 r> 28 -  repeat
    >r swap  dup 1 r@ lshift 1- and if 1 r@ lshift or then      \ what will be the sticky bit
    r@ rshift  over 28 r@ - lshift low-limb or  swap r> rshift ;

\ Subtracts the second number, unless it is the greater.
private : try-subtract  ( low1 high1 low2 high2 -- low3 high3 flag )
    >r >r  over r> -  over r> -  carry
    dup 0< if 2drop 0 exit then  >r >r 2drop r> r> -1 ;

private : leading-zeros  ( limb -- u )
    0 swap 4 lshift                             ( count bits )
    dup 16 rshift 0= if  16 lshift swap 16 + swap  then
    dup 24 rshift 0= if  8 lshift swap 8 + swap  then
    begin dup 0> while  2* swap 1+ swap  repeat drop ;

\ Packing and unpacking.

\ The number must not be zero.
private : normalize  ( low1 high1 exponent1 -- low2 high2 exponent2 )
    >r  begin dup 28 rshift while  halve r> 1+ >r  repeat
    dup 27 rshift if r> exit then
    dup 0= if  swap r> 28 - >r  then
    dup leading-zeros  r> over - >r  shift-left r> ;

private : unpack  ( f64 -- low high exponent )
    dup exponent-of >r
    12 lshift 5 rshift over 25 rshift or  swap 7 lshift 4 rshift swap
    r@ if $8000000 or r> exit then  r> 1+ ;

private : unpack-normal  ( f64 -- low high exponent )  unpack  dup 1 = if normalize then ;

\ The leading bit adds 1 to the exponent's field, and so does a carry out of the rounding.
private : round-to-f64  ( low high exponent -- f64 )
    normalize
    dup 2046 > if drop 2drop f64-infinity exit then
    dup 1 < if  1 swap - shift-right 1  then
    1- 20 lshift >r
    swap dup 3 rshift 1 and + 3 +  3 rshift                     ( high low-25-bits )
    tuck 25 rshift +  swap 7 lshift 7 rshift  over 25 lshift or
    swap 7 rshift r> + ;

\ The result has the sign of x.
private : pack  ( low high exponent x -- f64 )
    >r >r  2dup or if r> round-to-f64 else drop-local then  r> with-sign ;

\ Two operands, packed or as limbs, are often kept as four locals.

private : >operands      ( a b -- ) ( R: -- b a )  >r >r >r >r ; inline
private : drop-operands  ( R: b a -- )  drop-2-locals drop-2-locals ; inline
private : a-low          ( -- x )       r@ ; inline
private : a-high         ( -- x )       iload_1 ; inline
private : b-low          ( -- x )       iload_2 ; inline
private : b-high         ( -- x )       iload_3 ; inline
private : operand-a      ( -- a )       a-low a-high ; inline
private : operand-b      ( -- b )       b-low b-high ; inline

\ The result of an operation that has no other.
private : nan-result  ( a b -- f64 )
    >r >r  2dup f64-nan? if drop-2-locals else 2drop r> r> then
    2dup f64-nan? if $80000 or exit then  2drop f64-nan ;

\ Addition.

private : sort-by-high-cell  ( a b -- smaller larger )
    >r >r  dup magnitude iload_1 magnitude > if r> -rot r> -rot exit then  r> r> ;

\ b is infinite or NaN.
private : special-sum  ( a b -- f64 )
    >operands
    operand-a f64-nan?  operand-b f64-nan? or  a-high b-high xor sign-bit = or
    if operand-a operand-b nan-result else operand-b then  drop-operands ;

\ The second is subtracted, with the sign of x for both. A difference of zero is positive.
private : pack-difference  ( low1 high1 low2 high2 exponent x -- f64 )
    >r >r  rot swap - -rot - swap carry
    dup 0< if  negate swap negate swap carry  r> r> invert pack exit  then
    2dup or if r> r> pack exit then  drop-2-locals ;

private : f64+  ( a b -- a+b )
    sort-by-high-cell  dup exponent-of 2047 = if special-sum exit then
    dup >r unpack >r  >r -rot r> -rot           ( low high smaller ) ( R: sign exponent )
    dup iload_1 xor >r
    unpack iload_1 swap - shift-right
    r> 0< if r> r> pack-difference exit then
    rot + -rot + swap carry  r> r> pack ;

private : f64-  ( a b -- a-b )
    dup exponent-of 2047 = if  2dup f64-nan? if nan-result exit then  then  f64-negate f64+ ;

\ Multiplication.

private : limb*  ( limb1 limb2 -- low high )
    >r >r  r@ iload_1 * low-limb
    r@ low-digit iload_1 low-digit * high-digit
    r@ low-digit iload_1 high-digit * +
    r@ high-digit iload_1 low-digit * +  high-digit
    r> high-digit r> high-digit * + ;

\ Gives a * b / 2^55, as the upper two of the four limbs of 2a * b.
private : multiply-limbs  ( a-low a-high b-low b-high -- low high )
    >r >r 2* >r 2* >r
    a-low b-low limb*                           ( column0 column1 )
    a-low b-high limb* -rot +
    a-high b-low limb* -rot +  -rot + carry     ( column0 column1 column2 )
    -rot or swap                                ( lost column2 )
    a-high b-high limb* -rot + swap carry
    rot stick  drop-operands ;

\ With the classes of both factors: zero times infinity is NaN too.
private : special-product  ( a b classes -- f64 )
    dup infinite-class > if drop nan-result exit then
    >r nip xor nip >r  iload_1 zero-class = if 0 0 else f64-infinity then  r> with-sign drop-local ;

private : f64*  ( a b -- a*b )
    >operands  operand-a f64-class operand-b f64-class or
    dup if  operand-a rot operand-b rot drop-operands special-product exit  then  drop
    operand-a unpack-normal  operand-b unpack-normal >r rot >r
    multiply-limbs  r> r> + exponent-bias - round-to-f64
    a-high b-high xor with-sign  drop-operands ;

\ Division.

private : divisor-low     ( -- limb )   iload_1 ; inline
private : divisor-high    ( -- limb )   iload_2 ; inline
private : quotient-digit  ( -- u )      r@ ; inline

\ One step of long division, by 14 bits. The digit may be too small by one or two. The remainder
\ then stays under about twice the divisor, and the next digit makes up for it.
private : divide-step  ( low1 high1 divisor-low divisor-high -- digit low2 high2 )
    >r >r  dup 2 lshift  iload_1 12 rshift 1+ / >r
    14 lshift  quotient-digit divisor-high * -
    over quotient-digit divisor-low high-digit * -
    quotient-digit divisor-low low-digit * negate 14 ishr +  14 ishr +
    swap 14 lshift quotient-digit divisor-low * - low-limb swap
    r> -rot  drop-2-locals ;

private : join-digits  ( high-digit low-digit -- limb )  swap 14 lshift + ; inline

\ Gives a * 2^56 / b.
private : divide-limbs  ( b-low b-high a-low a-high -- low high )
    rot >r rot >r                               ( R: b-high b-low )
    3 for  divisor-low divisor-high divide-step  next
    begin r@ iload_1 try-subtract while  rot 1+ -rot  repeat
    drop-2-locals or >r                         ( digit1 digit2 digit3 digit4 )
    join-digits -rot join-digits carry  r> stick ;

private : reciprocal-class  ( class1 -- class2 )
    dup zero-class infinite-class or and if zero-class infinite-class or xor then ;

private : f64/  ( a b -- a/b )
    >operands  operand-a f64-class operand-b f64-class reciprocal-class or
    dup if  operand-a rot operand-b rot drop-operands special-product exit  then  drop
    operand-b unpack-normal  operand-a unpack-normal >r rot >r
    divide-limbs  r> r> swap - exponent-bias + 1- round-to-f64
    a-high b-high xor with-sign  drop-operands ;

\ The remainder of a * 2^u / b.
private : reduce-limbs  ( a-low a-high b-low b-high u -- low high )
    -rot >r >r
    for  divisor-low divisor-high try-subtract drop  r@ if 1 shift-left then  next
    drop-2-locals ;

\ As C's fmod: it is exact, and has the sign of a.
private : f64-rem  ( a b -- remainder )
    >operands
    operand-a f64-class zero-class >  operand-b f64-class infinite-class invert and  or
    if operand-a operand-b drop-operands nan-result exit then
    operand-a f64-class operand-b f64-class or if operand-a drop-operands exit then
    operand-a unpack-normal operand-b unpack-normal >r rot r@ -     ( limbs-of-a limbs-of-b u )
    dup 0< if drop 2drop 2drop drop-local operand-a else reduce-limbs r> a-high pack then
    drop-operands ;

\ The square root.

\ About 2^14 times the root, from Newton's method in whole numbers.
private : estimate-root  ( limb1 -- limb2 )
    2 lshift >r  32768 3 for  iload_1 over / + 1 rshift  next
    dup dup * r> swap - 12 lshift over /  swap 13 lshift + ;

\ The root of x * 2^56. One more step of Newton's comes out a little high. From there it steps down,
\ by the last bit that rounding looks at, until the root is no more than x divided by it.
private : root-limbs  ( x-low x-high -- low high )
    >r >r  0 iload_1 estimate-root
    2dup r@ iload_1 divide-limbs  rot + -rot + 2 + swap carry halve  swap -4 and swap
    begin
        2dup 2dup r@ iload_1 divide-limbs  rot - -rot swap - swap carry     ( root excess )
        dup 0<
    while  2drop swap 4 - swap carry  repeat
    or stick  drop-2-locals ;

private : f64-sqrt  ( f64 -- root )
    2dup f64-class  dup zero-class = if drop exit then
    over 0< over nan-class = or if drop 2dup nan-result exit then
    if exit then
    unpack-normal >r  r@ 1 and if halve then
    root-limbs  r> exponent-bias + 1 rshift round-to-f64 ;

\ Comparison.

private : compare-cells  ( n1 n2 -- -1 | 0 | 1 )
    2dup < if 2drop -1 exit then  > if 1 exit then  0 ;

\ 2 means that they are unordered.
private : f64-compare  ( a b -- -1 | 0 | 1 | 2 )
    >operands
    operand-a f64-nan? operand-b f64-nan? or if drop-operands 2 exit then
    a-high b-high or 2* a-low or b-low or 0= if drop-operands 0 exit then
    a-high b-high = if a-low sign-bit xor b-low sign-bit xor else a-high b-high then
    compare-cells  a-high b-high and 0< if negate then  drop-operands ;

\ Whole numbers.

private : f64-truncate  ( f64 -- f64' )
    dup exponent-of  dup exponent-bias < if drop nip sign-bit and 0 swap exit then
    1075 swap - >r                              ( R: the bits of the fraction )
    r@ 31 > if  nip -1 r> 32 - lshift and  0 swap exit  then
    r@ 0> if  swap -1 r> lshift and swap exit  then  drop-local ;

private : f64-floor  ( f64 -- f64' )
    2dup f64-truncate  dup 0< 0= if rot drop rot drop exit then
    >r >r  iload_1 xor swap r@ xor or  r> r> rot if 0 $bff00000 f64+ then ;

private : f64-ceiling  ( f64 -- f64' )  f64-negate f64-floor f64-negate ;

\ From 2^52 up there is no fraction, so adding that rounds.
private : f64-round  ( f64 -- f64' )
    dup exponent-of 1074 > if exit then
    dup >r magnitude  0 $43300000 f64+  0 $43300000 f64-  r> with-sign ;

private : signed>f64  ( u x -- f64 )  >r  dup low-limb swap 28 rshift  integer-exponent r> pack ;

private : i32>f64  ( n -- f64 )  dup dup 0< if negate then  swap signed>f64 ;

\ Both halves are exact, so there is one rounding.
private : i64>f64  ( d -- f64 )
    over 31 ishr over = if drop i32>f64 exit then
    >r 0 signed>f64  r@ if r> i32>f64 32 20 lshift + f64+ exit then  drop-local ;

\ The 53 bits, at the top of 64.
private : left-aligned  ( f64 -- ud )
    11 lshift over 21 rshift or sign-bit or  swap 11 lshift swap ;

\ These two round toward zero and saturate, and NaN gives 0, as in Java.
private : f64>i32  ( f64 -- n )
    2dup f64-nan?  over exponent-of exponent-bias < or if 2drop 0 exit then
    dup exponent-of 1053 > if nip 31 ishr $7fffffff xor exit then
    dup >r left-aligned nip  1054 r@ exponent-of - rshift  r> 0< if negate then ;

private : f64>i64  ( f64 -- d )
    2dup f64-nan? if 2drop 0 0 exit then
    dup exponent-of 1054 < if f64>i32 dup 31 ishr exit then
    dup exponent-of 1085 > if nip 31 ishr dup invert swap $7fffffff xor exit then
    dup >r left-aligned  1086 r@ exponent-of - >r               \ a shift of 1 to 32
    swap 1 rshift r@ 1- rshift  over 32 r@ - lshift or  swap 1 rshift r> 1- rshift
    r> 0< if invert swap negate tuck 0= - then ;
