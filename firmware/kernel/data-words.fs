\ CREATE and VARIABLE. A data word's code pushes the address of its body and returns. Two spare
\ bytes let DOES> turn that return into a goto.
\
\     near:   | sipush body | return | 0 0 | padding | body ...
\     far:    | ldi body    | return | 0 0 | ext |                  the ext tells it from a constant

private : near-body  ( xt -- addr )  6 + aligned ;

macro near-word?  ( xt -- flag )  dup c@ [op] sipush =  swap dup 1+ w@ swap near-body = and ;
macro near-literal,  ( -- )  code-here near-body [op] sipush branch, ;

private : pad-code  ( addr -- )  begin dup code-here > while 0 lay-byte repeat drop ;

full-system [if]
private : far-word?   ( xt -- flag )  dup c@ [op] ldi =  swap 8 + c@ [op] ext = and ;
private : data-word?  ( xt -- flag )  dup far-word? swap near-word? or ;
private : >action     ( xt -- addr )  dup c@ [op] ldi = if 2 + then  3 + ;

\ >BODY gives the data address of a word that CREATE made.
: >body  ( xt -- addr )  dup c@ [op] ldi = if 1+ @ exit then  near-body ;

private : start-data-word  ( "name" -- )
    far? if  align here  start-word [op] ldi op, lay-cell  exit  then
    start-word near-literal, ;

private : end-data-word  ( -- )
    end-inline-word  latest name>xt
    dup c@ [op] ldi = if  8 + pad-code  [op] ext lay-byte  exit  then
    near-body pad-code ;
[else]
macro data-word?  ( xt -- flag )  near-word? ;
macro >action     ( xt -- addr )  3 + ;

\ >BODY gives the data address of a word that CREATE made.
: >body  ( xt -- addr )  near-body ;

macro start-data-word  ( "name" -- )  start-word near-literal, ;
macro end-data-word    ( -- )         end-inline-word  latest name>xt near-body pad-code ;
[then]

\ CREATE defines a word that gives the address of the data that follows.
: create    ( "name" -- )  start-data-word end-data-word ;
\ VARIABLE defines a word that gives the address of a cell.
: variable  ( "name" -- )  create 0 , ;
