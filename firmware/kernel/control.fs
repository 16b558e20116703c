\ Control structures. While a definition is compiled, each open structure is one item on the data
\ stack. IF lays a branch with no target yet and leaves an item, which THEN takes to fill it in.
\
\       31        24 23        16 15                     0
\      +------------+------------+------------------------+
\      |    kind    |    flow    |        address         |     for flows, see return-flow.fs
\      +------------+------------+------------------------+

\ The kinds start high, so that ordinary numbers do not pass for items.
$c8  numbered: orig  numbered: dest  numbered: for-sys  numbered: do-sys  numbered: case-sys
     numbered: colon-sys  numbered: code-sys  drop

private : mismatch  ( -- )  structure-mismatch throw ;

private : ?kind  ( item kind -- item )  over 24 rshift <> if mismatch then ;

\ Taking an item apart brings the path that it stands for into the present one.
full-system [if]
private : >item  ( addr kind -- item )  8 lshift flow or  16 lshift or ;
private : item>  ( item kind -- addr )  ?kind  dup high-half $ff and join-flow  low-half ;
[else]
private : >item  ( addr kind -- item )  24 lshift or ;
private : item>  ( item kind -- addr )  ?kind low-half ;
[then]

\ An item that no path comes from.
macro empty-item  ( kind -- item )  24 lshift ;

\ Until it is resolved, a forward branch may hold the address of another one's operand.
private : chained-branch,  ( link opcode -- addr )  branch,  code-here 2 - ;
private : resolve          ( addr -- )              mark-label swap w! ;
private : resolve-chain    ( addr -- )              begin ?dup while dup w@ swap resolve repeat ;
private : forward,         ( opcode -- orig )       0 swap chained-branch, orig >item ;
private : backward,        ( dest opcode -- )       swap dest item> swap branch, ;
private : mark-backward    ( kind -- item )         start-flow  mark-label swap >item ;

\ IF starts what runs when the flag is true.
: if      ( -- orig )          condition forward, ; immediate compile-only
\ AHEAD jumps forward to THEN.
: ahead   ( -- orig )          note-tail-call [op] goto forward, end-flow ; immediate compile-only
\ THEN ends what IF, ELSE or AHEAD began.
: then    ( orig -- )          orig item> resolve ; immediate compile-only
\ ELSE starts what runs when the flag of IF was false.
: else    ( orig1 -- orig2 )   postpone ahead swap postpone then ; immediate compile-only
\ BEGIN marks where AGAIN, UNTIL or REPEAT goes back to.
: begin   ( -- dest )          dest mark-backward ; immediate compile-only
\ UNTIL goes back to BEGIN if the flag is false.
: until   ( dest -- )          condition backward, ; immediate compile-only
\ AGAIN jumps back to BEGIN.
: again   ( dest -- )          [op] goto backward, end-flow ; immediate compile-only
\ WHILE leaves a BEGIN loop if the flag is false.
: while   ( dest -- orig dest ) dest ?kind  postpone if swap ; immediate compile-only
\ REPEAT jumps back to BEGIN; WHILE leaves the loop for what follows.
: repeat  ( orig dest -- )     postpone again postpone then ; immediate compile-only

\ FOR starts a loop that runs n+1 times, with R@ counting down to 0.
\ n FOR ... NEXT runs n+1 times, with R@ counting down to 0. AFT ... THEN is skipped at first.
: for  ( -- for-sys )  postpone >r  note-loop-start  for-sys mark-backward ; immediate compile-only

\ NEXT counts a FOR loop down, and repeats until it has run with 0.
: next  ( for-sys -- )
    for-sys item>  note-loop-end  [op] donext branch, ; immediate compile-only

\ AFT starts the part of a FOR loop that the first pass skips, up to THEN.
: aft  ( for-sys1 -- for-sys2 orig )
    for-sys ?kind drop  postpone ahead  for-sys mark-backward swap ; immediate compile-only

\ A DO loop keeps its limit under its index on the return stack. `leaves` holds an orig for all the
\ branches out of the innermost loop, or 0. That of the enclosing loop waits under the do-sys.
private : enter-loop,  ( -- leaves )   postpone 2>r  leaves @  leaves off ;
private : mark-do      ( -- item )     note-loop-start  do-sys mark-backward ;
private : take-leaves  ( -- addr )     leaves @ dup if orig item> then ;
private : leave,       ( opcode -- )   take-leaves swap chained-branch, orig >item leaves ! ;

private : end-loop,  ( do-sys opcode -- )
    swap do-sys item> swap branch,  note-loop-end
    take-leaves resolve-chain  leaves !
    postpone unloop ;

\ DO starts a loop that counts from the top item up to the limit under it.
: do     ( -- do-sys )  enter-loop, mark-do ; immediate compile-only
\ LEAVE ends the innermost DO loop at once.
: leave  ( -- )         [op] goto leave, end-flow ; immediate compile-only

\ ?DO starts a counted loop, or skips it if the limit and the start are equal.
: ?do  ( -- do-sys )
    enter-loop,  postpone 2r@ [op] if_icmpeq leave,  mark-do ; immediate compile-only

\ LOOP adds one to the index, and repeats until it reaches the limit.
: loop  ( do-sys -- )
    [op] iinc op, 1 lay-16                      \ adds 1 to the top of the return stack
    postpone 2r@ [op] if_icmpne end-loop, ; immediate compile-only

\ (+LOOP) steps a loop's index; the result is negative when the loop must end.
\ With d = index - limit, the boundary is crossed when (d xor (d+n)) and (d xor n) is negative.
: (+loop)  ( n -- x ) ( R: limit index1 ret -- limit index2 ret )
    iload_1 iload_2 - swap                      ( d n )
    dup iload_1 + istore_1
    2dup xor >r  over + xor  r> and ; compile-only

\ +LOOP adds a number to the index, and repeats unless that crosses the limit.
: +loop  ( do-sys -- )  ['] (+loop) fixed-call,  [op] ifge end-loop, ; immediate compile-only
