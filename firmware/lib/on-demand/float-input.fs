\ From text to floats.

require float-arithmetic.fs
require notations.fs

private : next-char  ( c-addr u -- c-addr u char | c-addr 0 0 )  dup if over c@ else 0 then ;

private : skip-sign  ( c-addr1 u1 -- c-addr2 u2 is-negative )
    next-char dup '-' = swap '+' = over or  swap >r negate /string r> ;

\ Splits off the digits at the start.
private : split-digits  ( c-addr1 u1 -- rest u2 digits u3 )
    over >r  begin next-char '0' ':' within while 1 /string repeat  over r@ - r> swap ;

\ An absurd exponent stays absurd, and does not wrap.
private : digits>exponent  ( c-addr u -- +n )
    0 -rot bounds ?do  10 * i c@ '0' - +  100000000 min  loop ;

private : parse-exponent  ( c-addr u -- n true | false )
    next-char 32 or 'd' 'f' within if 1 /string then
    skip-sign >r  split-digits digits>exponent  r> if negate then
    -rot nip if drop false exit then  true ;

private : join-and-convert  ( whole u1 fraction u2 n -- f64 )
    3 pick + >r  2 pick over + dup >r           ( whole u1 fraction u2 length ) ( R: n length )
    aligned /decimal + frame-allot >r           ( R: n length work )
    r@ /decimal + 3 pick + swap cmove  r@ /decimal + swap cmove
    r@ /decimal + iload_1 iload_2 r> digits>f64
    r> aligned /decimal + release-frame  drop-local ;

private : unsigned>f64  ( c-addr u -- f64 true | false )
    split-digits 2swap                          ( whole u1 rest u )
    next-char '.' = if 1 /string split-digits else over 0 then  2swap
    parse-exponent 0= if 2drop 2drop false exit then
    over 4 pick or 0= if drop 2drop 2drop false exit then
    join-and-convert true ;

\ >FLOAT converts text such as 1.5, -2e3 or 1D-2 to the nearest float. Blanks are zero.
: >float  ( c-addr u -- flag ) ( F: -- r | )
    2dup -trailing nip 0= if 2drop 0 0 bits>f true exit then
    skip-sign >r  unsigned>f64 dup if  -rot r@ with-sign bits>f  then  drop-local ;

\ (FLOAT-LITERAL) pushes or compiles the float that the interpreter has met, if it is one.
: (float-literal)  ( c-addr u -- flag )
    >float  dup state @ and if postpone fliteral then ;
