\ Words that are a few instructions. COMPILE, copies every word below primitives-end in line.
\
\ Most of Forth's primitives are one Java bytecode, which docs/isa.md explains. In `: dup dup ;` the
\ second DUP is the instruction. The processor's stores want the address under the value, which is
\ why ! starts with a swap. iload_n copies the nth cell from the top of the return stack.

\ >R moves an item to the return stack.
: >r      ( x -- ) ( R: -- x )                    pushr ; inline compile-only
\ R> moves an item from the return stack.
: r>      ( -- x ) ( R: x -- )                    popr ; inline compile-only
\ R@ copies the top of the return stack.
: r@      ( -- x ) ( R: x -- x )                  dupr ; inline compile-only
\ 2>R moves a pair to the return stack.
: 2>r     ( x1 x2 -- ) ( R: -- x1 x2 )            swap pushr pushr ; inline compile-only
\ 2R> moves a pair from the return stack.
: 2r>     ( -- x1 x2 ) ( R: x1 x2 -- )            popr popr swap ; inline compile-only
\ 2R@ copies a pair from the return stack.
: 2r@     ( -- x1 x2 ) ( R: x1 x2 -- x1 x2 )      iload_1 dupr ; inline compile-only
\ I gives the index of the innermost loop.
: i       ( -- n ) ( R: loop -- loop )            dupr ; inline compile-only
\ J gives the index of the loop around the innermost one.
: j       ( -- n ) ( R: outer loop -- outer loop ) iload_2 ; inline compile-only
\ UNLOOP discards a DO loop's limit and index, as EXIT needs.
: unloop  ( -- ) ( R: loop -- )                   popr popr pop2 ; inline compile-only

\ DUP copies the top item.
: dup     ( x -- x x )                dup ; inline
\ DROP discards the top item.
: drop    ( x -- )                    pop ; inline
\ NEGATE changes the sign.
: negate  ( n1 -- n2 )                ineg ; inline
\ 1+ adds one.
: 1+      ( n1 -- n2 )                1 iadd ; inline
\ 1- subtracts one.
: 1-      ( n1 -- n2 )                1 isub ; inline
\ 2* shifts left by one bit, which doubles.
: 2*      ( x1 -- x2 )                dup iadd ; inline
\ 2/ shifts right by one bit and keeps the sign, which halves.
: 2/      ( x1 -- x2 )                1 ishr ; inline
\ CELLS gives the size of n1 cells.
: cells   ( n1 -- n2 )                2 ishl ; inline
\ CELL+ adds the size of a cell.
: cell+   ( addr1 -- addr2 )          4 iadd ; inline
\ INVERT flips every bit.
: invert  ( x1 -- x2 )                -1 ixor ; inline
\ @ fetches a cell.
: @       ( addr -- x )               iaload ; inline
\ W@ fetches 16 bits.
: w@      ( addr -- u16 )             saload ; inline
\ C@ fetches a byte.
: c@      ( addr -- char )            baload ; inline

\ SWAP exchanges the top two items.
: swap    ( x1 x2 -- x2 x1 )          swap ; inline
\ OVER copies the second item to the top.
: over    ( x1 x2 -- x1 x2 x1 )       swap dup_x1 ; inline
\ NIP discards the second item.
: nip     ( x1 x2 -- x2 )             swap pop ; inline
\ TUCK copies the top item under the second.
: tuck    ( x1 x2 -- x2 x1 x2 )       dup_x1 ; inline
\ 2DUP copies the top pair.
: 2dup    ( x1 x2 -- x1 x2 x1 x2 )    dup2 ; inline
\ 2DROP discards the top pair.
: 2drop   ( x1 x2 -- )                pop2 ; inline
\ + adds.
: +       ( n1 n2 -- n3 )             iadd ; inline
\ - subtracts n2 from n1.
: -       ( n1 n2 -- n3 )             isub ; inline
\ * multiplies.
: *       ( n1 n2 -- n3 )             imul ; inline
\ AND gives the bits that both items have.
: and     ( x1 x2 -- x3 )             iand ; inline
\ OR gives the bits that either item has.
: or      ( x1 x2 -- x3 )             ior ; inline
\ XOR gives the bits that just one of the items has.
: xor     ( x1 x2 -- x3 )             ixor ; inline
\ LSHIFT shifts left by u bits.
: lshift  ( x1 u -- x2 )              ishl ; inline
\ RSHIFT shifts right by u bits, and fills with zeros.
: rshift  ( x1 u -- x2 )              iushr ; inline
\ ! stores a cell.
: !       ( x addr -- )               swap iastore ; inline
\ W! stores 16 bits.
: w!      ( u16 addr -- )             swap sastore ; inline
\ C! stores a byte.
: c!      ( char addr -- )            swap bastore ; inline
\ +! adds to the cell at an address.
: +!      ( n addr -- )               dup_x1 iaload iadd iastore ; inline

\ ROT brings the third item to the top.
: rot     ( x1 x2 x3 -- x2 x3 x1 )    pushr swap popr swap ; inline
\ -ROT moves the top item under the next two.
: -rot    ( x1 x2 x3 -- x3 x1 x2 )    dup_x2 pop ; inline
label primitives-end

\ Each of these starts with the branch that IF needs, and the compiler puts that in its place.
label comparisons
\ = tells whether two items are equal.
: =       ( x1 x2 -- flag )           = if -1 exit then 0 ;
\ <> tells whether two items differ.
: <>      ( x1 x2 -- flag )           <> if -1 exit then 0 ;
\ < tells whether n1 is less than n2.
: <       ( n1 n2 -- flag )           < if -1 exit then 0 ;
\ > tells whether n1 is greater than n2.
: >       ( n1 n2 -- flag )           > if -1 exit then 0 ;
\ 0= tells whether an item is zero.
: 0=      ( x -- flag )               0= if -1 exit then 0 ;
\ 0<> tells whether an item is not zero.
: 0<>     ( x -- flag )               0<> if -1 exit then 0 ;
\ 0< tells whether a number is negative.
: 0<      ( n -- flag )               0< if -1 exit then 0 ;
\ 0> tells whether a number is above zero.
: 0>      ( n -- flag )               0> if -1 exit then 0 ;
full-system [if]
\ <= tells whether n1 is at most n2.
: <=      ( n1 n2 -- flag )           <= if -1 exit then 0 ;
\ >= tells whether n1 is at least n2.
: >=      ( n1 n2 -- flag )           >= if -1 exit then 0 ;
[then]
label comparisons-end

\ FALSE is the flag with no bit set.
0 constant false   ( -- false )
\ TRUE is the flag with every bit set.
-1 constant true   ( -- true )
\ BL is the code of a space.
32 constant bl     ( -- char )

macro on      ( addr -- )      -1 iastore ;
macro off     ( addr -- )      0 iastore ;
macro rdrop   ( R: x -- )      r> drop ;
macro 2rdrop  ( R: x1 x2 -- )  r> r> 2drop ;

\ ?DUP copies the top item unless it is zero.
: ?dup    ( x -- 0 | x x )            dup if dup then ;
\ 2SWAP exchanges the top two pairs.
: 2swap   ( x1 x2 x3 x4 -- x3 x4 x1 x2 )  >r -rot r> -rot ;
\ 2@ fetches a pair of cells.
: 2@      ( addr -- x1 x2 )           dup cell+ @ swap @ ;
\ 2! stores a pair of cells, with x2 at the lower address.
: 2!      ( x1 x2 addr -- )           tuck ! cell+ ! ;
