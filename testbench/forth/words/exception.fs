: quiet  ( -- n )  1 0 throw ;
: loud  ( i*x -- )  2drop 7 8 9 42 throw ;
t{ ' quiet catch -> 1 0 }t
t{ 1 2 3 ' loud catch nip nip -> 1 42 }t
: rethrows  ( -- )  1 2 ['] loud catch 1+ throw ;
t{ ' rethrows catch -> 43 }t
: from-a-loop  ( -- )  5 0 do i >r i 3 = 9 and throw r> drop loop ;
t{ :noname 11 >r ['] from-a-loop catch r> ; execute -> 9 11 }t
t{ ' abort catch -> -1 }t
: insists  ( flag -- )  abort" never shown" ;
t{ false insists  true ' insists catch nip -> -2 }t
t{ s" 1 nosuch 2" ' evaluate catch nip nip 3 -> -13 3 }t

\ THROW takes back what was parsed since CATCH, even on later lines
: parses  ( "name" -- )  parse-name 2drop 1 throw ;
t{ ' parses catch 5 -> 1 5 }t
: refills  ( -- )  refill drop refill drop 2 throw ;
t{ ' refills catch 5
   6
   7 -> 2 5 6 7 }t
t{ :noname ['] parse-name catch drop nip ; execute kept -> 4 }t

\ Each mistake has its standard code
t{ s" drop" thrown -> -4 }t
t{ s" 1 +" thrown -> -4 }t
t{ s" dup" thrown -> -4 }t
t{ s" 1 swap" thrown -> -4 }t
t{ s" 1 2 rot" thrown -> -4 }t
t{ s" 1 mod" thrown -> -4 }t
t{ s" ." thrown -> -4 }t
t{ s" : eats 2drop 2drop 2drop ; eats" thrown -> -4 }t
: drops  ( i*x n -- )  0 do drop loop ;
t{ s" 1 /" thrown -> -4 }t
t{ s" 1 max" thrown -> -4 }t
t{ s" execute" thrown -> -4 }t
t{ s" spaces" thrown -> -4 }t
t{ s" 1 2 3 2over" thrown -> -4 }t
t{ s" 1 2 2 pick" thrown -> -4 }t
t{ s" 20 drops" thrown -> -4 }t
t{ s" twenty 25 drops" thrown -> -4 }t
: twelve-drops  ( i*x -- )  2drop 2drop 2drop 2drop 2drop 2drop ;
t{ s" twelve-drops" thrown -> -4 }t
t{ s" :noname begin twenty again ; execute" thrown -> -3 }t
t{ twenty s" 1 2 nosuch" ' evaluate catch nip nip -> twenty -13 }t
t{ 1 2 3 4 s" 2drop 2drop nosuch" ' evaluate catch drop 2drop 2drop 2drop -> }t
: endless  ( -- )  s" recursive-text" evaluate ;
: recursive-text  ( -- )  endless ;
t{ ' endless catch -> -5 }t
t{ s" 70000 allot" thrown -> -8 }t
t{ s" -1 1 rshift allot" thrown -> -8 }t
t{ s" 70000 buffer: huge" thrown [defined] huge -> -8 false }t
t{ s" -70000 allot" thrown -> -9 }t
t{ s" 0 execute" thrown -> -9 }t
t{ s" 1 0 /" thrown -> -10 }t
t{ s" 1 0 mod" thrown -> -10 }t
t{ s" 1 0 /mod" thrown -> -10 }t
t{ s" 1 1 0 */" thrown -> -10 }t
t{ s" 1 1 0 */mod" thrown -> -10 }t
t{ s" 1. 0 um/mod" thrown -> -10 }t
t{ s" 1. 0 sm/rem" thrown -> -10 }t
t{ s" 1. 0 fm/mod" thrown -> -10 }t
t{ s" 1. 1 0 m*/" thrown -> -10 }t
t{ s" :noname 1 0 / ; execute" thrown -> -10 }t
t{ s" 1 0 :noname mod ; execute" thrown -> -10 }t
t{ s" 0 1 1 um/mod" thrown -> -11 }t
t{ s" min-int 0 1 sm/rem" thrown -> -11 }t
t{ s" ' nosuch" thrown -> -13 }t
t{ s" : x postpone nosuch ;" thrown -> -13 }t
t{ s" if" thrown -> -14 }t
t{ s" 1 >r" thrown -> -14 }t
t{ s" ;" thrown -> -14 }t
t{ s" :" thrown -> -16 }t
t{ s" char" thrown -> -16 }t
t{ :noname <# 300 0 do '0' hold loop ; catch -> -17 }t
t{ s" : a-name-of-thirty-two-characters! ;" thrown -> -19 }t
t{ s" defer idle idle" thrown -> -21 }t
t{ s" 0 is idle idle" thrown -> -21 }t
t{ s" : x if ;" thrown -> -22 }t
t{ s" : x then ;" thrown -> -22 }t
t{ s" : x begin then ;" thrown -> -22 }t
t{ s" : x if loop ;" thrown -> -22 }t
t{ s" : x do until ;" thrown -> -22 }t
t{ s" : x leave ;" thrown -> -22 }t
t{ s" : x if while ;" thrown -> -22 }t
t{ s" : x case 1 of endcase ;" thrown -> -22 }t
t{ s" : x if does> then ;" thrown -> -22 }t
t{ s" : x for again ;" thrown -> -22 }t
t{ s" : x 9 0 do i if exit then loop ;" thrown -> -25 }t
t{ s" : x 9 0 do i if r> r> 2drop exit then loop ; x" thrown -> 0 }t
t{ s" : x [ variable y ] ;" thrown -> -29 }t
t{ s" : plain ; doubles" thrown -> -31 }t
t{ s" 1 to twelve" thrown -> -32 }t
t{ s" ' dup is jumps" thrown -> -32 }t

\ A half-made definition leaves no trace
variable mark
t{ here mark !  s" : broken 1 nosuch ;" thrown  here mark @ =  state @ -> -13 true false }t
t{ [defined] broken -> false }t

\ A full dictionary
: crowd  ( -- )  begin s" : filler 1000 2000 3000 ;" evaluate again ;
marker empty
t{ unused 200 - allot  ' crowd catch  filler  empty -> -8 1000 2000 3000 }t
