\ The words of Bill Ragsdale's guide to Win32Forth that this system lacks or spells otherwise.
\ docs/dialects.md says what is left out. Many more of its words load by themselves.

require dialect.fs
require classes.fs

base @ decimal  get-current  system-wordlist >order

require win32forth/numbers.fs
require win32forth/strings.fs
require win32forth/source.fs
require win32forth/dictionary.fs
require win32forth/lists.fs
require win32forth/system.fs

\ EMPTY forgets all that has been defined since win32forth.fs was loaded.
: empty  ( -- )  s" anew (empty)" evaluate ;

previous  set-current  base !
empty
