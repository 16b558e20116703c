\ Help at the prompt. The host has the source of the system, and remembers the user's.

require host.fs

41 private constant host-library-word
48 private constant host-help
49 private constant host-locate

private : type-lines  ( u -- )
    0 tuck ?do  drop reply-char  dup 10 = if cr else dup emit then  loop
    10 <> if cr then ;

private : ask-about  ( c-addr u argument function -- n )  2swap send host ;

\ The user's word of that name, or 0.
private : user-word  ( c-addr u -- nt | 0 )  look-up dup user-word? and ;

private : no-source  ( c-addr u -- )
    2dup find-name 0= if undefined then  type ." : its source is not at hand" cr ;

private : show-source  ( c-addr u -- )
    2dup 2dup user-word host-locate ask-about
    dup 0> if type-lines 2drop else drop no-source then ;

\ LOCATE shows where a word was defined, and its source.
: locate  ( "name" -- )  need-name fresh-line show-source ;

private : general-help  ( -- )
    ." help NAME     what a word does" cr
    ." locate NAME   its source" cr
    ." see NAME      its instructions" cr
    ." words TEXT    the names that hold TEXT, or all names" cr
    ." bye           leave" cr ;

\ HELP shows a word's stack effect and what it does; for a word of yours, its source.
: help  ( "name" -- )
    parse-name fresh-line  dup 0= if 2drop general-help exit then
    2dup user-word if show-source exit then
    2dup 0 host-help ask-about  dup 0> if type-lines 2drop else drop no-source then ;

private 2variable filter

private : wanted?  ( c-addr u -- flag )
    begin dup filter @ >= while
        over filter @ filter 2@ same-name? if 2drop true exit then  1 /string
    repeat 2drop false ;

private : list-name  ( column1 c-addr u -- column2 )
    2dup wanted? 0= if 2drop exit then
    rot over + 1+  dup 78 > if cr drop dup 1+ then  -rot type space ;

private : list-word  ( column1 nt -- column2 true )  name>string list-name true ;

\ With no host, those that have been loaded are all that there are.
private : list-libraries  ( column1 -- column2 )
    0 host-library-word host 0< if
        library-names begin ?dup while
            dup 4 - c@ library-list = if tuck name>string list-name swap then  2 - w@
        repeat exit
    then
    0 begin dup host-library-word host dup 0> while
        reply>string rot >r list-name r> 1+
    repeat 2drop ;

private : first-list  ( -- wid )  get-order over >r 0 ?do drop loop r> ;

private : needs-items?  ( c-addr u -- flag )
    0 host-help ask-about 0 max reply>string
    s"  ( " search nip  swap 3 + c@  dup '-' <> swap '"' <> and  and ;

\ What follows WORDS is a filter unless it could run, as in `words cr`.
private : filter?  ( c-addr u -- flag )
    2dup look-up if  2dup user-word 0= -rot needs-items? and  depth 1 = and  exit then
    text>value dup >r 0 ?do drop loop r> 0= ;

private : parse-filter  ( "filter" -- c-addr u )
    >in @ >r  parse-name  2dup filter 2!  nip if filter 2@ filter? else true then
    if r> drop filter 2@ else r> >in ! 0 0 then ;

\ (WORDS) is what WORDS runs when there is a host.
: (words)  ( "filter" -- )
    parse-filter filter 2!  fresh-line
    0 ['] list-word first-list traverse-wordlist
    first-list forth-wordlist = if list-libraries then  if cr then ;
