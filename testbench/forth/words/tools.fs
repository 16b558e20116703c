t{ true [if] 1 [else] 2 [then]  false [IF] 3 [ELSE] 4 [THEN] -> 1 4 }t
t{ false [if] true [if] 1 [else] 2 [then] [else] 3 [then] -> 3 }t
t{ false [if] 1
       nosuch
   [else] 2
   [then] -> 2 }t
t{ :noname [ false ] [if] 1 [else] 2 [then] ; execute -> 2 }t
t{ s" 0 [if] unfinished" evaluate 5 -> 5 }t
t{ [defined] dup [defined] nosuch [undefined] nosuch -> true false true }t

t{ :noname ahead 1 then 2 ; execute -> 2 }t
: ?again  ( dest -- dest )  0 cs-pick postpone until ; immediate
: evens  ( n -- i*x )  >r begin r> 1- >r  r@ 1 and 0= ?again  r@  r@ 0= until r> drop ;
t{ 6 evens -> 4 2 0 }t
: swap-ends  ( x1 x2 -- x2 x1 )  1 cs-roll ; immediate
: enters-midway  ( -- i*x )  ahead begin 1 swap-ends then 2 depth 2 > until ;
t{ enters-midway -> 2 1 2 }t

: parks  ( i*x n -- 0 i*x n )  n>r 0 nr> ;
t{ 1 2 3 2 parks -> 1 0 2 3 2 }t
t{ 0 parks -> 0 0 }t
t{ :noname n>r n>r nr> nr> ; 1 1 2 3 2 5 roll execute -> 1 1 2 3 2 }t

synonym copy dup
synonym when if
synonym hide >r
synonym also-v v
synonym duplicate copy
t{ 1 copy duplicate  ' copy -> 1 1 1 ' dup }t
t{ :noname 4 hide 1 when r> then ; execute -> 4 }t
t{ 77 to also-v v -> 77 }t
t{ synonym kept kept kept -> 1 }t

wordlist constant trio
trio >order definitions
: one 1 ;  : Two 2 ; immediate  synonym three one
previous definitions
t{ 0 :noname drop 1+ true ; trio traverse-wordlist -> 3 }t
t{ 0 :noname drop 1+ false ; trio traverse-wordlist -> 1 }t
t{ :noname drop false ; wordlist traverse-wordlist -> }t
:noname true ; trio traverse-wordlist  constant nt-one  constant nt-two  constant nt-three
t{ nt-two name>string s" Two" text=  nt-three name>string s" three" text= -> true true }t
t{ nt-one name>interpret execute  nt-three name>interpret execute -> 1 1 }t
t{ :noname [ nt-one name>compile execute  nt-two name>compile execute ] literal ; execute -> 1 2 }t
t{ s" if" find-name name>interpret -> 0 }t

: before  ( -- n )  1 ;
t{ here : before 2 ; : after ; forget before here = before [defined] after -> true 1 false }t
t{ s" forget dup" thrown -> -15 }t
t{ s" forget nosuch" thrown -> -13 }t
t{ ' dup >name name>string s" dup" text=  ' dup 1+ >name -> true 0 }t
