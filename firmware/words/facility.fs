\ The Facility word set, for an ANSI terminal. MS is in time.fs.

\ EMIT? tells whether EMIT can go ahead.
: emit?  ( -- flag )  true ;

27 private constant escape

private : control-sequence  ( -- )  escape put '[' put ;

\ AT-XY moves the cursor; the top left corner is 0 0.
: at-xy  ( column row -- )
    control-sequence  1+ 0 decimal.r ';' put  1+ 0 decimal.r 'H' emit ;

\ PAGE clears the screen.
: page  ( -- )  control-sequence ." 2J"  0 0 at-xy ;

\ TIME&DATE gives the local time.
\ With no host, it is the start of 1970.
: time&date  ( -- second minute hour day month year )
    host-time ask no-host = if 0 0 0 1 1 1970 exit then
    5 for host-take-cell ask next ;

\ Structures.

\ +FIELD adds a field of n2 bytes to a structure.
: +field   ( n1 n2 "name" -- n3 )
    over + swap  start-word  ?dup if literal, postpone + then  end-inline-word ;

\ FIELD: adds a cell to a structure.
: field:   ( n1 "name" -- n2 )  aligned 4 +field ;
\ CFIELD: adds a character to a structure.
: cfield:  ( n1 "name" -- n2 )  1 +field ;

\ BEGIN-STRUCTURE starts a structure, and defines a word that gives its size.
: begin-structure  ( "name" -- struct-sys 0 )
    start-word  [op] ldi op,  code-here 0 lay-cell  end-inline-word  0 ;

\ END-STRUCTURE ends a structure.
: end-structure  ( struct-sys n -- )  swap ! ;

\ Keyboard events. A special key is $100 plus its number in the terminal's "ESC [ n ~", or its
\ letter in "ESC [ A" or "ESC O A".

$100 private constant special
macro key:  ( n "name" -- )  special + constant ;

\ K-F1 K-F2 K-F3 K-F4 K-F5 K-F6 K-F7 K-F8 K-F9 K-F10 K-F11 and K-F12 are the function keys.
\ K-HOME K-INSERT K-DELETE and K-END are the codes of those keys.
\ K-PRIOR and K-NEXT are the codes of Page Up and Page Down.
\ K-UP K-DOWN K-RIGHT and K-LEFT are the codes of the arrow keys.
'A' key: k-up     'B' key: k-down    'C' key: k-right   'D' key: k-left     \ ( -- u )
1 key: k-home     2 key: k-insert    3 key: k-delete    4 key: k-end        \ ( -- u )
5 key: k-prior    6 key: k-next      11 key: k-f1       12 key: k-f2        \ ( -- u )
13 key: k-f3      14 key: k-f4       15 key: k-f5       17 key: k-f6        \ ( -- u )
18 key: k-f7      19 key: k-f8       20 key: k-f9       21 key: k-f10       \ ( -- u )
23 key: k-f11     24 key: k-f12                                             \ ( -- u )

\ K-SHIFT-MASK is set in a key's code when Shift is held.
$1000 constant k-shift-mask  ( -- u )
\ K-ALT-MASK is set in a key's code when Alt is held.
$2000 constant k-alt-mask    ( -- u )
\ K-CTRL-MASK is set in a key's code when Ctrl is held.
$4000 constant k-ctrl-mask   ( -- u )

\ The bytes of one sequence come close together, even on a slow line.
private : key-follows?  ( -- flag )
    clocks/ms @ for key? if rdrop true exit then next  false ;

private : key-parameter  ( -- u char )
    0 begin key dup '0' ':' within while  '0' - swap 10 * +  repeat ;

private : key-number  ( u1 char -- u2 )
    dup '~' = if drop exit then  nip
    dup 'H' = if drop 1 exit then
    dup 'F' = if drop 4 exit then
    dup 'P' 'T' within if [ 'P' 11 - ] literal - then ;

private : special-key  ( -- u )
    key-parameter  dup ';' = if drop key-parameter swap 1- 7 and 12 lshift else 0 then
    >r key-number $ff and special or r> or ;

\ EKEY waits for a keyboard event: a character or a special key.
: ekey  ( -- u )
    key  dup escape <> if exit then  key-follows? 0= if exit then  drop
    key  dup '[' = over 'O' = or if drop special-key exit then  k-alt-mask or ;

\ EKEY? tells whether a keyboard event is waiting.
: ekey?      ( -- flag )                    key? ;
\ EKEY>CHAR gives the character of a keyboard event, if it is one.
: ekey>char  ( u -- u false | char true )   dup special u< ;
\ EKEY>FKEY gives the special key of a keyboard event, if it is one.
: ekey>fkey  ( u1 -- u2 flag )              dup special and 0<> ;
