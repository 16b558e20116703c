\ The dialect of libforth's manual, on top of the system's own Forth. docs/dialects.md has the rest.

require dialect.fs

base @ decimal  get-current  system-wordlist >order
system-wordlist set-current

\ A definition can call itself by its name, even if an older word has that name.
: own-name?  ( -- flag )
    state @ 0<> open-name @ 0<> and
    dup if drop word-at-hand 2@ open-name @ name>string same-name? then ;

: call-own-name  ( -- flag )  own-name? dup if postpone recurse then ;

utime 2constant start-time
variable newest-word

: >bit  ( flag -- 0 | 1 )  1 and ;

forth-wordlist set-current

\ TAB prints a tab.
: tab  ( -- )  9 emit ;
\ _EMIT prints a character, and gives it back as a sign of success.
: _emit  ( char -- char )  dup emit ;
\ PNUM prints a number with no space after it, and gives the count of its characters.
: pnum  ( n -- u )  str tuck type ;

\ CLOCK gives the milliseconds since libforth.fs was loaded.
: clock  ( -- u )  utime start-time d- 1000 um/mod nip ;

\ EVALUATOR interprets a string or a file, and gives what that throws.
: evaluator  ( i*x c-addr u 0 | i*x fileid 0 1 -- j*x n )
    if  drop ['] include-file catch dup if nip then
    else  ['] evaluate catch dup if nip nip then  then ;

\ READ interprets or compiles the next word.
: read  ( i*x "name" -- j*x )  need-name evaluate ;

\ H gives the address of the pointer that HERE reads.
: h  ( -- addr )  here code-here = if code-pointer else far-here then ;
\ PWD gives the address of a cell that holds the newest word's name token.
: pwd  ( -- addr )  newest-name newest-word !  newest-word ;

\ >MARK lays down a cell of zero, and gives its address.
: >mark  ( -- addr )  here 0 , ;

\ SP@ and SP! read and set the stack pointer, which counts cells from the bottom.
: sp@  ( -- u )  depth ;
: sp!  ( i*x u -- j*x )
    >r  begin depth r@ > while drop repeat
    begin depth r@ < while 0 repeat  r> drop ;

\ These differ from the standard's words of the same names.

: find   ( "name" -- xt | 0 )  need-name find-name dup if name> then ;
: '      ( "name" -- xt )      ' state @ if postpone literal then ; immediate
: allot  ( cells -- )          cells allot ;
: =      ( x1 x2 -- 0 | 1 )    = >bit ;
: u<     ( u1 u2 -- 0 | 1 )    u< >bit ;
: u>     ( u1 u2 -- 0 | 1 )    u> >bit ;

\ It stands just after the name, inside the definition. After the semicolon it works too.
: immediate  ( -- )  immediate ; immediate

' call-own-name set-dialect

previous  set-current  base !
