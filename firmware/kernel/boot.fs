\ Start-up, and the outer loop, which does one job for the host at a time.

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

: ok  ( -- )
    fresh-line  state @ if ." ... " exit then
    depth 4 min each-of r@ pick . end-each
    ." ok> " ;

private : greet  ( -- )  ." ej32 Forth: self-test passed, " unused . ." bytes free" cr ;

: bye   ( -- )    ext ;
: halt  ( n -- )  halt ;

\ The simulator jumps here when a wrapped return stack has sent the program astray; see
\ sim/cli/features/wrap_rescue.c. Only a CATCH with no return address under its own can go on.
: (runaway)  ( i*x -- )
    begin handler @ >catch-depth @ 1 > while  handler @ @ handler !  repeat
    -5 throw ;

private : interpret-script  ( i*x -- j*x )
    interpret-lines  open-name @ ?dup if name>string blame -39 throw then ;

private defer note-included  ( fileid -- )  \ set by the File-Access word set
' drop is note-included

private : do-job  ( i*x -- j*x )
    job @ case
        job-boot of  'boot @ ?dup if execute then exit  endof
        job-banner of  greet exit  endof
        job-prompt of  unstow ok stow exit  endof
        job-file of  host-get-y ask dup note-included ['] interpret-script run-file exit  endof
        job-line of  1 #script-lines +!  endof
    endcase
    refill-console interpret ;

\ With no host: the banner, then the prompt and a line in turn.
private : next-job  ( -- )
    job @ host-next-job host  dup no-host = if
        drop job @ job-console = if job-prompt else job @ 1+ then
    then  job !
    host-style ask style ! ;

private : in-script?  ( -- flag )  job @ job-console > ;

full-system [if] macro report-and-explain  ( n -- )  dup report explain ;
[else] macro report-and-explain  ( n -- )  report ; [then]

\ ABORT is silent at the prompt. The user must be able to type on, whatever the failed line did to
\ BASE or the search order.
private : recover  ( i*x n -- )
    >r clear-stack r>  0 last-depth !
    clear-floats
    dup -1 <> in-script? or if report-and-explain  0 culprit ! else drop then
    in-script? if 1 halt then
    discard  postpone [
    base @ 2 37 within 0= if decimal then
    ensure-order ;

private : reset-system  ( -- )
    frames-end frame-pointer !
    source-record /source-record 0 fill
    discard  postpone [ ;

private : serve  ( -- )
    begin
        0 setrp stow
        ['] do-job catch ?dup if recover then
        next-job
    again ;

private defer reset-extensions  ( -- )  \ forgets what a RAM dump cannot keep
' decimal is reset-extensions

: cold  ( i*x -- )
    0 setrp clear-stack forget-stowed
    reset-system reset-extensions decimal
    clear-floats
    job-boot job !  0 #script-lines !  0 key-ahead !  line-feed last-emitted c!
    host-style ask style !
    diagnose 0= if ." self-test failed" cr 1 halt then
    serve ; plain

here  0 org  ' cold goto  org
