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

forth-list set-current
