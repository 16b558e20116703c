\ Cooperative tasks; see docs/tasks.md.
\
\ A task runs until it calls PAUSE, or waits in MS, KEY or LOCK, and then the next one has its turn.
\ Each has stacks and frames of its own in RAM. To switch, both rings are sent to RAM, and the
\ hardware is pointed at the other task's stacks, from which it refills as it needs.

get-order get-current base @
decimal  only forth system-wordlist >order
system-wordlist set-current
code-here constant tasks-start

32 constant most-user-cells

0
    field: >next-task               \ all tasks form a ring, newest first after the main one
    field: >alive
    field: >waiting                 \ for WAKE
    field: >task-xt
    field: >task-name               \ an nt, or 0
    field: >task-code               \ where code ended when it was made
    field: >task-cells              \ the size of its stacks
    6 cells +field >stack-ports     \ pointer, floor and ceiling of each stack, while it rests
    /task-state +field >state       \ the kernel's variables, while it rests
    most-user-cells cells +field >user-cells
constant /task

create first-task  /task allot  first-task /task erase  first-task dup >next-task !
variable current-task  first-task current-task !

variable passed-on      \ an exception that the main task is to throw, or 0
variable turn-start     \ the clock at which the running task got its turn

\ The machine.

0 constant stack-control   1 constant stack-flush   2 constant first-stack-port
8 constant trap-vector     9 constant trap-mask     11 constant trap-cause
16 constant irq-pending    32 constant tasks-at-work

code set-sp  ( n -- n )  setsp end-code inline
code set-rp  ( n -- )    setrp end-code inline
code return-from-trap  ( -- ) ( R: addr -- )  reti end-code inline

\ These lay their loops out flat, as a switch should be quick.
: save-state  ( task -- task )
    6 0 do
        postpone dup  i cells >stack-ports postpone literal postpone +
        first-stack-port i + postpone literal  postpone io@ postpone swap postpone !
    loop
    /task-state 0 do
        postpone dup  i >state postpone literal postpone +
        task-state i + postpone literal  postpone @ postpone swap postpone !
    cell +loop ; immediate

: load-state  ( task -- task )
    6 0 do
        postpone dup  i cells >stack-ports postpone literal postpone + postpone @
        first-stack-port i + postpone literal postpone io!
    loop
    /task-state 0 do
        task-state i + postpone literal
        postpone over  i >state postpone literal postpone + postpone @ postpone swap postpone !
    cell +loop ; immediate

\ Returns when the task's turn comes again. With the rings in RAM and spilling off, they are free
\ for scratch. The task's address stands in for t, which is no part of a ring.
: switch-to  ( task -- )
    ?headroom  trap-mask io@ >r  0 trap-mask io!
    current-task @ first-task = frame-pointer @ and  main-frame-pointer @ max
    over first-task <> and main-frame-pointer !
    3 stack-flush io!  0 stack-control io!
    current-task @ save-state drop  dup current-task !  load-state
    dup >stack-ports 3 cells + @ 2 rshift set-rp  >stack-ports @ 2 rshift set-sp
    1 stack-control io!  drop
    r> trap-mask io! ;

\ The floats of a resting task wait in its frames. Their library is loaded only if there are any.
variable 'f>bits  variable 'bits>f
: library-xt  ( c-addr u -- xt )  library-list search-wordlist drop ;

: put-floats-aside  ( -- n )
    float-depth @ 3 rshift  dup 0= if exit then
    'f>bits @ 0= if  s" f>bits" library-xt 'f>bits !  s" bits>f" library-xt 'bits>f !  then
    dup 0 do  'f>bits @ execute 8 frame-allot 2!  loop ;

: take-floats-back  ( n -- )
    0 ?do  frame-pointer @ 2@ 'bits>f @ execute  8 frame-pointer +!  loop ;

\ Taking turns.

: ready?  ( task -- flag )  dup first-task =  over >alive @ rot >waiting @ 0= and  or ;

: next-ready  ( -- task )
    passed-on @ if first-task exit then
    current-task @ begin >next-task @ dup ready? until ;

: take-turns  ( -- )
    running-irq @ if exit then
    next-ready dup current-task @ = if drop else
        put-floats-aside swap  clocks drop turn-start !  switch-to  take-floats-back
    then
    current-task @ first-task = if  passed-on @ ?dup if 0 passed-on ! unwind then  then ;

\ Ctrl-C is for the main task, unless another has kept its turn for a tenth of a second.
trap-vector io@ constant kernel-trap

: hogging?  ( -- flag )  clocks drop turn-start @ -  clocks/ms @ 100 * u> ;

: task-trap  ( -- ) ( R: addr -- )
    trap-cause io@ 5 = if  irq-pending io@ 1 and if
        current-task @ first-task <>  hogging? 0= and if
            1 irq-pending io!  -28 passed-on !  0 culprit !  return-from-trap
        then
    then then  kernel-trap >r ;

: any-alive?  ( -- flag )
    first-task begin >next-task @ dup first-task <> while
        dup >alive @ if drop true exit then
    repeat drop false ;

\ The kernel pauses only while there are tasks.
: tell-kernel  ( -- )
    any-alive? dup tasks-at-work at-work
    dup if ['] task-trap else kernel-trap then trap-vector io!
    ['] take-turns and 'yield ! ;

\ A reset, as of a dump, has ended all tasks behind our back.
: notice-reset  ( -- )
    'yield @ if exit then
    first-task dup current-task !  0 passed-on !
    begin false over >alive !  >next-task @ dup first-task = until drop ;

: finish  ( -- )  false current-task @ >alive !  tell-kernel take-turns ;

: run-task  ( -- )  current-task @ >task-xt @ catch  ?dup if passed-on ! then  finish ;

\ After its record a task has its user area, its frames and its two stacks. Above a stack's ceiling
\ lies room for a trap's handler, and under it the 64 cells that ?HEADROOM asks for.
: stack-size   ( task -- u )     >task-cells @ 64 + cells 127 + -128 and ;
: >user-area   ( task -- addr )  /task + ;
: >frames      ( task -- addr )  >user-area /user-area + ;
: >frames-end  ( task -- addr )  dup >frames swap >task-cells @ 2* cells + ;
: >data        ( task -- addr )  >frames-end 127 + -128 and ;
: >returns     ( task -- addr )  dup >data swap stack-size + 128 + ;
: >task-end    ( task -- addr )  dup >returns swap stack-size + 128 + ;

: resting  ( addr task -- addr2 )  >state + task-state - ;     \ a kernel variable's copy

: set-stack  ( floor n size ports -- )
    >r  2 pick + r@ 8 + !  cells over + r@ !  r> cell+ ! ;

: no-return  ( -- )  -6 throw ;

\ The task is made to look as if it had called SWITCH-TO from just before RUN-TASK.
: prepare  ( task -- )
    {: task :}  task >state /task-state erase
    task >frames-end frame-pointer task resting !
    task >frames task-floor task resting !
    task >user-area user-area task resting !  0 task >user-area !  10 task >user-area cell+ !
    task >task-name @ ?dup if name>string word-at-hand task resting 2! then
    ['] no-return task >returns !  ['] run-task task >returns cell+ !  7 task >returns 8 + !
    task >data 1 task stack-size task >stack-ports set-stack
    task >returns 3 task stack-size task >stack-ports 3 cells + set-stack ;

\ A marker ends the tasks that it takes away, or whose words it does.
'forgetting 1+ w@ constant forgetting-before

: forget-tasks  ( addr -- )
    {: addr :}  notice-reset  first-task
    begin dup >next-task @ dup first-task <> while          ( previous task )
        dup >task-xt @ addr code-here within if false over >alive ! then
        dup >task-code @ addr > if >next-task @ over >next-task ! else nip then
    repeat 2drop  tell-kernel
    addr tasks-start <= if forgetting-before 'forgetting 1+ w! then
    addr forgetting-before execute ;
' forget-tasks 'forgetting 1+ w!

variable #user-cells

: owner  ( lock -- task | 0 )  @ dup first-task <> over and if dup >alive @ and then ;

over set-current

\ TASK-CELLS holds the size of each stack of the tasks that are made from now on.
s" stack-cells" environment? drop 8 / 1024 min value task-cells  ( -- n )

\ MAIN-TASK is the task of the prompt and of scripts.
first-task constant main-task  ( -- task )

\ THIS-TASK gives the running task.
: this-task  ( -- task )  notice-reset current-task @ ;

\ NEW-TASK makes a task in the data space.
: new-task  ( -- task )
    task-cells 32 $10001 within 0= if -24 throw then
    align here {: task :}  /task allot  task /task erase
    task-cells task >task-cells !  code-here task >task-code !  task >task-end here - allot
    first-task >next-task @ task >next-task !  task first-task >next-task !  task ;

\ TASK makes a task, which its name gives.
: task  ( "name" -- )  create  newest-name new-task >task-name ! ;

\ START makes the task run xt, from the next PAUSE on. It gives up what it was doing.
: start  ( xt task -- )
    dup this-task =  over first-task = or abort" a task cannot start itself or the main task"
    tuck >task-xt !  dup prepare  false over >waiting !  true swap >alive !  tell-kernel ;

\ ACTIVATE makes the task run the rest of the definition, and returns to the caller of that.
: activate  ( task -- ) ( R: addr -- )  r> swap start ; compile-only

\ PAUSE lets the other tasks have a turn.
: pause  ( -- )  'yield @ if take-turns then ;

\ RUNNING? tells whether the task has been started and has not ended.
: running?  ( task -- flag )  notice-reset  dup first-task = swap >alive @ or ;

\ JOIN pauses until the task has ended.
: join  ( task -- )  begin dup running? while pause repeat drop ;

\ KILL ends the task.
: kill  ( task -- )
    dup first-task = abort" the main task cannot be killed"
    dup this-task = if finish then  false swap >alive !  tell-kernel ;

\ STOP makes this task wait until another, or an interrupt word, wakes it.
: stop  ( -- )  this-task >waiting  true over !  begin pause dup @ 0= until drop ;

\ WAKE ends the task's wait in STOP.
: wake  ( task -- )  false swap >waiting ! ;

\ USER makes a variable of which each task has its own.
: user  ( "name" -- )
    #user-cells @ most-user-cells = abort" there may be only 32 user variables"
    create  #user-cells @ cells >user-cells ,  1 #user-cells +!
    does>  ( -- addr )  @ this-task + ;

\ USER-OF turns the address of this task's user variable into that of another task's.
: user-of  ( addr1 task -- addr2 )  this-task - + ;

\ LOCK: makes a lock. A lock is a cell that holds its owner, and one whose owner has ended is free.
: lock:  ( "name" -- )  variable ;

\ TRY-LOCK takes the lock if it is free.
: try-lock  ( lock -- flag )  this-task over owner if 2drop false exit then  swap ! true ;

\ LOCK pauses until it can take the lock.
: lock  ( lock -- )
    dup owner this-task = abort" this task has the lock already"
    begin dup try-lock 0= while pause repeat drop ;

\ UNLOCK frees the lock.
: unlock  ( lock -- )  dup @ this-task <> abort" this task does not have the lock"  0 swap ! ;

base !  drop set-order
