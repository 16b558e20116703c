\ The words that Jonesforth has in assembler.

system-wordlist set-current

borrow DROP SWAP DUP OVER ROT -ROT 2DROP 2DUP 2SWAP ?DUP 1+ 1- + - * /MOD AND OR XOR INVERT
borrow ! @ +! C! C@ CMOVE STATE BASE EMIT
borrow-tests = <> < > <= >= 0= 0<> 0< 0>

primitive 0<=   ( n -- flag )    0> 1+ ;
primitive 0>=   ( n -- flag )    0< 1+ ;
primitive 4+    ( n1 -- n2 )     4 + ;
primitive 4-    ( n1 -- n2 )     4 - ;
primitive -!    ( n addr -- )    swap negate swap +! ;
primitive C@C!  ( from to -- from+1 to+1 )  over c@ over c!  1+ swap 1+ swap ;

variable stack-base  copy-base stack-base !

top gives HERE
newest-entry gives LATEST
stack-base gives S0
returns-base gives R0
47 gives VERSION
' nest gives DOCOL
immediate-flag gives F_IMMED
hidden-flag gives F_HIDDEN
length-mask gives F_LENMASK

' >returns primitive-of >R
' returns> primitive-of R>
primitive RDROP  ( -- )       returns> drop ;
primitive RSP@   ( -- addr )  rp @ ;
primitive RSP!   ( addr -- )  rp ! ;

\ The data stack has no address. DSP@ copies it to memory, and DSP! takes it back from there.
: ?in-copy  ( addr -- addr )  dup returns-base copy-base 1+ within 0= if -9 throw then ;

primitive DSP@  ( i*x -- i*x addr )
    depth cells copy-base swap - ?in-copy
    depth 1- 0 ?do  i 1+ pick over i cells + !  loop ;

primitive DSP!  ( i*x addr -- j*x )
    ?in-copy >r  begin depth while drop repeat
    copy-base begin dup r@ > while 4 - dup @ swap repeat  r> 2drop ;

primitive KEY  ( -- char )  source-char 0= if key then ;
' next-word primitive-of WORD
primitive CHAR  ( "name" -- char )  next-word drop c@ ;

primitive NUMBER  ( c-addr u -- n unconverted )
    over c@ '-' = over 0> and dup >r if 1 /string then
    0 0 2swap >number nip nip  r> if swap negate swap then ;

' find-entry primitive-of FIND
' entry>cfa primitive-of >CFA
primitive >DFA  ( entry -- addr )  entry>cfa cell+ ;
' add-entry primitive-of CREATE
' cell>top primitive-of ,

: stop-compiling   ( -- )  0 state ! ;
: start-compiling  ( -- )  1 state ! ;
: toggle-hidden    ( entry -- )  hidden-flag toggle-flag ;
: open-entry       ( c-addr u -- )  add-entry  ['] nest cell>top ;
: close-entry      ( -- )  exit-cfa cell>top  newest-entry @ toggle-hidden  stop-compiling ;

' stop-compiling primitive-of [  mark-immediate
' start-compiling primitive-of ]
primitive :  ( "name" -- )  next-word open-entry  newest-entry @ toggle-hidden  start-compiling ;
' close-entry primitive-of ;  mark-immediate
' mark-immediate primitive-of IMMEDIATE  mark-immediate
' toggle-hidden primitive-of HIDDEN
primitive HIDE  ( "name" -- )  need-entry toggle-hidden ;

\ In Jonesforth it works only inside a definition.
primitive '  ( -- cfa )  ip @ if next-cell else need-entry entry>cfa then ;
newest-cfa constant tick-cfa

: take-branch  ( -- )  ip @ @ ip +! ;

' take-branch primitive-of BRANCH
newest-cfa constant branch-cfa
primitive 0BRANCH  ( flag -- )  if 4 ip +! else take-branch then ;
newest-cfa constant 0branch-cfa

primitive LITSTRING  ( -- c-addr u )  next-cell ip @ swap  2dup + aligned ip ! ;
newest-cfa constant litstring-cfa
' type primitive-of TELL
newest-cfa constant tell-cfa

' start primitive-of EXECUTE
primitive INTERPRET  ( i*x "name" -- j*x )  next-word obey ;
primitive QUIT  ( -- )  returns-base rp !  quit ;

\ EJ32 goes back to the system's own Forth.
primitive EJ32  ( -- )  ['] false set-dialect ;
