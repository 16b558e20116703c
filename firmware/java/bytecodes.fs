\ The bytecodes that the core lacks, each under its name in parentheses.

\ --- The stack and narrow integers ---

: (rot)      ( a b c -- b c a )              rot ;
: (dup2_x1)  ( a b c -- b c a b c )          2dup >r >r rot r> r> ;
: (dup2_x2)  ( a b c d -- c d a b c d )      2dup >r >r  rot >r rot r>  r> r> ;

: (i2b)           ( n -- n' )         24 lshift 24 ishr ;
: (i2s)           ( n -- n' )         16 lshift 16 ishr ;
: (i2c)           ( n -- n' )         $ffff and ;
: (flag>boolean)  ( flag -- 0 | 1 )   if 1 exit then 0 ;

\ --- Longs ---

$80000000 constant sign-bit
macro flip-sign  ( x -- x' )  sign-bit xor ;

: (long@)  ( addr -- d )  dup cell+ @ swap @ ;
: (long!)  ( d addr -- )  tuck !  cell+ ! ;

: (i2l)  ( n -- d )  dup 31 ishr ;
: (l2i)  ( d -- n )  drop ;

: (land)  ( d1 d2 -- d3 )  rot and >r and r> ;
: (lor)   ( d1 d2 -- d3 )  rot or  >r or  r> ;
: (lxor)  ( d1 d2 -- d3 )  rot xor >r xor r> ;

: (ladd)  ( d1 d2 -- d3 )
   rot + >r  tuck +  tuck flip-sign swap flip-sign < if r> 1+ exit then r> ;
: (lneg)  ( d -- d' )      over if invert swap negate swap exit then negate ;
: (lsub)  ( d1 d2 -- d3 )  (lneg) (ladd) ;

: (lcmp)  ( d1 d2 -- -1 | 0 | 1 )
   rot swap 2dup = if 2drop flip-sign swap flip-sign swap else >r >r 2drop r> r> then
   2dup = if 2drop 0 exit then
   < if -1 exit then 1 ;

: (lshl)  ( d n -- d' )
   dup 32 and if nip lshift 0 swap exit then
   >r  r@ lshift  over 1 rshift r@ invert rshift or  swap r> lshift swap ;

\ For a count below 32: the low cell of a right shift.
macro shift-low  ( d -- x high ) ( R: n -- n )
   tuck 1 lshift r@ invert lshift  swap r@ rshift or  swap ;
: (lushr)  ( d n -- d' )
   dup 32 and if rshift nip 0 exit then
   >r shift-low r> rshift ;
: (lshr)  ( d n -- d' )
   dup 32 and if ishr nip (i2l) exit then
   >r shift-low r> ishr ;

\ The high cell of an unsigned product, from four products of halves.
: high-product  ( u1 u2 -- u3 )
   dup 16 rshift >r $ffff and >r  dup 16 rshift >r $ffff and >r    \ locals: low1 high1 low2 high2
   iload_0 iload_2 * 16 rshift  iload_1 iload_2 * +
   dup $ffff and  r> iload_2 * + 16 rshift  swap 16 rshift +
   r> r> drop r> * + ;

: (lmul)  ( d1 d2 -- d3 )
   >r >r >r >r                                                     \ locals: low1 high1 low2 high2
   iload_0 iload_2 *
   iload_0 iload_2 high-product  r> iload_2 * +  r> r> * +  r> drop ;

\ --- Arrays. Null has a length of 0, so no index fits it. ---

macro check-index  ( array index -- array index )
   dup 0< if Faults.badIndex exit then
   over @ over <= if Faults.badIndex exit then ;
macro element  ( array index size -- addr )  * + cell+ ;

: (iaload)  ( array index -- x )  check-index 4 element @ ;
: (laload)  ( array index -- d )  check-index 8 element (long@) ;
: (caload)  ( array index -- n )  check-index 2 element w@ ;
: (saload)  ( array index -- n )  (caload) (i2s) ;
: (baload)  ( array index -- n )  check-index + cell+ c@ (i2b) ;
: (faload)  ( array index -- x )  (iaload) ;
: (aaload)  ( array index -- x )  (iaload) ;
: (daload)  ( array index -- d )  (laload) ;

: (iastore)  ( array index x -- )  -rot check-index 4 element ! ;
: (lastore)  ( array index d -- )  rot >r rot r> check-index 8 element (long!) ;
: (castore)  ( array index n -- )  -rot check-index 2 element w! ;
: (bastore)  ( array index n -- )  -rot check-index + cell+ c! ;
: (fastore)  ( array index x -- )  (iastore) ;
: (dastore)  ( array index d -- )  (lastore) ;
: (sastore)  ( array index n -- )  (castore) ;
: (aastore)  ( array index x -- )
   -rot check-index  over >r 4 element swap
   dup 0= if r> drop iastore exit then
   r> over Heap.canStore if iastore exit then
   Faults.badStore ;

\ --- Floating point ---

: (fadd)  ( r1 r2 -- r3 )  f32+ ;
: (fsub)  ( r1 r2 -- r3 )  f32- ;
: (fmul)  ( r1 r2 -- r3 )  f32* ;
: (fdiv)  ( r1 r2 -- r3 )  f32/ ;
: (frem)  ( r1 r2 -- r3 )  f32-rem ;
: (fneg)  ( r -- r' )      flip-sign ;
: (dadd)  ( d1 d2 -- d3 )  f64+ ;
: (dsub)  ( d1 d2 -- d3 )  f64- ;
: (dmul)  ( d1 d2 -- d3 )  f64* ;
: (ddiv)  ( d1 d2 -- d3 )  f64/ ;
: (drem)  ( d1 d2 -- d3 )  f64-rem ;
: (dneg)  ( d -- d' )      flip-sign ;

\ The comparisons give 2 for a NaN.
: (fcmpl)  ( r1 r2 -- n )  f32-compare dup 2 = if drop -1 then ;
: (fcmpg)  ( r1 r2 -- n )  f32-compare dup 2 = if drop 1 then ;
: (dcmpl)  ( d1 d2 -- n )  f64-compare dup 2 = if drop -1 then ;
: (dcmpg)  ( d1 d2 -- n )  f64-compare dup 2 = if drop 1 then ;

: (i2f)  ( n -- r )    i32>f32 ;
: (i2d)  ( n -- d )    i32>f64 ;
: (l2f)  ( d -- r )    i64>f32 ;
: (l2d)  ( d -- d' )   i64>f64 ;
: (f2d)  ( r -- d )    f32>f64 ;
: (f2i)  ( r -- n )    f32>f64 f64>i32 ;
: (f2l)  ( r -- d )    f32>f64 f64>i64 ;
: (d2i)  ( d -- n )    f64>i32 ;
: (d2l)  ( d -- d' )   f64>i64 ;
: (d2f)  ( d -- r )    f64>f32 ;

\ --- Long division is in LongDivision.java ---

: (ldiv)  ( d1 d2 -- d3 )  LongDivision.quotient ;
: (lrem)  ( d1 d2 -- d3 )  LongDivision.remainder ;
