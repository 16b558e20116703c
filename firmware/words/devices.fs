\ The pins, the timer and the interrupt words; see docs/devices.md.

\ IO@ reads a port of the core, of a built-in device or, from 256 on, of the device bus.
: io@  ( port -- x )  ioload ; inline

\ IO! writes a port.
: io!  ( x port -- )  iostore ; inline

\ GPIO@ reads the pins; bit n is pin n.
: gpio@  ( -- x )  gpio-in io@ ;

\ GPIO! sets the levels of the pins that are outputs.
: gpio!  ( x -- )  gpio-out io! ;

\ GPIO-DIR! makes outputs of the pins whose bits are 1, and inputs of the rest.
: gpio-dir!  ( x -- )  gpio-dir io! ;

\ `background` has the bits of the interrupts in use, this one, and 32 for lib/tasks.fs.
16 private constant pwm-at-work

private : enable-irqs  ( -- )  background @ attention-irq or irq-enable io! ;

private variable running-irq    \ the bit of the interrupt whose word runs, or 0

\ Sets the bit unless x is 0, and else clears it.
private : at-work  ( x bit -- )
    uninterrupted  swap 0<> over and  swap invert background @ and or  background !
    running-irq @ 0= if enable-irqs then ; plain

\ PWM! makes pin 0 an output that is high for u1 of every u2 clocks. A period of 0 stops that.
: pwm!  ( u1 u2 -- )
    2dup or high-half if invalid-number throw then
    swap pwm-high io!
    dup pwm-period io@ <> if dup pwm-period io! then    \ which would restart the count
    dup if gpio-dir io@ 1 or gpio-dir! then
    pwm-at-work at-work ;

\ The words of the timer, the pins and the device bus.
private create irq-actions  3 cells allot
macro >irq-action  ( bit -- addr )  12 and irq-actions + ;

private variable interrupt-area     \ their user area, in the heap

private : set-action  ( xt | 0 bit -- )
    over  interrupt-area @ 0= and if
        /user-area allocate throw  0 over !  10 over cell+ !  interrupt-area !
    then
    2dup >irq-action !  at-work ;

private : stop-irq  ( bit -- )
    0 over at-work  timer-irq = if  0 timer-period io!  timer-irq irq-pending io!  then ;

\ Less would leave no time for the program that is interrupted.
250 private constant min-period

\ EVERY runs xt from the timer's interrupt every u clocks, without drift; `0 0 every` stops it.
: every  ( xt u -- )
    over 0<> and  dup 1 min-period within if invalid-number throw then
    timer-irq stop-irq  ?dup if  swap timer-irq set-action  timer-period io!  exit  then  drop ;

private variable seen-edges

\ EDGES gives the pins whose change has caused the pin interrupt that is being served.
: edges  ( -- x )  seen-edges @ ;

\ ON-EDGE runs xt when a pin of x1 rises or a pin of x2 falls; `0 0 0 on-edge` stops it.
: on-edge  ( xt x1 x2 -- )
    gpio-irq stop-irq  gpio-fall io!  gpio-rise io!  -1 gpio-events io!  gpio-irq set-action ;

\ ON-DEVICE runs xt while the device on the bus asks for an interrupt; `0 on-device` stops it.
: on-device  ( xt -- )  device-irq set-action ;

\ Chooses an interrupt and acknowledges it. That of the device bus is for its word to acknowledge.
macro take-irq  ( pending -- bit )
    dup timer-irq and if  drop timer-irq dup irq-pending io!  else
        gpio-irq and if  gpio-events io@  dup gpio-events io!  seen-edges !  gpio-irq
        else device-irq then
    then ;

start-table
private create unbalanced-text  ," an interrupt word must leave the stack as it found it"
end-table

\ While the word runs, only Ctrl-C and the stacks' traps can interrupt it.
private : run-irq-action  ( -- )
    irq-pending io@ background @ and  dup 0= if drop exit then
    ?headroom  attention-irq irq-enable io!
    take-irq  dup running-irq !
    user-area @ >r  interrupt-area @ user-area !
    >irq-action @  getsp >r  arm-traps  execute
    0 getsp r> <> if unbalanced-text count abort-text 2!  aborted-with-text throw then
    trap-mask io!  r> user-area !  running-irq off  enable-irqs ; plain
' run-irq-action is serve-device

\ A word that throws is stopped, or it would throw for ever. It is not to blame for Ctrl-C, unless
\ it takes all the time there is.
private : leave-action  ( -- )
    thrown @ user-interrupt <>  irq-pending io@ running-irq @ and  or if
        running-irq @ >irq-action @ >name ?dup if name>string culprit 2! then
        running-irq @ stop-irq
    then
    running-irq off  enable-irqs ;
' leave-action is abandon-interrupt

\ COLD is no reset of the hardware, and so leaves the pins' levels alone.
private : stop-devices  ( -- )  running-irq off  background off  'yield off  timer-irq stop-irq ;

\ For words that are about to be forgotten.
private : stop-actions-from  ( addr -- )
    >r  timer-irq begin dup device-irq <= while
        dup >irq-action @ r@ code-here within if dup stop-irq then  2*
    repeat  rdrop drop ;
