\ SEE lists a word's instructions, with the names of the words that they refer to.

\ The newest name in the part of the dictionary that holds `addr`, and where that part ends.
private : names-around  ( addr -- end nt )
    dictionary-limit < if code-here latest exit then  dictionary-end library-names w@ ;

\ The newest word whose header starts below `addr`, or 0.
private : name-below  ( addr -- nt | 0 )
    >r r@ names-around nip  begin dup while dup r@ >= while older-name repeat then rdrop ;

\ >NAME gives the name token of an xt, or 0.
: >name  ( xt -- nt | 0 )  dup name-below  dup if tuck name>xt = and exit then  nip ;

\ Where the next header starts.
private : word-end  ( nt -- addr )
    >r r@ names-around
    begin dup r@ > while                        ( end newer-nt )
        nip dup >hash-link swap older-name
    repeat  rdrop drop ;

\ A mnemonic's code is a sipush of its kind of operand and its opcode.
private : mnemonic  ( opcode -- nt | 0 )
    >r mnemonics-end name-below
    begin dup mnemonics > while
        dup name>xt 2 + c@ r@ = if rdrop exit then  older-name
    repeat  rdrop drop 0 ;

private : .address  ( addr -- )      '$' emit 4 .hex ;
private : .label    ( c-addr u -- )  ."  <" type '>' emit ;
private : .name     ( nt -- )        name>string .label ;
private : .operand  ( n -- )         space 0 decimal.r ;
private : .quoted   ( c-addr u -- )  space '"' emit type '"' emit ;

private variable furthest-target

private : carries-string?  ( nt -- flag )
    name>string + 2 - w@  [ '"' 8 lshift '|' or ] literal = ;

private : does-code?  ( addr -- flag )
    3 - count [op] invokevirtual =  swap w@ ['] (does>) = and ;

private : .headerless  ( xt -- )
    dup host-label host dup 0> if ."  <" type-reply '>' emit drop exit then  drop
    dup does-code? if ."  <" name-below name>string type ."  does>" exit then  drop ;

\ A call that carries a string moves on past it.
private : .target  ( addr1 -- addr2 )
    dup 2 + swap w@  dup space .address         ( addr2 xt )
    dup >name ?dup 0= if .headerless exit then
    nip dup .name
    carries-string? if count 2dup .quoted + then ;

\ STRING-LITERAL, lays a jsr over a long string, and then its length.
private : long-string  ( addr -- c-addr u true | false )
    count [op] jsr <> if drop false exit then
    dup 2 + swap w@ >r  r@ over -               ( c-addr u ) ( R: target )
    r@ c@ [op] sipush =  over r> 1+ w@ = and if true exit then
    2drop false ;

\ A number that is the body of a data word is most likely its address.
private : .word-operand  ( u -- )
    dup .operand
    dup name-below ?dup 0= if drop exit then
    tuck name>xt                                ( nt u xt )
    dup data-word? >r >body = r> and if .name exit then  drop ;

private : signed-byte  ( char -- n )  24 lshift 24 ishr ;

private : .operands  ( addr1 kind -- addr2 )
    case
        byte-operand of  count .operand  endof
        word-operand of  dup w@ .word-operand 2 +  endof
        cell-operand of  dup @ .operand cell+  endof
        target-operand of  .target  endof
        local-and-step of  count .operand count signed-byte .operand  endof
    endcase ;

\ The host knows the words that were compiled into the code that starts at `addr`.
private : .source-words  ( addr -- )
    host-source-words host type-reply ;

private : .instruction  ( addr1 -- addr2 )
    2 spaces dup .address 2 spaces
    dup >r count dup mnemonic ?dup if
        nip dup name>string type  name>xt 1+ c@ .operands
    else ." illegal $" 2 .hex then
    r@ long-string if tuck .quoted + then  r> .source-words cr ;

\ A word goes on at least as far as its branches within itself.
private : note-target  ( addr end -- )
    over c@ [op] ifeq [op] ret within 0= if 2drop exit then
    swap 1+ w@  tuck > and
    furthest-target @ max furthest-target ! ;

private : last-instruction?  ( addr -- flag )
    dup c@  dup [op] return = swap [op] goto = or  swap furthest-target @ >= and ;

private : .heading  ( nt -- )
    fresh-line  dup name>string type
    dup immediate? if drop ."  immediate" else c@ inline-bit and if ."  inline" then then  cr ;

\ SEE lists a word's instructions, and the source that they came from.
: see  ( "name" -- )
    need-word  dup .heading
    furthest-target off
    dup word-end >r  name>xt
    begin dup r@ < while
        dup r@ note-target
        dup .instruction  swap last-instruction?
    until then  rdrop drop ;
