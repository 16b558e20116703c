\ The kernel: an interpreter, a compiler and the most used Core words.
\
\ The file that includes it first defines these private constants:
\   full-system           false leaves out word lists, hashing, the optimizer and stowing
\   hash-heads #buckets   the hash table of the full system
\   console-line /line    the input buffer
\   hold-area /hold       the buffer for pictured output
\   frames frames-end     see frames.fs
\   messages              see messages.fs
\   dictionary-end

full-system [if] hash-heads #buckets hash-table [then]

include variables.fs
include primitives.fs
full-system [if] include stowing.fs [else] include no-stowing.fs [then]
full-system [if] include library-hooks.fs [else] include no-libraries.fs [then]
include frames.fs
include arithmetic.fs
include bytes.fs
include host.fs
include terminal.fs
include numbers.fs
include parsing.fs
include dictionary.fs
full-system [if]
    include hashed-search.fs
    include return-flow.fs
    include optimizer.fs
    include stack-check.fs
[else]
    include linear-search.fs
    include plain-code.fs
    include depth-check.fs
[then]
include headers.fs
include compiler.fs
include control.fs
include defining.fs
include interpreter.fs
include sources.fs
include errors.fs
include self-test.fs
include boot.fs
