\ The exponential, logarithmic, circular and hyperbolic functions. Each reduces its argument to a
\ small range, and sums a Taylor series there. Special values come out as in C.

require float-arithmetic.fs
require float-input.fs
require braces.fs

private : +infinity     ( F: -- r )  f64-infinity bits>f ;
private : not-a-number  ( F: -- r )  f64-nan bits>f ;

private : sign-bit?  ( -- flag ) ( F: r -- )  f>bits nip 0< ;
private : ordinary?  ( -- flag ) ( F: r -- r )  top-float 2@ f64-class 0= ;
private : fsquare    ( F: r1 -- r2 )  fdup f* ;

\ Gives r1 the sign of r2.
private : copy-sign  ( F: r1 r2 -- r3 )  sign-bit? fabs if fnegate then ;

\ Multiplies by 2^n.
private : fscale  ( n -- ) ( F: r1 -- r2 )
    ordinary? if  >r f>bits dup >r unpack r> swap r> + swap pack bits>f  else drop then ;

\ Series.

private : inverse-factorials,  ( u -- )  1e 0 do  fdup 1/f f,  i 1+ s>f f*  loop fdrop ;
private : inverse-odds,        ( u -- )  0 do  i 2* 1+ s>f 1/f f,  loop ;

private create inverse-factorials  21 inverse-factorials,   \ 1/0!, 1/1!, ...
private create inverse-odds        14 inverse-odds,         \ 1/1, 1/3, ...

\ The polynomial in r1 with u coefficients, the constant one at addr and the others a stride apart.
private : polynomial  ( addr stride u -- ) ( F: r1 -- r2 )
    f>bits {: addr stride terms low high :}
    addr terms 1- stride * + dup to addr 2@
    terms 1 do  low high f64*  addr i stride * - 2@ f64+  loop bits>f ;

private : factorial-series  ( first step u -- ) ( F: r1 -- r2 )
    >r >r floats inverse-factorials + r> floats r> polynomial ;

private : odd-series  ( first u -- ) ( F: r1 -- r2 )
    >r floats inverse-odds + float r> polynomial ;

\ A pair is a float and a small correction, which together have about 100 bits.

private : exact-sum  ( F: r1 r2 -- pair )
    { f: a f: b }  a b f+ fdup a f- { f: sum f: part }
    sum  a sum part f- f-  b part f- f+ ;

private : split-float  ( F: r -- upper-bits lower-bits )
    fdup f>bits swap $f8000000 and swap bits>f ftuck f- ;

private : exact-product  ( F: r1 r2 -- pair )
    f2dup f* frot split-float  { f: b f: product f: a1 f: a2 }  b split-float { f: b1 f: b2 }
    product  a1 b1 f* product f-  a1 b2 f* f+  a2 b1 f* f+  a2 b2 f* f+ ;

private : pair+  ( F: pair1 pair2 -- pair3 )  frot f+ frot frot exact-sum frot f+ ;

private : pair*  ( F: pair1 pair2 -- pair3 )
    { f: a1 f: a2 f: b1 f: b2 }  a1 b1 exact-product  a1 b2 f* f+  a2 b1 f* f+ ;

\ Exponentials and logarithms.

0.6931471805599453e private fconstant ln2

\ The first part has 32 bits, so that its multiples are exact.
private : ln2*  ( n -- ) ( F: -- pair )
    s>f fdup 0.6931471803691238e f* fswap 1.9082149292705877e-10 f* ;

\ e^x = 2^n e^r, where r is within ln2/2 of zero.
private : pair-exp  ( F: pair -- r )
    fover 1.4426950408889634e f* fround f>s
    dup negate ln2*  frot f+ frot frot f+  { f: small f: large }
    large small f+  fdup 2 1 13 factorial-series fswap fsquare f*  small f+
    1e large exact-sum frot f+ f+  fscale ;

\ FEXP raises e to a power.
: fexp  ( F: r1 -- r2 )  top-nan? if exit then  -1000e fmax 1000e fmin 0e pair-exp ;

\ FEXPM1 gives e^r1 - 1, which is exact even near zero.
: fexpm1  ( F: r1 -- r2 )
    fdup f0= if exit then
    fdup fabs 1e f< if  fdup 2 1 19 factorial-series fover fsquare f* f+  exit then
    fexp 1e f- ;

\ r1 is 2^n times r2, which lies between the roots of 1/2 and 2.
private : split-exponent  ( -- n ) ( F: r1 -- r2 )
    top-float 2@ unpack-normal exponent-bias -  swap $b504f33 > -  nip  dup negate fscale ;

\ ln m = 2 (s + s^3/3 + s^5/5 + ...), where s = (m-1) / (m+1).
private : plain-ln  ( F: r1 -- r2 )
    split-exponent 1e f- fdup fdup 2e f+ f/  { f: m-1 f: s }
    ln2*  s fsquare fdup 1 11 odd-series f* f2*  m-1 f- s f* f+  m-1 f+ f+ ;

private : one-third  ( F: -- pair )  0.3333333333333333e 1.850371707708594e-17 ;

private : pair-ln  ( F: r -- pair )
    split-exponent  fdup 1e f- fswap 1e exact-sum  { f: m-1 f: d1 f: d2 }
    m-1 d1 f/ { f: s1 }
    s1 d1 exact-product fswap m-1 f- f+  s1 d2 f* f+  fnegate d1 f/ { f: s2 }
    s1 s2 s1 s2 pair*  fover fdup 2 12 odd-series f* 0e  one-third pair+
    pair* s1 s2 pair*  s1 s2 pair+  f2* fswap f2* fswap  ln2* pair+ exact-sum ;

\ Gives true, and the logarithm, unless r1 is a finite number above zero.
private : special-ln  ( -- flag ) ( F: r1 -- r1 | r2 )
    fdup f0= if fdrop +infinity fnegate true exit then
    fdup f0< if fdrop not-a-number true exit then  ordinary? 0= ;

\ FLN gives the natural logarithm.
: fln  ( F: r1 -- r2 )  special-ln 0= if plain-ln then ;

\ FLOG gives the logarithm to base ten.
: flog  ( F: r1 -- r2 )
    special-ln 0= if  pair-ln 0.4342944819032518e 1.098319650216765e-17 pair* f+  then ;

\ FLNP1 gives the logarithm of 1 + r1, which is exact even near zero.
: flnp1  ( F: r1 -- r2 )
    fdup 1e f+ { f: x f: sum }
    sum 1e f= if x exit then
    sum special-ln 0= if  plain-ln  x sum 1e f- f- sum f/ f+  then ;

private : whole?  ( -- flag ) ( F: r -- )  fdup ftrunc f= ;
private : odd?    ( -- flag ) ( F: r -- )  fabs 2e fmod 1e f= ;

\ The rough logarithm is enough where the result is sure to be zero, infinite or NaN.
private : positive-power  ( F: r1 r2 -- r3 )
    { f: x f: y }
    x 1e f= if 1e exit then
    x fln y f*  fdup fabs 1000e f< 0= if fexp exit then  fdrop
    x pair-ln y 0e pair* pair-exp ;

\ F** raises r1 to the power r2.
: f**  ( F: r1 r2 -- r3 )
    { f: x f: y }
    y f0= if 1e exit then
    x ordinary? f0< and  y whole? 0= and if not-a-number exit then
    x fabs y positive-power  x sign-bit? if y odd? if fnegate then then ;

\ FALOG raises ten to a power.
: falog  ( F: r1 -- r2 )  10e fswap f** ;

\ Sine and cosine.

private : half-pi  ( F: -- pair )  1.5707963267948966e 6.123233995736766e-17 ;

\ The bits of 2/pi after the point, with 64 zeros before them.
private create two-over-pi  0 ,  0 ,
    $a2f9836e ,  $4e441529 ,  $fc2757d1 ,  $f534ddc0 ,  $db629599 ,  $3c439041 ,  $fe5163ab ,
    $debbc561 ,  $b7246e3a ,  $424dd2e0 ,  $06492eea ,  $09d1921c ,  $fe1deb1c ,  $b129a73e ,
    $e88235f5 ,  $2ebb4484 ,  $e99c7026 ,  $b45f7e41 ,  $3991d639 ,  $835339f4 ,  $9c845f8b ,
    $bdf9283b ,  $1ff897ff ,  $de05980f ,  $ef2f118b ,  $5a0a6d1f ,  $6d367ecf ,  $27cb09b7 ,
    $4f463f66 ,  $9e5fea2d ,  $7527bac7 ,  $ebe5f17b ,  $3d0739f7 ,  $8a5292ea ,  $6bfb5fb1 ,
    $1f8d5d08 ,  $56033046 ,  $fc7b6bab ,

private : two-over-pi-digit  ( bit -- digit )
    64 +  dup 3 rshift two-over-pi + @  swap 7 and lshift 18 rshift ;

private : two-over-pi-limb  ( bit -- limb )
    dup two-over-pi-digit swap 14 + two-over-pi-digit join-digits ;

\ r * 2/pi modulo 4, as seven limbs with the highest on top, which has 26 bits after the point. The
\ bits of 2/pi that would add only multiples of 4 are left out, so any r takes the same time.
private : quarter-turns  ( -- limb1 ... limb7 ) ( F: r -- )
    f>bits unpack 1080 - {: low high bit | next-limb :}
    0  0 6 do                                   ( limbs carry )
        bit i 28 * + two-over-pi-limb >r
        low r@ limb* >r + r> carry              ( limbs limb carry )
        high r> limb* >r + next-limb +  r> to next-limb
    -1 +loop drop ;

\ The highest limb is signed. Near a multiple of pi/2, the first ones cancel.
private : limbs>angle  ( limb1 ... limb7 -- ) ( F: -- r )
    s>f 0 >r
    begin fdup fabs 16777216e f< while  28 fscale s>f f+  r> 1+ >r  repeat
    s>f s>f -28 fscale f+ -28 fscale
    half-pi pair* f+  -26 r@ 28 * - fscale  4 r> - 0 ?do drop loop ;

\ r1, which must not be negative, is n right angles and r2, which is at most half of one.
private : reduce-angle  ( -- n ) ( F: r1 -- r2 )
    fdup 0.785e f< if 0 exit then
    finite? 0= if fdrop not-a-number 0 exit then
    quarter-turns  dup $2000000 + 26 rshift dup >r 26 lshift -  limbs>angle r> ;

private : small-sine  ( F: r1 -- r2 )
    fdup fsquare fnegate fdup 3 2 8 factorial-series f*  fover f* f+ ;

private : small-cosine  ( F: r1 -- r2 )  fsquare fnegate 0 2 10 factorial-series ;

private : turned-sine  ( n -- ) ( F: r1 -- r2 )
    dup 1 and if small-cosine else small-sine then  2 and if fnegate then ;

\ FSIN gives the sine of an angle in radians.
: fsin  ( F: r1 -- r2 )  fdup sign-bit? 2 and  fabs reduce-angle + turned-sine ;

\ FCOS gives the cosine of an angle in radians.
: fcos  ( F: r1 -- r2 )  fabs reduce-angle 1+ turned-sine ;

\ FSINCOS gives the sine and the cosine.
: fsincos  ( F: r1 -- r2 r3 )
    fdup sign-bit? 2 and  fabs reduce-angle  tuck + fdup turned-sine  fswap 1+ turned-sine ;

\ FTAN gives the tangent of an angle in radians.
: ftan  ( F: r1 -- r2 )  fsincos f/ ;

\ Their inverses.

\ The arctangents of 0, 1/4, 2/4, 3/4 and 1.
private create arctangents  0e f,
    0.24497866312686414e f,  0.4636476090008061e f,  0.6435011087932844e f,  0.7853981633974483e f,

\ For r1 from 0 to 1: atan x = atan c + atan ((x-c) / (1+xc)), with the quarter c just under x.
private : small-arctangent  ( F: r1 -- r2 )
    fdup 4e f* f>s  dup s>f -2 fscale  f2dup f- frot frot f* 1e f+ f/
    fdup fsquare fnegate fdup 1 13 odd-series f*  fover f* f+  floats arctangents + f@ f+ ;

\ The arctangent of r1/r2, where r1 is at most r2 and either may be zero or infinite.
private : ratio-angle  ( F: r1 r2 -- r3 )
    fover f0= if fdrop exit then
    f2dup f= if fdrop fdrop 1e else f/ then  small-arctangent ;

\ Adds n right angles.
private : turn  ( n -- ) ( F: r1 -- r2 )  half-pi dup s>f f* frot f+ fswap s>f f* f+ ;

\ FATAN2 gives the angle of the point whose x is r2 and whose y is r1.
: fatan2  ( F: r1 r2 -- r3 )
    f2dup fcompare 2 = if f+ exit then
    { f: y f: x }
    y fabs x fabs f2dup f> if
        fswap ratio-angle  x sign-bit? 0= if fnegate then  1 turn
    else
        ratio-angle  x sign-bit? if fnegate 2 turn then
    then  y copy-sign ;

private : other-leg  ( F: r1 -- r2 )  1e fover f- fswap 1e f+ f* fsqrt ;

\ FATAN gives the angle whose tangent is r1.
: fatan  ( F: r1 -- r2 )  1e fatan2 ;
\ FASIN gives the angle whose sine is r1.
: fasin  ( F: r1 -- r2 )  fdup other-leg fatan2 ;
\ FACOS gives the angle whose cosine is r1.
: facos  ( F: r1 -- r2 )  fdup other-leg fswap fatan2 ;

\ The hyperbolic functions.

\ From here on e^-x is lost beside e^x, which itself may overflow before it is halved.
private : large?    ( -- flag ) ( F: r -- r )  fdup 20e f> ;
private : half-exp  ( F: r1 -- r2 )  1000e fmin 0e -1 ln2* pair+ pair-exp ;

\ FSINH gives the hyperbolic sine.
: fsinh  ( F: r1 -- r2 )
    fdup fabs large? if half-exp else  fexpm1 fdup fdup 1e f+ f/ f+ f2/  then  fswap copy-sign ;

\ FCOSH gives the hyperbolic cosine.
: fcosh  ( F: r1 -- r2 )  fabs large? if half-exp else  fexp fdup 1/f f+ f2/  then ;

\ FTANH gives the hyperbolic tangent.
: ftanh  ( F: r1 -- r2 )
    fdup fabs large? if fdrop 1e else  f2* fexpm1 fdup 2e f+ f/  then  fswap copy-sign ;

\ FASINH gives the inverse hyperbolic sine.
: fasinh  ( F: r1 -- r2 )
    fdup fabs  fdup 1e9 f> if fln ln2 f+ else
        fdup fsquare fdup 1e f+ fsqrt 1e f+ f/ f+ flnp1
    then  fswap copy-sign ;

\ FACOSH gives the inverse hyperbolic cosine.
: facosh  ( F: r1 -- r2 )
    fdup 1e f< if fdrop not-a-number exit then
    fdup 1e9 f> if fln ln2 f+ exit then
    1e f- fdup fdup 2e f+ f* fsqrt f+ flnp1 ;

\ FATANH gives the inverse hyperbolic tangent.
: fatanh  ( F: r1 -- r2 )  fdup fabs  fdup f2* 1e frot f- f/ flnp1 f2/  fswap copy-sign ;
