\ Headers, vocabularies, values and deferred words.

system-wordlist set-current

: each-name  ( xt -- )  \ xt takes each name token, from the newest down
    >r newest-name begin ?dup while  dup r@ execute  2 - w@  repeat  r> drop ;

\ A word from this DEFER has its default action in the two bytes after its code.
: default-of  ( xt -- addr )
    dup defer@ drop  dup 4 + w@ $defa <> abort" it has no default"  6 + ;

: has-default?  ( xt -- flag )  ['] default-of catch nip 0= ;

forth-wordlist set-current

\ .ID prints the name of a name token.
: .id  ( nt -- )  id ;
\ .NAME and ?.NAME print the name of an xt, or else the xt.
: .name   ( xt -- )  dup >name ?dup if nip id else h. then ;
: ?.name  ( xt -- )  .name ;

\ NFA-COUNT is NAME>STRING.
: nfa-count  ( nt -- c-addr u )  name>string ;
\ N>LINK gives the address of a header's 16-bit link.
: n>link  ( nt -- addr )  2 - ;
\ L>NAME and LINK> lead from a link to its word's name token and xt.
: l>name  ( addr -- nt )  2 + ;
: link>   ( addr -- xt )  l>name name> ;

\ BODY> gives the xt of the word that CREATE made with this body.
: body>  ( addr -- xt )
    newest-name begin dup while  2dup name> >body <> while  2 - w@  repeat then
    dup 0= if -31 throw then  nip name> ;

\ &OF gives the address of a value's cell.
: &of  ( "name" -- addr )
    need-name 2dup find-name ?dup 0= if undefined then  nip nip value-store drop
    state @ if postpone literal then ; immediate

\ #VOCABULARY is VOCABULARY; the number of threads is not needed.
: #vocabulary  ( u "name" -- )  drop vocabulary ;

system-wordlist set-current

: count-word   ( u nt -- u+1 )  drop 1+ ;
: .vocabulary  ( nt -- )  dup name> vocabulary? if id else drop then ;

forth-wordlist set-current

\ VOCS lists the vocabularies.
: vocs  ( -- )  ['] .vocabulary each-name  ." editor assembler forth " ;

synonym sys-here here   synonym sys-allot allot   synonym sys-align align
synonym app-here here   synonym app-allot allot   synonym app-align align
synonym sys-c, c,       synonym sys-w, w,         synonym sys-, ,
synonym app-c, c,       synonym app-w, w,         synonym app-, ,
synonym rel>abs noop    synonym abs>rel noop

\ It does nothing until it is given an action.
: defer  ( "name" -- )
    defer  $defa lay-16  ['] noop lay-16  ['] noop latestxt defer! ;

system-wordlist set-current

: set-default  ( xt1 xt2 -- )  default-of w! ;
: take-default  ( xt -- )  dup default-of w@ swap defer! ;
: with-named  ( i*x xt "name" -- j*x )  >r ' push r> perform-or-compile ;

: .deferred-word  ( nt -- )
    dup name> has-default? 0= if drop exit then
    ." Deferred: " dup id  name>
    ." does: " dup defer@ .name  ." defaults to: " default-of w@ .name cr ;

forth-wordlist set-current

\ IS-DEFAULT sets the action that RESTORE-DEFAULT gives back to a deferred word.
: is-default  ( xt "name" -- )  ['] set-default with-named ; immediate
\ RESTORE-DEFAULT gives a deferred word its default action.
: restore-default  ( "name" -- )  ['] take-default with-named ; immediate
\ .DEFERRED lists your deferred words, with their actions.
: .deferred  ( -- )  fresh-line ['] .deferred-word each-name ;

\ .WORDS prints how many words there are, without those that load by themselves.
: .words  ( -- )  0 ['] count-word each-name  dec. ." words" cr ;

system-wordlist set-current

: run-debugger-word  ( i*x c-addr u -- j*x )
    s" word-debugger.fs" required  system-wordlist search-wordlist drop execute ;

forth-wordlist set-current

\ DEBUG makes a word stop at each of its source words from now on. Press ? there for the keys.
: debug  ( "name" -- )  s" (debug)" run-debugger-word ;
\ DBG runs a word at once, and stops in it as DEBUG does.
: dbg  ( i*x "name" -- j*x )  s" (dbg)" run-debugger-word ;
\ UNBUG removes the breakpoint that DEBUG has set.
: unbug  ( -- )  s" remove-breakpoint" run-debugger-word ;

\ VIEW shows a word's source.
: view  ( "name" -- )  s" locate" run-named ;
\ DIS lists a word's instructions, as SEE does without win32forth.fs.
: dis  ( "name" -- )  see ;
\ It shows the source too.
: see  ( "name" -- )  view ;
