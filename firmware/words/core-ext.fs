\ The Core extensions, but for those in input.fs, values.fs and marker.fs.

: pad  ( -- c-addr )  hold-end ;

: u>      ( u1 u2 -- flag )  swap u< ;
: erase   ( addr u -- )      0 fill ;
: holds   ( c-addr u -- )    each-of dup r@ + c@ hold end-each drop ;
: .(      ( "ccc<paren>" -- )  ')' parse type ; immediate

: roll  ( xu xu-1 ... x0 u -- xu-1 ... x0 xu )
    dup >r each-of >frame end-each              \ xu is on top
    r> each-of frame> swap end-each ;

private : type-right  ( c-addr u width -- )  2dup < if over - spaces else drop then  type ;

: d.r  ( d width -- )  >r double>text r> type-right ;
: .r   ( n width -- )  >r s>d r> d.r ;
: u.r  ( u width -- )  0 swap d.r ;

: :noname  ( -- xt colon-sys )  code-here  dup 0 open-definition start-colon ;

\ The first test keeps the sum in the second from wrapping; 80 bytes hold any header.
: buffer:  ( u "name" -- )  dup ?unused  dup 80 + ?unused  create allot ;

: [compile]  ( "name" -- )
    need-word dup immediate? if compiler-xt compile, exit then  (compile) ; immediate compile-only

: c"|  ( -- c-addr )  r> dup count + >r ; compile-only

: c"  ( "ccc<quote>" -- c-addr )
    state @ if parse-quoted ['] c"| inline-string, exit then
    parse-quoted string-buffer dup >r place r>  1 next-string +! ; dual

\ A case-sys holds the newest ENDOF's branch, which holds the one before.
: case  ( -- case-sys )  case-sys empty-item ; immediate compile-only
: of    ( -- orig )  postpone over [op] if_icmpne forward, postpone drop ; immediate compile-only

: endof  ( case-sys1 orig -- case-sys2 )
    note-tail-call  swap case-sys item> [op] goto chained-branch, case-sys >item  end-flow
    swap postpone then ; immediate compile-only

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

: s\"  ( "ccc<quote>" -- c-addr u )
    state @ if parse-escaped string-literal, exit then  parse-escaped 1 next-string +! ; dual
