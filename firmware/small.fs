\ The kernel alone, in the 8 KiB of Ting's design.

$2000 ram-size

0 private constant full-system
128 private constant /line
36 private constant /hold

\ The buffers are cut from the top of RAM, and the dictionary has the rest. A stack's floor must be
\ a multiple of 128.
macro below:  ( addr1 u "name" -- addr2 )  - dup private constant ;

$2000 dup private constant frames-end
352 below: frames
32 below: return-spills
/line below: console-line
private constant dictionary-end

include kernel/throw-codes.fs
private create messages  include kernel/messages.fs  0 c,

include kernel/kernel.fs

: s"  ( "ccc<quote>" -- )  parse-quoted ['] s"| inline-string, ; immediate compile-only
: ."  ( "ccc<quote>" -- )  parse-quoted ['] ."| inline-string, ; immediate compile-only

include kernel/descriptor.fs
