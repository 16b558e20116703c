\ The UART.

8 private constant backspace
10 private constant line-feed
13 private constant carriage-return
127 private constant delete

\ EMIT prints a character.
: emit    ( char -- )       dup last-emitted c!  put ;
\ TYPE prints a string.
: type    ( c-addr u -- )   each-of count emit end-each drop ;
\ SPACE prints a space.
: space   ( -- )            bl emit ;
\ SPACES prints n spaces.
: spaces  ( n -- )          each-of space end-each ;
\ CR starts a new line.
: cr      ( -- )            style @ style-crlf and if carriage-return put then  line-feed emit ;

private : fresh-line  ( -- )  last-emitted c@ line-feed <> if cr then ;

\ A counted string follows each call to a word whose name ends in "|.
macro inline-string  ( -- c-addr u ) ( R: addr1 -- addr2 )  r> count 2dup + >r ;

\ S"| gives the string after its call.
: s"|  ( -- c-addr u )  inline-string ; compile-only
\ ."| prints the counted string after its call.
: ."|  ( -- )           inline-string type ; compile-only

\ Before the system waits for input, devices and tasks get their time.
full-system [if]
private defer await-input  ( awaited -- )   \ set in words/time.fs
macro await-line  ( -- )  background @ if awaited-line await-input then ;
private : get-key  ( -- char )  background @ if awaited-key await-input then  get ;
[else]
macro await-line  ( -- )       ;
macro get-key     ( -- char )  get ;
[then]

\ KEY waits for a character.
\ key-ahead is -1 when a line has just ended in CR, so that an LF belongs to that line. When KEY?
\ had to read on to find out, it is the character plus 256.
: key  ( -- char )
    key-ahead @  key-ahead off  dup 0> if $ff and exit then
    get-key swap if  dup line-feed = if drop get-key then  then ;

\ While a line is read, the return stack holds its buffer, its size and whether to echo.
macro echo?        ( -- flag )    r@ ;
macro line-size    ( -- u )       iload_1 ;
macro line-buffer  ( -- c-addr )  iload_2 ;

private : continuation-byte?  ( char -- flag )  $c0 and $80 = ;

\ Steps back over one UTF-8 character.
private : rub-out  ( u1 c-addr -- u2 )
    >r begin
        1- dup while
        dup r@ + c@ continuation-byte? 0=
    until then rdrop ;

macro line-end?  ( char -- flag )  dup line-feed = swap carriage-return = or ;
macro erasing?   ( char -- flag )  dup backspace = swap delete = or ;

macro erase-key  ( u1 -- u2 )
    dup if
        line-buffer rub-out
        echo? if backspace put space backspace put then
    then ;

macro store-key  ( u char -- u+1 )
    echo? if dup put then
    over line-size < if over line-buffer + c! else drop then  1+ ;

\ Stores at most u1 characters, and counts all that the line had.
private : read-keys  ( c-addr u1 -- u2 )
    await-line  2>r  host-accept ask >r  0
    begin  key dup line-end? 0=  while
        dup erasing? if drop erase-key else store-key then
    repeat
    carriage-return = key-ahead !
    r> if cr then
    line-feed last-emitted c!  2rdrop ;
