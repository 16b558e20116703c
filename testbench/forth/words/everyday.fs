\ The everyday words that are loaded on demand, and the notations for numbers.

decimal

t{ 0x1234 0XfF -0x10 -$12 $-12 -%101 -#7 &10 +5 -> 4660 255 -16 -18 -18 -5 -7 10 5 }t
t{ 0x10. -$10. 'a 'é' -> 16. -16. 97 233 }t
t{ s" 0x" thrown -> -13 }t
t{ s" 0xg" thrown -> -13 }t
t{ s" -$" thrown -> -13 }t
t{ s" 'ab" thrown -> -13 }t
t{ s" +-" thrown -> -13 }t
t{ s" 0x100000000" thrown base @ -> -11 10 }t
t{ s" -$80000001" thrown -> -11 }t
t{ hex &10 0x10 base @ decimal -> 10 16 16 }t

t{ 1 noop 1 2 3 4 2nip -> 1 3 4 }t
t{ 1 2 3 4 2tuck 1 2 3 3dup 3drop under+ -> 3 4 1 2 3 4 4 2 }t
t{ :noname 1 >r 2 >r 3 >r 4 >r rdrop 2rdrop r> ; execute -> 1 }t
t{ :noname 9 7 do 1 0 do 4 3 do k loop loop loop ; execute -> 7 8 }t
t{ -1 1 umin -1 1 umax -2 u2/ -5 sgn 0 sgn 5 sgn -> 1 -1 max-int -1 0 1 }t
t{ -1 1 u<= -1 1 u>= 0 0<= -1 0>= 1. 2. d> 1. 2. d<= 1. 2. d<> -> 0 -1 -1 0 0 -1 -1 }t
t{ -1 10 u/mod 5 7 2 ud/mod -> 5 429496729 1 $80000002 3 }t
t{ $8001fffe pad l! pad l@ pad sw@ pad uw@ 3 pad c+! pad c@ -> $8001fffe -32767 $8001 $83 }t

t{ s" ab" pad place s" cde" pad +place pad count s" abcde" str= -> true }t
t{ pad 1+ 2 pad place pad count s" ab" str= -> true }t
t{ s" pad 256 pad place" thrown -> -18 }t
t{ s" pad 254 pad +place" thrown -> -18 }t
t{ create texts ," one" s" two" string, texts count s" one" str= texts 4 + c@ -> true 3 }t
t{ s"   a b" bl skip bl scan s"  b" str= s" ab" 'x' scan nip -> true 0 }t
t{ s" abc" s" ab" string-prefix? s" a" s" ab" string-prefix? s" a" s" b" str< -> true false true }t
t{ 'a' toupper '{' toupper 'Z' tolower '@' tolower -> 'A' '{' 'z' '@' }t
t{ parse-word  xyz nip ascii A :noname ascii b ; execute -> 3 65 98 }t
t{ s" -12" s>number? s" x" s>number? -> -12. true 0. false }t
t{ s" 12" snumber? s" 12." snumber? s" x" snumber? #tab pad 2 th -> 12 -1 12. 1 0 9 pad 8 + }t
t{ here s" abc" mem, here over - s" abc" str= -> true }t
t{ s" f.txt" w/o create-file throw 'a' over emit-file swap close-file -> 0 0 }t
t{ s" f.txt" slurp-file s" a" str= s" f.txt" delete-file -> true 0 }t
create names s" one" 2, s\" two" 2, c" three" count 2, s" four" 2, s" five" 2, s" six" 2,
t{ names 2@ s" one" str= names 2 th 2@ s" two" str= names 4 th 2@ s" three" str= -> -1 -1 -1 }t
t{ c" abc" c" de" count s" de" str= swap count s" abc" str= -> true true }t
t{ 0 abort" no" s\" 1 abort\" yes\"" thrown -> -2 }t

create squares 0 , 1 , 4 , does> swap cells + @ ;
t{ 2 squares :noname 1 squares ; execute -> 4 1 }t

t{ ' squares >body body> 1 body> -> ' squares 0 }t
t{ ' + alias plus 1 2 plus latestxt -> 3 ' plus }t
t{ 5 value total 2 +to total total :noname 3 +to total ; execute total -> 7 10 }t
t{ 1. 2value wide -1 0 +to wide wide 1. :noname { d: x } 2. +to x x ; execute -> 0 1 3. }t
t{ 1 :noname { n } 4 +to n n ; execute -> 5 }t
t{ :noname if 1 endif [ 2 3 + ]l ; true swap execute -> 1 5 }t
t{ :noname 0 2 5 +do 1+ loop 5 2 +do 1+ loop 1 -1 u+do 1+ loop ; execute -> 3 }t
t{ :noname 9 0 do i dup 1 = ?leave loop true ?exit 7 ; execute -> 0 1 }t
t{ :noname 0 5 -do i 2 -loop 0 4 -do i 2 -loop 3 1 -do i 1 -loop ; execute -> 5 3 1 4 2 }t
t{ [ifdef] dup 1 [else] 2 [then] [ifundef] dup 3 [else] 4 [endif] -> 1 4 }t
t{ 0 [if] [ifdef] x [else] [endif] [ifundef] x [then] 1 [else] 2 [then] -> 2 }t

: square-plus, ]] dup * 7 + ( two more )
    2. [[ ; immediate
: twice, >r ]] 2 0 do [[ r> compile, ]] loop [[ ; immediate
t{ 3 :noname square-plus, [ ' 1+ ] twice, ; execute -> 16 2 2 }t

: quoted  { a b }  [: { c } c 2* [: 1+ ;] execute ;] b swap execute a ;
t{ 1 20 quoted [: 5 ;] execute -> 41 1 5 }t
here to total
t{ s" : broken [: nosuch ;] ;" thrown here total - -> -13 0 }t

t{ 1 2 :noname { a b | c -- ignored } b a c ; execute -> 2 1 0 }t
t{ 1. 2 :noname { d: x w: y } x y 7. to x x ; execute -> 1. 2 7. }t
t{ 5 :noname {: n :} 1. { d: x } n x ; execute -> 5 1. }t

struct  char% field tag  cell% 2 * field pair  char% field last  end-struct node%
t{ node% 0 tag 0 pair 0 last -> 4 16 0 4 12 }t
t{ 1 allot node% %allot dup aligned = node% %alloc free -> true 0 }t

anew part  here to total  : in-part ;  anew part
t{ here total = [defined] in-part -> true false }t

: spread  ( -- mask )  0 200 0 do 1 10 random lshift or loop ;
t{ spread 7 seed ! rnd 7 seed ! rnd = -> $3ff true }t
t{ utime 1600000000000000. d> argc @ 9 arg -> true 1 0 0 }t
