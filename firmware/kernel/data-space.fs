\ HERE, ALLOT and the commas.
\
\ In 128 KiB, data lies among the code. With more RAM it has a space of its own above the first
\ 64 KiB, and is then called far. What is laid inside a definition still goes among the code, so
\ that HERE gives a branch target there.

private variable has-far-data
private variable far-start
private variable far-here
private variable heap-start         \ the heap's bounds; see memory-map.fs
private variable heap-end
private variable frames-end
private variable main-frame-pointer \ while a task runs; else 0

macro >word-list  ( nt -- addr )  4 - ;     \ 0 until the word is complete; see hashed-search.fs

\ A library that is loaded on demand keeps its data with its code.
private : far?  ( -- flag )
    has-far-data @ dup if
        drop  open-start @ state @ or user-end @ or 0=  latest >word-list c@ 0<> and
    then ;

\ What the heap and the far data may grow up to. The frames keep room to nest some sources.
private : pool-limit  ( -- addr )
    frame-pointer @ main-frame-pointer @ max 256 -  frames-end @ 4096 -  min ;

private : note-pool-use  ( -- )  heap-end @ far-here @ max frames-floor ! ;

\ HERE gives the next free address of the data space.
: here    ( -- addr )  far? if far-here @ exit then  dp @ ;
\ UNUSED gives the number of free bytes of data space.
: unused  ( -- u )     far? if heap-start @ pool-limit min far-here @ - 0 max exit then  code-room ;

private : ?unused  ( u -- )  unused swap u< if dictionary-overflow throw then ;

private : move-far-here  ( addr -- )  far-start @ max far-here !  note-pool-use ;

\ ALLOT reserves n bytes of data space, or gives them back if n is negative.
: allot  ( n -- )
    far? 0= if
        calls-reaching on                       \ bytes laid by hand may be any instructions
        code-allot exit
    then
    dup 0> if dup ?unused then
    far-here @ +  dup far-start @ < if address-error then  move-far-here ;

private : reserve-data  ( u -- addr )  here swap allot ;

\ , appends a cell to the data space.
: ,      ( x -- )     4 reserve-data ! ;
\ W, appends 16 bits to the data space.
: w,     ( u16 -- )   2 reserve-data w! ;
\ C, appends a byte to the data space.
: c,     ( char -- )  1 reserve-data c! ;
\ ALIGN rounds HERE up to a multiple of four.
: align  ( -- )       here aligned here - allot ;
