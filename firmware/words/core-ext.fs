\ The Core extensions, but for those in input.fs, values.fs and marker.fs.

\ PAD gives a scratch buffer that the system does not use.
: pad  ( -- c-addr )  hold-end ;

\ U> tells whether u1 is greater than u2.
: u>      ( u1 u2 -- flag )  swap u< ;
\ ERASE fills memory with zeros.
: erase   ( addr u -- )      0 fill ;
\ HOLDS adds a string to the start of pictured output.
: holds   ( c-addr u -- )    each-of dup r@ + c@ hold end-each drop ;
\ .( prints the text up to a parenthesis at once, even inside a definition.
: .(      ( "ccc<paren>" -- )  ')' parse type ; immediate

\ ROLL brings the uth item to the top; 2 ROLL is ROT.
: roll  ( xu xu-1 ... x0 u -- xu-1 ... x0 xu )
    dup >r each-of >frame end-each              \ xu is on top
    r> each-of frame> swap end-each ;

private : type-right  ( c-addr u width -- )  2dup < if over - spaces else drop then  type ;

\ D.R prints a double number at the right of a field.
: d.r  ( d width -- )  >r double>text r> type-right ;
\ .R prints a number at the right of a field.
: .r   ( n width -- )  >r s>d r> d.r ;
\ U.R prints an unsigned number at the right of a field.
: u.r  ( u width -- )  0 swap d.r ;

\ :NONAME starts a definition with no name, and gives its xt.
: :noname  ( -- xt colon-sys )  code-here  dup 0 open-definition start-colon ;

\ BUFFER: defines a word that gives the address of u bytes.
\ The first test keeps the sum in the second from wrapping; 80 bytes hold any header.
: buffer:  ( u "name" -- )  dup ?unused  dup 80 + ?unused  create allot ;

\ [COMPILE] compiles the next word, even if it is immediate.
: [compile]  ( "name" -- )
    need-word dup immediate? if compiler-xt compile, exit then  (compile) ; immediate compile-only

\ C"| gives the address of the counted string after its call.
: c"|  ( -- c-addr )  r> dup count + >r ; compile-only

\ C" gives the text up to a quote as a counted string.
: c"  ( "ccc<quote>" -- c-addr )
    state @ if parse-quoted ['] c"| inline-string, exit then
    parse-quoted string-buffer dup >r place r>  dup c@ 1+ next-string +! ; dual

\ CASE starts a choice among OF ... ENDOF branches.
\ A case-sys holds the newest ENDOF's branch, which holds the one before.
: case  ( -- case-sys )  case-sys empty-item ; immediate compile-only
\ OF starts a branch of a CASE, which runs if the top two items are equal.
: of    ( -- orig )  postpone over [op] if_icmpne forward, postpone drop ; immediate compile-only

\ ENDOF ends a branch of a CASE.
: endof  ( case-sys1 orig -- case-sys2 )
    note-tail-call  swap case-sys item> [op] goto chained-branch, case-sys >item  end-flow
    swap postpone then ; immediate compile-only

\ ENDCASE ends a CASE, and drops the item that matched no branch.
: endcase  ( case-sys -- )  postpone drop  case-sys item> resolve-chain ; immediate compile-only

\ S\" builds its text in the next string buffer.

private variable #escaped

private : +escaped  ( char -- )
    #escaped @ 1+ /line ?fits  #escaped !  string-buffer #escaped @ + 1- c! ;

private : source-char  ( -- char | -1 )
    parse-area over = if drop -1 exit then  c@  1 >in +! ;

private : hex-digit  ( -- u )  source-char char>digit  dup 16 u< 0= if invalid-number throw then ;

private : unescaped  ( char1 -- char2 )
    case
        'a' of 7 endof    'b' of 8 endof    'e' of 27 endof   'f' of 12 endof
        'l' of 10 endof   'n' of 10 endof   'q' of '"' endof  'r' of 13 endof
        't' of 9 endof    'v' of 11 endof   'z' of 0 endof    -1 of '\' endof
        'm' of 13 +escaped 10 endof
        'x' of hex-digit 4 lshift hex-digit or endof
        dup
    endcase ;

private : parse-escaped  ( "ccc<quote>" -- c-addr u )
    0 #escaped !
    begin  source-char  dup '"' <> over -1 <> and  while
        dup '\' = if drop source-char unescaped then  +escaped
    repeat drop  string-buffer #escaped @ ;

\ S\" gives the text up to a quote as a string, with escapes such as \n.
: s\"  ( "ccc<quote>" -- c-addr u )
    state @ if parse-escaped string-literal, exit then  parse-escaped dup next-string +! ; dual
