\ Colon definitions and data words.

private : reset-compiler  ( -- )
    leave-assembler
    open-start [ locals-size cell+ open-start - ] literal 0 fill ;

\ Takes back a half-made definition.
private : discard  ( -- )  open-start @ ?dup if forget-from then  reset-compiler ;

private : open-definition  ( start nt | start 0 -- )
    reset-compiler  open-name !  open-start !  here open-xt ! ;

private : close-definition  ( -- )
    settle-tail-calls
    open-name @ ?dup if  final-reach over reach!  reveal  then  reset-compiler ;

private : open-named  ( "name" -- )  here  need-name header  latest open-definition ;

private : start-colon  ( -- colon-sys )  ]  colon-sys empty-item ;

private : ?balanced  ( colon-sys -- colon-sys )
    colon-sys ?kind  leaves @ if mismatch then ;

: :  ( "name" -- colon-sys )  open-named start-colon ;

: ;  ( colon-sys -- )
    ?balanced drop  postpone exit  note-word close-definition  postpone [ ; immediate compile-only

private : start-word  ( "name" -- )  need-name header ;

private : end-inline-word  ( -- )  [op] return op,  inline-bit flag-latest  latest reveal ;

: constant  ( x "name" -- )  ?item start-word literal, end-inline-word ;

\ A data word's code has six bytes: sipush of its body's address, then a return or a goto.
: >body  ( xt -- addr )  6 + aligned ;

private : start-data-word  ( "name" -- )  start-word  here >body [op] sipush branch, ;

private : end-data-word  ( -- )
    end-inline-word
    here  latest name>xt >body over -           ( gap u )
    dup allot 0 fill ;

: create    ( "name" -- )  start-data-word end-data-word ;
: variable  ( "name" -- )  create 0 , ;

private : data-word?  ( xt -- flag )
    dup c@ [op] sipush =
    swap dup 1+ w@ swap >body = and ;

\ Nothing is known of the action's reach, so calls to the word stay calls.
private : give-action  ( xt -- )
    latest name>xt  dup data-word? 0= if -31 throw then
    [op] goto over 3 + c!  4 + w!
    unflag-inline  1 latest reach! ;

: (does>)  ( -- ) ( R: xt -- )  r> give-action ; compile-only

: does>  ( colon-sys -- colon-sys )
    ?balanced  drop-locals,  0 locals-size !
    ['] (does>) fixed-call,  start-flow ; immediate compile-only
