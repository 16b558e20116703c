\ Core behaviour that gforth's copy of John Hayes's tests does not reach.

\ Numbers
t{ #10 $1f %101 'a' ''' -> 10 31 5 97 39 }t
t{ #-10 $-1F %-11 -> -10 -31 -3 }t
t{ hex #10 $10 10 decimal -> 10 16 16 }t
t{ 36 base ! zZ decimal -> 1295 }t
t{ 4294967295 -2147483648 -> -1 min-int }t
t{ s" 1x" thrown -> -13 }t
t{ s" $" thrown -> -13 }t
t{ s" --1" thrown -> -13 }t
t{ s" $-" thrown -> -13 }t
t{ s" %2" thrown -> -13 }t
t{ s" 1.2" thrown -> -13 }t
t{ s" $g" thrown base @ -> -13 10 }t
t{ 0 0 s" 12:" >number nip -> 12 0 1 }t
t{ 0 0 s" 18446744073709551615" >number nip -> -1 -1 0 }t
t{ 2 base ! -1 -1 <# #s #> decimal nip -> 64 }t

\ Comparison at the ends of the range, called and then fused with IF
t{ min-int max-int <  max-int min-int <  min-int 1 >  max-int -1 > -> true false false true }t
t{ max-int min-int u<  -1 0 u<  0 -1 u<  5 5 u< -> true false true false }t
: branches  ( n1 n2 -- bits )
    0 >r  2dup < if r> 1 or >r then  2dup > if r> 2 or >r then
    2dup = if r> 4 or >r then  <> if r> 8 or >r then  r> ;
t{ min-int 1 branches  max-int -1 branches  7 7 branches -> 9 10 4 }t
: signs  ( n -- bits )  >r 0  r@ 0< if 1+ then  r@ 0> if 2 + then  r> 0= if 4 + then ;
t{ min-int signs  max-int signs  0 signs -> 1 2 4 }t

\ Division
t{ -7 2 /  -7 2 mod  7 -2 /mod -> -3 -1 1 -3 }t
t{ -7 s>d 2 fm/mod  7 s>d -2 fm/mod -> 1 -4 -1 -4 }t
t{ max-int max-int max-int */ -> max-int }t
t{ -1 32766 32767 um/mod -> 32766 -1 }t
t{ -1 32767 32768 um/mod -> 32767 -1 }t

\ +LOOP ends when the index crosses the boundary just below the limit
variable step
: steps  ( limit start step -- n )  step !  0 -rot do 1+ step @ +loop ;
t{ 10 0 3 steps  0 10 -3 steps  0 0 -1 steps  9 0 3 steps  0 9 -3 steps -> 4 4 1 3 4 }t
t{ -1 0 1 24 lshift steps  0 -1 -1 24 lshift steps -> 256 256 }t
t{ max-int min-int 1 24 lshift steps -> 256 }t
t{ 0 0 1 24 lshift steps -> 256 }t
t{ 1 0 max-int steps  min-int max-int 1 steps  0 1 min-int steps -> 1 1 1 }t
t{ min-int 1+ 0 min-int steps -> 1 }t

: nested-leaves  ( -- n )
    0  9 0 do  i 4 = if leave then  9 0 do  i j = if leave then 1+  loop  100 +  loop ;
t{ nested-leaves -> 406 }t

\ The input source
t{ 1 2 >in +! xx 3 -> 1 3 }t
variable passes  3 passes !
: again?  ( -- )  -1 passes +!  passes @ if 0 >in ! then ;
t{ s" 7 again?" evaluate -> 7 7 7 }t
t{ s" source nip 99999 >in ! 5" evaluate -> 24 }t
t{ char , word ,,,ab, count s" ab" text= -> true }t
t{ bl word	tabbed	count s" tabbed" text= -> true }t
t{ s\" 1 \\ 2\n3" evaluate -> 1 3 }t
t{ 1 ( a comment
      of two lines ) 2 -> 1 2 }t

\ EVALUATE nests far deeper than the return stack is, and leaves room to recurse
: depth-used  ( n -- n )  dup if 1- recurse 1+ then ;
: nest  ( n -- n )  ?dup if 1- s" nest" evaluate 1+ else 27 depth-used then ;
t{ 50 nest -> 77 }t
: around-evaluate  ( -- sum )  0 4 0 do i >r s" 10 +" evaluate r> + loop ;
t{ around-evaluate -> 46 }t

\ Data space
t{ here 5 allot -5 allot here = -> true }t
t{ create odd 1 c, create even even aligned -> even }t
t{ unused 0 , unused - -> 4 }t
create bytes 1 c, 2 c, 3 c, 4 c,
t{ bytes bytes 1+ 3 move bytes @ -> $01010203 }t
t{ bytes 1+ bytes 3 move bytes @ -> $01020303 }t
t{ bytes bytes 1+ 3 cmove bytes @ -> $01010101 }t
t{ bytes -1 0 fill  bytes 0 0 fill  bytes @ -> $01010101 }t

\ Names
t{ : Mixed-Case 1 ; mixed-case MIXED-CASE -> 1 1 }t
t{ : a-name-of-thirty-one-characters 2 ; a-name-of-thirty-one-characters -> 2 }t
t{ : [x 1 ; : {x 2 ; [x {x -> 1 2 }t
t{ : größe 3 ; größe -> 3 }t
t{ : twice 1 ; : twice twice 1+ ; twice -> 2 }t

t{ s" MAX-N" environment? -> max-int true }t
t{ s" max-ud" environment? -> -1 -1 true }t
t{ s" max-d" environment? -> -1 max-int true }t
t{ s" FLOORED" environment? -> false true }t
t{ s" address-unit-bits" environment? -> 8 true }t
t{ s" search-order-ext" environment?  s" nosuch" environment? -> true true false }t
t{ s" dup" environment? -> false }t
