\ ENVIRONMENT? finds its answers in a word list of their own.

: environment?  ( c-addr u -- false | i*x true )
    environment-list search-wordlist if execute true exit then  false ;

environment-list set-current

: /counted-string     ( -- n )     255 ;
: /hold               ( -- n )     /hold ;
: /pad                ( -- n )     /pad ;
: address-unit-bits   ( -- n )     8 ;
: floored             ( -- flag )  false ;
: max-char            ( -- u )     255 ;
: max-n               ( -- n )     $7fffffff ;
: max-u               ( -- u )     $ffffffff ;
: max-d               ( -- d )     -1 $7fffffff ;
: max-ud              ( -- ud )    -1 -1 ;
: return-stack-cells  ( -- n )     32 ;
: stack-cells         ( -- n )     max-depth ;
: wordlists           ( -- n )     max-order ;
: #locals             ( -- n )     max-locals ;

\ The word sets, as Forth 94 asks for them.
macro present:  ( "name" -- )  true constant ;

present: core           present: core-ext           present: block      present: block-ext
present: double         present: double-ext         present: exception  present: exception-ext
present: facility       present: facility-ext       present: file       present: file-ext
present: memory-alloc   present: memory-alloc-ext   present: locals     present: locals-ext
present: search-order   present: search-order-ext   present: string     present: string-ext
present: tools          present: tools-ext

forth-list set-current
