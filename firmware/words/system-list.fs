\ The private words that libraries may use. A library that is loaded on demand finds them by itself;
\ any other source can say `system-wordlist >order`.
\
\ They take no room in the dictionary until then. They wait in a table, from which libraries.fs
\ makes their headers: each entry is an xt, or the sign bit and a constant of 16 bits, then a name.

\ SYSTEM-WORDLIST holds the private words of the system that libraries use.
: system-wordlist  ( -- wid )  need-exports system-list ;

\ As in the metacompiler, so that one source can serve both.
private : make-private  ( -- )  system-list current ! ;
private : make-inline   ( -- )  inline-bit flag-latest ;

\ The definition that follows answers ENVIRONMENT?.
private : make-query  ( -- )  environment-list current ! ;

private : code-address    ( -- addr )     code-here ;
private : newest-nt       ( -- nt )       latest ;
private : library-nt      ( -- nt | 0 )   library-names w@ ;
private : user-word?      ( nt -- flag )  fence @ code-here within ;

\ -1 when a float has been pushed or compiled.
private : any>value  ( c-addr u -- n 1 | d 2 | -1 | 0 )
    2dup 2>r text>value ?dup if 2rdrop exit then  2r> other-value ;

\ The compiler's variables for the open definition, OPEN-START first.
private : definition-state  ( -- addr u )  open-start [ locals-size cell+ open-start - ] literal ;

macro code-as      ( xt -- )   , ;
macro constant-as  ( u16 -- )  $80000000 or , ;

start-table  here exports !
' make-private      code-as ," private"
' make-inline       code-as ," inline"
' make-query        code-as ," query"
' newest-nt         code-as ," newest-name"
' library-nt        code-as ," library-names"
' user-word?        code-as ," user-word?"
' any>value         code-as ," any>value"
' definition-state  code-as ," definition-state"
' local-name        code-as ," local-name"
' cell-local@,      code-as ," cell-local@,"
' cell-local!,      code-as ," cell-local!,"
' #locals           code-as ," #locals"
' ?balanced         code-as ," ?balanced"
' op,               code-as ," op,"
' look-up           code-as ," look-up"
' same-name?        code-as ," same-name?"
' keep-string       code-as ," keep-string"
' need-name         code-as ," need-name"
' undefined         code-as ," undefined"
' text>value        code-as ," text>value"
' fresh-line        code-as ," fresh-line"
' frame-allot       code-as ," frame-allot"
' value-store       code-as ," value-store"
' find-local        code-as ," find-local"
' give-action       code-as ," give-action"
' send              code-as ," send"
' vocabulary?       code-as ," vocabulary?"
' mnemonic          code-as ," mnemonic"
' name-below        code-as ," name-below"
' word-end          code-as ," word-end"
' code-address      code-as ," code-here"
' code-allot        code-as ," code-allot"
' lay-byte          code-as ," lay-byte"
' lay-16            code-as ," lay-16"
' lay-cell          code-as ," lay-cell"
' lay-string        code-as ," lay-string"
' at-work           code-as ," at-work"
' unwind            code-as ," unwind"
' ?headroom         code-as ," ?headroom"

library-list        constant-as ," library-list"
float-depth         constant-as ," float-depth"
word-at-hand        constant-as ," word-at-hand"
abort-text          constant-as ," abort-text"
open-name           constant-as ," open-name"
dp                  constant-as ," code-pointer"
far-here            constant-as ," far-here"

\ For lib/tasks.fs.
task-state          constant-as ," task-state"
/task-state         constant-as ," /task-state"
/user-area          constant-as ," /user-area"
user-area           constant-as ," user-area"
frame-pointer       constant-as ," frame-pointer"
task-floor          constant-as ," task-floor"
main-frame-pointer  constant-as ," main-frame-pointer"
running-irq         constant-as ," running-irq"
culprit             constant-as ," culprit"
'yield              constant-as ," 'yield"

\ These hold a goto, whose target a library may set.
' other-store       constant-as ," 'other-store"
' local@,           constant-as ," 'local@,"
' local!,           constant-as ," 'local!,"
' dialect-word?     constant-as ," 'dialect-word?"
' forgetting        constant-as ," 'forgetting"
0 ,  end-table
