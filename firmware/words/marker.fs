\ Taking definitions back.

\ The far data goes back to the body of the oldest word that is removed.
private : release-far-data  ( addr -- )
    >r latest
    begin dup r@ > while
        dup name>xt  dup far-word? if >body move-far-here else drop then  older-name
    repeat  rdrop drop ;

\ Whatever would run the words from there on must stop; lib/tasks.fs adds to this.
private defer forgetting  ( addr -- )  ' stop-actions-from is forgetting

private : remove-from  ( addr -- )
    'boot @ over >= if 0 'boot ! then
    dup forgetting  dup release-far-data  forget-from ;

\ FORGET removes a word and all that are newer.
: forget  ( "name" -- )
    need-name seek  current @ sought-in  dup 0= if sought 2@ undefined then
    dup fence @ < if name>string blame invalid-forget throw then
    >hash-link remove-from ;

\ `current`, `#order` and the search order lie side by side.
order-lists max-order + current - private constant /search-state

\ A marker's body is where code and far data ended, the newest word list, the count of included
\ files and the search state.
private : (marker)  ( addr -- )
    dup 2@ 2>r
    8 + dup 2@ newest-list ! #included !
    8 + current /search-state cmove
    r> remove-from  r> move-far-here ;

\ MARKER defines a word that removes itself and all that is newer.
: marker  ( "name" -- )
    far-here @ code-here  128 ?unused create , ,
    newest-list @ ,  #included @ ,  current /search-state reserve-data /search-state cmove
    ['] (marker) give-action ;
