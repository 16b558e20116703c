\ Finding, making and removing headers.

private : undefined  ( c-addr u -- )  culprit 2!  undefined-word throw ;

private : need-word  ( "name" -- nt )
    need-name find-name  dup 0= if sought 2@ undefined then ;

\ ' gives the execution token of the next word.
: '  ( "name" -- xt )  need-word name>xt ;

\ The spare room lets a defining word finish what it starts.
private : header  ( c-addr u -- )
    dup max-name > if blame name-too-long throw then
    dup 28 + ?room
    header-prefix,  latest lay-16
    code-here >r lay-string r> newest-name w!  note-header ;

private : flag-latest  ( bits -- )  latest c@ or  latest c! ;

private : unflag-inline  ( -- )  latest c@ [ inline-bit $ff xor ] literal and latest c! ;

\ IMMEDIATE makes the newest word run even inside a definition.
: immediate  ( -- )  unflag-inline immediate-bit flag-latest ;

\ Removes all words from that address on, the newest first.
private : forget-from  ( addr -- )
    begin latest over > while
        latest withdraw
        latest older-name newest-name w!
    repeat  dp ! ;
