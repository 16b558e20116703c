\ Memory, files, the screen and the time.

system-wordlist set-current

: .two-digits  ( u -- )  0 <# # # #> type ;
: .clock-time  ( seconds minutes hours -- )  .two-digits ':' emit .two-digits ':' emit .two-digits ;
: .day         ( day month year -- )  0 .r '-' emit .two-digits '-' emit .two-digits ;

: .duration  ( ms -- )  1000 /mod 60 /mod 60 /mod .clock-time  '.' emit 0 <# # # # #> type ;

27 constant escape-key
: ?escaped  ( char -- )  escape-key = if abort then ;

forth-wordlist set-current

\ MALLOC is ALLOCATE that throws. RELEASE gives the memory back.
: malloc  ( u -- addr )  allocate throw ;
\ REALLOC is RESIZE with its inputs the other way round.
: realloc  ( u addr1 -- addr2 ior )  swap resize ;

\ .FREE and .MEM print how much of the dictionary is free.
: .free  ( -- )  unused dec. ." bytes free" cr ;
: .mem   ( -- )  .free ;

\ "FLOAD and $FLOAD include a file.
: "fload  ( i*x c-addr u -- j*x )  included ;
: $fload  ( i*x c-addr -- j*x )    count included ;
\ "OPEN and $OPEN open a file for reading.
: "open  ( c-addr u -- fileid ior )  r/o open-file ;
: $open  ( c-addr -- fileid ior )    count "open ;

\ FILE-APPEND moves to the end of a file.
: file-append  ( fileid -- ior )
    dup >r file-size ?dup if nip nip r> drop else r> reposition-file then ;
\ ADVANCE-FILE moves on in a file by so many bytes.
: advance-file  ( d fileid -- ior )
    dup >r file-position ?dup if r> drop >r 4drop r> else d+ r> reposition-file then ;

\ FSAVE-FILE writes memory to the file that a counted string names.
: fsave-file  ( addr u c-addr -- )
    count w/o create-file throw >r  r@ write-file  r> close-file  swap throw throw ;

\ FTYPE prints a file.
: ftype  ( "name" -- )
    need-name "open throw >r  fresh-line
    begin pad 80 r@ read-file throw ?dup while pad swap type repeat  r> close-file throw ;

\ CLS clears the screen.
: cls  ( -- )  page ;
\ GOTOXY is AT-XY.
: gotoxy  ( column row -- )  at-xy ;

\ START/STOP pauses from one key to the next, if a key has been pressed. Escape aborts.
: start/stop  ( -- )  key? if key ?escaped key ?escaped then ;

\ SEC and SECONDS wait.
: sec      ( u -- )  1000 * ms ;
: seconds  ( u -- )  sec ;

\ START-TIME is the MS@ of the last TIME-RESET.
0 value start-time  ( -- u )
\ TIME-RESET and TIMER-RESET start the stopwatch.
: time-reset   ( -- )  ms@ to start-time ;
: timer-reset  ( -- )  time-reset ;
\ .ELAPSED prints the time since TIME-RESET.
: .elapsed  ( -- )  ." Elapsed time: " ms@ start-time - ['] .duration 10 base-execute space ;
\ ELAPSE times the rest of the line.
: elapse  ( i*x "words" -- j*x )  time-reset 10 parse evaluate .elapsed ;

\ .TIME and .DATE print the time and the date.
: .time  ( -- )  time&date 3drop ['] .clock-time 10 base-execute space ;
: .date  ( -- )  time&date ['] .day 10 base-execute 3drop space ;

\ RANDOM-INIT seeds RANDOM from the time.
: random-init  ( -- )  utime xor seed ! ;

\ VERSION .VERSION and .PLATFORM say what is running.
: .version   ( -- )  ." ej32 Forth, with win32forth.fs " ;
: version    ( -- )  .version ;
: .platform  ( -- )  ." eJ32 " ;
