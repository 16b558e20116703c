\ Taking text from the input source. The source is one line at a time, and >IN is how far it has
\ been read. Nothing is copied: a parsed word is an address and a length within the line.
\
\     : square  dup * ;
\     ^ source  ^ >in

full-system [if] private defer block-text  ( u -- c-addr u ) [then]  \ set in words/block.fs

\ SOURCE gives the line that is being interpreted.
: source  ( -- c-addr u )
    [ full-system ] [if] source-block @ if source-block @ block-text exit then [then]
    source-text 2@ ;

\ What is left of the line.
private : parse-area  ( -- start end )
    source over + >r
    >in @ +  r@ min  r> ;

\ Moves >IN past the text, and past the delimiter at `stop` unless the source ends there.
private : parsed  ( start stop end -- c-addr u )
    over 1+ min  source drop - >in !  over - ;

full-system [if] private [then]     \ words/xchar.fs widens PARSE, CHAR and [CHAR]
: parse  ( char "ccc<char>" -- c-addr u )
    >r parse-area >r                                ( start ) ( R: char end )
    dup begin dup r@ < while dup c@ iload_1 <> while 1+ repeat then
    r> rdrop parsed ;

\ PARSE-NAME takes the next word from the input.
: parse-name  ( "name" -- c-addr u )
    parse-area >r
    begin dup r@ < while dup c@ bl <= while 1+ repeat then      ( start )
    dup begin dup r@ < while dup c@ bl > while 1+ repeat then   ( start stop )
    r> parsed ;

\ Makes this the text that an error message names.
private : blame  ( c-addr u -- c-addr u )  2dup word-at-hand 2! ;

private : need-name  ( "name" -- c-addr u )  parse-name  dup 0= if name-missing throw then ;

full-system [if] private [then]
: char  ( "name" -- char )  need-name drop c@ ;

private : ?fits  ( u limit -- u )  over u< if string-too-long throw then ;

private : refill-console  ( -- )
    >in off  1 line-number +!
    console-line 0 blame source-text 2!
    console-line /line read-keys  /line ?fits  source-text ! ;

\ The buffer has room for one character too many.
private : refill-file  ( -- flag )
    [ full-system ] [if]
        source-file @ host-position tell  host-take-cell ask line-position !
    [then]
    source drop 0 blame drop                        \ the old line's words are about to go
    [ /line 1+ ] literal  source-file @ read-host-line throw
    line-none = if drop false exit then
    1 line-number +!  >in off
    /line ?fits source-text !  true ;

\ ( starts a comment, which ends at the next parenthesis.
\ In a file, a comment may go on for several lines.
: (  ( "ccc<paren>" -- )
    begin
        ')' parse +  source + =                     ( is-unclosed )
        source-file @ 0> and
    while
        refill-file 0=
    until then ; immediate

64 private constant /block-line

\ \ starts a comment, which ends with the line.
\ In a block, >IN is two past the backslash, and so may be on the next line already.
: \  ( "ccc<eol>" -- )
    [ full-system ] [if]
        source-block @ if  >in @ 2 - [ /block-line 1- ] literal or 1+ >in !  exit  then
    [then]
    line-feed parse 2drop ; immediate
