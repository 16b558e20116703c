\ Structures as gforth has them. A type is an alignment and a size:
\
\     struct  cell% field next  char% 20 * field name  end-struct node%

\ NALIGNED and NALIGN round an address up to a multiple of n, which is a power of two.
: naligned  ( addr1 n -- addr2 )  1- tuck + swap invert and ;
: nalign    ( addr1 n -- addr2 )  naligned ;

\ STRUCT starts a structure, as an empty type.
1 0 2constant struct  ( -- align size )

\ FIELD adds a field of the second type to the first, and defines a word that adds its offset.
: field  ( align1 size1 align2 size2 "name" -- align3 size3 )
    >r  tuck naligned r> +field  -rot max swap ;

\ END-STRUCT ends a structure, and defines a word that gives its type.
: end-struct  ( align size "name" -- )  over naligned 2constant ;

\ CHAR% CELL% DOUBLE% FLOAT% DFLOAT% and SFLOAT% are the types of single items.
1 1 2constant char%    ( -- align size )
4 4 2constant cell%    ( -- align size )
4 8 2constant double%  ( -- align size )
4 8 2constant float%   ( -- align size )
4 8 2constant dfloat%  ( -- align size )
4 4 2constant sfloat%  ( -- align size )

\ %SIZE gives the size of a type.
: %size  ( align size -- size )  nip ;
\ %ALIGNMENT gives the alignment of a type.
: %alignment  ( align size -- align )  drop ;
\ %ALIGN aligns HERE for a type.
: %align  ( align size -- )  drop here swap naligned here - allot ;
\ %ALLOT reserves data space for a type.
: %allot  ( align size -- addr )  2dup %align nip here swap allot ;
\ %ALLOCATE takes heap space for a type.
: %allocate  ( align size -- addr ior )  nip allocate ;
\ %ALLOC takes heap space for a type, and throws if there is none.
: %alloc  ( align size -- addr )  %allocate throw ;
