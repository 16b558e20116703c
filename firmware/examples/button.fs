\ Each press of the button on pin 5 switches the LED on pin 0:
\     ej32 panel button.fs -i
\ A contact bounces for some milliseconds. So each edge only starts the timer anew, and the level
\ counts once it has been steady until the timer ticks.

1 constant led
$20 constant button
10 constant settling-ms

variable pressed
variable presses

: on-press  ( -- )  1 presses +!  presses @ led and gpio! ;

: settled  ( -- )
    0 0 every
    gpio@ button and  dup pressed @ 0= and if on-press then  pressed ! ;

: bounced  ( -- )  ['] settled settling-ms clocks/ms @ * every ;

led gpio-dir!
' bounced button button on-edge
