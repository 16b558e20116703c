\ The words of Ting's eForth that the standard lacks. Where the standard has the name, as with
\ CASE, PARSE and WORD, it wins.

\ NOT flips every bit, as eForth's does.
: not    ( x1 -- x2 )        invert ; inline
\ 2+ adds two.
: 2+     ( n1 -- n2 )        2 + ; inline
\ 2- subtracts two.
: 2-     ( n1 -- n2 )        2 - ; inline
\ CELL- subtracts the size of a cell.
: cell-  ( addr1 -- addr2 )  4 - ; inline

\ DIGIT gives the character of a digit.
: digit    ( u -- char )              digit>char ;
\ DIGIT? gives the value of a character as a digit, and whether it is one in that base.
: digit?   ( char base -- u flag )    swap char>digit tuck u> ;
\ EXTRACT splits the last digit off a number, as a character.
: extract  ( u1 base -- u2 char )     0 swap um/mod swap digit>char ;
\ STR gives the text of a number.
: str      ( n -- c-addr u )          number>text ;

\ NUMBER? converts a counted string to a number.
: number?  ( c-addr -- n true | c-addr false )
    dup count text>value  dup if 2 = if drop then nip true then ;

\ TOKEN takes the next word from the input, as a counted string.
: token  ( "name" -- c-addr )  bl word ;
\ NAME> gives the xt of a name token.
: name>  ( nt -- xt )          name>xt ;
\ ID prints a name.
: id     ( nt -- )             name>string type space ;

\ NAME? looks up a counted string, as eForth does.
: name?  ( c-addr -- xt nt | c-addr 0 )  dup count find-name dup if nip dup name>xt swap then ;

\ SAME? compares a counted string with a name; the difference is 0 if they match.
: same?  ( c-addr nt -- c-addr nt difference )  over count 2 pick name>string same-name? 0= ;

\ CASE-SENSITIVE says whether names must match in case.
: case-sensitive  ( flag -- )  0= 32 and case-distance ! ;

\ ERROR reports a counted string as an undefined word.
: error    ( c-addr -- )         count undefined ;
\ ?UNIQUE says so if a word of that name exists.
: ?unique  ( c-addr -- c-addr )  dup count look-up if dup count type ."  redefined " then ;
\ $,N lays a header with that name; OVERT makes it visible.
: $,n      ( c-addr -- )         count  dup 0= if name-missing throw then  header ;
\ OVERT makes the newest header visible.
: overt    ( -- )                latest >word-list c@ 0= if latest reveal then ;

\ COMPIL compiles a call to xt.
: compil   ( xt -- )      1 call, ;
\ COMPILE is eForth's name for POSTPONE.
: compile  ( "name" -- )  postpone postpone ; immediate compile-only

\ $," appends the text up to a quote as a counted string.
: $,"  ( "ccc<quote>" -- )  parse-quoted 255 ?fits  dup 1+ reserve-data place ;
\ $"| gives the address of the counted string after its call.
: $"|  ( -- c-addr )        r> dup count + >r ; compile-only
\ $" compiles a counted string, whose address the code then gives.
: $"   ( "ccc<quote>" -- )  ['] $"| fixed-call, $," ; immediate compile-only

\ DO$ gives the string after the call to the word that calls it.
\ The string after the call to the word that calls DO$.
: do$  ( -- c-addr )  r> r> dup count + >r swap >r ; compile-only

\ DOVAR gives the address after its call.
\ Called at the start of a word, these take their data from just after the call.
: dovar  ( -- addr )  r> ; compile-only
\ DOCON gives the cell after its call.
: docon  ( -- x )     r> @ ; compile-only

\ DOES gives the newest word the code after its call as an action.
: does  ( -- )  r> give-action ; compile-only

\ DM+ prints u bytes, and gives the address after them.
: dm+  ( addr1 u -- addr2 )  over 6 .r space  each-of count 3 .r end-each ;

\ Words that most Forths have.

\ ON stores true.
: on      ( addr -- )                true swap ! ;
\ OFF stores false.
: off     ( addr -- )                false swap ! ;
\ BOUNDS turns an address and a length into the limit and start of a DO loop.
: bounds  ( addr u -- end addr )     over + swap ;
\ CELL is the size of a cell.
4 constant cell  ( -- n )

\ #! skips the rest of the line, so that a script can name its interpreter.
: #!  ( "ccc<eol>" -- )  postpone \ ; immediate

\ COMPILE-ONLY makes it an error to interpret the newest word.
: compile-only  ( -- )  compile-only-bit flag-latest ;
