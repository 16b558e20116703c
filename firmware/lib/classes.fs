\ Classes and objects in the style of Neon and Win32Forth; docs/dialects.md shows their use.
\
\ An object's address is that of its first instance variable. The cell before it holds its class.
\
\     | class | named instance variables | count | elements |     the last two only if it is indexed
\             ^ object
\
\ Instance variables are objects too, laid out in the same way inside their owner. A method is a
\ nameless definition that takes the object on top of its arguments, and keeps it in the local SELF.
\ So a method may EXIT, throw or PAUSE like any other word. A selector is an immediate word, which
\ reads the receiver's name and compiles the call.

base @ decimal  get-current  system-wordlist >order
system-wordlist set-current

\ A class. Both its lists go on into those of its superclass.
0
field: >methods
field: >variables
field: >size            \ of the named instance variables
field: >width           \ of an element, or 0
field: >superclass
constant /class

0  cell+  field: >selector  field: >method-xt  drop
0  cell+  field: >class-of-variable  field: >offset  field: >elements  constant >variable-name

\ A cell that holds its own address, mixed with a kind, marks what follows as being of that kind.
$c1a55e50 constant class-kind
$5e1ec704 constant selector-kind
$0b1ec750 constant object-kind
$4ea90b10 constant heap-kind

: mark!    ( kind addr -- )       tuck xor swap ! ;
: mark,    ( kind -- )            here 0 , mark! ;
: marked?  ( addr kind -- flag )  over xor swap @ = ;

\ What follows the mark in the body of the word with that name, or 0.
: named  ( c-addr u kind -- addr | 0 )
    >r find-name dup if  name> >body dup cell+ swap r@ marked? and  then  r> drop ;

: class-of  ( object -- class )
    cell- @  dup cell- class-kind marked? 0= abort" not an object" ;

: find-method  ( selector class -- xt | 0 )
    >methods begin @ dup while
        2dup >selector @ = if nip >method-xt @ exit then
    repeat nip ;

: need-method  ( selector class -- xt )  find-method dup 0= abort" message not understood" ;

: send-late  ( i*x object selector -- j*x )  over class-of need-method execute ;

\ Making objects

: object-size  ( elements class -- u )
    dup >size @ -rot  >width @ ?dup if * aligned cell+ + else drop then ;

: count-cell  ( object -- addr )  dup class-of >size @ + ;

0 value init-selector
0 value release-selector

defer initialize  ( object elements class -- )

\ The list has the newest first, and the oldest must be initialized first.
: initialize-variables  ( object variable | object 0 -- )
    dup 0= if 2drop exit then  2dup @ recurse
    tuck >offset @ +  over >elements @  rot >class-of-variable @ initialize ;

:noname  ( object elements class -- )
    {: object elements class :}
    class object cell- !
    class >width @ if elements object count-cell ! then
    object class >variables @ initialize-variables
    object init-selector send-late ; is initialize

: take-elements  ( class | elements class -- elements class )
    dup >width @ 0= if 0 swap exit then
    over $1000000 u> abort" an indexed class needs a number of elements before it" ;

: lay-object  ( elements class -- )
    2dup object-size  object-kind mark,  0 ,
    here swap dup allot  over swap erase  -rot initialize ;

: global-object  ( elements class "name" -- )  create lay-object  does>  ( -- object )  2 cells + ;

: heap-object  ( class | elements class -- object )
    take-elements  2dup object-size 2 cells +  dup allocate throw  tuck swap erase
    heap-kind over mark!  2 cells +  dup 2swap initialize ;

\ Defining classes

variable open-class  0 open-class !
variable open-method    \ it joins its class only when it is complete

: need-class  ( "name" -- class )  need-name class-kind named  dup 0= abort" not a class" ;
: this-class  ( -- class )         open-class @  dup 0= abort" only inside :Class" ;

: link-first  ( node list -- )  2dup @ swap !  ! ;

: instance-variable  ( elements class "name" -- )
    dup this-class = abort" a class cannot hold itself"
    need-name 2>r  align here 0 ,  this-class >variables link-first
    dup ,  this-class >size @ cell+ ,  over ,  2r> string, align
    object-size cell+ this-class >size +! ;

: find-variable  ( c-addr u -- variable | 0 )
    2>r open-class @ dup if
        >variables begin @ dup while
            dup >variable-name + count 2r@ same-name? 0=
        while repeat then
    then  2r> 2drop ;

: make-instance  ( class "name" | elements class "name" -- )
    take-elements  open-class @ if instance-variable else global-object then ;

: lay-class  ( -- class )  class-kind mark,  here /class dup allot  over swap erase ;

: new-class  ( "name" -- class )  create lay-class  does>  ( "name" -- )  cell+ make-instance ;

: inherit  ( superclass -- )
    this-class  dup >superclass @ ?dup if
        >methods 2@ 2 pick >methods 2@ d<> abort" <Super must come first"
    then
    2dup /class move  >superclass ! ;

\ Sending messages

: self,  ( -- )  s" self" find-local 0= abort" only inside a method"  cell-local@, ;

: push    ( x -- x | )      state @ if postpone literal then ;
: perform-or-compile  ( i*x xt -- j*x )  state @ if compile, else execute then ;

: call-early  ( i*x selector class -- j*x )  need-method perform-or-compile ;
: call-late   ( i*x selector -- j*x )        push ['] send-late perform-or-compile ;

\ A method that the class does not have yet may come further down, or from a subclass.
: send-to-self  ( selector -- )
    self,  dup open-method @ >selector @ = if drop postpone recurse exit then
    dup this-class find-method if this-class call-early else call-late then ;

: send-to-super  ( selector -- )  self, this-class >superclass @ call-early ;

: send-to-variable  ( selector variable -- )
    self,  dup >offset @ postpone literal postpone +  >class-of-variable @ call-early ;

: send-to-object  ( i*x selector object -- j*x )  dup class-of rot 2>r push 2r> swap call-early ;

\ The text between brackets, or else the one word, gives the object.
: receiver-text  ( c-addr1 u1 "text]" -- c-addr2 u2 )
    2dup s" [" str= if 2drop ']' parse exit then
    2dup s" [self]" same-name? if 1 /string 1- then ;

: send-to-expression  ( i*x selector c-addr u -- j*x )  rot >r receiver-text evaluate r> call-late ;

: local?  ( c-addr u -- flag )  find-local dup if nip then ;

: send-message  ( i*x selector "receiver" -- j*x )
    need-name
    2dup s" self" same-name? if 2drop send-to-self exit then
    2dup s" super" same-name? if 2drop send-to-super exit then
    2dup local? if send-to-expression exit then
    2dup find-variable ?dup if nip nip send-to-variable exit then
    2dup object-kind named ?dup if nip nip cell+ send-to-object exit then
    2dup class-kind named ?dup if nip nip call-early exit then
    send-to-expression ;

: new-selector  ( "name" -- selector )
    create immediate  selector-kind mark, here
    does>  ( i*x "receiver" -- j*x )  cell+ send-message ;

\ A name that does not end in a colon is a number, or a word that gives one.
: parse-selector  ( "name" -- selector )
    >in @ need-name  2dup + 1- c@ ':' <> if rot drop evaluate exit then
    selector-kind named ?dup if nip exit then  >in ! new-selector ;

\ Elements

: element  ( index object -- addr width )
    dup class-of >width @  dup 0= abort" not indexed" >r
    count-cell 2dup @ u< 0= abort" index out of range"  cell+ swap r@ * +  r> ;

: element@  ( index object -- x )
    element case  1 of c@ endof  2 of w@ endof  4 of @ endof  -21 throw  endcase ;

: element!  ( x index object -- )
    element case  1 of c! endof  2 of w! endof  4 of ! endof  -21 throw  endcase ;

0 value root-class

forth-wordlist set-current

\ :CLASS starts a class. Its name will make objects, or instance variables inside another class.
: :Class  ( "name" -- )  new-class open-class !  root-class ?dup if inherit then ;
\ ;CLASS ends a class.
: ;Class  ( -- )  this-class drop  0 open-class ! ;

\ <SUPER names the superclass, which is otherwise Object.
: <Super  ( "name" -- )  need-class inherit ;
\ <INDEXED gives each object a row of elements of u bytes.
: <Indexed  ( u -- )  this-class >width ! ;
\ <GENERAL does nothing: every object here knows its class.
: <General  ( -- )  ;

\ :M starts a method. A name that ends in a colon becomes a selector.
: :M  ( "selector" -- colon-sys )
    this-class drop  parse-selector  align here open-method !  0 , , 0 ,
    :noname swap open-method @ >method-xt !  s" self" (local) ;

\ ;M ends a method.
: ;M  ( colon-sys -- )  postpone ;  open-method @ this-class >methods link-first ; immediate compile-only

\ ^BASE and -BASE give the address of the object whose method is running, as SELF does.
: ^base  ( -- object )  self, ; immediate compile-only
: -base  ( -- object )  self, ; immediate compile-only

\ (AT) fetches an element of 1, 2 or 4 bytes, inside a method.
: (At)  ( index -- x )  self, postpone element@ ; immediate compile-only
\ (TO) stores an element of 1, 2 or 4 bytes, inside a method.
: (To)  ( x index -- )  self, postpone element! ; immediate compile-only
\ ^ELEM gives the address of an element, inside a method.
: ^Elem  ( index -- addr )  self, postpone element postpone drop ; immediate compile-only

\ HEAP> makes an object of the named class in the heap.
: Heap>  ( "class" -- object | elements "class" -- object )
    need-class push  ['] heap-object perform-or-compile ; immediate

\ RELEASE frees memory. An object from HEAP> is sent Release: first.
: Release  ( addr -- )
    dup 2 cells - heap-kind marked? if
        dup release-selector send-late  2 cells -  dup 2 cells erase
    then  free throw ;

\ WM: sends a number as a message to the receiver that follows.
: WM:  ( i*x n "receiver" -- j*x )
    need-name receiver-text evaluate
    ['] swap perform-or-compile  ['] send-late perform-or-compile ; immediate

\ MSG>OBJ sends a number or a selector as a message, if the object has a method for it.
: msg>obj  ( i*x selector object -- j*x true | i*x false )
    tuck class-of find-method  dup if execute true else nip then ;

\ OBJECT is the class that all others come from.
:Class Object
    :M ClassInit:  ( -- )        ;M
    :M Release:    ( -- )        ;M
    :M Addr:       ( -- addr )   self ;M
    :M Class:      ( -- class )  self class-of ;M
    :M Limit:      ( -- u )      self class-of >width @ dup if drop self count-cell @ then ;M
;Class

need-class Object to root-class
parse-selector ClassInit: to init-selector
parse-selector Release: to release-selector

\ VAR is a class of one cell.
:Class Var
    4 this-class >size +!
    :M Get:    ( -- x )  self @ ;M
    :M Put:    ( x -- )  self ! ;M
    :M +:      ( n -- )  self +! ;M
    :M Clear:  ( -- )    0 self ! ;M
    :M Print:  ( -- )    self ? ;M
;Class

\ ARRAY is a class of any number of cells.
:Class Array  4 <Indexed
    :M At:  ( index -- x )  (At) ;M
    :M To:  ( x index -- )  (To) ;M
;Class

previous  set-current  base !
