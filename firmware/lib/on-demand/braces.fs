\ Locals between braces, as gforth has them: { a b -- comment }, or with types, { f: x d: y }.
\ +TO is here too, as it must know those types.
\
\ A float or a double takes two locals. The one declared first has a name that nobody can type: a
\ space and the letter of the type.

private : type-of-local  ( offset -- 'f' | 'd' | 0 )
    #locals swap 2 rshift - 2 -  dup 0< if drop 0 exit then
    local-name 1+  count bl = swap c@ and ;

\ By name, so that the floats are loaded only when a local needs them.
private : float-word,  ( c-addr u -- )
    2dup find-name ?dup 0= if undefined then  name> compile,  2drop ;

private : from-float,  ( type -- )  'f' = if s" f>bits" float-word, then ;

private : typed-local@,  ( offset -- )
    dup cell-local@,  dup type-of-local ?dup 0= if drop exit then
    swap cell+ cell-local@,  'f' = if s" bits>f" float-word, then ;

private : typed-local!,  ( offset -- )
    dup type-of-local ?dup if  from-float, dup cell+ cell-local!,  then  cell-local!, ;

' typed-local@, 'local@, 1+ w!
' typed-local!, 'local!, 1+ w!

\ Gives the local its value from the top of its stack.
private : declare  ( c-addr u type -- )
    ?dup if  dup from-float,  'f' = if s"  f" else s"  d" then (local)  then  (local) ;

private : zero,  ( type -- )
    0 postpone literal  dup if 0 postpone literal then  'f' = if s" bits>f" float-word, then ;

private : next-word  ( "name" -- c-addr u )
    begin parse-name dup 0= while  2drop refill 0= if -16 throw then  repeat ;

private : is?  ( c-addr1 u1 c-addr2 u2 -- c-addr1 u1 flag )  2over same-name? ;

private : parse-type  ( c-addr1 u1 "name" -- c-addr2 u2 type )
    s" f:" is? if 2drop next-word 'f' exit then
    s" d:" is? if 2drop next-word 'd' exit then
    s" w:" is? >r s" c:" is? r> or if 2drop next-word then  0 ;

private : skip-to-brace  ( "words }" -- )  begin next-word s" }" same-name? until ;

\ The last name takes the top item, so each waits in a frame for those after it: a byte for its
\ type, one that tells whether it starts as zero, and a counted string.
36 private constant /waiting-local

private : hold-local  ( is-zero c-addr u type -- )
    over 31 > if -19 throw then
    /waiting-local frame-allot >r  r@ c!  dup r@ 2 + c!  r@ 3 + swap cmove  r> 1+ c! ;

private : declare-held  ( -- )
    0 frame-allot >r  r@ 1+ c@ if r@ c@ zero, then  r@ 2 + count r> c@ declare
    /waiting-local negate frame-allot drop ;

\ Those after a bar or a backslash start as zero.
private : hold-locals  ( "names }" -- u )
    0 false begin                               ( count are-zero )
        next-word
        s" }" is? if 2drop drop exit then
        s" --" is? if 2drop drop skip-to-brace exit then
        s" |" is? >r s" \" is? r> or if 2drop drop true else
            2 pick -rot parse-type hold-local  swap 1+ swap
        then
    again ;

\ { declares locals up to }, as {: does. F: or D: before a name makes it a float or a double.
: {  ( "names -- comment }" -- )
    ?balanced hold-locals 0 ?do declare-held loop ; immediate compile-only

private : type-of-value  ( c-addr u -- 'f' | 'd' | 0 )
    2dup find-local if nip nip type-of-local exit then
    2dup find-name ?dup 0= if undefined then  nip nip value-store nip
    dup ['] ! = if drop 0 exit then  ['] 2! = if 'd' else 'f' then ;

private : adder  ( type -- xt )
    dup 'f' = if drop s" f+" find-name name> exit then  if ['] d+ else ['] + then ;

\ +TO adds to a value or a local: a number, a double number or a float, as that holds.
: +to  ( i*x "name" -- )
    >in @ >r  need-name 2dup type-of-value adder >r  evaluate
    r> state @ if compile, else execute then  r> >in !  ['] to execute ; immediate
