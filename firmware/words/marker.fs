\ Taking definitions back.

private : remove-from  ( addr -- )  'boot @ over >= if 0 'boot ! then  forget-from ;

: forget  ( "name" -- )
    need-name seek  current @ sought-in  dup 0= if sought 2@ undefined then
    dup fence @ < if name>string blame -15 throw then
    >hash-link remove-from ;

\ `current`, `#order` and the search order lie side by side.
order-lists max-order + current - private constant /search-state

\ A marker's body is HERE, the newest word list, the count of included files and the search state.
private : (marker)  ( addr -- )
    dup @ >r
    cell+ dup 2@ newest-list ! #included !
    8 + current /search-state cmove
    r> remove-from ;

: marker  ( "name" -- )
    here  128 ?room create ,
    newest-list @ ,  #included @ ,  current /search-state bytes,
    ['] (marker) give-action ;
