\ Blinks the LED on pin 0 from the timer's interrupt, so the prompt stays usable:
\     ej32 panel blink.fs -i
\ Then try `100 blink`, or `0 blink` to stop.

1 constant led

: toggle  ( -- )  gpio@ led xor gpio! ;

\ The LED changes every n milliseconds.
: blink  ( n -- )  led gpio-dir!  ['] toggle swap clocks/ms @ * every ;

500 blink
