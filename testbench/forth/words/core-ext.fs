t{ 1 2 nip  3 4 tuck -> 2 4 3 4 }t
t{ 0 0<>  5 0<>  -1 0>  1 2 <>  -1 1 u> -> false true false true true }t
t{ 10 20 30 0 pick -> 10 20 30 30 }t
t{ 10 20 30 2 pick -> 10 20 30 10 }t
t{ 10 20 30 2 roll  0 roll -> 20 30 10 }t
: twenty  ( -- 0 ... 19 )  20 0 do i loop ;
t{ twenty 19 pick -> twenty 0 }t
t{ twenty 19 roll -> 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 0 }t
t{ 1 1 2 within  2 1 2 within  0 5 5 within -> true false false }t
t{ min-int max-int min-int 1+ within  0 1 0 within -> true false }t

: range  ( limit start -- i*x )  ?do i loop ;
t{ 5 5 range  3 1 range -> 1 2 }t
: down  ( limit start -- i*x )  ?do i -2 +loop ;
t{ 0 0 down  0 4 down -> 4 2 0 }t
: forever  ( -- n )  0 begin 1+ dup 3 = if exit then again ;
t{ forever -> 3 }t

: classify  ( n1 n2 -- n3 )
    swap case
        1 of  case 1 of 11 endof 2 of 12 endof 10 swap endcase  endof
        2 of  drop 20  endof
        nip 0 swap
    endcase ;
t{ 1 2 classify  1 9 classify  2 0 classify  3 0 classify -> 12 10 20 0 }t
t{ 5 :noname case endcase ; execute -> }t

t{ 4 :noname dup if dup 1- recurse + then ; execute -> 10 }t
t{ :noname c" abc" ; execute count s" abc" text= -> true }t
t{ : my-if [compile] if ; immediate  :noname my-if 1 [compile] dup then ; 1 swap execute -> 1 1 }t

t{ 10 buffer: ten  here ten - -> 10 }t
t{ ten 10 1 fill  ten 1+ 8 erase  ten c@ ten 1+ c@ ten 9 + c@ -> 1 0 1 }t
t{ 12 0 <# s" b" holds #s s" a-" holds #> s" a-12b" text= -> true }t
t{ 7 pad c!  1 0 <# #s #> 2drop  bl word x drop  s" y" 2drop  pad c@ -> 7 }t

t{ 1 value v  v  2 to v  v -> 1 2 }t
t{ : bump v 1+ to v ; bump v -> 3 }t

defer operation
t{ ' + is operation  2 3 operation -> 5 }t
t{ :noname ['] * is operation action-of operation ; execute -> ' * }t
t{ ' - ' operation defer!  ' operation defer@  action-of operation -> ' - ' - }t

t{ char ) parse a b) s" a b" text= -> true }t
t{ parse-name    spaced   s" spaced" text= -> true }t
t{ parse-name
   nip -> 0 }t

create escapes 7 c, 8 c, 27 c, 12 c, 10 c, 13 c, 10 c, 10 c, 34 c, 13 c, 9 c, 11 c, 0 c,
    34 c, 92 c, $ab c, char c c,
t{ s\" \a\b\e\f\l\m\n\q\r\t\v\z\"\\\xaBc" escapes 17 text= -> true }t
t{ :noname s\" a\"b"2 ; execute -rot nip -> 2 3 }t
t{ s" one" s\" two" 2swap s" one" text= -rot s" two" text= -> true true }t

t{ s" source-id refill" evaluate -> -1 false }t
t{ refill this line is passed over
   -> true }t

variable restores
: restore-once  ( i*x n -- | flag )  restores @ if 0 restores ! restore-input then ;
t{ 1 restores !  s" save-input restore-once 5" evaluate -> false 5 }t
t{ 1 restores !  save-input
   restore-once
   6 -> false 6 }t
t{ s" save-input" evaluate restore-input -> true }t
t{ 1 2 2 restore-input -> true }t

: kept  ( -- n )  1 ;
here
marker rewind
: kept  ( -- n )  2 ;
wordlist dup >order set-current
: elsewhere  ( -- n )  3 ;
rewind
here = constant same-here
t{ same-here kept -> true 1 }t
t{ get-current get-order -> forth-wordlist dup dup 2 }t
t{ [defined] rewind [defined] elsewhere -> false false }t
