\ Time in microseconds, as in gforth.

require host.fs

35 private constant host-microseconds

private : machine-time  ( -- ud )  clocks 1000 clocks/ms @ m*/ ;

\ UTIME gives the microseconds since 1970, or with no host those since power-up.
: utime  ( -- ud )  0 host-microseconds host 0< if machine-time else reply-cell reply-cell then ;

\ CPUTIME gives the microseconds that the clocks so far would take on a board, and a zero.
: cputime  ( -- ud 0 0 )  machine-time 0 0 ;
