\ The whole system: Forth 2012 in 128 KiB. Branches reach only the first 64 KiB, so the dictionary
\ has those to itself, and every table and buffer lies above.

$20000 ram-size

-1 private constant full-system
$fffc private constant dictionary-end
1024 private constant /line
256 private constant /hold
1024 private constant #buckets
100 private constant max-tail-calls

$10000 org
private create messages  include kernel/messages.fs  include words/messages.fs  0 c,  align

macro region:  ( addr1 u "name" -- addr2 )  over private constant + ;

here
#buckets 2 * region: hash-heads
max-tail-calls 2 * region: tail-calls
/line region: console-line
/hold region: hold-area
18304 region: frames
dup private constant frames-end

\ The next free address stays on the stack: the word sets take regions too, and the heap the rest.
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
include words/facility.fs
include words/assembler.fs
include words/tools.fs
include words/see.fs
include words/eforth.fs
include words/environment.fs
include words/hints.fs
include words/marker.fs
include words/system-list.fs

here fence !

make-heap

include kernel/descriptor.fs
