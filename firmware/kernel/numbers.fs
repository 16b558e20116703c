\ Numbers to text, and text to numbers.

\ DECIMAL sets the radix to ten.
: decimal  ( -- )  10 base ! ;
\ HEX sets the radix to sixteen.
: hex      ( -- )  16 base ! ;

\ <# starts pictured output, which builds a number's text from its last digit.
\ Digits are made from the last to the first, so the text grows down from hold-end.
: <#    ( -- )             hold-end hold-pointer ! ;
\ #> ends pictured output, and gives its text.
: #>    ( ud -- c-addr u ) 2drop  hold-pointer @  hold-end over - ;

\ HOLD adds a character to the start of pictured output.
: hold  ( char -- )
    hold-pointer @ 1-  dup hold-area < if hold-overflow throw then  dup hold-pointer !  c! ;

private : digit>char  ( u -- char )  dup 9 > if 7 + then  '0' + ;

\ # adds the next digit to pictured output.
\ Most numbers are small enough for the hardware's divider.
: #  ( ud1 -- ud2 )
    over 31 rshift over or 0= if
        drop dup base @ mod digit>char hold
        base @ idiv 0 exit
    then
    0 base @ um/mod >r          ( low remainder ) ( R: high-quotient )
    base @ um/mod               ( digit low-quotient )
    swap digit>char hold  r> ;

\ #S adds all the remaining digits to pictured output.
: #s    ( ud -- 0 0 )      begin # 2dup or 0= until ;
\ SIGN adds a minus to pictured output if n is negative.
: sign  ( n -- )           0< if '-' hold then ;

private : double>text  ( d -- c-addr u )  dup >r dabs <# #s r> sign #> ;
private : number>text  ( n -- c-addr u )  s>d double>text ;

\ D. prints a double number and a space.
: d.  ( d -- )  double>text type space ;
\ . prints a number and a space.
: .   ( n -- )  s>d d. ;
\ U. prints an unsigned number and a space.
: u.  ( u -- )  0 d. ;

\ A character that is no digit gives a number above any base.
private : char>digit  ( char -- u )
    dup '9' <= if '0' - exit then
    32 or 'a' -
    dup 26 u< if 10 + exit then
    drop -1 ;

macro wrapping-append  ( ud1 u -- ud2 )  >r  base @ * >r  base @ um* r> +  r> 0 d+ ;

full-system [if]
private variable overflowed     \ the digits so far do not fit two cells

\ Unless it has wrapped, the new high cell divided by the base is the old one.
private : append-digit  ( ud1 u -- ud2 )
    >r  over high-half over or 0= if drop base @ * r> + 0 exit then
    r> over >r  wrapping-append
    dup 0 base @ um/mod nip  r> <> if overflowed on then ;
[else]
macro append-digit  ( ud1 u -- ud2 )  wrapping-append ;
[then]

\ >NUMBER adds a string's digits to ud1, and gives the rest of the string.
: >number  ( ud1 c-addr1 u1 -- ud2 c-addr2 u2 )
    begin dup while
        2>r  iload_1 c@ char>digit
        dup base @ u< 0= if drop 2r> exit then
        append-digit
        2r> 1 /string
    repeat ;

\ Drops the string's first character if it is `char`.
private : skip-prefix  ( c-addr1 u1 char -- c-addr2 u2 flag )
    >r over c@ r> =  over 0> and
    dup >r negate /string r> ;

private : obey-base-prefix  ( c-addr1 u1 -- c-addr2 u2 )
    '#' skip-prefix if decimal exit then
    '$' skip-prefix if hex exit then
    '%' skip-prefix if 2 base ! then ;

full-system [if]
private : signed-double  ( ud is-negative -- d )
    overflowed @ if range-error then
    if  2dup or >r dnegate  dup 0< 0= r> and if range-error then  then ;
[else]
macro signed-double  ( ud is-negative -- d )  if dnegate then ;
[then]

\ A cell holds the numbers from -2^31 to 2^32-1.
macro narrow  ( d is-negative -- n )  >r over 0< r> and <> if range-error then ;

\ A final full stop makes the number a double.
private : digits>value  ( c-addr u -- n 1 | d 2 | 0 )
    '-' skip-prefix >r
    [ full-system ] [if] overflowed off [then]
    dup >r  0 0 2swap >number                       ( ud rest u ) ( R: is-negative length )
    dup r> = if rdrop 2drop 2drop 0 exit then       \ no digit
    '.' skip-prefix >r                              ( R: is-negative is-double )
    nip if 2rdrop 2drop 0 exit then                 \ something else follows
    iload_1 signed-double
    r> if rdrop 2 exit then  r> narrow 1 ;

\ The top result counts the cells under it.
private : text>value  ( c-addr u -- n 1 | d 2 | 0 )
    dup 3 = if
        over c@ ''' = if  over 2 + c@ ''' = if  drop 1+ c@ 1 exit  then then
    then
    base @ >r  obey-base-prefix digits>value  r> base ! ;
