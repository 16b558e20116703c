\ What win32forth.fs loads for DEBUG, which steps through a definition word by word at the prompt.
\
\ The host knows where each source word's code starts. The definition is copied, with a call to
\ DEBUG-STEP at each such place, and its first instruction becomes a jump to the copy. So nothing is
\ slower until it is debugged. For a built-in word a step is a line.

require host.fs
require strings.fs
require printing.fs

private 44 constant host-source-words

private 27 constant escape-key

private $11 constant sipush-opcode
private $a7 constant goto-opcode
private $b6 constant call-opcode
private 4 constant target-operand    \ the kinds of operand are those of words/assembler.fs
private 3 constant /jump
private 6 constant /stop             \ a sipush of the place and a call

private 1536 constant /copies
private create copies  /copies allot
private variable copies-used

private : stops-at?  ( addr -- flag )  host-source-words host 0> ;

private : .source-at  ( addr -- )
    host-source-words host reply>string  '\' scan 2 /string type ;

private : operand-kind  ( addr -- kind )  c@ mnemonic dup if name> 1+ c@ then ;
private : next-instruction  ( addr1 -- addr2 )
    dup operand-kind s\" \x01\x02\x03\x05\x03\x03" drop + c@ + ;

private : code-bounds  ( addr -- end start )  name-below dup word-end swap name> ;

\ Where the code at addr lies in the copy of its definition, with the stop before it.
private : in-copy  ( addr copy -- addr' )
    /jump +  over code-bounds nip rot swap ?do  i stops-at? /stop and + 1+  loop ;

private : instruction-in-copy  ( addr copy -- addr' )  over stops-at? /stop and -rot in-copy + ;

private defer debug-step   ( addr -- )
private defer enter-copy  ( -- )

private : put-jump  ( target opcode addr -- )  tuck c! 1+ w! ;

private : copy-byte  ( char -- )
    copies-used @ /copies = abort" too long to debug"  copies copies-used @ + c!  1 copies-used +! ;

private : copy-jump  ( target opcode -- )  copy-byte  dup 8 rshift copy-byte  copy-byte ;

\ A branch goes to its place in the copy. What follows DOES> must outlast the copy, so it leaves.
private : redirect  ( addr copy -- )
    {: addr copy :}  addr 1+ w@ {: target :}
    target ['] (does>) = if  addr goto-opcode addr copy instruction-in-copy put-jump exit  then
    target addr code-bounds swap within  addr c@ call-opcode <> and if
        target copy in-copy  addr copy instruction-in-copy 1+ w!
    then ;

\ Strings lie among the instructions, so decoding starts afresh at each stop.
private : redirect-all  ( xt copy -- )
    {: copy :}  dup code-bounds ?do                 ( next-instruction )
        dup i = i stops-at? or if
            drop  i operand-kind target-operand = if i copy redirect then  i next-instruction
        then
    loop drop ;

private : copy-definition  ( xt -- copy )
    dup >name 0= over stops-at? 0= or abort" its source is not at hand"
    copies copies-used @ + swap  ['] enter-copy call-opcode copy-jump
    dup code-bounds ?do
        i stops-at? if  i sipush-opcode copy-jump  ['] debug-step call-opcode copy-jump  then
        i c@ copy-byte
    loop  over redirect-all ;

\ The breakpoint

private variable broken  0 broken !     \ the xt whose start has been replaced, or 0
private create broken-code  /jump allot

private : remove-breakpoint  ( -- )
    broken @ 0= if exit then
    broken @ count goto-opcode = swap w@ copies = and if broken-code broken @ /jump move then
    0 broken ! ;

private : set-breakpoint  ( xt -- )
    dup code-bounds - /jump < abort" too short for a breakpoint; use DBG"
    dup broken !  dup broken-code /jump move  copies goto-opcode rot put-jump ;

\ Stepping

private variable stepping           \ false after D, and while the debugger itself runs
private variable continuous
private 2variable quiet-range       \ no stop from the first address up to the second
private variable awaited            \ no stop but at this address, unless it is 0
private variable shown-base
private 2variable nested-call       \ the operand that N has changed, and what it was
private create watch-text  80 allot

private : start-debugging  ( xt -- copy )
    remove-breakpoint  0 copies-used !  copy-definition
    true stepping !  false continuous !  0 0 nested-call 2!  0 watch-text c!  base @ shown-base ! ;

:noname  ( -- )  0 0 quiet-range 2! ; is enter-copy

private : undo-nesting  ( -- )  nested-call 2@ over if swap w! else 2drop then  0 0 nested-call 2! ;

\ The instruction lies just after the call to DEBUG-STEP.
private : nest-into  ( instruction -- )
    dup c@ dup call-opcode = swap goto-opcode = or 0= if drop exit then
    1+ dup w@  dup >name 0= over stops-at? 0= or  over broken @ = or if 2drop exit then
    2dup nested-call 2!  copy-definition swap w! ;

private : read-text  ( buffer -- )  dup 1+ 79 accept swap c! ;

private create command-text  80 allot

private : .keys  ( -- )
    ." Enter or space steps; Nest, Unnest, Jump past, Proceed to here again," cr
    ." Continuous, Done, Quit, Forth line, Watch, Hex or decimal, Order, . float depth" cr ;

private : quiet-until  ( addr end -- )  swap code-bounds nip swap quiet-range 2! ;

\ The flag tells whether the program goes on.
private : obey-key  ( i*x addr instruction char -- j*x flag )
    {: addr instruction char :}  char toupper case
        'N' of  instruction nest-into true  endof
        'U' of  addr dup code-bounds drop quiet-until true  endof
        'J' of  addr dup 1+ quiet-until true  endof
        'P' of  addr awaited ! true  endof
        'C' of  true continuous ! true  endof
        'D' of  remove-breakpoint -1 awaited ! true  endof
        'Q' of  remove-breakpoint abort  endof
        escape-key of  remove-breakpoint abort  endof
        'F' of  command-text dup read-text count evaluate false  endof
        'W' of  watch-text read-text false  endof
        'H' of  shown-base @ 16 = if 10 else 16 then shown-base ! false  endof
        'O' of  order false  endof
        'V' of  order false  endof
        '.' of  s" fdepth ." evaluate false  endof
        '?' of  .keys false  endof
        true swap
    endcase ;

private : .counted-stack  ( -- )  depth if '[' emit depth 0 .r ." ] " .s else ." empty " then ;

private : show-step  ( addr -- )
    >r fresh-line  ['] .counted-stack shown-base @ base-execute  watch-text count evaluate
    ." -> " r> .source-at cr ;

private : stop-wanted?  ( addr -- flag )
    dup quiet-range 2@ within if drop false exit then
    awaited @ dup if = else 2drop true then ;

private : converse  ( i*x addr instruction -- j*x )
    2>r  0 0 quiet-range 2!  0 awaited !
    begin
        2r@ drop show-step
        continuous @ if key? if key drop false continuous ! false else true then
        else 2r@ key obey-key then
    until  2r> 2drop ;

\ The debugged word may be one that the debugger itself uses.
:noname  ( addr -- )
    stepping @ 0= if drop exit then
    false stepping !  undo-nesting
    dup stop-wanted? if r@ ['] converse catch else drop 0 then
    true stepping !  throw ; is debug-step

private : (debug)  ( "name" -- )          ' 0 awaited !  dup start-debugging drop set-breakpoint ;
private : (dbg)    ( i*x "name" -- j*x )  ' 0 awaited !  start-debugging execute ;
