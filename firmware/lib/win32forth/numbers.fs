\ Stacks, arithmetic, and numbers in and out.

system-wordlist set-current

: .hex-digits  ( u digits -- )  >r 0 <# r> 0 ?do # loop #> type ;

\ The forms &100, &-100, -&100 and 0x1234L.
: own-notation  ( c-addr u -- n 1 | d 2 | 0 )
    over c@ '-' = dup >r if 1 /string then
    over c@ '&' = if 1 /string 10 else
        2dup + 1- c@ toupper 'L' =  2 pick 2 s" 0x" same-name? and 0= if r> drop 2drop 0 exit then
        2 /string 1- 16
    then
    ['] text>value swap base-execute
    r> if  dup 1 = if swap negate swap then  dup 2 = if >r dnegate r> then  then ;

: obey-own-notation  ( -- false | true | n true | d true )
    word-at-hand 2@ look-up if false exit then
    word-at-hand 2@ own-notation  dup 0= if exit then
    state @ if  2 = if postpone 2literal else postpone literal then  else drop then  true ;

' obey-own-notation set-dialect

\ The floating-point words are large, so they are named only in text that is evaluated on use.
: run-named  ( i*x c-addr u -- j*x )  forth-wordlist search-wordlist 0= if -21 throw then  execute ;

: float-phrase:  ( "name" "words<semicolon>" -- )
    create immediate ';' parse string, align  does>  ( i*x -- j*x )  count evaluate ;

forth-wordlist set-current

\ RESET-STACKS empties the data stack.
: reset-stacks  ( i*x -- )  clearstack ;
\ 4DUP copies the top four items.
: 4dup  ( x1 x2 x3 x4 -- x1 x2 x3 x4 x1 x2 x3 x4 )  2over 2over ;
\ 4DROP discards the top four items.
: 4drop  ( x1 x2 x3 x4 -- )  2drop 2drop ;

\ .S prints the depth and then the stack.
: .s  ( -- )  depth if '[' emit depth 0 .r ." ] " .s else ." empty " then ;

\ NOT is 0=.
: not  ( x -- flag )  0= ;
\ -IF is an IF that leaves its flag on the stack.
: -if  ( -- orig )  postpone dup postpone if ; immediate compile-only

\ LOWWORD and HIGHWORD give half of a cell.
: lowword   ( x -- u )  $ffff and ;
: highword  ( x -- u )  16 rshift ;
\ WORD-SPLIT parts a cell into its halves.
: word-split  ( x -- low high )  dup lowword swap highword ;
\ WORD-JOIN makes a cell of two halves.
: word-join  ( low high -- x )  16 lshift swap lowword or ;

\ CELLS+ and +CELLS move an address on by n cells.
: cells+  ( addr1 n -- addr2 )  cells + ;
: +cells  ( n addr1 -- addr2 )  swap cells + ;
\ -CELLS moves an address back by n cells.
: -cells  ( n addr1 -- addr2 )  swap cells - ;

\ TNEGATE negates a number of three cells.
: tnegate  ( t1 -- t2 )  invert >r  dnegate 2dup d0= r> swap - ;
\ UT* multiplies an unsigned double number into three cells.
: ut*  ( ud u -- ut )  tuck um* 2>r um* 0 2r> d+ ;
\ MT* multiplies a double number into three cells.
: mt*  ( d n -- t )  2dup xor >r  abs >r dabs r> ut*  r> 0< if tnegate then ;
\ (UT/) divides an unsigned number of three cells, with a remainder.
: (ut/)  ( ut u -- ud remainder )  dup >r um/mod -rot r> um/mod -rot ;
\ UT/ divides an unsigned number of three cells.
: ut/  ( ut u -- ud )  (ut/) drop ;

\ OCTAL and BINARY set the base.
: octal   ( -- )  8 base ! ;
: binary  ( -- )  2 base ! ;

\ H.R prints in hexadecimal at the right of a field.
: h.r  ( u width -- )  ['] u.r 16 base-execute ;
\ H.N prints so many hexadecimal digits.
: h.n  ( u digits -- )  ['] .hex-digits 16 base-execute ;
\ H.2 H.4 and H.8 print that many hexadecimal digits.
: h.2  ( u -- )  2 h.n ;
: h.4  ( u -- )  4 h.n ;
: h.8  ( u -- )  8 h.n ;

\ F# reads a float that needs no exponent.
: f#  ( "number" -- ) ( F: -- r )
    need-name 2dup s" >float" run-named 0= if undefined then  2drop
    state @ if s" fliteral" run-named then ; immediate

\ FTO is TO.
: fto  ( "name" -- ) ( F: r -- )  ['] to execute ; immediate

\ B/FLOAT and CELLS/FLOAT give the size of a float.
8 constant b/float      ( -- u )
2 constant cells/float  ( -- u )

float-phrase: f0.0     0 s>f ;                          ( F: -- r )
float-phrase: f1.0     1 s>f ;                          ( F: -- r )
float-phrase: f2.0     #2 s>f ;                         ( F: -- r )
float-phrase: fpi      $54442d18 $400921fb bits>f ;     ( F: -- r )
float-phrase: fln2     $fefa39ef $3fe62e42 bits>f ;     ( F: -- r )
float-phrase: flog2    $509f79ff $3fd34413 bits>f ;     ( F: -- r )
float-phrase: fl2e     $652b82fe $3ff71547 bits>f ;     ( F: -- r )
float-phrase: fl2t     $0979a371 $400a934f bits>f ;     ( F: -- r )
float-phrase: fbig     -1 $7fefffff bits>f ;            ( F: -- r )
float-phrase: feps     0 $3cb00000 bits>f ;             ( F: -- r )
float-phrase: fsmall   0 $00100000 bits>f ;             ( F: -- r )
float-phrase: fceil    fnegate floor fnegate ;          ( F: r1 -- r2 )
float-phrase: f^2      fdup f* ;                        ( F: r1 -- r2 )
float-phrase: fn**     s>f f** ;                        ( n -- ) ( F: r1 -- r2 )
float-phrase: f2drop   fdrop fdrop ;                    ( F: r1 r2 -- )
float-phrase: f2nip    frot fdrop frot fdrop ;          ( F: r1 r2 r3 r4 -- r3 r4 )
float-phrase: f2swap   frot f>bits frot bits>f ;        ( F: r1 r2 r3 r4 -- r3 r4 r1 r2 )
float-phrase: fs>ds    f>bits ;                         ( -- d ) ( F: r -- )
float-phrase: sfs>ds   pad sf! pad @ ;                  ( -- x ) ( F: r -- )
float-phrase: e.       fs. ;                            ( F: r -- )
float-phrase: g.       f. ;                             ( F: r -- )
float-phrase: .fdepth  fdepth . ;                       ( -- )
