\ Exact conversion between decimal digits and binary64 or binary32; it comes after binary32.fs.
\
\ A decimal number is ( c-addr u n ): ASCII digits, with the value 0.DIGITS * 10^n. Signs are the
\ caller's business, and so are infinities and NaN. The caller lends a work area of /DECIMAL bytes,
\ and the digits that come out lie at its end.
\
\ Either way, a whole number is scaled by powers of 2 and 5 until it has a few more digits or bits
\ than are wanted. Multiplying comes before dividing, so only the remainders are lost, and those
\ make the sticky bit.

820 private constant /decimal

\ No number halfway between two floats has more digits, so later ones count only as sticky.
770 private constant most-digits

\ A big number starts the work area: its size in bytes, then 16-bit pieces from the lowest.

private : big-top  ( big -- addr )  dup @ + 2 + ; inline

\ The factor and the addend are at most 2^15.
private : big*+  ( addend factor big -- )
    >r >r  iload_1 big-top >r  iload_2 cell+    ( carry addr ) ( R: big factor top )
    begin dup r@ <= while
        tuck w@ iload_1 * +  2dup swap w!  16 rshift swap 2 +
    repeat
    drop-2-locals  over if w! 2 r> +! exit then  2drop drop-local ;

private : big/  ( divisor big -- remainder )
    >r >r  0 iload_1 big-top                    ( remainder addr ) ( R: big divisor )
    begin dup iload_1 cell+ >= while
        swap 16 lshift over w@ or  2dup r@ / swap w!  r@ mod swap 2 -
    repeat drop  drop-local
    r@ @ if  r@ big-top w@ 0= if -2 r@ +! then  then  drop-local ;

private : append-limb  ( limb big -- )
    >r  dup high-digit 16384 r@ big*+  low-digit 16384 r> big*+ ;

private : take-limb  ( big -- limb )  >r  16384 r@ big/  16384 r> big/  swap join-digits ;

\ Splits off as large a factor of base^n1 as BIG*+ and BIG/ can take.
private : next-factor  ( n1 base -- n2 factor )
    dup 2 = if  drop dup 15 > if 15 - 32768 exit then  1 swap lshift 0 swap exit  then
    >r 1  begin over 0> while dup 4000 < while  r@ * swap 1- swap  repeat then  drop-local ;

\ These two do nothing unless n is positive.
private : multiply-by-power  ( n base big -- )
    >r >r  begin dup 0> while  r@ next-factor 0 swap iload_1 big*+  repeat drop  drop-2-locals ;

private : divide-by-power  ( n base big -- lost )
    >r >r  0 swap
    begin dup 0> while  r@ next-factor iload_1 big/ rot or swap  repeat drop  drop-2-locals ;

private : big-scale  ( twos fives big -- lost )
    >r  over 2 r@ multiply-by-power  dup 5 r@ multiply-by-power
    negate 5 r@ divide-by-power  swap negate 2 r> divide-by-power or ;

\ From binary to decimal.

\ The digits grow down from the end of the work area as the big number shrinks.
private : big>digits  ( work -- c-addr u )
    >r  r@ /decimal +
    begin r@ @ while
        10000 r@ big/  3 for  swap 1- swap  2dup 10 mod '0' + swap c!  10 /  next drop
    repeat
    begin dup c@ '0' = while 1+ repeat  r> /decimal + over - ;

\ Gives u+1 or u+2 digits. 78913 / 2^18 is the logarithm of 2.
private : leading-digits  ( f64 u work -- c-addr u2 n lost )
    >r >r  0 iload_1 !  unpack-normal           ( low high exponent ) ( R: work u )
    -rot iload_1 append-limb iload_1 append-limb
    r> over exponent-bias - 78913 * 18 ishr - >r                ( exponent ) ( R: work tens )
    integer-exponent - r@ +  r@ iload_1 big-scale
    iload_1 big>digits  dup r> -  drop-local  >r rot r> swap ;

private : any-nonzero?  ( c-addr u -- flag )
    over + swap ?do  i c@ '0' <> if unloop -1 exit then  loop 0 ;

\ Gives 1 if the digits were all nines, and are now a one and zeros.
private : increment-digits  ( c-addr u -- 0 | 1 )
    1- for
        dup r@ +  dup c@ '9' < if  dup c@ 1+ swap c! drop drop-local 0 exit  then
        '0' swap c!
    next  '1' swap c!  1 ;

\ Whether the digits that start at `rest` round up those before them.
private : rounds-up?  ( rest u lost -- flag )
    >r  over 1+ swap 1- any-nonzero? r> or  over 1- c@ 1 and or     \ a tie goes to even
    if c@ '4' > exit then  c@ '5' > ;

private : zero-digits  ( u work -- c-addr u 1 )
    /decimal + over - swap  2dup over + swap ?do '0' i c! loop  1 ;

\ With a true flag it rounds away from zero, and not to the nearest.
private : rounded-digits  ( f64 u flag work -- c-addr u n )
    swap >r over >r  leading-digits swap >r     ( c-addr u2 lost ) ( R: flag u n )
    >r over iload_2 + swap iload_2 - r> rounds-up?  iload_2 or      ( c-addr up )
    if dup iload_1 increment-digits else 0 then
    r> + r> swap  drop-local ;

\ Rounds to u1 digits, at least one. It gives fewer only if u1 is more than any float has.
private : f64>digits  ( f64 u1 work -- c-addr u2 n )
    >r  dup most-digits > if drop most-digits then  >r
    2dup 2* or 0= if 2drop r> r> zero-digits exit then
    r> 0 r> rounded-digits ;

\ From decimal to binary.

private : skip-zeros  ( c-addr1 u1 n1 -- c-addr2 u2 n2 )
    >r  begin dup while over c@ '0' = while  swap 1+ swap 1-  r> 1- >r  repeat then  r> ;

\ Gives the number of digits that it took, and whether the others mattered.
private : digits>big  ( c-addr u1 big -- u2 lost )
    >r  0 r@ !  0 >r                            ( R: big lost )
    dup most-digits > if
        most-digits - over most-digits + swap any-nonzero? istore_0  most-digits
    then
    tuck over + swap ?do  i c@ '0' - 10 iload_3 big*+  loop
    r> drop-local ;

\ The scaled number has from 55 to 60 bits. 217706 / 2^16 is the binary logarithm of 10.
private : digits>limbs  ( c-addr u n work -- low high exponent )
    >r skip-zeros
    over 0= over -330 < or if drop 2drop drop-local 0 0 0 exit then
    dup 310 > if drop 310 then
    55 over 1- 217706 * 16 ishr - >r  >r        ( c-addr u ) ( R: work twos n )
    iload_2 digits>big  r> rot -                ( lost tens )
    dup r@ + swap iload_1 big-scale or
    iload_1 take-limb  iload_1 take-limb iload_1 take-limb 28 lshift +  rot stick
    integer-exponent r> -  drop-local ;

private : digits>f64  ( c-addr u n work -- f64 )  digits>limbs 0 pack ;
private : digits>f32  ( c-addr u n work -- f32 )  digits>limbs 0 pack-f32 ;
