\ Loading the libraries of lib/on-demand, when a name is missing that one of them defines.
\
\ A load may happen at any moment, even inside a definition or between two uses of `,`. So a library
\ is compiled into the top of the dictionary, by a compiler whose state has been put aside:
\
\     | built-in words | the user's words |  unused  | newest library | ... | oldest library |
\                      fence              here       libraries-start            dictionary-end
\
\ It is compiled twice: first in the unused space, only to learn its size. It sees neither the
\ user's words nor the user's search order, and no marker removes it.
\
\ A library starts with the identity of its file and a link to the one before. The names of all
\ libraries form one chain that runs down through memory, apart from the user's.

\ The simulator's tools read these two, of 16 bits each; see sim/guest/dictionary.h.
dictionary-end private constant library-names       \ the start of that chain
dictionary-end 2 + private constant newest-library
0 library-names w!  0 newest-library w!

\ With these, HOST-OPEN takes a word or a query for a file name.
16 private constant open-by-word
32 private constant open-by-query

macro loading?  ( -- flag )  user-end @ ;

private : save-bytes  ( addr u -- )  2dup dup frame-allot swap cmove  >frame >frame ;

private : restore-bytes  ( -- )
    frame-pointer @ 8 + frame> frame> dup >r cmove  r> frame-pointer +! ;

\ The rule for case, the search order and the open definition lie side by side.
locals-size cell+ case-distance - private constant /compiler-state

private : save-compiler-state  ( -- )
    base 4 save-bytes  state 4 save-bytes  dp 4 save-bytes  newest-name 2 save-bytes
    user-end 4 save-bytes  #included 4 save-bytes  tail-calls #tail-calls @ 2* save-bytes
    case-distance /compiler-state save-bytes  local-names #locals /local-name * save-bytes ;

private : restore-compiler-state  ( -- )  8 for restore-bytes next ;

private : fresh-compiler  ( -- )
    loading? 0= if code-here user-end ! then
    assembling off  reset-compiler  postpone [  decimal  32 case-distance !
    forth-list system-list 2 set-order ;

private : start-library  ( identity -- )  ,  newest-library w@ , ;

\ The first library is made from the table of system-list.fs.
private variable exports

private : lay-exports  ( -- )
    0 start-library  system-list current !
    exports @ begin dup @ while                 ( entry )
        dup @ swap cell+ count 2dup header +  swap
        dup 0< if  low-half literal, end-inline-word  else  [op] goto branch,  latest reveal  then
    repeat drop align ;

\ A definition is public unless PRIVATE comes before it on its line.
private : interpret-library  ( -- )
    0 0 source-id reposition-file throw  line-number off
    source-id host-identity host start-library
    begin refill-file while
        open-start @ 0= if library-list current ! then  interpret
    repeat align ;

\ Here and below, xt is what compiles the library.
private : compile-at  ( xt addr -- )
    dup >r dp !  0 newest-name w!
    catch ?dup if  reset-compiler r> forget-from  unwind  then  rdrop ;

\ Programs use the space just past HERE without allotting it, so the trial keeps clear of that.
private : library-size  ( xt -- u )
    code-here code-room 2 rshift + aligned
    tuck compile-at  code-here over -  swap forget-from ;

private : chain-library  ( -- )
    library-names  begin dup w@ while w@ 2 - repeat  latest swap w! ;

\ HEADER wants spare room, which the trial has shown that it will not use.
private : place-library  ( xt -- )
    dup library-size  dictionary-limit >r  r@ swap -            ( xt start ) ( R: end )
    r@ 256 + libraries-start !
    tuck ['] compile-at catch  r> libraries-start !  throw
    dup libraries-start !  chain-library  newest-library w! ;

private : loaded?  ( fileid -- flag )
    host-identity host >r  newest-library w@
    begin dup while
        dup @ r@ = if rdrop drop true exit then  cell+ @
    repeat rdrop ;

\ Nothing of the user's compiler shows while xt runs, and all of it is back afterwards.
private : with-fresh-compiler  ( i*x xt -- j*x )
    save-compiler-state fresh-compiler  catch  restore-compiler-state throw ; plain

private : need-exports  ( -- )
    newest-library w@ 0= if ['] lay-exports ['] place-library with-fresh-compiler then ;

private : place-file  ( -- )  need-exports  ['] interpret-library place-library ;

\ Closes the file. An error is blamed on the word that needed the library.
private : load-opened  ( fileid -- )
    dup loaded? if close-file drop exit then
    ['] place-file ['] run-source with-fresh-compiler ;
' load-opened is load-library

\ The library that defines `sought`. Libraries name each other with REQUIRE instead.
private : open-library  ( mode -- fileid | 0 )
    loading? if drop 0 exit then  sought 2@ send  host-open host 0 max ;

private : sought-or-loaded  ( wid mode -- nt | 0 )
    over sought-in ?dup if nip nip exit then
    open-library dup if  load-opened  sought 2@ seek sought-in  exit then  nip ;

private : library-word  ( -- nt | 0 )  library-list open-by-word sought-or-loaded ;

\ The libraries extend two word lists.
private : extension-of  ( wid -- nt | 0 )
    dup forth-list = if drop library-word exit then
    dup environment-list = if open-by-query sought-or-loaded exit then  drop 0 ;
' extension-of is library-name-in

private : searching-forth?  ( -- flag )  order-lists #order @ forth-list scan nip ;

\ They come after the whole search order, so that any word of the user's wins.
private : searched-library-word  ( -- nt | 0 )  searching-forth? dup if drop library-word then ;
' searched-library-word is library-name

\ Whether a library has `sought`, without loading it.
private : available?  ( -- flag )
    searching-forth? 0= if false exit then
    library-list sought-in if true exit then
    open-by-word open-library dup if close-file 0= then ;

\ Runs a word of the libraries, whatever the search order. With no host it may be missing.
private : run-library-word  ( i*x c-addr u -- j*x true | i*x false )
    seek library-word dup if name>xt execute true then ; plain
