\ Start-up, and the outer loop, which does one job for the host at a time. Read it from COLD, at the
\ end: address 0 holds a jump to that.

\ .S prints the data stack, with the top last.
: .s  ( -- )  depth each-of r@ pick . end-each ;

78 private constant page-width

private : .listed  ( column1 nt -- column2 )
    name>string rot over + 1+                   ( c-addr u column2 )
    dup page-width > if cr drop dup 1+ then
    -rot type space ;

\ The full system has it under a WORDS that can filter.
full-system [if] private [then]
: words  ( -- )
    fresh-line  0 latest
    begin dup while                             ( column nt )
        dup listed? if tuck .listed swap then
        older-name
    repeat 2drop cr ;

\ OK prints the prompt, with the top of the stack.
: ok  ( -- )
    fresh-line  state @ if ." ... " exit then
    depth 4 min each-of r@ pick . end-each
    ." ok> " ;

private : greet  ( -- )  ." ej32 Forth: self-test passed, " unused . ." bytes free" cr ;

\ BYE stops the machine.
: bye   ( -- )    ext ;
\ HALT stops the machine, with n as the exit status.
: halt  ( n -- )  halt ;

private : interpret-script  ( i*x -- j*x )
    interpret-lines  open-name @ ?dup if name>string blame unexpected-end throw then ;

full-system [if]
private defer note-included     ( fileid -- )  \ set in words/file.fs
private defer reset-extensions  ( -- )         \ forgets what a dump cannot keep; set in forth.fs

\ While no word of the user's runs, `idle-depth` is the depth of the stack, and else it is -1. An
\ interrupt that throws at such a time leaves the stack as it is.
macro note-idle  ( -- )  depth idle-depth ! ;
macro note-busy  ( -- )  -1 idle-depth ! ;
[else]
macro note-idle  ( -- )  ;
macro note-busy  ( -- )  ;
[then]

\ A line of -e comes through the UART, like a typed one.
private : do-job  ( i*x -- j*x )
    job @ case
        job-banner of  greet exit  endof
        job-prompt of  ok exit  endof
        job-line of  1 #script-lines +!  endof
        job-file of
            note-busy  host-get-y ask  [ full-system ] [if] dup note-included [then]
            ['] interpret-script run-source exit
        endof
    endcase
    refill-console note-busy interpret ;

\ With no host: the banner, then the prompt and a line in turn.
macro next-job  ( -- )
    job @ job-prompt = if await-line then
    job @ host-next-job host  dup no-host = if
        drop job @ job-console = if job-prompt else job @ 1+ then
    then  job !
    host-style ask style ! ;

\ It never returns, so it starts the return stack afresh.
private : serve  ( -- )
    empty-returns guard-returns
    begin note-idle next-job do-job again ; plain

private : in-script?  ( -- flag )  job @ job-console > ;

\ The user must be able to type on, whatever the failed line did to BASE or the search order.
private : reset-interpreter  ( -- )
    discard  postpone [
    base @ 2 37 within 0= if decimal then
    ensure-order ;

\ ABORT is silent at the prompt.
private : report-uncaught  ( n -- )
    dup aborted = in-script? 0= and if drop exit then
    [ full-system ] [if] dup report explain [else] report [then]
    0 culprit !  in-script? if 1 halt then ;

\ Nothing has caught the exception in `thrown`, which is 0 for QUIT.
private : after-exception  ( i*x -- )
    empty-returns guard-returns empty-frames
    job @ job-prompt = if job-console job ! then            \ so that the prompt is due again
    [ full-system ] [if]
        thrown @ >r
        r@ stack-overflow = if note-busy then
        r@ if  idle-depth @ dup 0< if drop 0 clear-floats then  set-depth  then
        main-user-area restore-user-area
        idle-depth @ 0< 0=  r@ user-interrupt = and  note-busy arm-traps
        if serve then                                       \ Ctrl-C has only dropped a typed line
        r> ?dup if report-uncaught then
    [else]
        0 set-depth arm-traps  thrown @ report-uncaught
    [then]
    reset-interpreter serve ; plain
' after-exception is recover

\ The stacks are placed while spilling is off, and so while the rings are only rings.
macro start-stacks  ( i*x -- ) ( R: j*x -- addr )
    disarm-traps  0 stack-control iostore
    lay-out-ram  0 setrp  0 setsp  1 stack-control iostore
    guard-returns empty-frames  no-handler handler !  ['] on-trap trap-vector iostore ;

macro listen-for-ctrl-c  ( -- )  1 uart-control iostore  attention-irq irq-enable iostore ;

\ COLD restarts the system, and keeps the dictionary.
: cold  ( i*x -- )
    start-stacks  source-record /source-record 0 fill
    decimal reset-interpreter clear-floats  [ full-system ] [if] reset-extensions [then]
    job-boot job !  #script-lines off  key-ahead off  line-feed last-emitted c!
    host-style ask style !  listen-for-ctrl-c note-busy arm-traps
    diagnose 0= if ." self-test failed" cr 1 halt then
    'boot @ ?dup if execute then
    serve ; plain

here  0 org  ' cold goto  org
