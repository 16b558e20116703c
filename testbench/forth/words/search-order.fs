only forth definitions
wordlist constant mine
t{ get-current -> forth-wordlist }t
: shared  ( -- n )  1 ;
mine set-current
: shared  ( -- n )  2 ; immediate
forth-wordlist set-current

t{ shared -> 1 }t
t{ s" shared" mine search-wordlist swap execute -> 1 2 }t
t{ s" shared" forth-wordlist search-wordlist nip -> -1 }t
t{ s" dup" mine search-wordlist -> 0 }t
t{ forth-wordlist mine 2 set-order  shared  get-order -> 2 forth-wordlist mine 2 }t
t{ also get-order -> forth-wordlist mine mine 3 }t
t{ forth shared previous shared -> 1 2 }t
t{ definitions get-current -> mine }t
t{ only definitions get-current shared -> forth-wordlist 1 }t
: unsearched  ( -- n )  0 set-order  s" dup" ['] evaluate catch nip nip  only ;
t{ unsearched -> -13 }t
t{ :noname 0 set-order ['] previous catch only ; execute -> -50 }t
t{ :noname 20 0 do also loop ; catch only -> -49 }t
t{ s" 17 set-order" thrown -> -49 }t

vocabulary tools
also tools definitions
: hidden  ( -- n )  9 ;
previous definitions
t{ [defined] hidden  also tools hidden previous -> false 9 }t
