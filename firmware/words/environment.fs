\ ENVIRONMENT? finds its answers in a word list of their own, or in a table of names and cells.

start-table
private create answers
," /counted-string"    255 ,            ," /hold"      /hold ,          ," /pad"     /pad ,
," address-unit-bits"  8 ,              ," floored"    0 ,              ," max-char" 255 ,
," max-n"              $7fffffff ,      ," max-u"      $ffffffff ,
," wordlists"          max-order ,      ," #locals"    max-locals ,

\ The word sets, as Forth 94 asks for them.
," core" -1 ,          ," core-ext" -1 ,          ," block" -1 ,       ," block-ext" -1 ,
," double" -1 ,        ," double-ext" -1 ,        ," exception" -1 ,   ," exception-ext" -1 ,
," facility" -1 ,      ," facility-ext" -1 ,      ," file" -1 ,        ," file-ext" -1 ,
," memory-alloc" -1 ,  ," memory-alloc-ext" -1 ,  ," locals" -1 ,      ," locals-ext" -1 ,
," search-order" -1 ,  ," search-order-ext" -1 ,  ," string" -1 ,      ," string-ext" -1 ,
," tools" -1 ,         ," tools-ext" -1 ,
0 c,  end-table

\ ENVIRONMENT? answers a question about the system, such as MAX-N.
: environment?  ( c-addr u -- false | i*x true )
    environment-list search-wordlist if execute true exit then
    answers begin count ?dup while              ( c-addr u )
        2dup + -rot sought 2@ same-name? if @ true exit then  cell+
    repeat drop false ;

environment-list set-current

: max-d               ( -- d )   -1 $7fffffff ;
: max-ud              ( -- ud )  -1 -1 ;
: return-stack-cells  ( -- n )   stack-cells ;
: stack-cells         ( -- n )   stack-cells ;

forth-list set-current
