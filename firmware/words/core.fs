\ The Core words that the kernel does without.

\ ABORT throws -1, which empties the stacks unless it is caught.
: abort  ( i*x -- )  aborted throw ;

private : ?abort  ( flag c-addr u -- )  rot if abort-text 2! aborted-with-text throw then  2drop ;

\ ABORT"| throws -2, with the string after its call, if the flag is true.
: abort"|  ( flag -- )  inline-string ?abort ; compile-only

\ ABORT" throws -2, with the text up to a quote as its message, if the flag is true.
: abort"  ( "ccc<quote>" -- )
    state @ if parse-quoted ['] abort"| inline-string, exit then  parse-quoted ?abort ; dual

\ Only the main task can go back to the prompt.
\ QUIT gives up all that is running, and reads the next line.
: quit  ( -- )  task-floor @ max-ram < if abort then  no-handler handler !  0 unwind ;

private : interpret-text  ( i*x c-addr u -- j*x )  source-text 2! interpret ;

\ EVALUATE interprets a string.
: evaluate  ( i*x c-addr u -- j*x )  -1 ['] interpret-text run-source ;

\ ACCEPT reads a line of at most n1 characters, and gives its length.
: accept  ( c-addr +n1 -- +n2 )  tuck read-keys min ;

\ A string too long for a count byte is jumped over, and jsr leaves its address.
private : string-literal,  ( c-addr u -- )
    dup 256 < if ['] s"| inline-string, exit then
    dup code-here + 3 + [op] jsr branch,  tuck lay-bytes literal, ;

private : print-literal,  ( c-addr u -- )
    dup 256 < if ['] ."| inline-string, exit then  string-literal, ['] type 0 call, ;

\ Interpreted strings lie end to end in a ring, since gforth's programs expect them to last.
/line 4 * region: strings
private variable next-string  \ an offset

\ It has room for a whole line.
private : string-buffer  ( -- c-addr )
    next-string @  dup [ /line 3 * ] literal > if drop 0 then  dup next-string !  strings + ;

private : keep-string  ( c-addr1 u -- c-addr2 u )
    /line ?fits >r
    string-buffer tuck r@ cmove r>
    dup next-string +! ;

\ S" gives the text up to a quote as a string.
: s"  ( "ccc<quote>" -- c-addr u )
    state @ if parse-quoted string-literal, exit then  parse-quoted keep-string ; dual

\ ." prints the text up to a quote.
: ."  ( "ccc<quote>" -- )
    state @ if parse-quoted print-literal, exit then  parse-quoted type ; dual

\ CHARS gives the size of n characters.
: chars   ( n -- n )                 ; inline
\ CHAR+ adds the size of a character.
: char+   ( c-addr1 -- c-addr2 )     1+ ; inline
\ 2OVER copies the second pair to the top.
: 2over   ( d1 d2 -- d1 d2 d1 )      2>r 2dup 2r> 2swap ;

\ CMOVE> copies bytes, from the highest address down.
: cmove>  ( from to u -- )  each-of  over r@ + c@  over r@ + c!  end-each 2drop ;
\ MOVE copies bytes, even between areas that overlap.
: move    ( from to u -- )  >r 2dup u< r> swap if cmove> exit then  cmove ;

private : negate-if   ( n1 sign -- n2 )  0< if negate then ;
private : dnegate-if  ( d1 sign -- d2 )  0< if dnegate then ;

\ M* multiplies, and gives a double number.
: m*  ( n1 n2 -- d )  2dup xor >r  abs swap abs um*  r> dnegate-if ;

private : signed-quotient  ( u sign -- n )
    dup >r negate-if
    dup if  dup r@ xor 0< if range-error then  then  rdrop ;

\ SM/REM divides a double number, rounding toward zero.
: sm/rem  ( d n -- remainder quotient )
    2dup xor >r  over >r                        ( R: quotient-sign remainder-sign )
    abs >r dabs r> um/mod
    swap r> negate-if
    swap r> signed-quotient ;

\ FM/MOD divides a double number, rounding down.
\ Where the remainder's sign is not the divisor's, the quotient goes one down.
: fm/mod  ( d n -- remainder quotient )
    dup >r sm/rem
    over if  over r@ xor 0< if
        dup $80000000 = if range-error then
        1- swap r@ + swap
    then then  rdrop ;

\ */MOD multiplies n1 by n2 and divides by n3, and gives the remainder too.
: */mod  ( n1 n2 n3 -- remainder quotient )  >r m* r> sm/rem ;
\ */ multiplies n1 by n2 and divides by n3, with a double product in between.
: */     ( n1 n2 n3 -- quotient )            */mod nip ;

private : place  ( c-addr1 u c-addr2 -- )  >r 255 ?fits  dup r@ c!  r> 1+ swap move ;

private : skip-delimiters  ( char -- )
    >r parse-area >r
    begin dup r@ < while dup c@ iload_1 = while 1+ repeat then
    2rdrop source drop - >in ! ;

260 region: word-buffer

\ WORD takes the text between delimiters from the input, as a counted string.
: word  ( char "<chars>ccc<char>" -- c-addr )
    dup bl = if drop parse-name else dup skip-delimiters parse then
    word-buffer place  bl word-buffer count + c!  word-buffer ;

private : found  ( nt -- xt 1 | xt -1 )  dup name>xt swap immediate? if 1 exit then  -1 ;

\ FIND looks up a counted string; 1 means that the word is immediate.
: find  ( c-addr -- c-addr 0 | xt 1 | xt -1 )
    dup count find-name dup if nip found then ;
