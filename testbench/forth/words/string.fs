t{ s" ab  " -trailing nip  s"   " -trailing nip  s" " -trailing nip -> 2 0 0 }t
t{ s" abcde" 3 /string -1 /string s" cde" text= -> true }t
t{ pad 3 blank pad 3 s"    " text= -> true }t
t{ s" abcd" pad swap cmove  pad pad 1+ 3 cmove>  pad 4 s" aabc" text= -> true }t
t{ s" ab" s" abc" compare  s" abc" s" ab" compare  s" " s" " compare -> -1 1 0 }t
t{ s" b" s" abc" compare  s" A" s" a" compare  s\" \xff" s" a" compare -> 1 -1 1 }t
t{ s" abcabd" s" bd" search -rot nip -> true 2 }t
t{ s" abc" s" abcd" search -rot nip -> false 3 }t
t{ s" abc" s" " search -rot nip -> true 3 }t

: gives  ( c-addr1 u1 c-addr2 u2 -- n flag )  2>r pad 20 substitute -rot 2r> text= ;
t{ s" world" s" who" replaces  s" " s" none" replaces -> }t
t{ s" plain" s" plain" gives -> 0 true }t
t{ s" " s" " gives -> 0 true }t
t{ s" hi %who%!" s" hi world!" gives -> 1 true }t
t{ s" %who%%none%%WHO%" s" worldworld" gives -> 3 true }t
t{ s" 5%% %%" s" 5% %" gives -> 0 true }t
t{ s" %what%who%" s" %what%who%" gives -> 0 true }t
t{ s" a%%%b%%%" s" a%%b%%" gives -> 0 true }t
t{ s" 50%" s" 50%" gives -> 0 true }t
t{ s" %who" s" %who" gives -> 0 true }t
t{ s" %none%" s" who" replaces  s" %who%" s" %none%" gives -> 1 true }t
t{ s" %who%" pad 6 substitute nip nip -> 1 }t
t{ s" %who%" pad 5 substitute nip nip -> -78 }t
t{ s" abc" 2dup substitute nip nip -> -78 }t
t{ :noname s" x" s" a%b" replaces ; catch -> -79 }t
t{ :noname 2000 0 do pad 100 s" often" replaces loop ; execute -> }t
t{ s" %a%%" pad unescape s" %%a%%%%" text= -> true }t
t{ s" " pad unescape -> pad 0 }t
