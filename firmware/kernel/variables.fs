\ The system's variables lie in page zero, where a two-byte bipush reaches them.

macro cell:  ( addr "name" -- addr' )  dup private constant cell+ ;
macro pair:  ( addr "name" -- addr' )  dup private constant 2 cells + ;

\ Fails to compile, as ALLOT takes nothing back, if the variables have run past the limit.
macro end-before  ( addr limit -- )  swap - 31 rshift negate allot ;

\ The simulator's tools read these two; see sim/guest/dictionary.h.
$50 private constant newest-name    \ 16 bits
$58 private constant dp             \ the first free byte for code

$54 private constant thrown         \ the code of the exception that is being unwound

4
dup private constant task-state     \ all that a task has to itself; see lib/tasks.fs

\ The input source. A nested source saves all of this; see sources.fs.
dup private constant source-record
pair: source-text
\ >IN holds how far the input line has been parsed.
dup constant >in  cell+             ( -- addr )
cell: source-file                   \ SOURCE-ID
cell: source-block                  \ BLK
cell: line-number
cell: line-position                 \ where the line starts in its file
cell: outer-source                  \ the frame that holds the enclosing source, or 0
dup source-record - private constant /blank-part    \ which a new source starts with as zeros
pair: word-at-hand                  \ the name that an error message will blame
pair: sought                        \ the name being looked up
full-system [if]
cell: candidates                    \ the newest name in its hash bucket
cell: lines-used                    \ how much of `file-lines` the enclosing files need
[then]
dup source-record - private constant /source-record

cell: frame-pointer
cell: handler                       \ the newest CATCH frame
full-system [if]
cell: user-area                     \ see user-area.fs
cell: task-floor                    \ see frames.fs
cell: float-depth                   \ the bytes in use on the floating-point stack
[then]
dup task-state - private constant /task-state
newest-name end-before

$5c
cell: job                           \ what the host asked for last
cell: style
cell: #script-lines
cell: last-emitted
cell: key-ahead                     \ see KEY
pair: culprit                       \ word-at-hand when the newest exception was thrown
cell: error-line                    \ 0 until the exception has left a file
cell: error-path-length

full-system [if]
pair: abort-text
cell: idle-depth                    \ see boot.fs
cell: background                    \ not 0 while devices or tasks are at work; see words/time.fs
[else]
dup private constant hold-area  /hold +
\ BASE holds the radix of numbers.
dup constant base  cell+            ( -- addr )
\ STATE holds true while a definition is being compiled.
dup constant state  cell+           ( -- addr )
cell: hold-pointer
[then]

\ 'BOOT holds an xt to run at power-up, or 0.
dup constant 'boot  cell+           ( -- addr ) \ an xt to run at power-up, or 0
cell: case-distance                 \ 32, or 0 to tell upper case from lower
full-system [if]
cell: current
cell: #order
16 private constant max-order
dup private constant order-lists  max-order +   \ a byte each; the last is searched first
[then]

\ The open definition.
cell: open-start                    \ where it began, or 0 if there is none
cell: open-name                     \ 0 after :NONAME
cell: open-xt
cell: leaves                        \ see control.fs
full-system [if]
cell: assembling                    \ CODE has added a word list to the search order
cell: newest-op                     \ the address of the newest instruction
cell: newest-label
cell: nonzero-end                   \ where the newest literal other than 0 ends
cell: may-jump                      \ the newest instruction is a call that could be a jump
cell: #tail-calls                   \ see optimizer.fs
cell: return-depth                  \ these six are explained in return-flow.fs
cell: open-reach
cell: calls-reaching
cell: dead-end
cell: uneven
cell: loop-depths
[then]
cell: locals-size
$f4 end-before                      \ see descriptor.fs

$1000000 private constant max-ram
max-ram private constant no-handler \ above every frame

32 case-distance !
