require win32forth.fs

t{ &19 &-19 -&19 0x1fL -> 19 -19 -19 31 }t
t{ hex :noname &19 &-5. ; decimal execute -> 19 -5. }t
t{ binary 101 octal 17 decimal -> 5 15 }t
t{ 1 2 3 4 4dup 4drop -> 1 2 3 4 }t
t{ 5 not 0 not -> 0 -1 }t
t{ :noname -if 1+ then ; 4 over execute 0 rot execute -> 5 0 }t
t{ $89abcdef word-split 2dup word-join -> $cdef $89ab $89abcdef }t
t{ 100 2 cells+  2 100 +cells  2 100 -cells -> 108 108 92 }t

t{ -1. -1 ut* -> 1 -1 -2 }t
t{ 1 -1 -2 -1 ut/ -> -1. }t
t{ 23 0 0 5 (ut/) -> 4. 3 }t
t{ -3. 5 mt*  0 0 1 tnegate  1 0 0 tnegate -> -15 -1 -1  0 0 -1  -1 -1 -1 }t

: same-float?  ( -- flag ) ( F: r1 r2 -- )  0e f~ ;
: half  ( F: -- r )  f# 0.5 ;
t{ half 5e-1 same-float?  f# 12 12e same-float? -> true true }t
t{ fpi -1e facos same-float?  fln2 2e fln same-float? -> true true }t
t{ flog2 2e flog same-float? -> true }t
t{ fl2e fln2 f* 1e 1e-15 f~  fl2t flog2 f* 1e 1e-15 f~ -> true true }t
t{ 1e feps f+ 1e f>  1e feps f2/ f+ 1e f> -> true false }t
t{ :noname  1.2e fceil f>s  -1.2e fceil f>s  3e f^2 f>s ; execute -> 2 -1 9 }t
t{ 1e 2e 3e 4e f2swap f>s f>s f>s f>s -> 2 1 4 3 }t
t{ 1e 2e 3e 4e f2nip f>s f>s fdepth -> 4 3 0 }t

: text  ( -- c-addr u )  s" pqpqrstt" ;
: backward  ( -- c-addr u )  text + 1- 8 ;
t{ text $7071 wskip nip  text $7273 wscan nip  text $7172 wscan nip -> 4 4 0 }t
t{ text $70717071 lskip nip  text $72737474 lscan nip -> 4 4 }t
t{ backward 't' -skip swap c@  backward 'q' -scan swap c@ -> 6 's' 4 'q' }t
t{ text 't' -trailchars nip  text s" PQpqRSTT" istr=  text s" pqpqrstu" istr= -> 6 true false }t
t{ :noname z" ab" ; execute dup w@ swap 2 + c@  z" c" w@ -> $6162 0 $6300 }t

create numbers  5 , -2 , 9 , 0 , 9 ,
t{ numbers 5 largest -> numbers 8 + 9 }t
t{ numbers 5 cell-sort  numbers 2@ numbers 8 + 2@ -> 0 -2 9 5 }t
t{ s" hello" pad place  pad count byte-sort  pad count s" ehllo" text= -> true }t

: (label)  ( -- c-addr )  ((")) ;
: label"   ( "ccc<quote>" -- )  compile (label) ," ; immediate
t{ :noname label" odd" count 7 ; execute -rot s" odd" text= -> 7 true }t

t{ (( 1
2 )) /* 3 */ (* 4 *) comment: 5 comment; doc 6 enddoc 7 -> 7 }t  // t{ 8 -> }t
\+ dup      t{ 1
\+ no-word  2
\- no-word  3
\- dup      4
-> 1 3 }t

6 value six  create body
t{ 7 &of six ! six  body body> -> 7 ' body }t

defer hook
: one  ( -- 1 )  1 ;
: two  ( -- 2 )  2 ;
t{ hook  ' one is-default hook  ' two is hook hook  restore-default hook hook -> 2 1 }t

new-chain steps  steps chain-add one  steps chain-add two
t{ steps do-chain -> 1 2 }t
variable nodes  nodes link, here cell- constant older  nodes link, here cell- constant newer
t{ ' noop nodes do-link -> newer older }t
t{ older nodes un-link  older nodes un-link  ' noop nodes do-link -> false true newer }t
t{ s" 0 5 ?throw" thrown -> 0 }t
t{ s" 1 5 ?throw" thrown -> 5 }t

text c" saved.txt" fsave-file  c" saved.txt" $open throw constant file
t{ 3. file advance-file  file file-position -> 0 3. 0 }t
t{ file file-append  file file-position  file close-file -> 0 8. 0 0 }t

summary
\s
t{ 1 -> }t summary
