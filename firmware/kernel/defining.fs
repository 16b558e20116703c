\ Colon definitions, constants and DOES>.
\
\ `:` lays a header and starts compiling, and `;` lays a return and stops. In between the definition
\ is open. Its name cannot be found until `;` reveals it, so it may use an older word of that name.

\ The open definition's variables lie side by side, from open-start to locals-size.
private : reset-compiler  ( -- )
    leave-assembler
    [ locals-size open-start - 4 / ] literal for  r@ cells open-start + 0 iastore  next ;

\ Takes back a half-made definition.
private : discard  ( -- )  open-start @ ?dup if forget-from then  reset-compiler ;

private : open-definition  ( start nt | start 0 -- )
    reset-compiler  open-name !  open-start !  code-here open-xt ! ;

private : close-definition  ( -- )
    settle-tail-calls
    open-name @ ?dup if  final-reach over reach!  reveal  then  reset-compiler ;

private : open-named  ( "name" -- )  code-here  need-name header  latest open-definition ;

private : start-colon  ( -- colon-sys )  ]  colon-sys empty-item ;

private : ?balanced  ( colon-sys -- colon-sys )
    colon-sys ?kind  leaves @ if mismatch then ;

\ : starts the definition of a word.
: :  ( "name" -- colon-sys )  open-named start-colon ;

\ ; ends a definition.
: ;  ( colon-sys -- )
    ?balanced drop  postpone exit  note-word close-definition  postpone [ ; immediate compile-only

\ For the other defining words, which make a whole word at once.
private : start-word  ( "name" -- )  need-name header ;

private : end-inline-word  ( -- )  [op] return op,  inline-bit flag-latest  latest reveal ;

\ CONSTANT defines a word that gives x.
: constant  ( x "name" -- )  >r start-word r> literal, end-inline-word ;

include data-words.fs

\ How DOES> works. After `: array create allot does> + ;  9 array a` there is
\
\     array:  call create  call allot  call (does>)  iadd  return
\     a:      sipush body  goto ---------------------^
\
\ (DOES>) takes its return address for the action, and so returns to the caller of ARRAY.
\ Nothing is known of the action's reach, so calls to the word stay calls.
private : give-action  ( xt -- )
    latest name>xt  dup data-word? 0= if not-created throw then
    >action  [op] goto over c!  1+ w!
    unflag-inline  1 latest reach! ;

\ (DOES>) gives the newest word the code after its call as an action.
: (does>)  ( -- ) ( R: xt -- )  r> give-action ; compile-only

macro does,  ( colon-sys -- colon-sys )
    ?balanced  drop-locals,  locals-size off  ['] (does>) fixed-call,  start-flow ;

full-system [if]
\ DOES> starts the action of the words that a defining word creates.
\ Outside a definition it starts the action of the newest word, as in gforth.
: does>  ( colon-sys -- colon-sys )
    state @ if does, exit then
    code-here dup give-action  0 open-definition start-colon ; dual
[else]
: does>  ( colon-sys -- colon-sys )  does, ; immediate compile-only
[then]
