\ Everyday words for the stacks, comparison and memory, as gforth and Win32Forth have them.

\ NOOP does nothing.
: noop  ( -- )  ;
\ RDROP discards the top of the return stack.
: rdrop  ( R: x -- )  r> drop ; inline compile-only
\ 2RDROP discards two cells of the return stack.
: 2rdrop  ( R: x1 x2 -- )  r> r> 2drop ; inline compile-only
\ 2NIP discards the second pair.
: 2nip  ( x1 x2 x3 x4 -- x3 x4 )  2swap 2drop ;
\ 2TUCK copies the top pair under the second.
: 2tuck  ( x1 x2 x3 x4 -- x3 x4 x1 x2 x3 x4 )  2swap 2over ;
\ 3DUP copies the top three items.
: 3dup  ( x1 x2 x3 -- x1 x2 x3 x1 x2 x3 )  dup 2over rot ;
\ 3DROP discards the top three items.
: 3drop  ( x1 x2 x3 -- )  2drop drop ; inline
\ UNDER+ adds the top item to the third.
: under+  ( n1 x n2 -- n3 x )  rot + swap ; inline
\ CLEARSTACK empties the data stack.
: clearstack  ( i*x -- )  begin depth while drop repeat ;

\ K gives the index of the third loop from the inside.
: k  ( -- n )  4 [ also assembler ] iload [ previous ] ; immediate compile-only

\ UMIN gives the lesser of two unsigned numbers.
: umin  ( u1 u2 -- u3 )  2dup u> if swap then drop ;
\ UMAX gives the greater of two unsigned numbers.
: umax  ( u1 u2 -- u3 )  2dup u< if swap then drop ;
\ U2/ halves an unsigned number.
: u2/  ( u1 -- u2 )  1 rshift ; inline
\ SGN gives the sign of a number.
: sgn  ( n -- -1 | 0 | 1 )  dup 0< swap 0> - ;
\ U/MOD divides unsigned numbers.
: u/mod  ( u1 u2 -- remainder quotient )  0 swap um/mod ;
\ UD/MOD divides an unsigned double number, and gives a double quotient.
: ud/mod  ( ud1 u -- remainder ud2 )  >r 0 r@ um/mod r> swap >r um/mod r> ;

\ U<= and U>= compare unsigned numbers.
: u<=  ( u1 u2 -- flag )  u> 0= ;
: u>=  ( u1 u2 -- flag )  u< 0= ;
\ 0<= and 0>= compare a number with zero.
: 0<=  ( n -- flag )  0> 0= ;
: 0>=  ( n -- flag )  0< 0= ;
\ D<> D> D<= and D>= compare double numbers.
: d<>  ( d1 d2 -- flag )  d= 0= ;
: d>   ( d1 d2 -- flag )  2swap d< ;
: d<=  ( d1 d2 -- flag )  d> 0= ;
: d>=  ( d1 d2 -- flag )  d< 0= ;
\ DU> DU<= and DU>= compare unsigned double numbers.
: du>   ( ud1 ud2 -- flag )  2swap du< ;
: du<=  ( ud1 ud2 -- flag )  du> 0= ;
: du>=  ( ud1 ud2 -- flag )  du< 0= ;
\ D0<> and D0> compare a double number with zero.
: d0<>  ( d -- flag )  or 0<> ;
: d0>   ( d -- flag )  0 0 d> ;

\ L@ UL@ and SL@ fetch 32 bits, which here is a cell.
: l@   ( addr -- x )  @ ; inline
: ul@  ( addr -- u )  @ ; inline
: sl@  ( addr -- n )  @ ; inline
\ L! stores 32 bits, which here is a cell.
: l!  ( x addr -- )  ! ; inline
\ UW@ fetches 16 bits, unsigned.
: uw@  ( addr -- u )  w@ ; inline
\ SW@ fetches 16 bits with a sign.
: sw@  ( addr -- n )  w@ $8000 xor $8000 - ;
\ C+! adds to a byte.
: c+!  ( n c-addr -- )  tuck c@ + swap c! ;
\ 2, appends a pair of cells to the data space, as 2@ reads it.
: 2,  ( x1 x2 -- )  , , ;
\ TH gives the address of the nth cell of an array.
: th  ( addr1 n -- addr2 )  cells + ; inline
\ PERFORM executes the xt that an address holds.
: perform  ( i*x addr -- j*x )  @ execute ;
