\ The text interpreter. For each word of the input it does one of four things:
\
\                   interpreting        compiling
\       a name      execute it          compile a call, or execute it if it is immediate
\       a number    push it             compile a literal

full-system [if]
private defer compile-local?  ( -- flag )          \ for word-at-hand; set in words/locals.fs
private defer dialect-word?   ( i*x -- j*x flag )  \ true if a library has dealt with word-at-hand
' false is dialect-word?
[then]

private : obey-number  ( -- | n | d )
    word-at-hand 2@ text>value
    [ full-system ] [if]
        ?dup 0= if word-at-hand 2@ other-value then
        dup 0< if drop exit then                \ a float, which is done with
    [then]
    dup 0= if word-at-hand 2@ undefined then
    state @ if  2 = if swap literal, then  literal, exit  then  drop ;

\ The word is jumped to, so that it finds only its return to INTERPRET on the return stack.
private : obey-word  ( i*x -- j*x )
    [ full-system ] [if]
        dialect-word? if exit then
        state @ if compile-local? if exit then then
    [then]
    word-at-hand 2@ find-name  dup 0= if drop obey-number exit then
    state @ if
        dup immediate? 0= if (compile) exit then
    else
        dup c@ compile-only-bit and if only-for-compiling throw then
    then
    name>xt >r ; plain

private : interpret  ( i*x -- j*x )
    begin parse-name dup while
        word-at-hand 2!  obey-word  note-word
    repeat 2drop ;
