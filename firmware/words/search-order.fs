\ The Search-Order word set. A word list is a number from 1 to 255, which its words' headers hold.

2 private constant assembler-list
3 private constant editor-list
4 private constant environment-list
5 private constant library-list     \ the public words of the libraries; see libraries.fs
6 private constant system-list      \ their private words, and those of system-list.fs

private variable newest-list  system-list newest-list !

\ FORTH-WORDLIST is the main word list.
forth-list constant forth-wordlist  ( -- wid )

\ WORDLIST makes a new word list.
: wordlist  ( -- wid )
    newest-list @ 1+  dup 255 > if dictionary-overflow throw then  dup newest-list ! ;

\ GET-CURRENT gives the word list that takes new words.
: get-current  ( -- wid )  current @ ;
\ SET-CURRENT puts new words into that word list.
: set-current  ( wid -- )  current ! ;

private defer library-name-in  ( wid -- nt | 0 )  \ set in libraries.fs

\ SEARCH-WORDLIST looks a name up in one word list; 1 means that the word is immediate.
: search-wordlist  ( c-addr u wid -- 0 | xt 1 | xt -1 )
    >r seek r@ sought-in  ?dup 0= if r@ library-name-in then  rdrop
    original dup if found then ;

\ GET-ORDER gives the search order, with the first word list on top.
: get-order  ( -- widn ... wid1 n )  #order @ 0 ?do order-lists i + c@ loop  #order @ ;

\ SET-ORDER sets the search order, with the first word list on top; -1 is ONLY.
: set-order  ( widn ... wid1 n -- )
    dup -1 = if drop forth-list dup 2 then
    dup max-order u> if order-overflow throw then
    dup #order !  each-of order-lists r@ + c! end-each ;

private : first-list  ( -- c-addr )
    #order @  dup 0= if order-underflow throw then  order-lists + 1- ;

\ >ORDER makes a word list the first to be searched.
: >order  ( wid -- )
    #order @ max-order = if order-overflow throw then  1 #order +!  first-list c! ;

private : search-first  ( wid -- )  #order @ if first-list c! exit then  >order ;

\ ONLY leaves just the main word list in the search order.
: only         ( -- )  -1 set-order ;
\ ALSO repeats the first word list of the search order.
: also         ( -- )  first-list c@ >order ;
\ PREVIOUS drops the first word list of the search order.
: previous     ( -- )  first-list drop  -1 #order +! ;
\ DEFINITIONS puts new words into the first word list of the search order.
: definitions  ( -- )  first-list c@ current ! ;
\ FORTH makes the main word list the first to be searched.
: forth        ( -- )  forth-list search-first ;
\ ASSEMBLER makes the mnemonics the first word list to be searched.
: assembler    ( -- )  assembler-list search-first ;
\ EDITOR makes the editor's word list, which starts empty, the first to be searched.
: editor       ( -- )  editor-list search-first ;

private : (vocabulary)  ( addr -- )  @ search-first ;

\ VOCABULARY defines a word that makes a new word list the first to be searched.
: vocabulary  ( "name" -- )  wordlist create ,  ['] (vocabulary) give-action ;

private : vocabulary?  ( xt -- flag )  dup data-word?  swap >action 1+ w@ ['] (vocabulary) = and ;

\ The vocabulary of that word list, or 0.
private : list-name  ( wid -- nt | 0 )
    >r latest
    begin dup while
        dup name>xt vocabulary? if
            dup name>xt >body @ r@ = if rdrop exit then
        then  older-name
    repeat rdrop ;

private : .list  ( wid -- )
    case
        forth-list of ." forth " endof
        assembler-list of ." assembler " endof
        editor-list of ." editor " endof
        dup list-name ?dup if name>string type space else dup . then
    endcase ;

\ ORDER prints the search order, and the word list that takes new words.
: order  ( -- )
    ." search: " #order @ each-of order-lists r@ + c@ .list end-each
    ."  definitions: " current @ .list ;
