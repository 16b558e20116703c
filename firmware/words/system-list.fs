\ The private words that libraries may use. A library that is loaded on demand finds them by itself;
\ any other source can say `system-wordlist >order`.

\ SYSTEM-WORDLIST holds the private words of the system that libraries use.
system-list constant system-wordlist  ( -- wid )

system-list set-current

\ As in the metacompiler, so that one source can serve both.
: private  ( -- )  system-list current ! ;
: inline   ( -- )  inline-bit flag-latest ;

\ The definition that follows answers ENVIRONMENT?.
: query  ( -- )  environment-list current ! ;

library-list constant library-list  ( -- wid )
float-depth constant float-depth  ( -- addr )

\ These hold a goto, whose target a library may set.
' other-store constant 'other-store  ( -- addr )
' local@, constant 'local@,          ( -- addr )
' local!, constant 'local!,          ( -- addr )

\ The compiler's variables for the open definition, OPEN-START first, and the names of its locals.
: definition-state  ( -- addr u )  open-start [ locals-size cell+ open-start - ] literal ;
: local-name  ( n -- c-addr )  local-name ;
: cell-local@,  ( offset -- )  cell-local@, ;
: cell-local!,  ( offset -- )  cell-local!, ;
: #locals     ( -- n )         #locals ;
: ?balanced   ( colon-sys -- colon-sys )  ?balanced ;

: op,           ( opcode -- )        op, ;
: newest-name   ( -- nt )            latest ;
: library-names ( -- nt | 0 )        library-names w@ ;
: user-word?    ( nt -- flag )       fence @ here within ;
: look-up       ( c-addr u -- nt | 0 )  look-up ;
: same-name?    ( c-addr1 u1 c-addr2 u2 -- flag )  same-name? ;
: keep-string   ( c-addr1 u -- c-addr2 u )  keep-string ;
: need-name     ( "name" -- c-addr u )  need-name ;
: undefined     ( c-addr u -- )      undefined ;
: text>value    ( c-addr u -- n 1 | d 2 | 0 )  text>value ;
: any>value     ( c-addr u -- n 1 | d 2 | -1 | 0 )  \ -1 when a float has been pushed or compiled
    2dup 2>r text>value ?dup if unloop exit then  2r> other-value ;
: fresh-line    ( -- )               fresh-line ;
: frame-allot   ( u -- addr )        frame-allot ;
: value-store   ( nt -- addr xt )    value-store ;
: find-local    ( c-addr u -- offset true | false )  find-local ;
: give-action   ( xt -- )            give-action ;
: send          ( c-addr u -- )      send ;

forth-list set-current
