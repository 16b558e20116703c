\ Numbers in notations that the kernel does not know: 0x1234, -$12, &10, +5, 'a, 'é' and 1.5e3.

private : skip-0x  ( c-addr1 u1 -- c-addr2 u2 flag )
    over w@ 32 or [ '0' 8 lshift 'x' or ] literal =  over 2 > and
    dup >r 2 and /string r> ;

private : prefixed>value  ( c-addr u -- n 1 | d 2 | 0 )
    skip-0x if  base @ >r hex digits>value r> base !  exit then
    '&' skip-prefix if  base @ >r decimal digits>value r> base !  exit then
    over c@ '#' '&' within 0= if 2drop 0 exit then  text>value ;

private : negate-value  ( n1 1 | d1 2 | 0 -- n2 1 | d2 2 | 0 )
    dup 1 = if swap negate swap then  dup 2 = if >r dnegate r> then ;

\ A rough test, which spares most misspelt words the loading of float.fs.
private : float-like?  ( c-addr u -- flag )
    false -rot each-of                          ( has-e c-addr )
        count dup 32 or 'e' = if drop nip true swap else
            '+' ':' within 0= if rdrop 2drop false exit then
        then
    end-each  drop base @ 10 = and ;

\ The text follows a quote, and the closing one may be missing.
private : quoted>value  ( c-addr u -- xchar 1 | 0 )
    over + >r next-xchar  swap r> over -        ( xchar rest u )
    ''' skip-prefix drop nip if drop 0 exit then  1 ;

private : literal>value  ( c-addr u -- n 1 | d 2 | -1 | 0 )
    ''' skip-prefix if quoted>value exit then
    2dup float-like? if  s" (float-literal)" run-library-word 0= if 2drop 0 then  exit then
    '+' skip-prefix if digits>value exit then
    '-' skip-prefix >r  prefixed>value  r> if negate-value then ;
' literal>value is other-value
