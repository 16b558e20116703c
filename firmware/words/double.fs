\ The Double-Number word set. D+ D. DABS and DNEGATE are in the kernel, 2VALUE in values.fs.

: d>s    ( d -- n )                  drop ; inline
: d-     ( d1 d2 -- d3 )             dnegate d+ ;
: m+     ( d1 n -- d2 )              s>d d+ ;
: d2*    ( xd1 -- xd2 )              double-shift ;
: d2/    ( xd1 -- xd2 )              dup 31 lshift rot 1 rshift or  swap 2/ ;
: d0=    ( xd -- flag )              or 0= ;
: d0<    ( d -- flag )               nip 0< ;
: d=     ( xd1 xd2 -- flag )         rot = >r = r> and ;
: d<     ( d1 d2 -- flag )           rot 2dup = if 2drop u< exit then  > nip nip ;
: du<    ( ud1 ud2 -- flag )         rot 2dup = if 2drop u< exit then  u> nip nip ;
: dmax   ( d1 d2 -- d3 )             2over 2over d< if 2swap then 2drop ;
: dmin   ( d1 d2 -- d3 )             2over 2over d< 0= if 2swap then 2drop ;
: 2rot   ( d1 d2 d3 -- d2 d3 d1 )    2>r 2swap 2r> 2swap ;

\ A triple, ut, has its most significant cell on top.
private : ut*  ( ud u -- ut )
    tuck 2>r um* 0                              \ the low cell's product, as a triple
    2r> um* d+ ;

private : ut/  ( ut u -- ud )
    dup >r um/mod                               ( low remainder high-quotient )
    r> swap >r um/mod nip  r> ;

: m*/  ( d1 n1 n2 -- d2 )
    >r 2dup xor r@ xor  r> swap >r              ( d1 n1 n2 ) ( R: sign )
    abs >r abs >r dabs                          ( ud ) ( R: sign u2 u1 )
    r> ut*  r> ut/  r> dnegate-if ;

: 2literal   ( x1 x2 -- )          swap literal, literal, ; immediate compile-only
: 2constant  ( x1 x2 "name" -- )   2>r start-word 2r> postpone 2literal end-inline-word ;
: 2variable  ( "name" -- )         variable 0 , ;
