\ Every name of the standard's word sets, and of the manual's dictionary, is defined.

: all-defined  ( "names" -- )
    begin parse-name dup while
        1 #checks +!  2dup forth-wordlist search-wordlist
        if drop 2drop else cr type ."  is missing" fail then
    repeat 2drop ;

\ Core
all-defined ! # #> #s ' ( * */ */mod + +! +loop , - . ." / /mod 0< 0= 1+ 1- 2! 2* 2/ 2@ 2drop 2dup
all-defined 2over 2swap : ; < <# = > >body >in >number >r ?dup @ abort abort" abs accept align
all-defined aligned allot and base begin bl c! c, c@ cell+ cells char char+ chars constant count
all-defined cr create decimal depth do does> drop dup else emit environment? evaluate execute exit
all-defined fill find fm/mod here hold i if immediate invert j key leave literal loop lshift m* max
all-defined min mod move negate or over postpone quit r> r@ recurse repeat rot rshift s" s>d sign
all-defined sm/rem source space spaces state swap then type u. u< um* um/mod unloop until variable
all-defined while word xor [ ['] [char] ]
all-defined .( .r 0<> 0> 2>r 2r> 2r@ :noname <> ?do action-of again buffer: c" case compile, defer
all-defined defer! defer@ endcase endof erase false hex holds is marker nip of pad parse parse-name
all-defined pick refill restore-input roll s\" save-input source-id to true tuck u.r u> unused
all-defined value within [compile] \
\ Block
all-defined blk block buffer flush load save-buffers update empty-buffers list scr thru
\ Double-Number
all-defined 2constant 2literal 2variable d+ d- d. d.r d0< d0= d2* d2/ d< d= d>s dabs dmax dmin
all-defined dnegate m*/ m+ 2rot 2value du<
\ Exception
all-defined catch throw
\ Facility
all-defined at-xy key? page +field begin-structure cfield: ekey ekey>char ekey>fkey ekey? emit?
all-defined end-structure field: k-alt-mask k-ctrl-mask k-delete k-down k-end k-f1 k-f2 k-f3 k-f4
all-defined k-f5 k-f6 k-f7 k-f8 k-f9 k-f10 k-f11 k-f12 k-home k-insert k-left k-next k-prior
all-defined k-right k-shift-mask k-up ms time&date
\ File-Access
all-defined bin close-file create-file delete-file file-position file-size include-file included
all-defined open-file r/o r/w read-file read-line reposition-file resize-file w/o write-file
all-defined write-line file-status flush-file include rename-file require required
\ Locals and Memory-Allocation
all-defined (local) locals| {: allocate free resize
\ Programming-Tools
all-defined .s ? dump see words ;code ahead assembler bye code cs-pick cs-roll editor forget n>r
all-defined name>compile name>interpret name>string nr> synonym traverse-wordlist [defined] [else]
all-defined [if] [then] [undefined]
\ Search-Order
all-defined definitions forth-wordlist get-current get-order search-wordlist set-current set-order
all-defined wordlist also forth only order previous
\ String
all-defined -trailing /string blank cmove cmove> compare search sliteral replaces substitute
all-defined unescape
\ The manual
all-defined digit extract str >char do$ $"| ."| digit? number? token name> same? name? w, compil ok
all-defined abort"| error compile ?unique $,n overt dm+ >name id diagnose cold for next aft $," $"
all-defined docon dovar does w! w@ not 2- 2+ cell- -rot
