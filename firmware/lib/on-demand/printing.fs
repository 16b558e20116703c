\ Everyday words that print numbers, as gforth and Win32Forth have them.

\ UD.R prints an unsigned double number at the right of a field.
: ud.r  ( ud width -- )  >r <# #s #> r> over - spaces type ;
\ UD. prints an unsigned double number.
: ud.  ( ud -- )  0 ud.r space ;

\ BASE-EXECUTE executes xt with another base, and then restores the present one.
: base-execute  ( i*x xt base -- j*x )  base @ >r base ! catch r> base ! throw ;

\ H. prints an unsigned number in hexadecimal.
: h.  ( u -- )  ['] u. 16 base-execute ;
\ HEX. prints an unsigned number in hexadecimal, after a dollar sign.
: hex.  ( u -- )  '$' emit h. ;
\ DEC. prints a number in decimal.
: dec.  ( n -- )  ['] . 10 base-execute ;

\ <<# starts pictured output, as <# does.
: <<#  ( -- )  <# ;
\ #>> ends the use of a picture that <<# began; here there is nothing to release.
: #>>  ( -- )  ;
