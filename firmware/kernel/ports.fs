\ The machine's registers in the port space, which `ioload` and `iostore` reach. docs/isa.md
\ explains those of the stacks and traps, and docs/devices.md the rest.

macro numbered:  ( n "name" -- n+1 )  dup private constant 1+ ;

0  numbered: stack-control   numbered: stack-flush
   numbered: data-pointer    numbered: data-floor    numbered: data-ceiling
   numbered: return-pointer  numbered: return-floor  numbered: return-ceiling
   numbered: trap-vector     numbered: trap-mask     numbered: trap-saved-mask
   numbered: trap-cause  drop
16 numbered: irq-pending     numbered: irq-enable    numbered: timer-period
   numbered: gpio-in         numbered: gpio-out      numbered: gpio-dir
   numbered: gpio-rise       numbered: gpio-fall     numbered: gpio-events
   numbered: pwm-period      numbered: pwm-high      numbered: uart-control  drop

1 private constant data-flush       \ the bits of stack-flush
2 private constant return-flush

2 private constant underflow-traps  \ values for trap-mask
7 private constant all-traps

5 private constant interrupt-cause  \ 1 to 4 are the overflows and underflows

1 private constant attention-irq    \ the bits of irq-pending and irq-enable
2 private constant timer-irq
4 private constant gpio-irq
8 private constant device-irq

macro arm-traps     ( -- )  all-traps trap-mask iostore ;
macro disarm-traps  ( -- )  0 trap-mask iostore ;
