\ The compiler proper. It makes the processor's own code, in three ways:
\
\     a number          an instruction that pushes it     1000    sipush 1000
\     an inline word    a copy of its code                over    swap dup_x1
\     any other word    a call                            emit    invokevirtual emit
\
\ `[op] NAME` is the opcode of an instruction, and `op,` lays one down.

private : small-literal,  ( u -- )
    dup 6 < if [op] iconst_0 + op, exit then
    dup 256 < if [op] bipush op, lay-byte exit then
    [op] sipush branch, ;

\ bipush and sipush give no sign, so a small negative number is negated where it is used.
private : literal,  ( x -- )
    dup dup abs high-half if
        [op] ldi op, lay-cell
    else dup -1 < if
        negate small-literal, [op] ineg op,
    else
        small-literal,
    then then  note-literal ;

\ LITERAL compiles a number.
: literal  ( x -- )  literal, ; immediate compile-only

\ Only these opcodes have operands in words that are marked inline.
private : operand-size  ( opcode -- u )
    dup [op] bipush = if drop 1 exit then
    dup [op] ldi = if drop 4 exit then
    dup [op] sipush = swap [op] ifeq = or  2 and ;

\ Copies instructions up to the word's return.
private : inline,  ( xt -- )
    skip-divisor-test
    begin count dup [op] return <> while
        dup optimized,  operand-size 2dup lay-bytes +
    repeat 2drop ;

\ COMPILE, compiles the word that has this xt.
\ An xt does not lead to its header, so the call stays a call.
: compile,  ( xt -- )  dup primitives-end u< if inline, exit then  1 call, ;

\ (COMPILE) compiles the word that has this name token.
: (compile)  ( nt -- )
    dup name>xt  over c@ inline-bit and if nip inline, exit then  swap reach@ call, ;

\ EXIT returns from the definition.
: exit     ( -- )  ?unlooped exit, ; immediate compile-only
\ RECURSE calls the word that is being defined.
: recurse  ( -- )  open-xt @ 0 call, ; immediate compile-only

\ [ stops compiling, and interprets.
: [  ( -- )  state off ; immediate
\ ] starts compiling.
: ]  ( -- )  state on ;

\ A dual word starts with `state @ if`; what it does when compiling follows.
full-system [if]
private : compiler-xt  ( nt -- xt )  dup name>xt  swap c@ inline-bit and if /state-test + then ;
[else]
macro compiler-xt  ( nt -- xt )  name>xt ;
[then]

private : immediate?  ( nt -- flag )  c@ immediate-bit and 0<> ;

\ POSTPONE compiles what the next word does inside a definition.
: postpone  ( "name" -- )
    need-word  dup immediate? if compiler-xt compile, exit then
    literal, ['] (compile) 0 call, ; immediate compile-only

\ ['] compiles the execution token of the next word as a number.
: [']     ( "name" -- )  ' literal, ; immediate compile-only

full-system [if] private [then]
: [char]  ( "name" -- )  char literal, ; immediate compile-only

\ The word that is called finds the string at its return address, and returns past it.
private : inline-string,  ( c-addr u xt -- )  fixed-call, lay-string ;

private : parse-quoted  ( "ccc<quote>" -- c-addr u )  '"' parse ;
