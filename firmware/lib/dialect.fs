\ For libraries that change how words are read. There is one dialect at a time.

get-current  system-wordlist >order
system-wordlist set-current
code-here constant dialect-start

\ From now on xt ( i*x -- j*x flag ) gets each word first, in WORD-AT-HAND.
\ True says that the word has been dealt with.
: set-dialect  ( xt -- )  'dialect-word? 1+ w! ;

\ A marker that takes the dialect's code away ends the dialect.
'forgetting 1+ w@ constant forgetting-before-dialect

: forget-dialect  ( addr -- )
    dup 'dialect-word? 1+ w@ <= if ['] false set-dialect then
    dup dialect-start <= if forgetting-before-dialect 'forgetting 1+ w! then
    forgetting-before-dialect execute ;
' forget-dialect 'forgetting 1+ w!

previous  set-current
