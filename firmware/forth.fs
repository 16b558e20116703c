\ The whole system: Forth 2012 in 128 KiB or more. Branches reach only the first 64 KiB, so code
\ has those to itself, and every table and buffer lies above.

$20000 ram-size

-1 private constant full-system
$fffc private constant dictionary-end
1024 private constant /line
256 private constant /hold
1024 private constant /pad
3 cells /hold + /pad + private constant /user-area
2048 private constant /file-lines
1024 private constant #buckets
100 private constant max-tail-calls

$10000 org
include kernel/throw-codes.fs
private create messages  include kernel/messages.fs  include words/messages.fs  0 c,
align

\ The next free address above the code stays on the stack. Buffers and tables are taken from there,
\ and the pool gets the rest.
macro region:      ( addr1 u "name" -- addr2 )  over private constant + ;
macro start-table  ( addr -- code-addr )        here swap org ;
macro end-table    ( code-addr -- addr )        align  here swap org ;

here
#buckets 2 * region: hash-heads
max-tail-calls 2 * region: tail-calls
/line region: console-line
/file-lines region: file-lines
/user-area region: main-user-area

$100 org

include kernel/kernel.fs
include words/core.fs
include words/core-ext.fs
include words/double.fs
include words/memory.fs
include words/string.fs
include words/search-order.fs
include words/file.fs
include words/block.fs
include words/input.fs
include words/locals.fs
include words/libraries.fs
include words/xchar.fs
include words/literals.fs
include words/help.fs
include words/values.fs
include words/time.fs
include words/facility.fs
include words/assembler.fs
include words/tools.fs
include words/see.fs
include words/devices.fs
include words/eforth.fs
include words/environment.fs
include words/hints.fs
include words/marker.fs
include words/system-list.fs

private : forget-outside-world  ( -- )  empty-buffers stop-devices ;
' forget-outside-world is reset-extensions

here fence !

start-pool

include kernel/descriptor.fs
