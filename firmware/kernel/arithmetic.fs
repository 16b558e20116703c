\ Division rounds toward zero, as the hardware's does.

private : zero-divisor  ( -- )  division-by-zero throw ;
private : range-error   ( -- )  out-of-range throw ;

' zero-divisor private constant on-zero
macro ?divisor  ( n -- n )  dup [ on-zero ifeq ] ;

\ / divides, rounding toward zero.
: /       ( n1 n2 -- quotient )             ?divisor idiv ; inline
\ MOD gives the remainder of n1/n2, with the sign of n1.
: mod     ( n1 n2 -- remainder )            ?divisor irem ; inline
\ /MOD divides, and gives the remainder too.
: /mod    ( n1 n2 -- remainder quotient )   2dup / >r irem r> ;

\ ABS gives the absolute value.
: abs     ( n -- u )                        dup 0< if negate then ;
\ MIN gives the lesser number.
: min     ( n1 n2 -- n3 )                   2dup > if swap then drop ;
\ MAX gives the greater number.
: max     ( n1 n2 -- n3 )                   2dup < if swap then drop ;
\ U< tells whether u1 is less than u2.
: u<      ( u1 u2 -- flag )                 2dup xor 0< if nip 0< exit then < ;
\ WITHIN tells whether n is at least low and less than high.
: within  ( n low high -- flag )            over - >r - r> u< ;

\ S>D turns a number into a double number.
: s>d     ( n -- d )                        dup 31 ishr ;
\ DNEGATE changes the sign of a double number.
: dnegate ( d1 -- d2 )                      invert swap negate tuck 0= - ;
\ DABS gives the absolute value of a double number.
: dabs    ( d -- ud )                       dup 0< if dnegate then ;

\ D+ adds double numbers.
: d+  ( d1 d2 -- d3 )
    rot + >r                    ( low1 low2 ) ( R: high )
    over + tuck swap u<         ( low carry ) \ a carry is -1
    r> swap - ;

macro low-half   ( x -- u16 )  $ffff and ;
macro high-half  ( x -- u16 )  16 rshift ;

\ Long multiplication in 16-bit digits, of which only the carries into the high cell are kept.
macro factor1  ( -- u1 )  iload_1 ;
macro factor2  ( -- u2 )  r@ ;

\ UM* multiplies unsigned numbers, and gives a double number.
: um*  ( u1 u2 -- ud )
    2>r  factor1 factor2 *                                  ( low )
    factor2 low-half  factor1 low-half *  high-half
    factor2 high-half factor1 low-half * +                  ( low middle )
    dup high-half swap low-half
    factor2 low-half  factor1 high-half * +  high-half +    ( low carry )
    r> high-half r> high-half * + ;

\ Two steps of the hardware's signed divider serve a divisor below 2^15.
private : short-um/mod  ( ud u -- remainder quotient )
    >r  16 lshift over high-half or  r@ /mod    ( low remainder high-digit )
    r> swap >r >r                               ( R: high-digit u )
    16 lshift swap low-half or  r> /mod         ( remainder low-digit )
    r> 16 lshift or ;

macro double-shift  ( xd1 -- xd2 )  2* over 31 rshift or  swap 2* swap ;
macro divisor       ( -- u )        iload_1 ;

\ UM/MOD divides an unsigned double number.
\ Long division: the dividend's bits leave the low cell as the quotient's bits enter it.
: um/mod  ( ud u -- remainder quotient )
    ?divisor  2dup u< 0= if range-error then
    dup 15 rshift 0= if short-um/mod exit then
    >r 31 for
        dup >r double-shift r> 0<               ( low high bit-shifted-out )
        over divisor u< 0= or if
            divisor -  swap 1+ swap
        then
    next rdrop swap ;
