\ The native methods of Natives.java.

variable calls

: gcd            ( a b -- n )     begin dup while tuck mod repeat drop ;
: isOdd          ( n -- flag )    1 and 0<> ;
: swapped        ( d -- d' )      swap ;
: count          ( -- n )         -1 ;
: Natives.count  ( -- n )         1 calls +!  calls @ ;
: field          ( this -- n )    @ ;
: runaway        ( -- )           1 recurse drop ;
