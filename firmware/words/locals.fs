\ The Locals word set. A word's locals are its newest frame cells (see kernel/frames.fs), so they
\ leave both hardware stacks free. The local declared last is at offset 0.

32 private constant max-locals
32 private constant /local-name
max-locals /local-name * region: local-names

\ (LOCALS) moves n items into new locals.
: (locals)  ( x1 ... xn n -- )
    dup cells frame-allot swap  each-of tuck ! cell+ end-each drop ; compile-only

\ (LOCAL@) fetches the local at that offset.
: (local@)  ( offset -- x )  frame-pointer @ + @ ; compile-only
\ (LOCAL!) stores into the local at that offset.
: (local!)  ( x offset -- )  frame-pointer @ + ! ; compile-only

private : #locals     ( -- n )         locals-size @ 2 rshift ;
private : local-name  ( n -- c-addr )  /local-name * local-names + ;

private : find-local  ( c-addr u -- offset true | false )
    #locals each-of
        2dup r@ local-name count same-name? if  2drop #locals r> - 1- cells true exit  then
    end-each  2drop false ;

\ lib/on-demand/braces.fs changes these two, for locals of other types.
private : cell-local@,  ( offset -- )  literal, ['] (local@) 0 call, ;
private : cell-local!,  ( offset -- )  literal, ['] (local!) 0 call, ;
private defer local@,  ( offset -- )  ' cell-local@, is local@,
private defer local!,  ( offset -- )  ' cell-local!, is local!,

private : local-at-hand,  ( -- flag )
    locals-size @ 0= if false exit then
    word-at-hand 2@ find-local dup if  swap local@,  then ;
' local-at-hand, is compile-local?

private : name-local  ( c-addr u -- )
    dup max-name > if blame name-too-long throw then
    #locals max-locals = if dictionary-overflow throw then
    #locals local-name place  4 locals-size +! ;

private : fill-locals,  ( n -- )  ?dup if literal, ['] (locals) 0 call, then ;

\ (LOCAL) declares a local of that name; an empty name ends the declarations.
: (local)  ( c-addr u -- )  dup if name-local 1 fill-locals, exit then  2drop ;

\ A declaration may go on for several lines.
private : declared-name  ( "name" -- c-addr u )
    begin parse-name dup 0= while  2drop refill 0= if name-missing throw then  repeat ;

private : ends-names?  ( c-addr u -- c-addr u flag )
    2dup s" |" same-name? >r
    2dup s" --" same-name? >r
    2dup s" :}" same-name?  r> or r> or ;

\ The mark is the first character of the word that ended them.
private : name-locals  ( "names" -- n mark )
    0 begin declared-name ends-names? 0= while name-local 1+ repeat  drop c@ ;

\ {: declares locals up to :}; the last takes the top item, and those after a bar start as 0.
: {:  ( colon-sys "args | values -- comment :}" -- colon-sys )
    ?balanced  name-locals swap fill-locals,    ( colon-sys mark )
    begin dup '|' = while
        drop name-locals swap
        each-of 0 literal, 1 fill-locals, end-each
    repeat
    '-' = if begin declared-name s" :}" same-name? until then ; immediate compile-only

\ LOCALS| declares locals up to a bar; the first name takes the top item.
: locals|  ( colon-sys "names |" -- colon-sys )
    ?balanced
    begin declared-name 2dup s" |" same-name? 0= while (local) repeat 2drop ; immediate compile-only
