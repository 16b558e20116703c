\ Control structures. A control-flow item is one cell of the data stack: a kind above an address.

macro kind:  ( n "name" -- n+1 )  dup private constant 1+ ;
0  kind: orig  kind: dest  kind: for-sys  kind: do-sys  kind: case-sys
   kind: colon-sys  kind: code-sys  drop

private : mismatch  ( -- )  -22 throw ;

\ The offset keeps ordinary numbers from passing for items.
private : >item  ( addr kind -- item )  $cf00 + 16 lshift xor ;
private : item>  ( item kind -- addr )  >item  dup high-half if mismatch then ;

\ Until it is resolved, a forward branch may hold the address of another one's operand.
private : chained-branch,  ( link opcode -- addr )  branch,  here 2 - ;
private : resolve          ( addr -- )              mark-label swap w! ;
private : forward,         ( opcode -- orig )       0 swap chained-branch, orig >item ;
private : backward,        ( dest opcode -- )       swap dest item> swap branch, ;

: if      ( -- orig )             condition forward, ; immediate compile-only
: ahead   ( -- orig )             [op] goto forward, ; immediate compile-only
: then    ( orig -- )             orig item> resolve ; immediate compile-only
: else    ( orig1 -- orig2 )      postpone ahead swap postpone then ; immediate compile-only
: begin   ( -- dest )             mark-label dest >item ; immediate compile-only
: until   ( dest -- )             condition backward, ; immediate compile-only
: again   ( dest -- )             [op] goto backward, ; immediate compile-only
: repeat  ( orig dest -- )        postpone again postpone then ; immediate compile-only

: while  ( dest -- orig dest )
    dest item> dest >item  postpone if swap ; immediate compile-only

\ n FOR ... NEXT runs n+1 times, with R@ counting down to 0. AFT ... THEN is skipped at first.
private : mark-for  ( -- for-sys )  mark-label for-sys >item ;

: for   ( -- for-sys )   postpone >r mark-for ; immediate compile-only
: next  ( for-sys -- )   for-sys item> [op] donext branch, ; immediate compile-only

: aft  ( for-sys1 -- for-sys2 orig )
    for-sys item> drop  postpone ahead mark-for swap ; immediate compile-only

\ A DO loop keeps its limit under its index on the return stack. Its item is two cells: the
\ LEAVEs of the enclosing loop wait under the address.
private : enter-loop,  ( -- leaves )   postpone 2>r  leaves @  0 leaves ! ;
private : mark-do      ( -- item )     note-loop  mark-label do-sys >item ;
private : leave,       ( opcode -- )   leaves @ swap chained-branch, leaves ! ;

private : resolve-chain  ( addr -- )  begin ?dup while dup w@ swap resolve repeat ;

private : end-loop,  ( do-sys opcode -- )
    swap do-sys item> swap branch,
    leaves @ resolve-chain  leaves !
    postpone unloop ;

: do     ( -- do-sys )  enter-loop, mark-do ; immediate compile-only
: leave  ( -- )         [op] goto leave, ; immediate compile-only

: ?do  ( -- do-sys )
    enter-loop,  postpone 2r@ [op] if_icmpeq leave,  mark-do ; immediate compile-only

: loop  ( do-sys -- )
    [op] iinc op, 0 c, 1 c,  postpone 2r@ [op] if_icmpne end-loop, ; immediate compile-only

\ With d = index - limit, the boundary is crossed when (d xor (d+n)) and (d xor n) is negative.
: (+loop)  ( n -- x ) ( R: limit index1 ret -- limit index2 ret )
    iload_1 iload_2 - swap                      ( d n )
    dup iload_1 + istore_1
    2dup xor >r  over + xor  r> and ; compile-only

: +loop  ( do-sys -- )  postpone (+loop) [op] ifge end-loop, ; immediate compile-only
