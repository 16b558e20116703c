\ The floating-point stack, with arithmetic in IEEE 754 binary64, memory and defining words.

require opcodes.fs
include ieee754/binary64.fs
include ieee754/binary32.fs
include ieee754/decimal.fs

\ The stack. An interrupt may use it too, so a cell is claimed before it is written, and given up
\ after it is read.

64 private constant most-floats
private create float-stack  most-floats 8 * allot

private : float-underflow  ( -- )  -45 throw ;

\ The address of the uth float from the top.
private : float-item  ( u -- addr )
    1+ 3 lshift float-depth @ swap -  dup 0< if float-underflow then  float-stack + ;

private : top-float  ( -- addr )
    float-depth @  dup 0= if float-underflow then  [ float-stack 8 - ] literal + ;

\ BITS>F pushes the float that has these 64 bits.
: bits>f  ( xd -- ) ( F: -- r )
    float-depth @  dup [ most-floats 8 * ] literal >= if -44 throw then
    dup 8 + float-depth !  float-stack + 2! ;

\ F>BITS gives the 64 bits of a float.
: f>bits  ( -- xd ) ( F: r -- )  top-float 2@  -8 float-depth +! ;

private : two>bits  ( -- a b ) ( F: r1 r2 -- )  f>bits 2>r f>bits 2r> ;

\ FDEPTH counts the floats on their stack.
: fdepth  ( -- +n )  float-depth @ 3 rshift ;
\ FDROP discards the top float.
: fdrop  ( F: r -- )  f>bits 2drop ;
\ FDUP copies the top float.
: fdup  ( F: r -- r r )  top-float 2@ bits>f ;
\ FPICK copies the uth float from the top.
: fpick  ( u -- ) ( F: ru ... r0 -- ru ... r0 ru )  most-floats min 0 max float-item 2@ bits>f ;
\ FOVER copies the second float to the top.
: fover  ( F: r1 r2 -- r1 r2 r1 )  1 float-item 2@ bits>f ;
\ FSWAP exchanges the top two floats.
: fswap  ( F: r1 r2 -- r2 r1 )  1 float-item >r  r@ 2@ r@ 8 + 2@  r@ 2! r> 8 + 2! ;
\ FROT brings the third float to the top.
: frot  ( F: r1 r2 r3 -- r2 r3 r1 )  f>bits fswap bits>f fswap ;
\ FNIP discards the second float.
: fnip  ( F: r1 r2 -- r2 )  f>bits top-float 2! ;
\ FTUCK copies the top float under the second.
: ftuck  ( F: r1 r2 -- r2 r1 r2 )  fswap fover ;
\ F2DUP copies the top two floats.
: f2dup  ( F: r1 r2 -- r1 r2 r1 r2 )  fover fover ;

\ F>R moves a float to the return stack.
: f>r  ( F: r -- ) ( R: -- xd )  postpone f>bits postpone 2>r ; immediate compile-only
\ FR> moves a float from the return stack.
: fr>  ( F: -- r ) ( R: xd -- )  postpone 2r> postpone bits>f ; immediate compile-only
\ FR@ copies a float from the return stack.
: fr@  ( F: -- r ) ( R: xd -- xd )  postpone 2r@ postpone bits>f ; immediate compile-only

\ Arithmetic.

\ F+ adds.
: f+  ( F: r1 r2 -- r3 )  two>bits f64+ bits>f ;
\ F- subtracts r2 from r1.
: f-  ( F: r1 r2 -- r3 )  two>bits f64- bits>f ;
\ F* multiplies.
: f*  ( F: r1 r2 -- r3 )  two>bits f64* bits>f ;
\ F/ divides r1 by r2.
: f/  ( F: r1 r2 -- r3 )  two>bits f64/ bits>f ;
\ FMOD gives the remainder of r1/r2, with the sign of r1.
: fmod  ( F: r1 r2 -- r3 )  two>bits f64-rem bits>f ;
\ FSQRT gives the square root.
: fsqrt  ( F: r1 -- r2 )  f>bits f64-sqrt bits>f ;
\ FNEGATE changes the sign.
: fnegate  ( F: r1 -- r2 )  top-float dup @ sign-bit xor swap ! ;
\ FABS clears the sign.
: fabs  ( F: r1 -- r2 )  top-float dup @ magnitude swap ! ;
\ FLOOR rounds down to a whole number.
: floor  ( F: r1 -- r2 )  f>bits f64-floor bits>f ;
\ FROUND rounds to the nearest whole number, and a tie to the even one.
: fround  ( F: r1 -- r2 )  f>bits f64-round bits>f ;
\ FTRUNC rounds toward zero.
: ftrunc  ( F: r1 -- r2 )  f>bits f64-truncate bits>f ;
\ F2* doubles.
: f2*  ( F: r1 -- r2 )  fdup f+ ;
\ F2/ halves.
: f2/  ( F: r1 -- r2 )  f>bits 0 $3fe00000 f64* bits>f ;
\ 1/F gives the reciprocal.
: 1/f  ( F: r1 -- r2 )  0 $3ff00000 f>bits f64/ bits>f ;

\ Comparison. With a NaN, all are false but F<> and F0<>.

private : fcompare   ( -- -1 | 0 | 1 | 2 ) ( F: r1 r2 -- )  two>bits f64-compare ;
private : f0compare  ( -- -1 | 0 | 1 | 2 ) ( F: r -- )      f>bits 0 0 f64-compare ;

\ F< F> F= F<> F<= and F>= compare r1 with r2.
: f<   ( -- flag ) ( F: r1 r2 -- )  fcompare 0< ;
: f>   ( -- flag ) ( F: r1 r2 -- )  fcompare 1 = ;
: f=   ( -- flag ) ( F: r1 r2 -- )  fcompare 0= ;
: f<>  ( -- flag ) ( F: r1 r2 -- )  fcompare 0<> ;
: f<=  ( -- flag ) ( F: r1 r2 -- )  fcompare 1 < ;
: f>=  ( -- flag ) ( F: r1 r2 -- )  fcompare 2 u< ;

\ F0< F0> F0= F0<> F0<= and F0>= compare a float with zero.
: f0<   ( -- flag ) ( F: r -- )  f0compare 0< ;
: f0>   ( -- flag ) ( F: r -- )  f0compare 1 = ;
: f0=   ( -- flag ) ( F: r -- )  f0compare 0= ;
: f0<>  ( -- flag ) ( F: r -- )  f0compare 0<> ;
: f0<=  ( -- flag ) ( F: r -- )  f0compare 1 < ;
: f0>=  ( -- flag ) ( F: r -- )  f0compare 2 u< ;

private : finite?   ( -- flag ) ( F: r -- r )  top-float @ exponent-of 2047 < ;
private : top-nan?  ( -- flag ) ( F: r -- r )  top-float 2@ f64-nan? ;

\ FMAX gives the greater float, or the one that is not NaN.
: fmax  ( F: r1 r2 -- r3 )  top-nan? f2dup f> or if fdrop else fnip then ;
\ FMIN gives the lesser float, or the one that is not NaN.
: fmin  ( F: r1 r2 -- r3 )  top-nan? f2dup f< or if fdrop else fnip then ;

\ F~ABS tells whether r1 and r2 differ by less than r3.
: f~abs  ( -- flag ) ( F: r1 r2 r3 -- )  frot frot f- fabs f> ;
\ F~REL tells whether r1 and r2 differ by less than r3 times the sum of their sizes.
: f~rel  ( -- flag ) ( F: r1 r2 r3 -- )  2 fpick fabs 2 fpick fabs f+ f* f~abs ;

\ F~ is F~ABS if r3 is positive, F~REL if it is negative, and compares the bits if it is zero.
: f~  ( -- flag ) ( F: r1 r2 r3 -- )
    fdup f0= if fdrop two>bits d= exit then
    fdup f0< if fabs f~rel exit then  f~abs ;

\ Conversion.

\ S>F converts a number to a float.
: s>f  ( n -- ) ( F: -- r )  i32>f64 bits>f ;
\ D>F converts a double number to the nearest float.
: d>f  ( d -- ) ( F: -- r )  i64>f64 bits>f ;

private : ?in-range  ( flag -- )  0= if -11 throw then ;

\ F>D converts to a double number, rounding toward zero.
: f>d  ( -- d ) ( F: r -- )
    f>bits  dup exponent-of 1086 < >r  2dup 0 $c3e00000 d= r> or ?in-range  f64>i64 ;

\ F>S converts to a number, rounding toward zero.
: f>s  ( -- n ) ( F: r -- )  f>d over 31 ishr = ?in-range ;

\ Memory. Floats need no more alignment than cells.

\ F@ and DF@ fetch a float.
: f@   ( addr -- ) ( F: -- r )  2@ bits>f ;
: df@  ( addr -- ) ( F: -- r )  f@ ;
\ F! and DF! store a float.
: f!   ( addr -- ) ( F: r -- )  f>bits rot 2! ;
: df!  ( addr -- ) ( F: r -- )  f! ;
\ SF@ fetches a 32-bit float.
: sf@  ( addr -- ) ( F: -- r )  @ f32>f64 bits>f ;
\ SF! rounds a float to 32 bits, and stores that.
: sf!  ( addr -- ) ( F: r -- )  f>bits f64>f32 swap ! ;
\ F+! adds to the float at an address.
: f+!  ( addr -- ) ( F: r -- )  dup f@ f+ f! ;
\ F, appends a float to the data space.
: f,  ( F: r -- )  f>bits , , ;

\ FLOAT is the size of a float.
8 constant float  ( -- n )
\ FLOATS and DFLOATS give the size of n1 floats.
: floats   ( n1 -- n2 )  3 lshift ; inline
: dfloats  ( n1 -- n2 )  floats ; inline
\ SFLOATS gives the size of n1 32-bit floats.
: sfloats  ( n1 -- n2 )  cells ; inline
\ FLOAT+ and DFLOAT+ add the size of a float.
: float+   ( addr1 -- addr2 )  8 + ; inline
: dfloat+  ( addr1 -- addr2 )  float+ ; inline
\ SFLOAT+ adds the size of a 32-bit float.
: sfloat+  ( addr1 -- addr2 )  cell+ ; inline

\ FALIGNED DFALIGNED and SFALIGNED round an address up for a float.
: faligned   ( addr1 -- addr2 )  aligned ;
: dfaligned  ( addr1 -- addr2 )  aligned ;
: sfaligned  ( addr1 -- addr2 )  aligned ;
\ FALIGN DFALIGN and SFALIGN round HERE up for a float.
: falign   ( -- )  align ;
: dfalign  ( -- )  align ;
: sfalign  ( -- )  align ;

\ FFIELD: and DFFIELD: add a float to a structure.
: ffield:   ( n1 "name" -- n2 )  aligned 8 +field ;
: dffield:  ( n1 "name" -- n2 )  ffield: ;
\ SFFIELD: adds a 32-bit float to a structure.
: sffield:  ( n1 "name" -- n2 )  field: ;

\ Defining words.

\ FLITERAL compiles a float.
: fliteral  ( F: r -- )  f>bits postpone 2literal postpone bits>f ; immediate compile-only

\ FVARIABLE defines a word that gives the address of a float.
: fvariable  ( "name" -- )  2variable ;

private : create-float  ( "name" -- ) ( F: r -- )  top-float drop create f, ;

\ FCONSTANT defines a word that gives a float.
: fconstant  ( "name" -- ) ( F: r -- )  create-float does> f@ ;

\ FVALUE defines a word that gives a float, which TO changes.
: fvalue  ( "name" -- ) ( F: r -- )  create-float ['] f@ give-action ;

private : float-store  ( action -- xt | 0 )  ['] f@ = ['] f! and ;
' float-store 'other-store 1+ w!

\ The work area of ieee754/decimal.fs lies on the frame stack, and this gives it back.
private : release-frame  ( u -- )  negate frame-allot drop ;

\ PI is the ratio of a circle's circumference to its diameter.
$54442d18 $400921fb bits>f fconstant pi  ( F: -- r )

query true constant floating        ( -- flag )
query true constant floating-ext    ( -- flag )
query most-floats constant floating-stack  ( -- n )
query : max-float  ( F: -- r )  -1 $7fefffff bits>f ;
