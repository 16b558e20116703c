\ The threaded machine. An entry of its dictionary is laid out as the tutorial draws it:
\
\     +------+-------+------+-----+----------+------+------+--- -
\     | link | count | name | pad | codeword | cfa  | cfa  | ...
\     +------+-------+------+-----+----------+------+------+--- -
\     ^ entry                     ^ cfa
\
\ A codeword is an xt of the system. That of a colon definition is NEST.

system-wordlist set-current

\ One block holds the return stack, the copy of the data stack that DSP@ makes, and the dictionary.
: allocate-block  ( -- addr u )
    $40000 dup allocate if  2drop $5000 dup allocate throw  then  swap ;

allocate-block over + constant block-end  constant block-start

block-start 384 cells + constant returns-base
returns-base 256 cells + constant copy-base

28 constant max-arguments
max-arguments 4 + cells constant /arguments    \ above the stack; see linux.fs
copy-base /arguments erase

variable top            copy-base /arguments + top !    \ the first free byte
variable newest-entry   0 newest-entry !
variable built-in-end

: claim     ( u -- addr )  block-end top @ - over u< if -8 throw then  top @ swap top +! ;
: cell>top  ( x -- )       4 claim ! ;
: text>top  ( c-addr u -- )  dup claim swap move ;
: align-top ( -- )         top @ aligned top @ - dup claim swap erase ;

$80 constant immediate-flag
$20 constant hidden-flag
$1f constant length-mask

: entry-name   ( entry -- c-addr u )  cell+ count length-mask and ;
: entry>cfa    ( entry -- cfa )       entry-name + aligned ;
: flagged      ( entry flag -- x )    swap cell+ c@ and ;
: toggle-flag  ( entry flag -- )      swap cell+ tuck c@ xor swap c! ;

: add-entry  ( c-addr u -- )
    dup length-mask > if -19 throw then
    align-top  top @  newest-entry @ cell>top  newest-entry !
    dup 1 claim c!  text>top align-top ;

: search-entries  ( c-addr u xt -- entry | 0 )  \ xt compares two names
    {: name length same? :}  newest-entry
    begin @ dup while
        dup cell+ c@ [ hidden-flag length-mask or ] literal and length = if
            dup entry-name name length same? execute if exit then
        then
    repeat ;

: exact-entry  ( c-addr u -- entry | 0 )  ['] str= search-entries ;

\ Jonesforth tells the cases apart. Here a name in the wrong case is a second choice.
: find-entry  ( c-addr u -- entry | 0 )
    2dup exact-entry ?dup if nip nip exit then  ['] same-name? search-entries ;

\ The inner interpreter

variable ip         \ the next cell of the running definition; 0 in the outer interpreter
variable running    \ the cfa of the word that was started last
variable rp         returns-base rp !

: >returns  ( x -- )  rp @ block-start = if -5 throw then  -4 rp +!  rp @ ! ;
: returns>  ( -- x )  rp @ returns-base >= if -6 throw then  rp @ @  4 rp +! ;

: next-cell  ( -- x )  ip @ @  4 ip +! ;
: nest       ( -- )    ip @ >returns  running @ cell+ ip ! ;
: unnest     ( -- )    returns> ip ! ;

\ Code of the system lies in the first 64 KiB, so anything else is data, or is meant for an x86.
: start  ( i*x cfa -- j*x )
    dup running !  @  dup $100 $10000 within 0= if -9 throw then  execute ;

: run-to-end  ( i*x cfa -- j*x )  0 ip !  start  begin ip @ while next-cell start repeat ;

: run-caught  ( i*x cfa -- j*x 0 | i*x n )
    ip @ rp @ 2>r  ['] run-to-end catch  dup if nip then  2r> rp ! ip ! ;

: run  ( i*x cfa -- j*x )  run-caught throw ;

\ Defining primitives

\ The Forth that follows, up to a semicolon, is the primitive's code.
: primitive  ( "name" -- colon-sys )  need-name add-entry  :noname swap cell>top ;

: primitive-of  ( xt "name" -- )  need-name add-entry cell>top ;
: peek-xt       ( "name" -- xt )  >in @ ' swap >in ! ;

: names-left?  ( -- flag )  >in @  parse-name nip 0<>  swap >in ! ;
: each-name    ( xt "names" -- )  >r begin names-left? while r@ execute repeat r> drop ;

\ The rest of the line names words that do here as in the system.
: borrow-one  ( "name" -- )     peek-xt primitive-of ;
: borrow      ( "names" -- )    ['] borrow-one each-name ;

\ The same for words that give a flag, since true is 1 there.
: borrow-test  ( "name" -- )
    peek-xt >r primitive  r> compile,  1 postpone literal postpone and  postpone ; ;

: borrow-tests  ( "names" -- )  ['] borrow-test each-name ;

: gives  ( x "name" -- )  >r primitive r> postpone literal postpone ; ;

: mark-immediate  ( -- )  newest-entry @ immediate-flag toggle-flag ;

: newest-cfa  ( -- cfa )  newest-entry @ entry>cfa ;

\ The words that the compiler lays down by itself.
' unnest primitive-of EXIT                                  newest-cfa constant exit-cfa
' next-cell primitive-of LIT                                newest-cfa constant lit-cfa
primitive (NATIVE)  ( i*x -- j*x )  next-cell name> execute ;  newest-cfa constant native-cfa

: number>top  ( x -- )  lit-cfa cell>top cell>top ;

\ The outer interpreter. Its input is the system's source, with a line feed after each line.

\ The blank that ends a word is taken with it, even when that is the end of the line.
: take-delimiter  ( c-addr u -- c-addr u )  2dup + source + = if source nip 1+ >in ! then ;

: source-char  ( -- char true | false )
    >in @ source nip > if  refill 0= if false exit then  then
    source >in @ tuck > if + c@ else 2drop 10 then  1 >in +!  true ;

: need-char  ( -- char )  source-char 0= if -39 throw then ;

: comment?  ( c-addr u -- flag )  drop c@ '\' = ;
: skip-line  ( -- )  source nip 1+ >in ! ;

create word-buffer  length-mask 1+ allot

: next-word  ( "name" -- c-addr u )
    begin
        parse-name dup if  2dup comment? 0=  else false then
    0= while
        2drop refill 0= if -16 throw then
    repeat
    take-delimiter  length-mask 1+ min  tuck word-buffer swap move  word-buffer swap ;

: need-entry  ( "name" -- entry )  next-word 2dup find-entry ?dup 0= if undefined then  nip nip ;

: obey-entry  ( i*x entry -- j*x )
    dup entry>cfa  swap immediate-flag flagged  state @ 0= or if run else cell>top then ;

\ A word that only the system has may be used too, unless it would compile the system's own code.
: obey-native  ( i*x c-addr u -- j*x )
    2dup find-name ?dup 0= if undefined then  nip nip
    state @ 0= if  name>interpret dup 0= if -14 throw then  execute exit  then
    dup name>compile nip ['] execute = if -21 throw then
    native-cfa cell>top cell>top ;

: obey  ( i*x c-addr u -- j*x )
    2dup exact-entry ?dup if nip nip obey-entry exit then
    2dup text>value dup 1 = if  drop nip nip  state @ if number>top then  exit  then
    0 ?do drop loop
    2dup find-entry ?dup if nip nip obey-entry exit then
    obey-native ;

: obey-word-at-hand  ( i*x -- j*x true )
    word-at-hand 2@  2dup comment? if 2drop skip-line else take-delimiter obey then  true ;
