\ SEE lists a word's instructions, with the names of the words that they refer to.

\ The newest word whose header starts below `addr`, or 0.
private : name-below  ( addr -- nt | 0 )
    >r latest begin dup while dup r@ >= while older-name repeat then rdrop ;

: >name  ( xt -- nt | 0 )  dup name-below  dup if tuck name>xt = and exit then  nip ;

\ Where the next header starts.
private : word-end  ( nt -- addr )
    >r here latest begin dup r@ > while nip dup >hash-link swap older-name repeat  rdrop drop ;

\ A mnemonic's code is a sipush of its kind of operand and its opcode.
private : mnemonic  ( opcode -- nt | 0 )
    >r mnemonics-end name-below
    begin dup mnemonics > while
        dup name>xt 2 + c@ r@ = if rdrop exit then  older-name
    repeat  rdrop drop 0 ;

private : .address  ( addr -- )  '$' emit 4 .hex ;
private : .name     ( nt -- )    ."  <" name>string type '>' emit ;
private : .operand  ( n -- )     space 0 decimal.r ;

private variable furthest-target

private : .string-after  ( addr1 nt -- addr2 )
    name>string + 2 - w@ [ '"' 8 lshift '|' or ] literal = if
        space '"' emit count 2dup type '"' emit +
    then ;

\ A call that carries a string moves on past it.
private : .target  ( addr1 -- addr2 )
    dup 2 + swap w@  dup space .address  >name ?dup if dup .name .string-after then ;

\ A number that is the body of a data word is most likely its address.
private : .word-operand  ( u -- )
    dup .operand  dup name-below ?dup if
        tuck name>xt  dup data-word? >r >body = r> and if .name exit then
    then drop ;

private : signed-byte  ( char -- n )  24 lshift 24 ishr ;

private : .operands  ( addr1 kind -- addr2 )
    case
        byte-operand of  count .operand  endof
        word-operand of  dup w@ .word-operand 2 +  endof
        cell-operand of  dup @ .operand cell+  endof
        target-operand of  .target  endof
        local-and-step of  count .operand count signed-byte .operand  endof
    endcase ;

private : .instruction  ( addr1 -- addr2 )
    2 spaces dup .address 2 spaces
    count dup mnemonic ?dup if
        nip dup name>string type  name>xt 1+ c@ .operands
    else ." illegal $" 2 .hex then  cr ;

private : note-target  ( addr end -- )
    over c@ [op] ifeq [op] ret within 0= if 2drop exit then
    swap 1+ w@  tuck > and  furthest-target @ max furthest-target ! ;

private : last-instruction?  ( addr -- flag )
    dup c@  dup [op] return = swap [op] goto = or  swap furthest-target @ >= and ;

: see  ( "name" -- )
    need-word >r  fresh-line  r@ name>string type
    r@ immediate? if ."  immediate" else r@ c@ inline-bit and if ."  inline" then then  cr
    0 furthest-target !  r@ name>xt  r> word-end >r
    begin dup r@ < while
        dup r@ note-target  dup .instruction  swap last-instruction?
    until then  rdrop drop ;
