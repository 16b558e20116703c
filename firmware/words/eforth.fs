\ The words of Ting's eForth that the standard lacks. Where the standard has the name, as with
\ CASE, PARSE and WORD, it wins.

: not    ( x1 -- x2 )        invert ; inline
: 2+     ( n1 -- n2 )        2 + ; inline
: 2-     ( n1 -- n2 )        2 - ; inline
: cell-  ( addr1 -- addr2 )  4 - ; inline

: digit    ( u -- char )              digit>char ;
: digit?   ( char base -- u flag )    swap char>digit tuck u> ;
: extract  ( u1 base -- u2 char )     0 swap um/mod swap digit>char ;
: str      ( n -- c-addr u )          number>text ;

: number?  ( c-addr -- n true | c-addr false )
    dup count text>value  dup if 2 = if drop then nip true then ;

: token  ( "name" -- c-addr )  bl word ;
: name>  ( nt -- xt )          name>xt ;
: id     ( nt -- )             name>string type space ;

: name?  ( c-addr -- xt nt | c-addr 0 )  dup count find-name dup if nip dup name>xt swap then ;

: same?  ( c-addr nt -- c-addr nt difference )  over count 2 pick name>string same-name? 0= ;

: case-sensitive  ( flag -- )  0= 32 and case-distance ! ;

: error    ( c-addr -- )         count undefined ;
: ?unique  ( c-addr -- c-addr )  dup count look-up if dup count type ."  redefined " then ;
: $,n      ( c-addr -- )         count  dup 0= if name-missing throw then  header ;
: overt    ( -- )                latest >word-list c@ 0= if latest reveal then ;

: compil   ( xt -- )      1 call, ;
: compile  ( "name" -- )  postpone postpone ; immediate compile-only

: $,"  ( "ccc<quote>" -- )  parse-quoted lay-string ;
: $"|  ( -- c-addr )        r> dup count + >r ; compile-only
: $"   ( "ccc<quote>" -- )  ['] $"| fixed-call, $," ; immediate compile-only

\ The string after the call to the word that calls DO$.
: do$  ( -- c-addr )  r> r> dup count + >r swap >r ; compile-only

\ Called at the start of a word, these take their data from just after the call.
: dovar  ( -- addr )  r> ; compile-only
: docon  ( -- x )     r> @ ; compile-only

: does  ( -- )  r> give-action ; compile-only

: dm+  ( addr1 u -- addr2 )  over 6 .r space  each-of count 3 .r end-each ;

\ Words that most Forths have.

: on      ( addr -- )                true swap ! ;
: off     ( addr -- )                false swap ! ;
: bounds  ( addr u -- end addr )     over + swap ;
4 constant cell  ( -- n )

: #!  ( "ccc<eol>" -- )  postpone \ ; immediate

: compile-only  ( -- )  compile-only-bit flag-latest ;
