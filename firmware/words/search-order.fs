\ The Search-Order word set. A word list is a number from 1 to 255, which its words' headers hold.

2 private constant assembler-list
3 private constant editor-list
4 private constant environment-list
5 private constant library-list     \ the public words of the libraries; see libraries.fs
6 private constant system-list      \ their private words, and those of system-list.fs

private variable newest-list  system-list newest-list !

forth-list constant forth-wordlist  ( -- wid )

: wordlist  ( -- wid )
    newest-list @ 1+  dup 255 > if dictionary-overflow throw then  dup newest-list ! ;

: get-current  ( -- wid )  current @ ;
: set-current  ( wid -- )  current ! ;

private defer library-name-in  ( wid -- nt | 0 )  \ set in libraries.fs

: search-wordlist  ( c-addr u wid -- 0 | xt 1 | xt -1 )
    >r seek r@ sought-in  ?dup 0= if r@ library-name-in then  rdrop
    original dup if found then ;

: get-order  ( -- widn ... wid1 n )  #order @ 0 ?do order-lists i + c@ loop  #order @ ;

: set-order  ( widn ... wid1 n -- )
    dup -1 = if drop forth-list dup 2 then
    dup max-order u> if order-overflow throw then
    dup #order !  each-of order-lists r@ + c! end-each ;

private : first-list  ( -- c-addr )  #order @  dup 0= if order-underflow throw then  order-lists + 1- ;

: >order  ( wid -- )
    #order @ max-order = if order-overflow throw then  1 #order +!  first-list c! ;

private : search-first  ( wid -- )  #order @ if first-list c! exit then  >order ;

: only         ( -- )  -1 set-order ;
: also         ( -- )  first-list c@ >order ;
: previous     ( -- )  first-list drop  -1 #order +! ;
: definitions  ( -- )  first-list c@ current ! ;
: forth        ( -- )  forth-list search-first ;
: assembler    ( -- )  assembler-list search-first ;
: editor       ( -- )  editor-list search-first ;

private : (vocabulary)  ( addr -- )  @ search-first ;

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

: order  ( -- )
    ." search: " #order @ each-of order-lists r@ + c@ .list end-each
    ."  definitions: " current @ .list ;
