\ The most clocks from the timer's tick to the first instruction of its word, under several loads.
\ The period is prime, so that the ticks fall everywhere in each of them.

7919 constant period
variable due  variable worst  variable ticks

: tick  ( -- )  clocks drop  due @ -  worst @ max worst !  period due +!  1 ticks +! ;

\ EVERY has started the timer before the count is read, so the timer is started again right beside it.
: watch  ( -- )
    0 worst !  0 ticks !  ['] tick period every
    period 18 io!  clocks drop period + 1- due ! ;

: measure  ( xt "name" -- )
    watch  begin dup execute ticks @ 1000 > until drop
    0 0 every  worst ?  parse-name type cr ;

: shallow   ( -- )    100 0 do i dup * drop loop ;
: deep      ( n -- )  dup if dup 1- recurse + then ;
: spilling  ( -- )    100 deep drop  40 0 do i loop 20 pick drop 40 0 do drop loop ;
: throwing  ( -- )    ['] abort catch drop ;
: heap      ( -- )    100 allocate throw 50 allocate throw swap 200 resize throw free throw free throw ;
: nested    ( n -- )  ?dup if 1- recurse 0 drop else s" 1 drop" evaluate then ;
: sources   ( -- )    32 0 do i 30 + nested loop ;

require tasks.fs
task other
: busy     ( n -- )  ?dup if dup 1- recurse drop else pause then ;
: turning  ( -- )    begin 30 busy again ;
: tasks    ( -- )    30 busy ;

' shallow measure shallow
' spilling measure spilling
' throwing measure throwing
' heap measure heap
' sources measure sources
' turning other start  ' tasks measure tasks
