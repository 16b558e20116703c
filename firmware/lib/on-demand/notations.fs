\ Numbers in notations that the kernel does not know: 0x1234, -$12, &10, +5, 'a, 'é' and 1.5e3.

\ Drops the prefix if the string starts with it, and has more.
private : after?  ( c-addr1 u1 c-addr2 u2 -- c-addr3 u3 flag )
    dup 3 pick < 0= if 2drop false exit then
    dup >r 3 pick over same-name?  r> over and swap >r /string r> ;

\ No other prefix may follow.
private : value-in-base  ( c-addr u base -- n 1 | d 2 | 0 )
    2 pick c@ '0' < if drop 2drop 0 exit then
    base @ >r base !  ['] text>value catch  r> base ! throw ;

private : prefixed>value  ( c-addr u -- n 1 | d 2 | 0 )
    s" 0x" after? if 16 value-in-base exit then
    s" &" after? if 10 value-in-base exit then
    over c@ '#' '&' within if text>value else 2drop 0 then ;

private : negate-value  ( n1 1 | d1 2 | 0 -- n2 1 | d2 2 | 0 )
    dup 1 = if  over $80000000 u> if -11 throw then  swap negate swap  then
    dup 2 = if >r dnegate r> then ;

\ By name, so that its library is loaded only now. On a board it may be missing.
private : run-by-name  ( i*x c-addr u -- j*x true | i*x false )
    forth-wordlist search-wordlist dup if drop execute true then ;

\ The text follows a quote, and the closing one may be missing.
private : quoted>value  ( c-addr u -- xchar 1 | 0 )
    over + >r  dup w@ $c0c0 and $c080 = dup if drop s" xc@+" run-by-name then  0= if count then
    swap r> over -  dup 0= -rot s" '" same-name? or  if 1 else drop 0 then ;

\ A rough test, which spares other mistakes the loading of the floats.
private : float-like?  ( c-addr u -- flag )
    false -rot bounds do                        ( has-e )
        i c@ 32 or 'e' = if drop true else
            i c@ '+' ':' within 0= if drop false leave then
        then
    loop  base @ 10 = and ;

\ (NUMBER) converts what the kernel could not, and counts the cells; a float gives -1.
: (number)  ( c-addr u -- n 1 | d 2 | -1 | 0 )
    s" '" after? if quoted>value exit then
    2dup float-like? if  s" (float-literal)" run-by-name 0= if 2drop 0 then  exit then
    s" +" after? if base @ value-in-base exit then
    s" -" after? >r  prefixed>value  r> if negate-value then ;
