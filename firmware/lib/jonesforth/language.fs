\ The words that Jonesforth goes on to define in Forth. They lay down the same threaded code.

system-wordlist set-current

borrow / MOD BL CR SPACE SPACES NEGATE NIP TUCK PICK DECIMAL HEX U. U.R .R . ? ALIGNED CELLS
borrow THROW ABORT BYE
borrow-tests WITHIN

10 gives '\n'
1 gives TRUE
0 gives FALSE
primitive NOT  ( x -- flag )  0= 1 and ;

: built-in  ( "name" -- )  need-name exact-entry entry>cfa postpone literal ; immediate

primitive LITERAL    ( x -- )       number>top ;                        mark-immediate
primitive [COMPILE]  ( "name" -- )  need-entry entry>cfa cell>top ;     mark-immediate
primitive RECURSE    ( -- )         newest-cfa cell>top ;               mark-immediate

primitive [']  ( "name" -- )  need-entry entry>cfa  state @ if number>top then ;  mark-immediate

primitive :NONAME  ( -- cfa )  0 0 open-entry  newest-cfa start-compiling ;

\ Control structures. A branch's offset counts from the cell that holds it.

: branch-ahead  ( cfa -- orig )       cell>top  top @  0 cell>top ;
: branch-back   ( dest cfa -- )       cell>top  top @ - cell>top ;
: ?own-cell     ( orig -- orig )      dup built-in-end @ top @ within 0= if -22 throw then ;
: land          ( orig -- )           ?own-cell  top @ over - swap ! ;
: lay-else      ( orig1 -- orig2 )    branch-cfa branch-ahead swap land ;

primitive IF      ( -- orig )         0branch-cfa branch-ahead ;                    mark-immediate
primitive ELSE    ( orig1 -- orig2 )  lay-else ;                                    mark-immediate
primitive THEN    ( orig -- )         land ;                                        mark-immediate
primitive BEGIN   ( -- dest )         top @ ;                                       mark-immediate
primitive UNTIL   ( dest -- )         0branch-cfa branch-back ;                     mark-immediate
primitive AGAIN   ( dest -- )         branch-cfa branch-back ;                      mark-immediate
primitive WHILE   ( -- orig )         0branch-cfa branch-ahead ;                    mark-immediate
primitive REPEAT  ( dest orig -- )    swap branch-cfa branch-back land ;            mark-immediate
primitive CASE    ( -- 0 )            0 ;                                           mark-immediate
primitive ENDOF   ( orig1 -- orig2 )  lay-else ;                                    mark-immediate

primitive UNLESS  ( -- orig )  built-in NOT cell>top 0branch-cfa branch-ahead ;  mark-immediate

primitive OF  ( -- orig )
    built-in OVER cell>top  built-in = cell>top
    0branch-cfa branch-ahead  built-in DROP cell>top ;  mark-immediate

primitive ENDCASE  ( 0 orig ... -- )
    built-in DROP cell>top  begin ?dup while land repeat ;  mark-immediate

\ Comments nest.
primitive (  ( "ccc<paren>" -- )
    1 begin  need-char dup ')' = swap '(' = - +  dup 0= until drop ;  mark-immediate

\ Strings. Outside a definition they lie at HERE, and are soon overwritten.

: quoted>top  ( "ccc<quote>" -- c-addr u )
    top @  begin need-char dup '"' <> while 1 claim c! repeat drop  top @ over - ;

: loose-string  ( "ccc<quote>" -- c-addr u )  quoted>top  0 1 claim c!  over top ! ;

: open-string   ( -- addr )  litstring-cfa cell>top  4 claim ;
: string>top    ( "ccc<quote>" -- )  open-string quoted>top nip swap !  align-top ;

primitive S"  ( "ccc<quote>" -- c-addr u )
    state @ if string>top else loose-string then ;  mark-immediate

primitive ."  ( "ccc<quote>" -- )
    state @ if string>top tell-cfa cell>top else loose-string type then ;  mark-immediate

primitive Z"  ( "ccc<quote>" -- c-addr )
    state @ 0= if loose-string drop exit then
    open-string quoted>top nip 1+ swap !  0 1 claim c!  align-top
    built-in DROP cell>top ;  mark-immediate

: c-length  ( c-addr -- u )  0 begin 2dup + c@ while 1+ repeat nip ;
: c-string>top  ( c-addr1 u -- c-addr2 )  top @ -rot text>top  0 1 claim c! ;

' c-length primitive-of STRLEN
primitive CSTRING  ( c-addr1 u -- c-addr2 )  c-string>top dup top ! ;

\ Data. A constant, a variable and a value are each a definition of one literal.

: literal-entry  ( x "name" -- )  next-word open-entry number>top exit-cfa cell>top ;

primitive C,        ( char -- )      1 claim c! ;
' align-top primitive-of ALIGN
primitive ALLOT     ( n -- addr )    dup 0< if top @ swap top +! else claim then ;
' literal-entry primitive-of CONSTANT
' literal-entry primitive-of VALUE
primitive VARIABLE  ( "name" -- )    align-top top @ 0 cell>top literal-entry ;

: change-value  ( x cfa "name" -- | cfa "name" -- )
    need-entry entry>cfa  dup cell+ @ lit-cfa <> if -32 throw then  8 +
    state @ if number>top cell>top else swap run then ;

primitive TO   ( x "name" -- )  built-in ! change-value ;   mark-immediate
primitive +TO  ( n "name" -- )  built-in +! change-value ;  mark-immediate

primitive CATCH  ( i*x cfa -- j*x 0 | i*x n )  run-caught ;

\ Jonesforth's DEPTH counts bytes, and its .S starts at the top.
primitive DEPTH  ( -- u )  depth cells ;
primitive .S     ( -- )    depth 0 ?do i pick u. loop ;

primitive UWIDTH  ( u -- width )  0 <# #s #> nip ;
primitive UNUSED  ( -- cells )    block-end top @ - 4 / ;

\ The tutorial's portable way to join primitives. Here the result is an ordinary definition.
primitive INLINE  ( "name" -- )  need-entry entry>cfa cell>top ;  mark-immediate
' close-entry primitive-of ;CODE  mark-immediate
' clocks primitive-of RDTSC
