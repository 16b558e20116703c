\ Everyday words that compile and define, as gforth and Win32Forth have them.

\ ALIAS defines a word that executes xt.
: alias  ( xt "name" -- )  >r : r> compile, postpone ; ;

\ LATESTXT and LASTXT give the xt of the newest named word.
: latestxt  ( -- xt )  newest-name name> ;
: lastxt    ( -- xt )  latestxt ;
\ LATEST gives the name token of the newest word.
: latest  ( -- nt )  newest-name ;

\ NAME>INT gives the xt of a name token.
: name>int  ( nt -- xt )  name> ;

\ BODY> gives the xt of the word that CREATE made with that body, or 0.
: body>  ( addr -- xt | 0 )
    >r newest-name begin dup while  dup name> >body r@ <> while  2 - w@  repeat name> then
    r> drop ;

\ ENDIF is THEN.
: endif  ( orig -- )  postpone then ; immediate compile-only
\ ?DUP-IF is ?DUP IF.
: ?dup-if  ( -- orig )  postpone ?dup postpone if ; immediate compile-only
\ ?EXIT leaves the definition if the flag is true.
: ?exit  ( flag -- )  postpone if postpone exit postpone then ; immediate compile-only
\ ?LEAVE leaves the loop if the flag is true.
: ?leave  ( flag -- )  postpone if postpone leave postpone then ; immediate compile-only

private : at-least   ( n1 n2 -- n3 n2 )  tuck max swap ;
private : uat-least  ( u1 u2 -- u3 u2 )  2dup u< if nip dup then ;

\ +DO is a ?DO that also skips the loop if the start is above the limit.
: +do  ( limit start -- )  postpone at-least postpone ?do ; immediate compile-only
\ U+DO is +DO for unsigned numbers.
: u+do  ( limit start -- )  postpone uat-least postpone ?do ; immediate compile-only

private : at-most  ( n1 n2 -- n3 n2 )  tuck min swap ;

\ -DO is a ?DO for counting down, which also skips the loop if the start is under the limit.
: -do  ( limit start -- )  postpone at-most postpone ?do ; immediate compile-only

private : last-turn?  ( u limit index -- u flag )  swap - over u> 0= ;

\ -LOOP takes u from the index, and ends the loop before the index would reach the limit.
: -loop  ( u -- )
    postpone 2r@ postpone last-turn? postpone if postpone drop postpone leave postpone then
    postpone negate postpone +loop ; immediate compile-only

\ ]L goes on compiling, and compiles a number.
: ]l  ( x -- )  ] postpone literal ;

\ [IFDEF] is [IF] on whether a word is defined.
: [ifdef]  ( "name" -- )  postpone [defined] postpone [if] ; immediate
\ [IFUNDEF] is [IF] on whether a word is not defined.
: [ifundef]  ( "name" -- )  postpone [undefined] postpone [if] ; immediate
\ [ENDIF] is [THEN].
: [endif]  ( -- )  ; immediate

\ \G starts a comment, as \ does.
: \g  ( "ccc<eol>" -- )  postpone \ ; immediate

\ DEFERS compiles the present action of a deferred word.
: defers  ( "name" -- )  ' defer@ compile, ; immediate compile-only

\ ANEW makes a marker, after it has run any older one of that name.
: anew  ( "name" -- )
    >in @ >r  need-name look-up dup user-word? if name> execute else drop then  r> >in !  marker ;

private : parse-file-name  ( "name" -- c-addr u )
    >in @ >r  need-name over c@ '"' <> if r> drop exit then
    2drop r> >in !  '"' parse 2drop '"' parse ;

\ FLOAD includes a file. Its name may be in quotes.
: fload  ( i*x "name" -- j*x )  parse-file-name included ;
\ NEEDS includes a file unless it has been included. Its name may be in quotes.
: needs  ( i*x "name" -- i*x )  parse-file-name required ;

\ WARNINGS is there for gforth's programs, which switch it off; a redefinition is always silent.
variable warnings  ( -- addr )
