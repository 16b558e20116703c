\ From floats to text.

require float-arithmetic.fs

private variable significant-digits  15 significant-digits !

\ PRECISION is the number of significant digits that F. FE. and FS. print.
: precision  ( -- u )  significant-digits @ ;

\ SET-PRECISION sets it, from 1 to 255; 17 digits tell all floats apart.
: set-precision  ( u -- )  1 max 255 min significant-digits ! ;

private : special-name  ( -- c-addr u ) ( F: r -- )
    f>bits 2dup f64-nan? if 2drop s" nan" exit then  nip 0< if s" -inf" else s" inf" then ;

private : copy-padded  ( from u1 to u2 char -- )  >r 2dup r> fill  rot min cmove ;

\ REPRESENT stores u rounded digits of a float, whose value is 0.DIGITS times ten to the n.
: represent  ( c-addr u -- n is-negative is-finite ) ( F: r -- )
    0 max  top-float @ 0< >r
    finite? 0= if  special-name 2swap bl copy-padded  0 r> false exit  then
    f>bits 2 pick 1 max /decimal frame-allot f64>digits >r
    2swap '0' copy-padded  /decimal release-frame  r> r> true ;

256 private constant /digits

\ Prints the sign, and gives the digits in a frame that END-NUMBER releases.
private : begin-number  ( -- c-addr u n ) ( F: r -- )
    top-float drop  /digits frame-allot precision  2dup represent drop if '-' emit then ;

private : end-number  ( -- )  space /digits release-frame ;

private : zeros  ( n -- )  0 max 0 ?do '0' emit loop ;

\ Prints n digits before the point.
private : type-with-point  ( c-addr u +n -- )
    >r  2dup r@ min type  r@ over - zeros  '.' emit  dup r> min /string type ;

private : .exponent  ( n -- )  'E' emit  base @ >r decimal 0 .r r> base ! ;

private : .special  ( -- flag ) ( F: r -- r | )  finite? 0= dup if special-name type space then ;

private : -zeros  ( c-addr u1 -- c-addr u2 )
    begin dup while 2dup + 1- c@ '0' = while 1- repeat then ;

\ F. prints a float with no exponent.
: f.  ( F: r -- )
    .special if exit then  begin-number >r -zeros r>
    dup 0> if type-with-point else ." 0." negate zeros type then  end-number ;

\ FS. prints a float with one digit before the point, and an exponent.
: fs.  ( F: r -- )
    .special if exit then  begin-number >r 1 type-with-point r> 1- .exponent end-number ;

\ FE. prints a float with an exponent that is a multiple of three.
: fe.  ( F: r -- )
    .special if exit then
    begin-number 1- s>d 3 fm/mod >r  1+ type-with-point  r> 3 * .exponent end-number ;

\ F.S prints the floating-point stack, with the top last.
: f.s  ( -- )  '<' emit fdepth 0 .r ." > "  fdepth 0 ?do  fdepth i - 1- fpick fs.  loop ;
