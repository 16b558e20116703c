\ The report of an uncaught exception: "FILE:LINE: word: message (code)".

private : to-host?  ( -- flag )  style @ dup no-host <> and  style-report and ;

private : say-char    ( char -- )      to-host? if host-send-byte tell exit then  emit ;
private : say         ( c-addr u -- )  each-of count say-char end-each drop ;
private : say-reply   ( u -- )         each-of host-take-byte ask say-char end-each ;
private : say-colon   ( -- )           s" : " say ;
private : say-number  ( n -- )         base @ >r decimal number>text say r> base ! ;

private : say-place  ( -- )
    error-line @ if  error-path-length @ say-reply  error-line @  else
        job @ job-line <> if exit then  s" -e" say  #script-lines @
    then
    ':' say-char say-number say-colon ;

\ Each entry of the table is a byte for the negated code, then a counted string.
private : say-cause  ( n -- )
    dup ior-base < if
        dup host-ior-text host  dup 0> if nip say-reply exit then  drop
    then
    negate >r messages
    begin count ?dup while                      ( text code )
        r@ = if rdrop count say exit then
        count +
    repeat
    rdrop drop s" uncaught exception" say ;

macro say-code  ( n -- )  s"  (" say say-number ')' say-char ;

full-system [if] private defer say-hint  ( n -- ) [then]  \ set in words/hints.fs

private : report  ( n -- )
    to-host? 0= if fresh-line then
    say-place
    culprit @ if culprit 2@ 255 min say say-colon then
    [ full-system ] [if]
        dup aborted-with-text = if drop abort-text 2@ say
        else dup say-cause  dup say-hint  say-code then
    [else] dup say-cause say-code [then]
    to-host? if 0 host-report tell exit then  cr ;
