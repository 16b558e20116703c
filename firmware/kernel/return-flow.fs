\ What the open definition does to the return stack, followed as its code is compiled.
\
\ The compiler needs this for two things: to know when a call may become a jump, and to refuse an
\ EXIT that would take a loop's index for its return address.
\
\ `return-depth` counts the cells that the definition has put on the return stack so far. A word's
\ reach is how many cells under those it touches: 0 for most words, and 1 for `: skip r> drop ;`.
\ A word of reach 0 that calls only such words is plain, and cannot tell a jump from a call.

31 private constant max-reach

private : reach-at-least  ( n -- )  open-reach @ max  max-reach min  open-reach ! ;

\ Notes that the code uses the top n cells of the return stack.
private : touch-returns  ( n -- )  return-depth @ - reach-at-least ;

private : follow-opcode  ( opcode -- )
    dup [op] iload_0 - 4 u< if  [op] iload_0 - 1+ touch-returns exit  then
    dup [op] donext < if drop exit then
    case
        [op] pushr of  1 return-depth +!  endof
        [op] dupr of  1 touch-returns  endof
        [op] popr of  1 touch-returns  -1 return-depth +!  endof
        [op] donext of  1 touch-returns  -1 return-depth +!  endof
    endcase ;

\ A callee's reach includes its own return address. It may drop all the other cells that it touches.
private : follow-call  ( reach -- )
    ?dup 0= if exit then
    calls-reaching on
    1- ?dup if  dup touch-returns  negate return-depth +!  loop-depths off  then ;

\ A return with cells of the word's own on the return stack jumps to code unknown, as EXECUTE does.
private : follow-exit  ( -- )  return-depth @ 0> if 1 reach-at-least then ;

\ What goes into the header: 0 only for a plain word.
macro final-reach  ( -- n )  open-reach @  calls-reaching @ 1 and  max ;

\ A branch carries its return-depth to its target as one byte, a flow. Where nothing can run, as
\ just after EXIT, the flow is 0.
128 private constant flow-offset

private : flow  ( -- flow )  dead-end @ if 0 exit then  return-depth @ flow-offset + $ff and ;

macro end-flow    ( -- )  dead-end on ;
macro start-flow  ( -- )  dead-end off ;

\ Two paths meet. Once two have differed in depth, the word is uneven, and none of its own cells can
\ be counted on at such a place.
private : join-flow  ( flow -- )
    ?dup 0= if exit then  flow-offset -
    dead-end @ if start-flow else
        dup return-depth @ <> if
            1 reach-at-least  loop-depths off  uneven on  return-depth @ min
        then
    then
    uneven @ if 0 min then  return-depth ! ;

\ `loop-depths` has a bit for the return-depth inside each open DO or FOR loop.
private : depth-bit  ( -- x )  1 return-depth @ lshift ;

macro note-loop-start  ( -- )  loop-depths @ depth-bit or loop-depths ! ;
macro note-loop-end    ( -- )  loop-depths @ depth-bit invert and loop-depths ! ;

macro ?unlooped  ( -- )
    loop-depths @ depth-bit and  dead-end @ 0= and if loop-not-left throw then ;
