\ Allocates, resizes and frees at random, until the heap is often full. Each block is filled with the
\ number of its slot.

variable seed  1 seed !
: random  ( n -- 0..n-1 )  seed @ 1103515245 * 12345 + dup seed !  8 rshift swap mod ;

100 constant #slots
create slots  #slots 2 * cells allot  slots #slots 2 * cells erase
: slot  ( n -- addr )  2 * cells slots + ;     \ a block and its length

: largest  ( -- u )
    0  0 23 do  dup 1 i lshift + dup allocate if 2drop else free throw nip then  -1 +loop ;

largest constant room
: some-size  ( -- u )  room 4 random 2 * 3 + rshift random ;

: check  ( addr u n -- )  -rot bounds ?do dup i c@ <> abort" overwritten" loop drop ;
: keep   ( addr u n -- )  >r 2dup r@ fill  r> slot 2! ;

: take  ( n -- )  >r some-size dup allocate if 2drop r> drop exit then  swap r> keep ;
: give  ( n -- )  >r r@ slot 2@ 2dup r@ check drop free throw  0 0 r> slot 2! ;

: change  ( n -- )
    some-size {: n size :}  n slot 2@ {: addr length :}
    addr size resize if addr <> abort" moved" exit then
    dup size length min n check  size n keep ;

: exercise  ( -- )
    3000 0 do
        #slots random  dup slot cell+ @ 0= if take else 2 random if give else change then then
    loop
    #slots 0 do i slot cell+ @ if i give then loop ;

: judge  ( -- )  exercise  largest room 1000 - < abort" room was lost"  ." intact" ;
judge
