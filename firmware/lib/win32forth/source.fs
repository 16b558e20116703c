\ Comments, and lines that are read only on a condition.

system-wordlist set-current

\ The end of a file ends the comment too.
: skip-past  ( c-addr u "words" -- )
    begin
        parse-name dup if 2over same-name? else 2drop refill 0= then
    until 2drop ;

: skip-line-if  ( flag "ccc<eol>" -- )  if postpone \ then ;

forth-wordlist set-current

\ (( starts a comment that ends at )).
: ((  ( "words" -- )  s" ))" skip-past ; immediate
\ /* starts a comment that ends at */.
: /*  ( "words */" -- )  s" */" skip-past ; immediate
\ (* starts a comment that ends at *).
: (*  ( "words" -- )  s" *)" skip-past ; immediate
\ COMMENT: starts a comment that ends at COMMENT;.
: comment:  ( "words comment;" -- )  s" comment;" skip-past ; immediate
\ DOC starts a comment that ends at ENDDOC.
: doc  ( "words enddoc" -- )  s" enddoc" skip-past ; immediate

\ // and -- start a comment, as \ does.
: //  ( "ccc<eol>" -- )  postpone \ ; immediate
: --  ( "ccc<eol>" -- )  postpone \ ; immediate

\ \S skips the rest of the file.
: \s  ( "ccc<eof>" -- )
    source-id 0> if begin refill 0= until then  source nip >in ! ; immediate

\ \+ skips the rest of the line unless the next word is defined.
: \+  ( "name" -- )  postpone [undefined] skip-line-if ; immediate
\ \- skips the rest of the line if the next word is defined.
: \-  ( "name" -- )  postpone [defined] skip-line-if ; immediate

\ DEFINED looks the next word up, as FIND does.
: defined  ( "name" -- c-addr 0 | xt 1 | xt -1 )  bl word find ;

\ WARNING is there to be switched off; a redefinition is always silent.
variable warning  ( -- addr )

synonym dup-warning-off noop    synonym dup-warning-on noop
synonym sys-warning-off noop    synonym sys-warning-on noop
synonym nostack noop            synonym nostack1 noop           synonym checkstack noop
