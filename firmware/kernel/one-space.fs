\ What stands in for data-space.fs in the small image: data lies among the code.

: here    ( -- addr )   code-here ;
: unused  ( -- u )      code-room ;
: allot   ( n -- )      code-allot ;
: ,       ( x -- )      lay-cell ;
: w,      ( u16 -- )    lay-16 ;
: c,      ( char -- )   lay-byte ;
: align   ( -- )        here aligned here - allot ;
