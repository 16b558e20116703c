\ The Forth under a Java program. ej32-java copies just the words that the program uses, so none
\ may hold data. A long or a double is ( low high ), as in Forth.

include ../lib/ieee754/binary64.fs
include ../lib/ieee754/binary32.fs
include ../lib/ieee754/binary32-arithmetic.fs
include ../lib/ieee754/decimal.fs
include ../lib/ieee754/shortest.fs

\ A name of this form stands for that method in ej32/runtime. A word that calls one which can
\ throw must have nothing of its own on the return stack, or the unwinder would lose its way.
: Faults.badIndex        ( array index -- ) ;
: Faults.badStore        ( x -- ) ;
: Faults.uncaught        ( throwable -- ) ;
: Heap.canStore          ( array x -- flag ) ;
: LongDivision.quotient  ( d1 d2 -- d3 ) ;
: LongDivision.remainder ( d1 d2 -- d3 ) ;
: Stacks.trapped         ( addr -- addr' ) ;

include stacks.fs
include bytecodes.fs
include natives.fs
