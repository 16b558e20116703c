require classes.fs

variable log
: note  ( digit -- )  log @ 10 * + log ! ;
: noted  ( -- digits )  log @  0 log ! ;

:Class Tank <Super Object
    Var level
    Var limit
    :M ClassInit:  ( -- )  100 Put: limit  1 note ;M
    :M Release:    ( -- )  2 note ;M
    :M Level:      ( -- n )  Get: level ;M
    :M Room:       ( -- n )  Get: limit Level: self - ;M
    :M Fill:       ( n -- )  dup 0< if drop exit then  Room: self min +: level ;M
    :M Kind:       ( -- n )  1 ;M
    :M Early:      ( -- n )  Kind: self ;M
    :M Late:       ( -- n )  Kind: [ self ] ;M
    :M Fail:       ( -- )  7 throw ;M
    :M Sum:        ( n -- sum )  dup if dup 1- Sum: self + then ;M
    :M $10         ( -- n )  16 ;M
;Class

\ Each object has its own variables, and messages work inside a definition and outside.
Tank left  Tank right
t{ noted -> 11 }t
t{ 30 Fill: left  -5 Fill: left  500 Fill: right  Level: left Level: right -> 30 100 }t
t{ :noname  5 Fill: left Room: left ; execute -> 65 }t
t{ Addr: left -> left }t
t{ 4 Sum: left -> 10 }t

:Class Boiler <Super Tank
    Var heat
    :M ClassInit:  ( -- )  ClassInit: super  3 note  20 Put: heat ;M
    :M Kind:       ( -- n )  Kind: super 1+ ;M
    :M Heat:       {: more -- n :}  more Get: heat + ;M
;Class

\ SELF binds early, and brackets bind late.
Boiler kettle
t{ noted  1 Heat: kettle  Room: kettle -> 13 21 100 }t
t{ Kind: kettle  Early: kettle  Late: kettle -> 2 1 2 }t

variable some
: kind-of-some  ( -- n )  Kind: [ some @ ] ;
t{ left some ! kind-of-some  kettle some ! kind-of-some -> 1 2 }t
t{ Kind: [ some @ ] -> 2 }t
: kind-of  {: tank -- n :}  Kind: tank ;
t{ kettle kind-of -> 2 }t

\ A class's name binds early to the object on the stack.
t{ kettle Kind: Tank -> 1 }t

\ Objects nest, and the inner ones are initialized first, in order.
:Class Plant <Super Object
    Boiler first
    3 Array gauges
    Tank last
    :M ClassInit:  ( -- )  4 note ;M
    :M Start:      ( -- )  9 Fill: last  -1 2 To: gauges ;M
    :M State:      ( -- n1 n2 n3 n4 )  Late: first  Level: first  2 At: gauges  Level: last ;M
;Class
Plant works
t{ noted -> 1314 }t
t{ Start: works State: works -> 2 0 -1 9 }t

\ Elements come after all the named variables, a subclass's too.
:Class Bytes <Super Object  1 <Indexed
    :M At:  ( i -- char )  (At) ;M
    :M To:  ( char i -- )  (To) ;M
;Class
:Class Tagged <Super Bytes
    Var tag
    :M Tag:  ( x -- )  Put: tag ;M
;Class
3 Tagged few
t{ $141 0 To: few  7 2 To: few  -1 Tag: few -> }t
t{ 0 At: few 1 At: few 2 At: few Limit: few -> $41 0 7 3 }t
t{ s" 3 At: few" thrown -> -2 }t
t{ s" -1 At: few" thrown -> -2 }t

\ The heap.
: new-boiler  ( -- object )  Heap> Boiler ;
t{ new-boiler some !  8 Fill: [ some @ ]  Level: [ some @ ]  some @ Release noted -> 8 132 }t
t{ s" Level: [ some @ ]" thrown -> -2 }t
t{ 5 Heap> Array some !  Limit: [ some @ ]  some @ Release -> 5 }t

\ Numbers as selectors.
t{ $10 WM: left  $10 kettle msg>obj  $11 kettle msg>obj -> 16 16 true false }t

\ Mistakes.
t{ s" Fail: left" thrown  Level: left -> 7 35 }t
t{ s" 1 Heat: left" thrown -> -2 }t
t{ s" 1 Heat: [ left ]" thrown -> -2 }t
t{ s" Level: [ pad ]" thrown -> -2 }t
t{ s" Get: level" thrown -> -13 }t
t{ s" :M Loose: ;M" thrown -> -2 }t

\ A method that fails to compile leaves the inherited one.
:Class Leaky <Super Tank
    t{ s" :M Kind: no-such-word ;M" thrown -> -13 }t
;Class
Leaky bucket
t{ Kind: bucket -> 1 }t

summary
