\ The Double-Number word set. D+ D. DABS and DNEGATE are in the kernel, 2VALUE in values.fs.

\ D>S turns a double number into a single one.
: d>s    ( d -- n )                  drop ; inline
\ D- subtracts d2 from d1.
: d-     ( d1 d2 -- d3 )             dnegate d+ ;
\ M+ adds a number to a double number.
: m+     ( d1 n -- d2 )              s>d d+ ;
\ D2* doubles a double number.
: d2*    ( xd1 -- xd2 )              double-shift ;
\ D2/ halves a double number.
: d2/    ( xd1 -- xd2 )              dup 31 lshift rot 1 rshift or  swap 2/ ;
\ D0= tells whether a double number is zero.
: d0=    ( xd -- flag )              or 0= ;
\ D0< tells whether a double number is negative.
: d0<    ( d -- flag )               nip 0< ;
\ D= tells whether two double numbers are equal.
: d=     ( xd1 xd2 -- flag )         rot = >r = r> and ;
\ D< tells whether d1 is less than d2.
: d<     ( d1 d2 -- flag )           rot 2dup = if 2drop u< exit then  > nip nip ;
\ DU< tells whether ud1 is less than ud2.
: du<    ( ud1 ud2 -- flag )         rot 2dup = if 2drop u< exit then  u> nip nip ;
\ DMAX gives the greater double number.
: dmax   ( d1 d2 -- d3 )             2over 2over d< if 2swap then 2drop ;
\ DMIN gives the lesser double number.
: dmin   ( d1 d2 -- d3 )             2over 2over d< 0= if 2swap then 2drop ;
\ 2ROT brings the third pair to the top.
: 2rot   ( d1 d2 d3 -- d2 d3 d1 )    2>r 2swap 2r> 2swap ;

\ A triple, ut, has its most significant cell on top.
private : ut*  ( ud u -- ut )
    tuck 2>r um* 0                              \ the low cell's product, as a triple
    2r> um* d+ ;

private : ut/  ( ut u -- ud )
    dup >r um/mod                               ( low remainder high-quotient )
    r> swap >r um/mod nip  r> ;

\ M*/ multiplies a double number by n1 and divides by n2, with a triple product in between.
: m*/  ( d1 n1 n2 -- d2 )
    >r 2dup xor r@ xor  r> swap >r              ( d1 n1 n2 ) ( R: sign )
    abs >r abs >r dabs                          ( ud ) ( R: sign u2 u1 )
    r> ut*  r> ut/  r> dnegate-if ;

\ 2LITERAL compiles a pair of numbers.
: 2literal   ( x1 x2 -- )          swap literal, literal, ; immediate compile-only
\ 2CONSTANT defines a word that gives a pair.
: 2constant  ( x1 x2 "name" -- )   2>r start-word 2r> postpone 2literal end-inline-word ;
\ 2VARIABLE defines a word that gives the address of two cells.
: 2variable  ( "name" -- )         variable 0 , ;
