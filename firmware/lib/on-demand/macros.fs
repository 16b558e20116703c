\ ]] ... [[ postpones all that stands between, as in gforth.

private : postpone-number  ( c-addr u -- )
    2dup 2>r any>value case
        0 of 2r@ undefined endof
        1 of postpone literal  ['] literal compile, endof
        2 of postpone 2literal  ['] 2literal compile, endof
        s" fliteral" find-name name> compile,   \ the float has been compiled already
    endcase  2r> 2drop ;

private : next-word-start  ( "name" -- >in c-addr u )
    begin >in @ parse-name dup 0= while  2drop drop refill 0= if -16 throw then  repeat ;

private : postpone-word  ( >in c-addr u -- )
    2dup s" \" same-name? >r  2dup s" (" same-name? r> or if find-name name> nip execute exit then
    2dup find-name if 2drop >in ! postpone postpone exit then  postpone-number drop ;

\ ]] postpones each word and number up to [[.
: ]]  ( "words [[" -- )
    begin next-word-start 2dup s" [[" same-name? 0= while postpone-word repeat
    2drop drop ; immediate compile-only

\ [[ ends what ]] began.
: [[  ( -- )  -22 throw ; immediate
