\ What stands in for optimizer.fs in the small image: instructions go down as they come.

macro reach@             ( nt -- u )      ;
macro reach!             ( u nt -- )      2drop ;
macro op,                ( opcode -- )    c, ;
macro optimized,         ( opcode -- )    c, ;
macro mark-label         ( -- addr )      here ;
macro note-literal       ( x -- )         drop ;
macro skip-divisor-test  ( xt -- addr )   ;
macro condition          ( -- opcode )    [op] ifeq ;
macro drop-locals,       ( -- )           ;
macro note-loop          ( -- )           ;
macro ?unlooped          ( -- )           ;
macro exit,              ( -- )           [op] return c, ;

private : branch,  ( addr opcode -- )  c, w, ;
private : call,    ( xt reach -- )     drop [op] invokevirtual branch, ;
