\ Words whose contents TO and IS change.

\ VALUE defines a word that gives x, which TO changes.
: value   ( x "name" -- )      >r start-data-word postpone @ end-data-word r> , ;
\ 2VALUE defines a word that gives a pair, which TO changes.
: 2value  ( x1 x2 "name" -- )  2>r create 2r> , ,  ['] 2@ give-action ;

private : invalid-name  ( -- )  sought 2@ blame invalid-name-argument throw ;

\ The word that stores into a value with that action, or 0; FVALUE sets it.
private defer other-store  ( action -- xt | 0 )
private : no-store  ( action -- 0 )  drop 0 ;
' no-store is other-store

\ The body of the value just named, and the word that stores there.
private : value-store  ( nt -- addr xt )
    name>xt dup data-word? 0= if invalid-name then
    dup >body swap >action                      ( body action )
    dup c@ [op] iaload = if drop ['] ! exit then
    count [op] goto <> if invalid-name then
    w@ dup ['] 2@ = if drop ['] 2! exit then
    other-store dup 0= if invalid-name then ;

private : to-local,  ( "name" -- flag )
    >in @ >r  need-name find-local if rdrop local!, true exit then
    r> >in !  false ;

\ TO stores into a value or a local.
: to  ( i*x "name" -- )
    state @ if
        to-local, 0= if need-word value-store swap literal, compile, then exit
    then
    need-word value-store execute ; dual

\ A deferred word is a goto, marked by an `ext` that is never reached.
private : no-action  ( -- )  unsupported throw ;

\ DEFER defines a word whose action IS sets later.
: defer  ( "name" -- )
    start-word  ['] no-action [op] goto branch,  [op] ext op,
    1 latest reach!  latest reveal ;

private : ?deferred  ( xt -- xt )
    dup c@ [op] goto <>  over 3 + c@ [op] ext <> or if invalid-name-argument throw then ;

\ DEFER@ gives the xt that a deferred word runs.
: defer@  ( xt1 -- xt2 )  ?deferred 1+ w@ ;

\ DEFER! makes the deferred word xt1 run xt2.
\ A goto to 0 would restart the system.
: defer!  ( xt2 xt1 -- )
    ?deferred 1+ >r
    dup 0= if drop ['] no-action then  r> w! ;

\ IS makes a deferred word run xt.
: is  ( xt "name" -- )
    state @ if ' ?deferred literal, ['] defer! 0 call, exit then  ' defer! ; dual

\ ACTION-OF gives the xt that a deferred word runs.
: action-of  ( "name" -- xt )
    state @ if ' ?deferred literal, ['] defer@ 0 call, exit then  ' defer@ ; dual
