\ The kernel: an interpreter, a compiler and the most used Core words. docs/tour.md is a guide.
\
\ A word must be defined before it is used, so the files below are also the order to read them in.
\ The few uses that must come first go through a `defer`, which `is` fills in later.
\
\ This is source for the metacompiler (docs/metacompiler.md). `private` words get no name in the
\ image, a `macro` stands for its text, and instructions such as `iadd` can be used like words.
\ Comments, stack comments too, are only for the reader.
\
\ The file that includes this one first defines these private constants:
\   full-system           false leaves out word lists, hashing, the optimizer and interrupts
\   hash-heads #buckets   the hash table of the full system
\   console-line /line    the input buffer
\   /hold                 the size of the buffer for pictured output
\   messages              see messages.fs
\   dictionary-end

full-system [if] hash-heads #buckets hash-table [then]

\ The machine, as Forth words.
include ports.fs
include variables.fs
include primitives.fs
full-system [if] include user-area.fs [else] include fixed-user-area.fs [then]
full-system [if] include library-hooks.fs [else] include no-libraries.fs [then]
include frames.fs
include stacks.fs
include exceptions.fs
include arithmetic.fs
include bytes.fs

\ Text in and out.
include host.fs
include terminal.fs
include numbers.fs
include parsing.fs

\ The dictionary and the compiler.
include dictionary.fs
full-system [if]
    include data-space.fs
    include hashed-search.fs
    include return-flow.fs
    include optimizer.fs
[else]
    include one-space.fs
    include linear-search.fs
    include plain-code.fs
[then]
include headers.fs
include compiler.fs
include control.fs
include defining.fs

\ The interpreter, and what happens when it fails.
include interpreter.fs
include sources.fs
include errors.fs
include traps.fs

\ Start-up.
full-system [if] include memory-map.fs [else] include fixed-memory-map.fs [then]
include self-test.fs
include boot.fs
