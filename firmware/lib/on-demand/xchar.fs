\ The Extended-Character word set, in UTF-8. CHAR, [CHAR] and PARSE call on it; see words/xchar.fs.

private : malformed  ( -- )  -77 throw ;
private : continues?  ( char -- flag )  $c0 and $80 = ;

\ The bytes of the sequence that starts so; 1 for a byte that cannot start one.
private : sequence-size  ( char -- u )
    dup $c2 $f5 within 0= if drop 1 exit then  dup $e0 < if drop 2 exit then  $f0 < 4 + ;

\ XC-SIZE gives the bytes that an extended character takes.
: xc-size  ( xchar -- u )
    dup $10ffff u> if malformed then  >r 4  r@ $10000 < +  r@ $800 < +  r> $80 < + ;

\ X-SIZE gives the bytes of the first extended character of a string.
: x-size  ( xc-addr u1 -- u2 )  0> if c@ sequence-size else drop 0 then ;

\ XCHAR+ steps over an extended character.
: xchar+  ( xc-addr1 -- xc-addr2 )  dup c@ sequence-size + ;

\ XCHAR- steps back over an extended character.
: xchar-  ( xc-addr1 -- xc-addr2 )  1-  3 0 do  dup c@ continues? 0= if leave then  1-  loop ;

private : first-bits  ( char -- x u )  dup sequence-size tuck $7f swap rshift and swap 1- ;
private : ?lead       ( char -- char )  dup sequence-size 1 = if malformed then ;

private : more-bits  ( x1 char -- x2 )
    dup continues? 0= if malformed then  63 and swap 6 lshift or ;

\ XC@+ fetches an extended character, and steps over it.
: xc@+  ( xc-addr1 -- xc-addr2 xchar )
    count dup $80 < if exit then  ?lead first-bits 0 do  >r count r> swap more-bits  loop ;

\ XC!+ stores an extended character, and steps over it.
: xc!+  ( xchar xc-addr1 -- xc-addr2 )
    over xc-size dup 1 = if drop tuck c! 1+ exit then
    {: xchar addr size :}
    xchar  1 size 1- do  dup 63 and $80 or addr i + c!  6 rshift  -1 +loop
    $ff00 size rshift or addr c!  addr size + ;

\ XC!+? stores an extended character if the buffer has room, and gives the rest of the buffer.
: xc!+?  ( xchar xc-addr1 u1 -- xc-addr2 u2 flag )
    2 pick xc-size 2dup u< if drop rot drop false exit then  - >r xc!+ r> true ;

\ XC, appends an extended character to the data space.
: xc,  ( xchar -- )  here over xc-size allot xc!+ drop ;

\ +X/STRING takes the first extended character off a string.
: +x/string  ( xc-addr1 u1 -- xc-addr2 u2 )  2dup x-size over min /string ;

\ X\STRING- takes the last extended character off a string.
: x\string-  ( xc-addr u1 -- xc-addr u2 )  over + xchar- over - 0 max ;

\ -TRAILING-GARBAGE takes an incomplete extended character off the end of a string.
: -trailing-garbage  ( xc-addr u1 -- xc-addr u2 )
    dup 0= if exit then
    2dup x\string- >r  r@ + c@                   ( xc-addr u1 lead ) ( R: shorter )
    dup $80 < over sequence-size 1 > or  swap sequence-size r@ + 2 pick = and
    if r> drop else drop r> then ;

\ The bytes of an extended character, in a frame of four.
private : encode-xchar  ( xchar -- c-addr u )  4 frame-allot tuck xc!+ over - ;
private : release-xchar  ( -- )  -4 frame-allot drop ;

\ XEMIT prints an extended character.
: xemit  ( xchar -- )  encode-xchar type release-xchar ;

\ XHOLD adds an extended character to pictured output.
: xhold  ( xchar -- )  encode-xchar holds release-xchar ;

\ (XPARSE) is what PARSE runs when its delimiter is not ASCII.
: (xparse)  ( xchar "ccc<xchar>" -- c-addr u )
    encode-xchar 2>r  source >in @ over min /string over swap  2r@ search      ( start at u flag )
    if drop r@ else + 0 then  over + source drop - >in !  over -  2r> 2drop release-xchar ;

private : rest-of-key  ( char -- xchar )
    dup $80 < if exit then  ?lead first-bits 0 do key more-bits loop ;

\ XKEY waits for an extended character.
: xkey  ( -- xchar )  key rest-of-key ;

\ XKEY? tells whether an extended character has begun to arrive.
: xkey?  ( -- flag )  key? ;

\ EKEY>XCHAR gives the extended character that a keyboard event starts, if it starts one.
: ekey>xchar  ( u -- u false | xchar true )  ekey>char dup if swap rest-of-key swap then ;

\ Ranges, each a start and an end just past it, up to a zero: the combining marks and other
\ characters of no width, then the wide ones of East Asia and the emoji.
private create zero-widths
    $300 , $370 ,  $483 , $48a ,  $591 , $5be ,  $610 , $61b ,  $64b , $660 ,  $1160 , $1200 ,
    $1ab0 , $1b00 ,  $1dc0 , $1e00 ,  $200b , $2010 ,  $202a , $202f ,  $2060 , $2065 ,
    $20d0 , $2100 ,  $3099 , $309b ,  $fe00 , $fe10 ,  $fe20 , $fe30 ,  $feff , $ff00 ,  0 ,

private create double-widths
    $1100 , $1160 ,  $2329 , $232b ,  $2e80 , $303f ,  $3040 , $a4d0 ,  $ac00 , $d7a4 ,
    $f900 , $fb00 ,  $fe10 , $fe1a ,  $fe30 , $fe70 ,  $ff00 , $ff61 ,  $ffe0 , $ffe7 ,
    $1f300 , $1f650 ,  $1f680 , $1f700 ,  $1f900 , $1fa00 ,  $20000 , $3fffe ,  0 ,

private : in-ranges?  ( xchar addr -- flag )
    begin dup @ while  2dup 2@ swap within if 2drop true exit then  8 +  repeat  2drop false ;

\ XC-WIDTH gives the columns that an extended character takes on a terminal.
: xc-width  ( xchar -- 0 | 1 | 2 )
    dup zero-widths in-ranges? if drop 0 exit then  1 swap double-widths in-ranges? - ;

\ X-WIDTH gives the columns that a string takes on a terminal.
: x-width  ( xc-addr u -- n )
    over + >r  0 swap begin dup r@ < while  xc@+ xc-width rot + swap  repeat  r> 2drop ;

query true constant xchar              ( -- flag )
query true constant xchar-ext          ( -- flag )
query $10ffff constant max-xchar       ( -- xchar )
query 4 constant xchar-maxmem          ( -- u )
query : xchar-encoding  ( -- c-addr u )  s" UTF-8" ;
