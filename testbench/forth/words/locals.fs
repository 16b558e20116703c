t{ 1 2 :noname {: x y :} y x y ; execute -> 2 1 2 }t
t{ :noname {: :} {: | :} {: -- nothing :} ; execute -> }t
t{ 1 :noname {: x | y z -- a | b :} 5 to z x 1+ to y x y z ; execute -> 1 2 5 }t
t{ 1 2 :noname {: x :} {: y :} x y ; execute -> 2 1 }t
t{ 1 2 :noname locals| x y | x y ; execute -> 2 1 }t
t{ 3 :noname {: dup :} dup DUP ; execute dup -> 3 3 3 }t
t{ 4 :noname {: beef :} [ hex ] beef [ decimal ] ; execute -> 4 }t
t{ 8 :noname {: v :} 9 to v v ; execute  v 9 <> -> 9 true }t

: two-lines  ( n1 n2 -- n )  {: x
    y :} x y - ;
t{ 5 3 two-lines -> 2 }t

: sixteen  ( 16*x -- 16*x )
    {: a b c d e f g h i j k l m n o p :} p o n m l k j i h g f e d c b a ;
: twice-over  ( 16*x -- 16*x )
    {: a b c d e f g h i j k l m n o p :} a b c d e f g h i j k l m n o p sixteen ;
t{ 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 twice-over
   -> 16 15 14 13 12 11 10 9 8 7 6 5 4 3 2 1 }t

: in-loops  ( n -- sum )  {: n | sum :} n 0 do 7 >r sum n + to sum r> drop loop sum ;
t{ 3 in-loops -> 9 }t
: early  ( n -- n )  {: n :} 9 0 do i n = if i unloop exit then loop -1 ;
t{ 3 early 20 early -> 3 -1 }t
: fibonacci  ( n -- n )  {: n :} n 2 < if n exit then n 1- recurse {: f :} n 2 - recurse f + ;
t{ 15 fibonacci -> 610 }t

: thrower  ( n -- )  {: n :} n throw ;
t{ 1 :noname {: x :} 5 ['] thrower catch nip s" 2" evaluate x ; execute -> 5 2 1 }t
: scaled  ( n "name" -- )  {: n :} create n , does> {: x addr :} addr @ x * ;
t{ 3 scaled triple  5 triple -> 15 }t

: local  ( "name" -- )  parse-name (local) ; immediate
t{ 1 2 :noname local x local y [ 0 0 (local) ] x y ; execute -> 2 1 }t
t{ s" #locals" environment? swap 15 > -> true true }t
t{ s" : x {: only-here :} ; only-here" thrown -> -13 }t
t{ s" : x if {: y :} then ;" thrown -> -22 }t
t{ s" : x {: y" thrown -> -16 }t
