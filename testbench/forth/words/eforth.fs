\ The words of Ting's manual that the standard lacks.

t{ 0 not  5 2+  5 2-  8 cell- -> -1 7 3 4 }t
t{ $12345678 pad w!  pad w@  here $abcd w, w@ -> $5678 $abcd }t
t{ 1 2 3 -rot -> 3 1 2 }t
t{ 9 digit 10 digit -> '9' 'A' }t
t{ 'f' 16 digit?  'f' 10 digit? nip -> 15 true false }t
t{ 255 16 extract -> 15 'F' }t
t{ -42 str s" -42" text= -> true }t
t{ 7 >char 'a' >char 127 >char -> '.' 'a' '.' }t
t{ token -12 number?  token 1x number? nip -> -12 true false }t
t{ token DUP name? name>  token nosuch name? nip -> ' dup ' dup 0 }t
t{ token dup ' dup >name same? nip nip  token dip ' dup >name same? nip nip -> 0 true }t
t{ true case-sensitive [defined] DUP [defined] dup false case-sensitive -> false true }t
t{ token nosuch ' error catch nip -> -13 }t
t{ token unheard-of ?unique c@ -> 10 }t
t{ diagnose -> true }t

t{ token handmade $,n ' dup compil $b1 c,  [defined] handmade  overt 1 handmade -> false 1 1 }t
: compiles-dup  ( -- )  compile dup ; immediate
t{ 2 :noname compiles-dup ; execute -> 2 2 }t
t{ :noname $" text" ; execute count s" text" text= -> true }t
t{ here $," abc" count s" abc" text= -> true }t
: text-after  ( -- c-addr )  do$ ;
t{ :noname text-after [ $," hi" ] 1 ; execute swap count s" hi" text= -> 1 true }t
t{ :noname docon [ 99 , ] ; execute -> 99 }t
t{ :noname dovar [ 98 , ] ; execute @ -> 98 }t
: answer  ( "name" -- )  create 42 , does @ ;
t{ answer everything everything -> 42 }t

t{ 1 1 <=  2 1 <=  1 1 >=  1 2 >= -> true false true false }t
t{ pad on pad @  pad off pad @  10 3 bounds  cell -> true false 13 10 4 }t
t{ 1 #! nosuch
   -> 1 }t
t{ s" : inside ; compile-only inside" thrown -> -14 }t
