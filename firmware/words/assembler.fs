\ The assembler. Operands come before a mnemonic: `42 bipush`, `' emit goto`, `0 -1 iinc`.

\ Kinds of operand, in the order of enum operand in sim/isa/isa.h.
0  numbered: no-operand  numbered: byte-operand  numbered: word-operand  numbered: cell-operand
   numbered: target-operand  numbered: local-and-step  drop

private : ?below        ( u limit -- u )  over u> 0= if invalid-number throw then ;
private : ?signed-byte  ( n -- n )        dup 128 + $100 ?below drop ;

\ Each mnemonic passes its kind of operand above its opcode.
private : assemble  ( i*x kind&opcode -- )
    dup >r $ff and  r> 8 rshift case            ( i*x opcode )
        no-operand of  op,  endof
        byte-operand of  swap $100 ?below swap op, lay-byte  endof
        cell-operand of  op, lay-cell  endof
        local-and-step of  >r ?signed-byte  swap $100 ?below  r> op, lay-byte lay-byte  endof
        >r  swap $10000 ?below swap branch,  r> \ a word or a target
    endcase ;

\ Hand-written code may do anything to the return stack, so calls to it stay calls.
private : start-assembling  ( -- code-sys )
    assembler-list >order  assembling on
    1 reach-at-least  postpone [  code-sys empty-item ;

\ CODE starts the definition of a word in assembler.
: code  ( "name" -- code-sys )  open-named start-assembling ;

\ ;CODE ends a defining word, and starts its words' action in assembler.
: ;code  ( colon-sys -- code-sys )
    postpone does> drop  start-assembling ; immediate compile-only

\ END-CODE ends a definition in assembler.
: end-code  ( code-sys -- )
    depth 0= if mismatch then  code-sys ?kind drop
    [op] return 1 just-compiled?  [op] goto 3 just-compiled? or 0= if [op] return op, then
    close-definition ;

assembler-list set-current

here private constant mnemonics
' assemble mnemonic-words
here private constant mnemonics-end

\ >MARK lets THEN resolve the branch that was just assembled.
\ Forward branches: `0 ifeq >mark ... then`. IF and UNTIL test the top of the stack.
: >mark   ( -- orig )               code-here 2 - orig >item ;
\ IF branches to ELSE or THEN when the top item is zero.
: if      ( -- orig )               [op] ifeq forward, ;
\ ELSE branches to THEN, and resolves IF.
: else    ( orig1 -- orig2 )        postpone else ;
\ THEN resolves a forward branch.
: then    ( orig -- )               postpone then ;
\ BEGIN marks the target of a backward branch.
: begin   ( -- dest )               postpone begin ;
\ UNTIL branches back to BEGIN when the top item is zero.
: until   ( dest -- )               [op] ifeq backward, ;
\ AGAIN branches back to BEGIN.
: again   ( dest -- )               postpone again ;
\ WHILE branches past REPEAT when the top item is zero.
: while   ( dest -- orig dest )     [op] ifeq forward, swap ;
\ REPEAT branches back to BEGIN, and resolves WHILE.
: repeat  ( orig dest -- )          postpone repeat ;

forth-list set-current
