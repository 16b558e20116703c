\ Runs of bytes. A negative length counts as 0, rather than as four thousand million.

private : not-negative  ( n -- +n )  dup 0< if drop 0 then ;

\ `n each-of ... end-each` runs n times, with R@ going from n-1 down to 0. It is cheaper than a DO
\ loop, and the kernel uses it throughout. RDROP must come before an EXIT inside it.
macro each-of  ( n -- )  not-negative for aft ;
macro end-each ( -- )    then next ;

\ COUNT turns a counted string into an address and a length.
: count    ( c-addr1 -- c-addr2 u )             dup 1+ swap c@ ;
\ /STRING takes n characters off the start of a string.
: /string  ( c-addr1 u1 n -- c-addr2 u2 )       tuck - >r + r> ;

\ CMOVE copies bytes, from the lowest address up.
: cmove  ( from to u -- )
    swap >r each-of                             ( from ) ( R: to count )
        iload_1 over c@ bastore
        [ 1 1 iinc ]  1+
    end-each  rdrop drop ;

\ FILL stores a character in u bytes.
: fill  ( c-addr u char -- )
    >r each-of  dup iload_1 bastore 1+  end-each  rdrop drop ;

private : fold-case  ( char1 -- char2 )
    dup 'a' < if exit then  dup 'z' > if exit then  case-distance @ - ;

private : same-name?  ( c-addr1 u1 c-addr2 u2 -- flag )
    swap >r  over <> if rdrop 2drop false exit then
    swap >r each-of                             ( R: c-addr2 c-addr1 index )
        iload_1 r@ + c@  iload_2 r@ + c@
        2dup <> if
            fold-case swap fold-case <> if rdrop 2rdrop false exit then
        else 2drop then
    end-each  2rdrop true ;
