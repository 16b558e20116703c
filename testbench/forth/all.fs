\ Every word set in one run, so that nothing depends on a fresh system.

include harness.fs
include words/core.fs
include words/compiler.fs
include words/core-ext.fs
include words/double.fs
include words/exception.fs
include words/string.fs
include words/search-order.fs
include words/facility.fs
include words/tools.fs
include words/assembler.fs
include words/memory.fs
include words/locals.fs
include words/file.fs
include words/block.fs
include words/eforth.fs
include words/names.fs
summary
