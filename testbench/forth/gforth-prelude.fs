\ What gforth's test files take for granted beyond the standard.

: d<>  ( d1 d2 -- flag )  d= 0= ;
: d>   ( d1 d2 -- flag )  2swap d< ;
: d<=  ( d1 d2 -- flag )  d> 0= ;
: d>=  ( d1 d2 -- flag )  d< 0= ;
: d0<> ( d -- flag )  d0= 0= ;
: d0>  ( d -- flag )  0. d> ;
: d0<= ( d -- flag )  d0> 0= ;
: d0>= ( d -- flag )  d0< 0= ;
: du>  ( ud1 ud2 -- flag )  2swap du< ;
: du<= ( ud1 ud2 -- flag )  du> 0= ;
: du>= ( ud1 ud2 -- flag )  du< 0= ;
: str= ( c-addr1 u1 c-addr2 u2 -- flag )  compare 0= ;

wordlist constant environment-wordlist
get-current environment-wordlist set-current
: max-n  ( -- n )  s" max-n" environment? drop ;
: max-u  ( -- u )  s" max-u" environment? drop ;
set-current
