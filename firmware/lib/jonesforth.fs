\ Jonesforth's dialect. From here on, every word is read as Jonesforth reads it, until EJ32.
\
\ Its tutorial is about its own insides: headers, codewords, LIT and 0BRANCH, stacks in memory. So
\ this is no set of synonyms, but a small indirect-threaded Forth with that layout, in the heap.
\ Only the data stack, BASE and STATE are the system's own. Read in this order:
\
\     machine.fs      the dictionary, the inner interpreter and the outer one
\     primitives.fs   the words that the tutorial writes in assembler
\     language.fs     the words that it then writes in Forth; a reader may type them in again
\     tools.fs        SEE and its like
\     linux.fs        arguments, system calls and files

require dialect.fs

base @ decimal  get-current  system-wordlist >order

require jonesforth/machine.fs
require jonesforth/primitives.fs
require jonesforth/language.fs
require jonesforth/tools.fs
require jonesforth/linux.fs

top @ built-in-end !

\ The last word here is the last that the system's own interpreter reads.
' obey-word-at-hand ' set-dialect  previous  2swap set-current base !  execute
