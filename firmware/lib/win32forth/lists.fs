\ Linked lists, chains of actions, and messages. A list is a cell that holds the address of its
\ first node, and a node starts with the address of the next.
\ Nothing unlinks a node that is forgotten.

system-wordlist set-current

: last-link  ( list -- addr )  begin dup @ while @ repeat ;
: run-node   ( i*x node -- j*x )  cell+ @ execute ;
: .node      ( node -- )  cell+ @ .name ;

forth-wordlist set-current

\ ADD-LINK puts a node at the start of a list.
: add-link  ( node list -- )  link-first ;
\ APPEND-LINK puts a node at the end of a list.
: append-link  ( node list -- )  last-link add-link ;
\ LINK, starts a node at HERE, at the start of a list.
: link,  ( list -- )  align here 0 , swap add-link ;

\ UN-LINK takes a node out of a list, and gives true if it was not there.
: un-link  ( node list -- flag )
    begin dup @ while
        2dup @ = if swap @ swap ! false exit then  @
    repeat 2drop true ;

\ DO-LINK executes xt with the address of each node.
: do-link  ( i*x xt list -- j*x )
    swap >r @  begin ?dup while  r@ over @ >r execute r>  repeat  r> drop ;

\ NEW-CHAIN defines a list of words to execute.
: new-chain  ( "name" -- )  create 0 , ;
\ CHAIN-ADD puts a word at the end of a chain.
: chain-add  ( chain "name" -- )  ' align here 0 , swap ,  swap append-link ;
\ DO-CHAIN executes each word of a chain.
: do-chain  ( i*x chain -- j*x )  ['] run-node swap do-link ;
\ .CHAIN lists the words of a chain.
: .chain  ( chain -- )  ['] .node swap do-link ;

\ THROW_MSGS is the list that MESSAGE reads. A node has a number and a counted string.
variable throw_msgs  ( -- list )  0 throw_msgs !
synonym throw-msgs throw_msgs

\ MESSAGE prints the text that THROW_MSGS has for a number other than 0.
: message  ( n -- )
    ?dup 0= if exit then  ." Error(" dup 0 .r ." ): "
    throw_msgs begin @ dup while  2dup cell+ @ <> while repeat 2 cells + count type 0 then  2drop ;

\ ?THROW throws n if the flag is true.
: ?throw  ( flag n -- )  swap 0<> and throw ;
\ ABORT! aborts with a counted string as its message.
: abort!  ( c-addr -- )  count abort-text 2!  -2 throw ;
\ NABORT! does so if the flag is true.
: nabort!  ( c-addr flag -- )  if abort! then drop ;
