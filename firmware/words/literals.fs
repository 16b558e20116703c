\ Numbers in the notations of lib/on-demand/notations.fs. All of them start with one of the
\ characters from & to 9, which spares most misspelt words the load.

private : library>value  ( c-addr u -- n 1 | d 2 | -1 | 0 )
    over c@ '&' ':' within if  s" (number)" run-library-word if exit then  then  2drop 0 ;
' library>value is other-value
