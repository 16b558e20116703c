\ Where the kernel calls on words/libraries.fs, words/literals.fs and words/help.fs.

private : no-value  ( c-addr u -- 0 )  2drop 0 ;
private : nothing   ( -- )  ;

\ The dictionary ends where the libraries that were loaded on demand begin.
private variable libraries-start  dictionary-end libraries-start !
macro dictionary-limit  ( -- addr )  libraries-start @ ;

\ HERE as the user left it while a library is being loaded, and else 0.
private variable user-end

private variable fence  \ the end of the built-in words

macro clear-floats  ( -- )  float-depth off ;

\ The line that an exception left its file in, and the word that was being interpreted there.
private create error-text  2 cells allot
private create error-word  2 cells allot
macro note-error-line  ( -- )  source-text 2@ error-text 2!  word-at-hand 2@ error-word 2! ;

private defer library-name  ( -- nt | 0 )  \ of `sought`, which the search order lacks
' false is library-name

private defer other-value  ( c-addr u -- n 1 | d 2 | -1 | 0 )  \ -1 for a float, which is done with
' no-value is other-value

private defer note-header  ( -- )  ' nothing is note-header
private defer note-word    ( -- )  ' nothing is note-word
private defer explain      ( n -- )  ' drop is explain
