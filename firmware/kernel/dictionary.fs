\ A header is a 16-bit link to the name before, a count byte and the name; the code follows it.
\ A name token, nt, is the address of the count byte.

$80 private constant immediate-bit
$40 private constant compile-only-bit
$20 private constant inline-bit         \ with immediate-bit, it marks a dual word instead
$1f private constant max-name           \ also the mask for the length

macro older-name  ( nt1 -- nt2 | 0 )  2 - w@ ;
macro latest      ( -- nt )  newest-name w@ ;

: here    ( -- addr )  dp @ ;
: unused  ( -- u )     dictionary-limit here - ;

: name>string  ( nt -- c-addr u )  count max-name and ;
private : name>xt  ( nt -- xt )  name>string + ;

private : ?room    ( u -- )       unused swap u< if -8 throw then ;
private : reserve  ( u -- addr )  dup ?room  here  swap dp +! ;

: allot  ( n -- )
    dup 0< 0= if reserve drop exit then
    here +  dup latest name>xt < if invalid-address then  dp ! ;

: ,        ( x -- )          4 reserve ! ;
: w,       ( u16 -- )        2 reserve w! ;
: c,       ( char -- )       1 reserve c! ;
: aligned  ( addr1 -- addr2 ) 3 + -4 and ;
: align    ( -- )            here aligned here - allot ;

private : bytes,   ( c-addr u -- )  dup reserve swap cmove ;
private : string,  ( c-addr u -- )  255 ?fits  dup c, bytes, ;
