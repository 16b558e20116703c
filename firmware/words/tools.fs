\ The Programming-Tools word set, but for the assembler, SEE and FORGET.

\ ? prints the cell at an address.
: ?  ( addr -- )  @ . ;

\ CS-PICK copies the uth control-flow item.
: cs-pick  ( xu ... x0 u -- xu ... x0 xu )         pick ;
\ CS-ROLL brings the uth control-flow item to the top.
: cs-roll  ( xu xu-1 ... x0 u -- xu-1 ... x0 xu )  roll ;

\ N>R moves n items and their count to the return stack.
: n>r  ( i*x n -- ) ( R: -- i*x n )
    r> swap dup                                 ( i*x return-address n #left )
    begin dup while  >r rot r> swap >r  1-  repeat  drop >r >r ; compile-only

\ NR> brings back what N>R moved.
: nr>  ( -- i*x n ) ( R: i*x n -- )
    r> r> dup                                   ( i*x return-address n #left )
    begin dup while  r> swap >r -rot r>  1-  repeat  drop swap >r ; compile-only

private : .hex  ( u digits -- )
    base @ >r hex
    >r 0 <# r> each-of # end-each #> type
    r> base ! ;

\ >CHAR turns a character that cannot be printed into a full stop.
: >char  ( char1 -- char2 )  dup bl 127 within 0= if drop '.' then ;

private : dump-row  ( c-addr u -- )
    over 5 .hex space
    16 0 do  space dup i > if over i + c@ 2 .hex else 2 spaces then  loop
    2 spaces each-of count >char emit end-each drop cr ;

\ DUMP prints memory in hexadecimal and as text.
: dump  ( addr u -- )
    fresh-line  begin dup 0> while 2dup 16 min dump-row 16 /string repeat 2drop ;

\ NAME>INTERPRET gives the xt that interprets a word, or 0 if it only compiles.
: name>interpret  ( nt -- xt | 0 )
    original dup c@ compile-only-bit and if drop 0 exit then  name>xt ;

\ NAME>COMPILE gives what compiles a word: execute the xt with x on the stack.
: name>compile  ( nt -- x xt )
    original dup immediate? if compiler-xt ['] execute exit then  ['] (compile) ;

\ TRAVERSE-WORDLIST runs xt on each name of a word list, newest first, until it gives false.
: traverse-wordlist  ( i*x xt wid -- j*x )
    2>r latest
    begin ?dup while
        dup older-name >r                       ( nt ) ( R: xt wid next-nt )
        dup >word-list c@ iload_1 = if
            iload_2 execute 0= if rdrop 2rdrop exit then
        else drop then
        r>
    repeat 2rdrop ;

\ SYNONYM defines a new name for a word.
: synonym  ( "new" "old" -- )
    need-name need-word >r  header
    r@ name>xt [op] goto branch,  r> lay-16
    synonym-mark latest reach!  latest reveal ;

\ [DEFINED] tells whether the next word is defined.
: [defined]    ( "name" -- flag )  need-name look-up 0<> dup 0= if drop available? then ; immediate
\ [UNDEFINED] tells whether the next word is not defined.
: [undefined]  ( "name" -- flag )  postpone [defined] 0= ; immediate

\ How a skipped word changes the depth of nesting.
private : nesting-change  ( depth c-addr u -- depth -1 | depth 0 | depth 1 )
    over c@ '[' <> if 2drop 0 exit then
    2dup s" [if]" same-name? >r  2dup s" [ifdef]" same-name? >r  2dup s" [ifundef]" same-name?
    2r> or or if 2drop 1 exit then
    2dup s" [then]" same-name? >r  2dup s" [endif]" same-name? r> or if 2drop -1 exit then
    s" [else]" same-name?  over 1 = and ;

\ [THEN] ends what [IF] began.
: [then]  ( -- )  ; immediate

\ [ELSE] skips the text up to the matching [THEN].
\ The end of the source ends the skipping too.
: [else]  ( "words" -- )
    1 begin                                     ( depth )
        parse-name dup if nesting-change + else 2drop refill and then
    ?dup 0= until ; immediate

\ [IF] skips the text up to the matching [ELSE] or [THEN] if the flag is false.
: [if]  ( flag "words" -- )  0= if postpone [else] then ; immediate
