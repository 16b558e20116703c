\ Win32Forth's words for tasks and locks, on tasks.fs. So a task keeps its turn until it pauses.

require tasks.fs

base @ decimal  get-current  system-wordlist >order
system-wordlist set-current

0  field: >block-xt  field: >block-parameter  field: >stop-flag  field: >block-task  drop

user running-block

: run-block  ( -- )  running-block @  dup >block-parameter @ swap >block-xt @ execute ;

: start-block  ( block -- )
    false over >stop-flag !  dup >block-task @                  ( block task )
    ['] run-block over start  running-block swap user-of ! ;

\ A lock is that of tasks.fs, and then the number of times that its owner has taken it.
: held?  ( lock -- flag )  @ this-task = ;

forth-wordlist set-current

\ TASK-BLOCK makes a task that will execute xt with x on its stack.
: task-block  ( x xt -- block )  new-task >r  align here -rot  , , 0 ,  r> , ;

\ TCB holds the block of the running task.
: tcb  ( -- addr )  running-block ;

\ RUN-TASK starts the block's task.
: run-task  ( block -- true )  start-block true ;

\ SUSPEND-TASK gives the task no more turns, and RESUME-TASK gives them again.
: suspend-task  ( block -- flag )  >block-task @  true over >waiting !  running? ;
: resume-task   ( block -- flag )  >block-task @  dup wake running? ;

\ CREATE-TASK starts the block's task suspended.
: create-task  ( block -- flag )  dup start-block suspend-task ;

\ STOP-TASK asks a task to finish, which it learns from TASK-STOP?.
: stop-task   ( block -- )       true swap >stop-flag ! ;
\ TASK-STOP? tells whether the task has been asked to finish.
: task-stop?  ( block -- flag )  >stop-flag @ ;

\ EXIT-TASK ends the running task. The number is not kept.
: exit-task  ( n -- )  drop this-task kill ;

\ WINPAUSE is PAUSE.
: winpause  ( -- )  pause ;

\ INIT-LOCK frees a lock, whoever has it.
: init-lock  ( lock -- )  0 0 rot 2! ;
\ MAKE-LOCK makes a lock that its owner may take again.
: make-lock  ( "name" -- )  create 0 , 0 , ;

\ TRYLOCK takes the lock unless another task has it.
: trylock  ( lock -- flag )
    dup held? if 1 swap cell+ +! true exit then
    dup try-lock  tuck if 1 swap cell+ ! else drop then ;

: lock    ( lock -- )  begin dup trylock 0= while pause repeat drop ;
: unlock  ( lock -- )  dup held? if  -1 over cell+ +!  dup cell+ @ if drop exit then  then  unlock ;

\ The offset is not needed, as USER finds a free cell by itself.
: user  ( offset "name" -- )  drop user ;

previous  set-current  base !
