\ Everyday words for strings and characters, as gforth and Win32Forth have them.

private : ?countable  ( u -- u )  dup 255 u> if -18 throw then ;

\ PLACE stores a string as a counted string.
: place  ( c-addr1 u c-addr2 -- )  >r ?countable  tuck r@ 1+ swap move  r> c! ;

\ +PLACE appends a string to a counted string.
: +place  ( c-addr1 u c-addr2 -- )
    >r  dup r@ c@ + ?countable  -rot r@ count + swap move  r> c! ;

\ STRING, appends a counted string to the data space.
: string,  ( c-addr u -- )  ?countable here over 1+ allot place ;

\ S, appends a counted string to the data space, and aligns.
: s,  ( c-addr u -- )  string, align ;

\ MEM, appends bytes to the data space.
: mem,  ( addr u -- )  here over allot swap move ;

\ ," appends the text up to a quote to the data space, as a counted string, and aligns.
: ,"  ( "ccc<quote>" -- )  '"' parse s, ;

\ STR= tells whether two strings are the same.
: str=  ( c-addr1 u1 c-addr2 u2 -- flag )  compare 0= ;
\ STR< tells whether the first string sorts before the second.
: str<  ( c-addr1 u1 c-addr2 u2 -- flag )  compare 0< ;
\ STRING-PREFIX? tells whether the first string starts with the second.
: string-prefix?  ( c-addr1 u1 c-addr2 u2 -- flag )  tuck 2>r min 2r> str= ;

\ SKIP takes each leading char off a string.
: skip  ( c-addr1 u1 char -- c-addr2 u2 )
    >r begin dup 0> while over c@ r@ = while 1 /string repeat then r> drop ;

\ SCAN takes all that comes before the first char off a string.
: scan  ( c-addr1 u1 char -- c-addr2 u2 )
    >r begin dup 0> while over c@ r@ <> while 1 /string repeat then r> drop ;

\ TOUPPER turns an ASCII letter into a capital.
: toupper  ( char1 -- char2 )  dup 'a' - 26 u< 32 and - ;
\ TOLOWER turns an ASCII capital into a small letter.
: tolower  ( char1 -- char2 )  dup 'A' - 26 u< 32 and + ;

\ #BELL #BS #TAB #LF #FF #CR #ESC and #DEL are the control characters of those names.
7 constant #bell   ( -- char )
8 constant #bs     ( -- char )
9 constant #tab    ( -- char )
10 constant #lf    ( -- char )
12 constant #ff    ( -- char )
13 constant #cr    ( -- char )
27 constant #esc   ( -- char )
127 constant #del  ( -- char )

\ .\" prints the text up to a quote, with the escapes of S\".
: .\"  ( "ccc<quote>" -- )  ['] s\" execute  state @ if postpone type else type then ; immediate

\ PARSE-WORD is PARSE-NAME.
: parse-word  ( "name" -- c-addr u )  parse-name ;

\ ASCII gives the first character of the next word, inside a definition or outside.
: ascii  ( "name" -- char )  char state @ if postpone literal then ; immediate

\ SAVE-MEM copies a string to the heap.
: save-mem  ( c-addr1 u -- c-addr2 u )  tuck dup allocate throw dup >r swap move r> swap ;

\ S>NUMBER? converts a string as the interpreter would.
: s>number?  ( c-addr u -- d flag )
    text>value dup 0= if 0 0 exit then  1 = if s>d then  true ;

\ S>NUMBER converts a string, and gives zero if it is no number.
: s>number  ( c-addr u -- d )  s>number? drop ;

\ SNUMBER? converts a string as the interpreter would: -1 for a number, 1 for a double one.
: snumber?  ( c-addr u -- 0 | n -1 | d 1 )  text>value dup if 2* 3 - then ;
