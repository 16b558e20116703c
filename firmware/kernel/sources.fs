\ Nested input sources: files, strings and blocks.
\
\ Each starts with a return stack that looks empty. So a word that takes too much from it throws,
\ and cannot return into the middle of an outer source. What a source puts aside is one frame:
\
\     | the outer source's record | open-start | STATE | return-floor | n | n return cells |
\     ^ outer-source @

\ The lowest cell of a return stack leads here. A trap for underflow overwrites that cell.
private : returns-exhausted  ( -- )  return-stack-underflow throw ;
macro guard-returns  ( -- ) ( R: -- addr )  ['] returns-exhausted >r ;

\ A floor is a multiple of 32 cells, so the cells above such a depth go into the frame.
full-system [if]
macro raise-floor  ( -- )
    return-floor ioload >frame
    returns-spilled? if
        return-flush stack-flush iostore  return-pointer ioload return-floor iostore
    then ;

\ The cells go to RAM too, where an outer CATCH counts on finding them.
macro restore-returns  ( -- ) ( R: j*x -- i*x )
    empty-returns  return-floor ioload  frame> return-floor iostore  frame>
    begin dup while  swap frame> dup >r store+  swap 1-  repeat 2drop ;

private : copy-record  ( from to -- )
    [ /source-record 4 / 1- ] literal for  over r@ cells + @  over r@ cells + !  next 2drop ;
[else]
macro raise-floor  ( -- )          ;
macro copy-record  ( from to -- )  /source-record cmove ;

macro restore-returns  ( -- ) ( R: j*x -- i*x )
    empty-returns  frame>  begin dup while frame> >r 1- repeat drop ;
[then]

macro save-returns  ( -- ) ( R: i*x -- )
    getrp  begin getrp while r> >frame repeat  >frame  raise-floor ;

\ Fails now, while nothing has changed, if u bytes and a source would not fit.
private : ?frame-room  ( u -- )
    getrp cells +  [ /source-record 4 cells + ] literal +
    dup frame-allot drop frame-pointer +! ; plain

\ A file's line has room for one character too many.
/line 4 + private constant /file-buffer

\ While there is room in `file-lines`, a file's line goes just after that of the enclosing file.
full-system [if]
macro note-lines-used  ( -- )
    source-text 2@ + file-lines -  dup /file-lines u< and  lines-used @ max lines-used ! ;

macro new-line-buffer  ( -- c-addr )
    lines-used @  dup [ /file-lines /file-buffer - ] literal >
    if drop /file-buffer frame-allot else file-lines + then ;
[else]
macro note-lines-used  ( -- )         ;
macro new-line-buffer  ( -- c-addr )  /file-buffer frame-allot ;
[then]

\ These two run with no traps, as the stacks and the frame do not agree meanwhile.
macro enter-source  ( source-id -- ) ( R: i*x -- addr )
    ?headroom  0 ?frame-room  trap-mask ioload disarm-traps  swap
    save-returns guard-returns  state @ >frame  open-start @ >frame
    source-record /source-record frame-allot copy-record  note-lines-used
    source-record /blank-part 0 fill
    frame-pointer @ outer-source !  source-file !
    trap-mask iostore ;

private : leave-source  ( -- ) ( R: j*x -- i*x )
    r>  source-file @ 0> if source-file @ host-close tell then
    outer-source @  dup source-record copy-record
    [ /source-record 2 cells + ] literal + frame-pointer !
    restore-returns  >r ; plain

\ Runs xt with a new source, which is a file if the id is above 0. xt gives any other its text.
private : run-source  ( i*x source-id xt -- j*x )
    swap enter-source
    source-file @ 0> if new-line-buffer 0 source-text 2! then
    execute
    trap-mask ioload disarm-traps  leave-source  trap-mask iostore ; plain

macro interpret-lines  ( i*x -- j*x )  begin refill-file while interpret repeat ;

\ An exception is about to leave the source, and so undoes a definition that was begun there. The
\ host keeps the path as its reply text, where the report finds it after the file is closed.
macro abandon-source  ( -- )
    source-file @ 0>  error-line @ 0= and if
        line-number @ error-line !  source-file @ host-path host error-path-length !
        note-error-line
    then
    outer-source @ /source-record + 2@  open-start @ <> if discard then  state ! ;
