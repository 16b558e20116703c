\ These work in the current folder.

0 value file
: name  ( -- c-addr u )  s" scratch.txt" ;

t{ name r/o open-file nip  name file-status nip  name delete-file -> -38 -38 -38 }t
t{ name w/o create-file swap to file -> 0 }t
t{ s" first" file write-line  s\" second\r\n\nlast" file write-file -> 0 0 }t
t{ file flush-file  file file-size  file file-position -> 0 19. 0 19. 0 }t
t{ file close-file  file close-file 0<> -> 0 true }t
t{ name file-status nip -> 0 }t

: line  ( u -- u flag ior )  pad swap file read-line ;
t{ name r/o bin open-file swap to file -> 0 }t
t{ 0 line  3 line  80 line -> 0 true 0  3 true 0  2 true 0 }t
t{ 80 line  pad 6 s" second" text= -> 6 true 0 true }t
t{ 80 line  80 line  80 line -> 0 true 0  4 true 0  0 false 0 }t
t{ 0. file reposition-file  5 line  5 line -> 0  5 true 0  0 true 0 }t
t{ 15. file reposition-file  pad 80 file read-file  pad 80 file read-file -> 0  4 0  0 0 }t
t{ s" x" file write-file 0<>  file close-file -> true 0 }t
t{ 80 line 0<> -> 0 false true }t

t{ name r/w open-file swap to file -> 0 }t
t{ 3. file resize-file  file file-size  file close-file -> 0 3. 0 0 }t
t{ name s" renamed.txt" rename-file  name file-status nip  s" renamed.txt" delete-file -> 0 -38 0 }t

t{ name r/w create-file swap to file  s" source-id 5 +" file write-line -> 0 0 }t
t{ 0. file reposition-file  file include-file  file close-file 0<> -> 0 file 5 + true }t
t{ name delete-file -> 0 }t

t{ source-id 0> -> true }t
t{ 0 include ../included/count.fs -> 1 }t
t{ 0 require ../included/count.fs  s" ../words/../included/count.fs" required -> 0 }t
t{ s" include ../included/inner/sibling.fs" evaluate -> 27 }t
t{ marker unload  0 require ../included/once.fs  unload  require ../included/once.fs -> 2 }t
t{ s" include nosuch.fs" thrown -> -38 }t

\ Failed includes close their files
: fails-often  ( -- flag )
    true 100 0 do s" ../included/fails.fs" ['] included catch nip nip -10 = and loop ;
t{ fails-often -> true }t
t{ s" include ../included/itself.fs" thrown -> -5 }t
t{ 0 include ../included/count.fs -> 1 }t
