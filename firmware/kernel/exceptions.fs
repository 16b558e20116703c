\ EXECUTE and CATCH. What THROW does with a CATCH frame is in traps.fs.

private : address-error  ( -- )  invalid-address throw ;

\ EXECUTE runs the word that has this xt.
\ A return goes to the address on top of the return stack, so that is how to jump to an xt.
: execute  ( i*x xt -- j*x )  dup [ ' address-error ifeq ] >r ;

private : store+  ( addr x -- addr+4 )  over !  cell+ ;

full-system [if]
\ The rest of the word that calls this is safe from interrupts, and from the overflow of a stack.
\ It takes its own return address and executes that, so the caller's `;` comes back here.
private : uninterrupted  ( -- )
    ?headroom  r>  trap-mask ioload >r  underflow-traps trap-mask iostore
    execute  r> trap-mask iostore ;

macro shallow-top  ( -- addr )  return-floor ioload getrp cells + ;

\ Gives where the top of the return stack lies in RAM, and has all its cells there: a word that runs
\ the stack empty may write over the ring on its way. A shallow stack is copied, by way of the data
\ stack, and not flushed, so that it stays in the ring.
macro return-top  ( -- addr )
    returns-spilled? if  ?headroom  return-flush stack-flush iostore  return-pointer ioload  else
        getrp  begin r> swap getrp 0= until                     ( xn ... x1 n )
        begin  swap >r  shallow-top 4 - r@ iastore  dup getrp = until
        drop shallow-top
    then ;
[else]
macro return-top  ( -- n )  getrp ;
[then]

\ CATCH notes in a frame all that THROW must put back. The frames form a chain from `handler`.
full-system [if] 11 [else] 6 [then] cells private constant /catch-frame

macro >return-address  ( frame -- addr )  cell+ ;
macro >return-top      ( frame -- addr )  8 + ;
macro >saved-depth     ( frame -- addr )  12 + ;

\ CATCH executes xt, and gives the number that it throws, or 0.
: catch  ( i*x xt -- j*x 0 | i*x n )
    /catch-frame frame-allot                    ( xt addr )
    handler @ store+  r@ store+  return-top store+
    depth 2 - store+                            \ without xt and addr
    [ full-system ] [if]
        trap-mask ioload store+  user-area @ store+  float-depth @ store+
        source-block @ store+  line-position @ store+
    [then]
    line-number @ store+  >in @ swap !
    frame-pointer @ handler !
    execute
    handler @  dup @ handler !  /catch-frame + frame-pointer !  0 ; plain
