\ Where the hardware goes when a stack runs out or an interrupt comes, and how an exception gets
\ back to its CATCH.

\ An exception that nothing catches ends here; set in boot.fs.
private defer recover  ( i*x -- )

full-system [if]
\ Makes an earlier line of this source the current one, if it can; set in words/input.fs.
private defer revisit-line  ( position line -- flag )

private defer serve-device       ( -- )  \ these two are set in words/devices.fs
private defer abandon-interrupt  ( -- )

\ An interrupt word has a user area of its own. Any other means that the exception leaves that word.
private : restore-user-area  ( addr -- )
    dup user-area @ <> if abandon-interrupt then  user-area ! ;

\ Unless the cells are safe in the ring, it fills again from RAM.
macro set-return-top  ( addr -- )
    dup return-pointer ioload <  thrown @ return-stack-underflow = or
    if dup return-pointer iostore then  2 rshift setrp ;

\ Takes the rest of a CATCH frame. The input goes back too, unless its line is gone.
macro restore-context  ( -- )
    frame>  frame> restore-user-area  frame> float-depth !  trap-mask iostore
    frame> frame> frame>                        ( blk position line )
    dup line-number @ = if 2drop true else revisit-line then
    frame> swap if  >in !  source-block !  else 2drop then ;
[else]
macro set-return-top   ( n -- )  empty-returns setrp ;

\ With no room to spill, the handler's own calls may have been an overflow.
macro restore-context  ( -- )
    returns-spilled? if nesting-too-deep throw then
    arm-traps  frame> frame>  swap line-number @ = if dup >in ! then drop ;
[then]

\ Makes the newest CATCH return n. Sources that were entered since have lower frames.
private : return-to-catch  ( i*x n -- j*x n )
    disarm-traps  thrown !
    begin outer-source @ while  outer-source @ handler @ < while
        abandon-source leave-source
    repeat then
    handler @  dup no-handler = if drop recover exit then
    dup >return-top @ set-return-top
    dup >return-address @ istore_0              \ from here on, this word is CATCH
    dup @ handler !  >saved-depth frame-pointer !
    frame> set-depth  thrown @  restore-context ; plain
' return-to-catch is unwind

\ A trap has pushed the address to go back to, and switched off all traps. Its causes 1 to 4 are
\ the exceptions -3 to -6. Attention is Ctrl-C.
private : on-trap  ( -- )
    trap-cause ioload  dup interrupt-cause <> if -2 swap - throw exit then  drop
    irq-pending ioload attention-irq and if
        attention-irq irq-pending iostore  user-interrupt throw
    then
    [ full-system ] [if] serve-device [then]  reti ;
