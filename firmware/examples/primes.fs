\ The sieve of Eratosthenes, in a buffer from the heap, timed in clocks.

0 value composite   \ a byte for each number

: strike  ( limit prime -- )  tuck dup * ?do true composite i + c! dup +loop drop ;

: sieve  ( limit -- )
    dup 2 ?do
        dup i i * > 0= if leave then
        composite i + c@ 0= if dup i strike then
    loop drop ;

: count-primes  ( limit -- n )
    dup allocate throw to composite  composite over erase
    dup sieve  0 swap 2 ?do composite i + c@ 0= - loop
    composite free throw ;

clocks  10000 count-primes . .( primes below 10000, in )  clocks 2swap d- d. .( clocks) cr
