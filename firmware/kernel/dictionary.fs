\ The dictionary is a chain of words, each a header and then its code. It grows up from `dp`.
\
\     +--------+-------+------------+------------ -
\     |  link  | count |    name    |  code ...
\     +--------+-------+------------+------------ -
\      16 bits ^ nt                 ^ xt
\
\ The link holds the name token, nt, of the word before. The count byte has the name's length and
\ three flags. An execution token, xt, is simply the address of code.

$80 private constant immediate-bit
$40 private constant compile-only-bit
$20 private constant inline-bit         \ with immediate-bit, it marks a dual word instead
$1f private constant max-name           \ also the mask for the length

macro older-name  ( nt1 -- nt2 | 0 )  2 - w@ ;
macro latest      ( -- nt )  newest-name w@ ;

\ NAME>STRING gives the text of a name.
: name>string  ( nt -- c-addr u )  count max-name and ;
private : name>xt  ( nt -- xt )  name>string + ;

\ ALIGNED rounds an address up to a multiple of four.
: aligned  ( addr1 -- addr2 )  3 + -4 and ;

\ Headers and code are laid with these words. HERE and the commas are for data, which may lie apart.

macro code-here  ( -- addr )  dp @ ;
macro code-room  ( -- u )     dictionary-limit dp @ - ;

private : ?room    ( +n -- )       code-room > if dictionary-overflow throw then ;
private : reserve  ( +n -- addr )  dup ?room  dp @ tuck + dp ! ;

private : code-allot  ( n -- )
    dup 0< 0= if reserve drop exit then
    code-here +  dup latest name>xt < if address-error then  dp ! ;

private : lay-cell    ( x -- )         4 reserve ! ;
private : lay-16      ( u16 -- )       2 reserve w! ;
private : lay-byte    ( char -- )      1 reserve c! ;
private : lay-bytes   ( c-addr u -- )  dup reserve swap cmove ;
private : lay-string  ( c-addr u -- )  255 ?fits  dup lay-byte lay-bytes ;
