\ The system's variables lie in page zero, where a two-byte bipush reaches them.

macro cell:  ( addr "name" -- addr' )  dup private constant cell+ ;
macro pair:  ( addr "name" -- addr' )  dup private constant 2 cells + ;

\ The simulator's tools read these two; see sim/guest/dictionary.h.
$50 private constant newest-name    \ 16 bits
$58 private constant dp

4
\ The input source. A nested source saves all of this; see sources.fs.
dup private constant source-record
pair: source-text
dup constant >in  cell+             ( -- addr )
cell: source-file                   \ SOURCE-ID
cell: source-block                  \ BLK
cell: line-number
cell: line-position                 \ where the line starts in its file
cell: outer-source                  \ the frame that holds the enclosing source, or 0
pair: word-at-hand                  \ the name that an error message will blame
dup source-record - private constant /source-record

dup constant base  cell+            ( -- addr )
dup constant state  cell+           ( -- addr )
dup constant 'boot  cell+           ( -- addr ) \ an xt to run at power-up, or 0
cell: frame-pointer
cell: handler                       \ the newest CATCH frame
cell: hold-pointer
cell: last-depth                    \ the data stack's depth before the newest word
cell: stowed-end                    \ see stowing.fs
drop

$5c
cell: job                           \ what the host asked for last
cell: style
cell: #script-lines
cell: last-emitted
cell: key-ahead                     \ see KEY

pair: culprit                       \ word-at-hand when the newest exception was thrown
pair: abort-text
cell: error-line                    \ 0 until the exception has left a file
cell: error-path-length

pair: sought                        \ the name being looked up
cell: candidates                    \ the newest name in its hash bucket
cell: case-distance                 \ 32, or 0 to tell upper case from lower
cell: current
cell: #order
16 private constant max-order
dup private constant order-lists  max-order +   \ a byte each; the last is searched first

cell: open-start                    \ HERE before the open definition began, or 0
cell: open-name                     \ 0 after :NONAME
cell: open-xt
cell: assembling                    \ CODE has added a word list to the search order
cell: newest-op                     \ the address of the newest instruction
cell: newest-label
cell: nonzero-end                   \ where the newest literal other than 0 ends
cell: may-jump                      \ the newest instruction is a call that could be a jump
cell: return-depth                  \ these six are explained in return-flow.fs
cell: open-reach
cell: calls-reaching
cell: dead-end
cell: uneven
cell: loop-depths
cell: #tail-calls                   \ see optimizer.fs
cell: leaves                        \ see control.fs
cell: locals-size
drop

$5afec0de private constant stack-guard  \ lies under the first item of the data stack

32 case-distance !
