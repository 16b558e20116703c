\ Strings, searching and sorting.

system-wordlist set-current

: bytes>data  ( c-addr u -- )  here swap dup allot move ;

\ Steps over units of `size` bytes for as long as being equal to x is as `while-equal` says.
: pass-units  ( addr1 u1 x size while-equal -- addr2 u2 )
    {: x size while-equal :}
    begin dup size >= while
        over size 2 = if w@ else @ then x = while-equal =
    while size /string repeat else + 0 then ;

\ The same for characters, going down from addr1.
: pass-backward  ( c-addr1 u1 char while-equal -- c-addr2 u2 )
    2>r begin dup while
        over c@ 2r@ >r = r> =
    while 1- swap 1- swap repeat then  2r> 2drop ;

: sort  ( addr count size fetch-xt store-xt -- )
    {: first n size fetch store :}
    n 1 > 0= if exit then
    n 1 do
        first i size * +  dup fetch execute >r      ( hole ) ( R: x )
        begin dup first u> while dup size - fetch execute dup r@ > while
            over store execute  size -
        repeat drop then
        r> swap store execute
    loop ;

: capital-at  ( c-addr i -- char )  + c@ toupper ;

forth-wordlist set-current

\ ", appends a counted string to the data space.
: ",  ( c-addr u -- )  string, ;
\ Z", appends a string and a zero byte to the data space.
: z",  ( c-addr u -- )  bytes>data 0 c, ;
\ Z," appends the text up to a quote, and a zero byte.
: z,"  ( "ccc<quote>" -- )  '"' parse z", align ;

\ Inside a definition the code goes on just after the string.
: ,"  ( "ccc<quote>" -- )  '"' parse string,  state @ 0= if align then ;

\ ASCII-Z copies a string to a buffer, with a zero byte after it.
: ascii-z  ( c-addr u buffer -- buffer )  dup >r 2dup + >r swap move  0 r> c!  r> ;

\ Z" gives the address of the text up to a quote, which ends in a zero byte.
: z"  ( "ccc<quote>" -- c-addr )
    '"' parse tuck 1+ keep-string  rot 2 pick + 0 swap c!
    state @ if postpone sliteral postpone drop else drop then ; immediate

\ ((")) gives the counted string after the call to the word that uses it.
synonym (("))  do$

\ POCKET is where WORD leaves its text.
bl word any  constant pocket  ( -- c-addr )

\ NEXTWORD is WORD, but goes on to the next line at the end of this one.
: nextword  ( char "ccc<char>" -- c-addr )
    begin dup word dup c@ 0= while refill while drop repeat then  nip ;

\ WCOUNT and LCOUNT are COUNT for a length of 16 or 32 bits.
: wcount  ( addr -- c-addr u )  dup 2 + swap w@ ;
: lcount  ( addr -- c-addr u )  dup cell+ swap @ ;

\ "CLIP" shortens a string to what a counted string holds.
: "clip"  ( c-addr n -- c-addr u )  0 max 255 min ;
\ +NULL puts a zero byte after a counted string.
: +null  ( c-addr -- )  count + 0 swap c! ;

\ -TRAILCHARS takes each char off the end of a string.
: -trailchars  ( c-addr u1 char -- c-addr u2 )  >r 2dup + 1- swap r> true pass-backward nip ;
\ -NULLS takes the zero bytes off the end of a string.
: -nulls  ( c-addr u1 -- c-addr u2 )  0 -trailchars ;

\ -SKIP and -SCAN are SKIP and SCAN that start at a string's last character and go back.
: -skip  ( c-addr1 u1 char -- c-addr2 u2 )  true pass-backward ;
: -scan  ( c-addr1 u1 char -- c-addr2 u2 )  false pass-backward ;

\ WSKIP and WSCAN are SKIP and SCAN in steps of 16 bits.
: wskip  ( addr1 u1 x -- addr2 u2 )  2 true pass-units ;
: wscan  ( addr1 u1 x -- addr2 u2 )  2 false pass-units ;
\ LSKIP and LSCAN are SKIP and SCAN in steps of 32 bits.
: lskip  ( addr1 u1 x -- addr2 u2 )  4 true pass-units ;
: lscan  ( addr1 u1 x -- addr2 u2 )  4 false pass-units ;

\ ISTR= tells whether two strings are the same but for case.
: istr=  ( c-addr1 u1 c-addr2 u2 -- flag )
    rot over <> if 2drop drop false exit then
    0 ?do  over i capital-at over i capital-at <> if 2drop false unloop exit then  loop
    2drop true ;

\ LARGEST gives the address and the value of the greatest of u cells.
: largest  ( addr1 u -- addr2 n )
    over -rot cells bounds ?do  dup @ i @ < if drop i then  4 +loop  dup @ ;

\ CELL-SORT sorts cells into rising order.
: cell-sort  ( addr u -- )  4 ['] @ ['] ! sort ;
\ BYTE-SORT sorts bytes into rising order.
: byte-sort  ( c-addr u -- )  1 ['] c@ ['] c! sort ;
