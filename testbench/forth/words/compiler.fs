\ The code that the resident compiler makes, and what must survive its optimizations.

\ Whether the text compiles to just these bytes.
: compiles  ( byte ... byte n c-addr u -- flag )
    here >r  ] evaluate postpone [
    dup here r@ - = r> rot
    0 swap 1- do  rot over i + c@ = rot and swap  -1 +loop drop ;

t{ $02 1 s" -1" compiles -> true }t
t{ $08 1 s" 5" compiles -> true }t
t{ $10 6 2 s" 6" compiles -> true }t
t{ $10 255 2 s" 255" compiles -> true }t
t{ $11 1 0 3 s" 256" compiles -> true }t
t{ $11 255 255 3 s" 65535" compiles -> true }t
t{ $cb 0 1 0 0 5 s" 65536" compiles -> true }t
t{ $05 $74 2 s" -2" compiles -> true }t
t{ $11 255 255 $74 4 s" -65535" compiles -> true }t
t{ $cb $80 0 0 0 5 s" min-int" compiles -> true }t
t{ $59 $68 2 s" dup *" compiles -> true }t
t{ $4f 1 s" swap !" compiles -> true }t
t{ $06 $6c 2 s" 3 /" compiles -> true }t

: opcode-at  ( xt offset -- opcode )  + c@ ;
: callee  ( -- n )  7 ;
: jumps  ( -- n )  callee ;
t{ jumps  ' jumps 0 opcode-at -> 7 $a7 }t
: fused  ( n1 n2 -- n )  < if 1 exit then 2 ;
t{ ' fused 0 opcode-at -> $a2 }t
: nonzero  ( n -- n 1 | 2 )  ?dup if 1 else 2 then ;
t{ 5 nonzero 0 nonzero -> 5 1 2 }t
t{ 0 7 0 0 :noname begin ?dup until ; execute -> 0 7 }t
: count-down  ( n -- 0 )  dup if 1- recurse then ;
t{ 10000 count-down -> 0 }t

\ A branch to the end of an instruction keeps it from being rewritten
: joined-call  ( flag -- | n )  if callee then ;
t{ true joined-call false joined-call -> 7 }t
: joined-test  ( x flag -- n )  if 0= then if 1 else 2 then ;
t{ 0 true joined-test  0 false joined-test -> 1 2 }t
: joined-swap  ( x1 x2 flag -- x x )  if swap then swap ;
t{ 1 2 true joined-swap  1 2 false joined-swap -> 1 2 2 1 }t
: joined-divisor  ( n flag -- n )  if 0 else 2 then / ;
t{ s" 4 true joined-divisor" thrown -> -10 }t
: not-a-swap  ( x -- 95 x )  95 swap ;
t{ 1 not-a-swap -> 95 1 }t
: exit-after-test  ( n1 n2 -- | n )  < if exit then 3 ;
t{ 1 2 exit-after-test  2 1 exit-after-test -> 3 }t

\ Words that use their callers' return addresses are never jumped to
: skip-caller  ( -- )  r> drop ;
: skipped  ( -- n )  1 skip-caller ;
: outer  ( -- n n )  skipped 2 ;
t{ outer -> 1 2 }t
: skip-two  ( -- )  r> drop r> drop ;
: first  ( -- n )  1 skip-two 0 ;
: second  ( -- n )  first ;
: third  ( -- n n )  second 3 ;
t{ third -> 1 3 }t
: by-execute  ( -- )  ['] skip-caller execute ;
t{ :noname by-execute 4 ; execute -> 4 }t
defer deferred-skip  ' skip-caller is deferred-skip
: by-defer  ( -- )  deferred-skip ;
t{ :noname by-defer 5 ; execute -> 5 }t

\ Inlined words are words all the same
t{ 3 ' dup execute ' * execute -> 9 }t
t{ 7 2 ' mod execute  1 2 ' < execute -> 1 true }t
: stash  ( -- )  postpone >r ['] r@ compile, postpone r> ; immediate
t{ :noname stash ; 6 swap execute -> 6 6 }t
: pairs  ( -- )  ['] 2>r compile, postpone 2r@ postpone 2r> ; immediate
t{ :noname 1 2 pairs ; execute -> 1 2 1 2 }t

\ Immediate data words
t{ 12 constant twelve immediate  : uses twelve literal ; uses -> 12 }t
t{ : later postpone twelve ; later -> 12 }t
t{ variable at-once immediate  :noname [ 34 ] at-once [ ! ] ; drop at-once @ -> 34 }t

\ DOES>
: counter  ( "name" -- )  create 0 , does> 1 over +! @ ;
t{ counter tick  : two-ticks tick tick ; two-ticks tick -> 1 2 3 }t
t{ ' tick >body @ -> 3 }t
: doubles  ( -- )  does> @ 2* ;
t{ create amount 21 , doubles amount -> 42 }t

\ Words with two behaviours compile when postponed, whatever STATE is
: quote  ( "ccc<quote>" -- )  postpone s" ;
t{ :noname [ quote abc" ] ; execute s" abc" text= -> true }t
0 value target
: set-target  ( "name" -- )  postpone to ;
t{ :noname 8 [ set-target target ] ; execute target -> 8 }t

: count-next  ( n -- i*x )  for r@ next ;
t{ 2 count-next -> 2 1 0 }t
: count-aft  ( n -- i*x )  for 9 aft r@ then next ;
t{ 2 count-aft  0 count-aft -> 9 1 0 9 }t

create long-text 300 allot  long-text 300 char x fill
t{ :noname [ long-text 300 ] sliteral ; execute long-text 300 text= -> true }t
