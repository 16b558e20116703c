\ Words that are a few instructions. COMPILE, copies every word below primitives-end in line.

: >r      ( x -- ) ( R: -- x )                    pushr ; inline compile-only
: r>      ( -- x ) ( R: x -- )                    popr ; inline compile-only
: r@      ( -- x ) ( R: x -- x )                  dupr ; inline compile-only
: 2>r     ( x1 x2 -- ) ( R: -- x1 x2 )            swap pushr pushr ; inline compile-only
: 2r>     ( -- x1 x2 ) ( R: x1 x2 -- )            popr popr swap ; inline compile-only
: 2r@     ( -- x1 x2 ) ( R: x1 x2 -- x1 x2 )      iload_1 dupr ; inline compile-only
: i       ( -- n ) ( R: loop -- loop )            dupr ; inline compile-only
: j       ( -- n ) ( R: outer loop -- outer loop ) iload_2 ; inline compile-only
: unloop  ( -- ) ( R: loop -- )                   popr popr pop2 ; inline compile-only

: dup     ( x -- x x )                dup ; inline
: drop    ( x -- )                    pop ; inline
: negate  ( n1 -- n2 )                ineg ; inline
: 1+      ( n1 -- n2 )                1 iadd ; inline
: 1-      ( n1 -- n2 )                1 isub ; inline
: 2*      ( x1 -- x2 )                dup iadd ; inline
: 2/      ( x1 -- x2 )                1 ishr ; inline
: cells   ( n1 -- n2 )                2 ishl ; inline
: cell+   ( addr1 -- addr2 )          4 iadd ; inline
: invert  ( x1 -- x2 )                -1 ixor ; inline
: @       ( addr -- x )               iaload ; inline
: w@      ( addr -- u16 )             saload ; inline
: c@      ( addr -- char )            baload ; inline

: swap    ( x1 x2 -- x2 x1 )          swap ; inline
: over    ( x1 x2 -- x1 x2 x1 )       swap dup_x1 ; inline
: nip     ( x1 x2 -- x2 )             swap pop ; inline
: tuck    ( x1 x2 -- x2 x1 x2 )       dup_x1 ; inline
: 2dup    ( x1 x2 -- x1 x2 x1 x2 )    dup2 ; inline
: 2drop   ( x1 x2 -- )                pop2 ; inline
: +       ( n1 n2 -- n3 )             iadd ; inline
: -       ( n1 n2 -- n3 )             isub ; inline
: *       ( n1 n2 -- n3 )             imul ; inline
: and     ( x1 x2 -- x3 )             iand ; inline
: or      ( x1 x2 -- x3 )             ior ; inline
: xor     ( x1 x2 -- x3 )             ixor ; inline
: lshift  ( x1 u -- x2 )              ishl ; inline
: rshift  ( x1 u -- x2 )              iushr ; inline
: !       ( x addr -- )               swap iastore ; inline
: w!      ( u16 addr -- )             swap sastore ; inline
: c!      ( char addr -- )            swap bastore ; inline
: +!      ( n addr -- )               dup_x1 iaload iadd iastore ; inline

: rot     ( x1 x2 x3 -- x2 x3 x1 )    pushr swap popr swap ; inline
: -rot    ( x1 x2 x3 -- x3 x1 x2 )    dup_x2 pop ; inline
label primitives-end

\ Each of these starts with the branch that IF needs, and the compiler puts that in its place.
label comparisons
: =       ( x1 x2 -- flag )           = if -1 exit then 0 ;
: <>      ( x1 x2 -- flag )           <> if -1 exit then 0 ;
: <       ( n1 n2 -- flag )           < if -1 exit then 0 ;
: >       ( n1 n2 -- flag )           > if -1 exit then 0 ;
: 0=      ( x -- flag )               0= if -1 exit then 0 ;
: 0<>     ( x -- flag )               0<> if -1 exit then 0 ;
: 0<      ( n -- flag )               0< if -1 exit then 0 ;
: 0>      ( n -- flag )               0> if -1 exit then 0 ;
full-system [if]
: <=      ( n1 n2 -- flag )           <= if -1 exit then 0 ;
: >=      ( n1 n2 -- flag )           >= if -1 exit then 0 ;
[then]
label comparisons-end

0 constant false   ( -- false )
-1 constant true   ( -- true )
32 constant bl     ( -- char )

macro rdrop   ( R: x -- )      r> drop ;
macro 2rdrop  ( R: x1 x2 -- )  r> r> 2drop ;

: ?dup    ( x -- 0 | x x )            dup if dup then ;
: 2swap   ( x1 x2 x3 x4 -- x3 x4 x1 x2 )  >r -rot r> -rot ;
: 2@      ( addr -- x1 x2 )           dup cell+ @ swap @ ;
: 2!      ( x1 x2 addr -- )           tuck ! cell+ ! ;
