code square  ( n -- n*n )  dup imul return end-code
t{ 7 square  :noname square 1+ ; 3 swap execute -> 49 10 }t
code operands  ( -- n n n )  200 bipush  60000 sipush  -70000 ldi  end-code
t{ operands -> 200 60000 -70000 }t
code minus-3  ( n -- n-3 )  pushr  0 -3 iinc  popr  end-code
t{ 10 minus-3 -> 7 }t
code smaller  ( n1 n2 -- n )  dup2  0 if_icmplt >mark  swap  then  pop  end-code
t{ 3 4 smaller  4 3 smaller -> 3 3 }t
code triangle  ( n -- sum )
    iconst_0 swap  begin dup while  dup_x1 iadd swap  iconst_1 isub  repeat  pop
end-code
t{ 4 triangle -> 10 }t
code calls  ( n -- n^4 )  ' square invokevirtual  ' square goto  end-code
t{ 2 calls -> 16 }t

: table  ( x "name" -- )  create , ;code iaload end-code
t{ 5 table five five -> 5 }t
t{ get-order -> forth-wordlist dup 2 }t

t{ s" code x 256 bipush end-code" thrown -> -24 }t
t{ s" code x 0 128 iinc end-code" thrown -> -24 }t
t{ s" code x 65536 goto end-code" thrown -> -24 }t
t{ s" code x if end-code" thrown -> -22 }t
t{ s" end-code" thrown -> -22 }t
t{ get-order -> forth-wordlist dup 2 }t
