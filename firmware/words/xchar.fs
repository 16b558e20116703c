\ The Core words that Extended-Character widens. Beyond ASCII they call lib/on-demand/xchar.fs; on a
\ board without it, they see bytes.

\ Bytes that are not UTF-8 stay as they are.
private : next-xchar  ( c-addr1 -- c-addr2 xchar )
    dup w@ $c0c0 and $c080 = if  s" xc@+" run-library-word if exit then  then  count ;

\ CHAR gives the first character of the next word.
: char  ( "name" -- xchar )  need-name drop next-xchar nip ;

\ [CHAR] compiles the first character of the next word.
: [char]  ( "name" -- )  char literal, ; immediate compile-only

\ PARSE takes the text up to a delimiter from the input.
: parse  ( xchar "ccc<xchar>" -- c-addr u )
    dup 127 > if  s" (xparse)" run-library-word if exit then  then  parse ;
