\ The system's THROW codes, with the numbers that Forth 2012 gives them. The two messages.fs have
\ their texts.

macro code:  ( n "name" -- )  private constant ;

-1  code: aborted
-2  code: aborted-with-text
-3  code: stack-overflow
-4  code: stack-underflow
-5  code: nesting-too-deep          \ of the return stack, or of the frames
-6  code: return-stack-underflow
-8  code: dictionary-overflow
-9  code: invalid-address
-10 code: division-by-zero
-11 code: out-of-range
-13 code: undefined-word
-14 code: only-for-compiling
-15 code: invalid-forget
-16 code: name-missing
-17 code: hold-overflow
-18 code: string-too-long
-19 code: name-too-long
-21 code: unsupported
-22 code: structure-mismatch
-24 code: invalid-number
-25 code: loop-not-left
-28 code: user-interrupt
-29 code: definition-still-open
-31 code: not-created
-32 code: invalid-name-argument
-33 code: block-unreadable
-34 code: block-unwritable
-35 code: invalid-block
-37 code: file-failure
-38 code: no-such-file
-39 code: unexpected-end
-44 code: float-stack-overflow
-45 code: float-stack-underflow
-49 code: order-overflow
-50 code: order-underflow
-59 code: allocate-failed
-60 code: free-failed
-61 code: resize-failed
-77 code: malformed-xchar
-78 code: substitute-failed
-79 code: replaces-failed

\ Starts an entry in the table of messages.
macro means  ( code -- )  negate c, ;
