\ Nested input sources. Each starts with an empty return stack, however deep the nesting: the
\ enclosing source and all return addresses wait in frames.

\ Fails now, while nothing has changed, if a source with a buffer of u bytes would not fit.
private : ?frame-room  ( u -- )
    getrp cells +  [ /source-record /catch-frame + 4 cells + ] literal +
    dup frame-allot drop frame-pointer +! ; plain

private : enter-source  ( source-id buffer-size -- )
    dup ?frame-room
    source-record /source-record frame-allot /source-record cmove
    source-record /source-record 0 fill
    frame-pointer @ outer-source !
    frame-allot 0 source-text 2!
    source-file ! ;

private : leave-source  ( -- )
    source-file @ 0> if source-file @ host-close tell then
    outer-source @  dup /source-record + frame-pointer !
    source-record /source-record cmove ;

\ The host keeps the path as its reply text, where the report finds it after the file is closed.
private : note-error-place  ( -- )
    source-file @ 0>  error-line @ 0= and if
        line-number @ error-line !  source-file @ host-path host error-path-length !
        note-error-line
    then ;

macro save-returns  ( -- ) ( R: i*x -- )
    getrp  begin getrp while r> >frame repeat  >frame ;

macro restore-returns  ( -- ) ( R: j*x -- i*x )
    0 setrp  frame>  begin ?dup while frame> >r 1- repeat ;

macro save-compiler  ( -- )  state @ >frame  open-start @ >frame ;
macro keep-compiler  ( -- )  [ 2 cells ] literal frame-pointer +! ;

macro undo-compiler  ( -- )
    frame> open-start @ <> if discard then  frame> state ! ;

\ Runs xt on the source just entered, and leaves that source whatever happens. An exception also
\ undoes a definition that the source began.
private : run-source  ( i*x xt -- j*x )
    save-returns save-compiler
    catch dup if note-error-place undo-compiler else keep-compiler then
    restore-returns leave-source
    ?dup if unwind then  unstow ; plain

macro interpret-lines  ( i*x -- j*x )  begin refill-file while interpret repeat ;

/line 4 + private constant /file-buffer

private : run-file  ( i*x fileid xt -- j*x )  swap /file-buffer enter-source run-source ;
