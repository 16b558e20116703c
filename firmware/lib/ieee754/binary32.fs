\ IEEE 754 binary32, in one cell, to and from binary64; it comes after binary64.fs.

896 private constant bias-difference

private : f32>f64  ( f32 -- f64 )
    >r  r@ 2* 24 rshift                         ( exponent )
    dup 0= if  r@ magnitude swap  integer-exponent 149 -  r> pack exit  then
    255 = if infinity-high r@ magnitude 3 rshift or
    else r@ magnitude 3 rshift bias-difference 20 lshift + then
    r@ 29 lshift swap  r> with-sign ;

\ The high limb has the 24 bits of the result, and four more.
private : round-to-f32  ( low high exponent -- f32 )
    normalize bias-difference -
    dup 254 > if drop 2drop $7f800000 exit then
    dup 1 < if  1 swap - shift-right 1  then
    1- 23 lshift >r
    swap if 1 or then  dup 4 rshift 1 and + 7 +  4 rshift r> + ;

private : pack-f32  ( low high exponent x -- f32 )
    >r >r  2dup or if r> round-to-f32 else drop-local drop then  r> with-sign ;

private : f64>f32  ( f64 -- f32 )
    dup >r  2dup f64-nan? if
        3 lshift swap 29 rshift or magnitude $7fc00000 or  r> with-sign exit
    then
    unpack r> pack-f32 ;
