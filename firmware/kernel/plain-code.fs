\ What stands in for return-flow.fs and optimizer.fs in the small image: instructions go down as
\ they come.

macro reach@             ( nt -- u )      ;
macro reach!             ( u nt -- )      2drop ;
macro final-reach        ( -- n )         0 ;
macro end-flow           ( -- )           ;
macro start-flow         ( -- )           ;
macro note-loop-start    ( -- )           ;
macro note-loop-end      ( -- )           ;
macro ?unlooped          ( -- )           ;

macro op,                ( opcode -- )    lay-byte ;
macro optimized,         ( opcode -- )    lay-byte ;
macro mark-label         ( -- addr )      code-here ;
macro note-literal       ( x -- )         drop ;
macro skip-divisor-test  ( xt -- addr )   ;
macro condition          ( -- opcode )    [op] ifeq ;
macro note-tail-call     ( -- )           ;
macro settle-tail-calls  ( -- )           ;
macro drop-locals,       ( -- )           ;
macro exit,              ( -- )           [op] return lay-byte ;

private : branch,      ( addr opcode -- )  lay-byte lay-16 ;
private : fixed-call,  ( xt -- )           [op] invokevirtual branch, ;
macro call,            ( xt reach -- )     drop fixed-call, ;
