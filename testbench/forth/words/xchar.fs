\ The Extended-Character word set.

decimal

t{ 0 xc-size $7f xc-size $80 xc-size $7ff xc-size $800 xc-size $10000 xc-size -> 1 1 2 2 3 4 }t
t{ char é char €uro :noname [char] 😀 ; execute -> $e9 $20ac $1f600 }t
t{ $20ac pad xc!+ $e9 swap xc!+ $1f600 swap xc!+ pad tuck - s" €é😀" text= -> true }t
t{ pad xc@+ swap xc@+ swap xc@+ swap pad - -> $20ac $e9 $1f600 9 }t
t{ pad xchar+ xchar+ pad - pad 9 + xchar- pad - pad 9 x-size pad 0 x-size -> 5 5 3 0 }t
t{ pad 9 +x/string nip pad 9 x\string- nip -> 6 5 }t
t{ pad 9 -trailing-garbage nip pad 8 -trailing-garbage nip pad 1 -trailing-garbage nip -> 9 5 0 }t
t{ $20ac pad 2 xc!+? $20ac pad 4 xc!+? -> pad 2 false pad 3 + 1 true }t
t{ here $20ac xc, here swap - -> 3 }t
t{ 0. <# $e9 xhold 'a' xhold #> s" aé" text= -> true }t
t{ 'a' xc-width $301 xc-width $606d xc-width s" a恭é" x-width -> 1 0 2 4 }t
t{ char € parse aéb€ s" aéb" text= -> true }t
t{ $c3 pad c! 'a' pad 1+ c! s" pad xc@+" thrown -> -77 }t
t{ s" -1 xc-size" thrown -> -77 }t
t{ s" xchar-encoding" environment? drop s" UTF-8" text= -> true }t
