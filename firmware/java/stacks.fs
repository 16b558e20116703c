\ Reaching into the two stacks. Their tops are in the rings, and the rest is in RAM.

1 constant stack-flush
2 constant data-pointer
3 constant data-floor
5 constant return-pointer
6 constant return-floor
9 constant trap-mask

\ The address just past the top cell, as if all cells were spilled.
macro past-resident  ( pointer ring-pointer -- addr )  over 2 rshift - 31 and cells + ;
macro return-top     ( -- addr )  return-pointer ioload getrp past-resident ;
: (data-top)         ( -- addr )  data-pointer ioload getsp past-resident ;

\ n is the local's distance from the top of the caller's frame.
macro far-local  ( n -- addr )  2 + cells return-top swap - ;
: (far-local@)   ( n -- x )     far-local @ ;
: (far-local!)   ( x n -- )     far-local ! ;

\ Drops what lies between x and the top that (data-top) once gave.
: (cut-data)  ( i*x x addr -- x )
   swap >r >r  begin (data-top) r@ > while drop repeat  r> drop r> ;

\ Puts both stacks in RAM. The cell at addr holds a return address in the caller.
: flushStacks  ( -- addr )  0  3 stack-flush iostore  drop  return-top 4 - ;
: dataTop      ( -- addr )  (data-top) ;

\ Drops so many bytes of the return stack. A StackOverflowError has left the trap off.
macro cut-returns  ( u -- )  begin r> drop  4 - dup 0= until drop  1 trap-mask iostore ;

\ Drops the return stack down to the cell at addr, that one too, and goes to the landing.
: unwind  ( throwable addr landing -- throwable )  swap return-top swap - cut-returns >r ;

\ Empties both stacks.
: abandon  ( i*x throwable -- )
   return-top return-floor ioload - cut-returns
   data-floor ioload cell+ (cut-data)  Faults.uncaught ;

code on-trap  ( R: addr -- )  popr  ' Stacks.trapped invokevirtual  pushr reti  end-code
