\ Word lists, and look-up through a hash table.
\
\ Four more bytes come before a header's link: a 16-bit link to the next name in its bucket, its
\ word list, and its reach (see return-flow.fs). A word joins both lists when it is complete.
\
\     | hash link | word list | reach | link | count | name ...

macro >hash-link  ( nt -- addr )  6 - ;
macro reach@      ( nt -- u )     3 - c@ ;
macro reach!      ( u nt -- )     3 - c! ;

\ A header would land in the middle of an open definition's code.
macro header-prefix,  ( -- )  open-start @ if definition-still-open throw then  0 lay-cell ;

$ff private constant synonym-mark  \ as a reach: the word stands for the nt that follows its goto

1 private constant forth-list
forth-list current !
2 #order !  forth-list order-lists c!  forth-list order-lists 1+ c!

private : ensure-order  ( -- )  #order @ 0= if 1 #order ! forth-list order-lists c! then ;

private : leave-assembler  ( -- )  assembling @ #order @ and if -1 #order +! then ;

private : listed?  ( nt -- flag )  >word-list c@  #order @ order-lists + 1- c@ = ;

\ The user's names come first in a bucket. A library must not see them, and joins behind them.
private : past-user-names  ( link1 -- link2 )
    begin dup w@ fence @ user-end @ within while w@ >hash-link repeat ;

\ metacompiler/target.c computes the same. Setting bit 5 makes it blind to case.
private : bucket  ( c-addr u -- addr )
    0 swap each-of                              ( c-addr hash )
        33 * over c@ 32 or +
        swap 1+ swap
    end-each
    nip [ #buckets 1- ] literal and 2* hash-heads +
    user-end @ if past-user-names then ;

private : reveal  ( nt -- )
    current @ over >word-list c!
    dup name>string bucket                      ( nt bucket )
    2dup w@ swap >hash-link w!
    w! ;

private : withdraw  ( nt -- )
    dup >r name>string bucket
    begin dup w@ r@ <> while
        w@ dup 0= if rdrop drop exit then       \ it was never revealed
        >hash-link
    repeat
    r> >hash-link w@ swap w! ;

private : seek  ( c-addr u -- )  2dup sought 2!  bucket w@ candidates ! ;

private : sought-in  ( wid -- nt | 0 )
    >r candidates @
    begin dup while
        dup c@ max-name and sought @ = if  dup >word-list c@ r@ = if
            dup >r name>string sought 2@ same-name?  r> swap if rdrop exit then
        then then
        >hash-link w@
    repeat rdrop ;

private : look-up  ( c-addr u -- nt | 0 )
    seek  #order @ each-of
        order-lists r@ + c@ sought-in ?dup if rdrop exit then
    end-each 0 ;

private : original  ( nt1 | 0 -- nt2 | 0 )
    dup if  dup reach@ synonym-mark = if name>xt 3 + w@ then  then ;

\ FIND-NAME gives the name token of a word, or 0.
: find-name  ( c-addr u -- nt | 0 )  look-up ?dup 0= if library-name then  original ;
