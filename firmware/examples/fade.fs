\ Fades the LED on pin 0 up and down with the PWM, in steps that the timer's interrupt takes:
\     ej32 panel fade.fs -i

100 constant steps
10 constant step-ms

variable level
variable direction  1 direction !

\ The eye sees the square root of the light, so the share of time that the LED is on is a square.
: shine  ( n -- )  dup *  steps dup * pwm! ;

: step  ( -- )
    direction @ level +!  level @ shine
    level @ 0=  level @ steps = or if direction @ negate direction ! then ;

' step step-ms clocks/ms @ * every
