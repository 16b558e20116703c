\ t{ code -> results }t checks what the code leaves on the stack. A failure prints its line.

variable #checks
variable #failures
variable #found
create found 32 cells allot

: fail  ( -- )  1 #failures +!  cr ." FAILED: " source type cr ;
: clear  ( i*x -- )  begin depth while drop repeat ;

: t{  ( -- )  depth if fail clear then ;
: ->  ( i*x -- )  depth dup #found !  0 ?do found i cells + ! loop ;

: }t  ( i*x -- )
    1 #checks +!
    depth #found @ <> if fail clear exit then
    depth 0 ?do found i cells + @ <> if fail clear leave then loop ;

\ The exception that the text throws, or 0.
: thrown  ( c-addr u -- n )  ['] evaluate catch  >r clear r> ;

: text=  ( c-addr1 u1 c-addr2 u2 -- flag )  compare 0= ;

: summary  ( -- )  decimal #checks ? ." checks, " #failures ? ." failed" cr ;

-1 1 rshift constant max-int
max-int invert constant min-int
