\ The sieve of Eratosthenes: short, regular loops over bytes.

8192 constant size
create candidates  size allot

: strike  ( prime -- )
    dup dup * begin dup size < while  0 over candidates + c!  over +  repeat 2drop ;

: primes  ( -- count )
    candidates size 1 fill
    0 size 2 do  candidates i + c@ if i strike 1+ then  loop ;

: bench  ( rounds -- )  0 swap 0 do primes + loop . cr ;
