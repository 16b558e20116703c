\ What stands in for hashed-search.fs in the small image: one word list, searched from the newest.

macro header-prefix,  ( -- )          ;
macro ensure-order    ( -- )          ;
macro leave-assembler ( -- )          ;
macro reveal          ( nt -- )       drop ;
macro withdraw        ( nt -- )       drop ;
macro listed?         ( nt -- flag )  open-name @ <> ;

private : find-name  ( c-addr u -- nt | 0 )
    sought 2!  latest
    begin dup while
        dup c@ max-name and sought @ = if
            dup name>string sought 2@ same-name?  over listed? and if exit then
        then  older-name
    repeat ;
