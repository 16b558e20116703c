\ Quotations: [: ... ;] compiles a nameless word inside another. The outer word jumps over it, and
\ the compiler's state for the outer word waits in the heap.

private : local-names-in-use  ( -- addr u )  0 local-name  #locals local-name over - ;

private : save-definition  ( -- addr )
    definition-state nip local-names-in-use nip + allocate throw >r
    definition-state r@ swap cmove  local-names-in-use r@ definition-state nip + swap cmove  r> ;

private : restore-definition  ( addr -- )
    dup definition-state cmove  dup definition-state nip + local-names-in-use cmove  free throw ;

\ With the outer word's start, an error inside discards all of it.
private : keep-outer-start  ( addr -- )  @ ?dup if definition-state drop ! then ;

\ [: starts a quotation, a nameless definition that may stand inside another.
: [:  ( -- quotation-sys )
    state @ 0= if 0 0 :noname exit then
    postpone ahead  save-definition dup >r  :noname  r> keep-outer-start ; immediate

\ ;] ends a quotation, which then gives its xt.
: ;]  ( quotation-sys -- )
    postpone ;  over 0= if nip nip exit then
    >r restore-definition  ] postpone then  r> postpone literal ; immediate compile-only
