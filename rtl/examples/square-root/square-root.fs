\ The driver of the square-root device beside it:
\   ej32 run --rtl rtl/examples/square-root rtl/examples/square-root/square-root.fs -e '99 sqrt .'

256 constant root-port
257 constant root-busy-port

\ START-SQRT sets the device going, and returns at once.
: start-sqrt ( u -- )  root-port io! ;

\ SQRT-BUSY? tells whether the root is still being worked out.
: sqrt-busy? ( -- flag )  root-busy-port io@ 0<> ;

\ SQRT@ waits for the root.
: sqrt@ ( -- root )  root-port io@ ;

\ SQRT gives the square root, rounded down.
: sqrt ( u -- root )  start-sqrt sqrt@ ;
