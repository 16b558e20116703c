\ Heapsort of fresh random numbers: loads, stores, and branches that nothing can predict.

4000 constant size
create numbers  size cells allot
variable seed

\ Small enough to give the same numbers with cells of 32 and of 64 bits.
: random  ( -- u )  seed @ 1021 * 24631 + $fffff and  dup seed !  4 rshift ;

: element    ( i -- addr )      cells numbers + ;
: shuffle   ( -- )             size 0 do random i element ! loop ;
: smaller?  ( i j -- flag )    swap element @ swap element @ < ;
: exchange  ( i j -- )         element swap element  2dup @ swap @  rot ! swap ! ;

: sift  ( parent end -- )
    >r begin  dup 2* 1+  dup r@ < while
        dup 1+ r@ < if  dup dup 1+ smaller? if 1+ then  then
        2dup smaller? while
        tuck exchange
    repeat then  2drop r> drop ;

: heapsort  ( -- )
    0 size 2/ do i size sift -1 +loop
    1 size 1- do  0 i exchange  0 i sift  -1 +loop ;

: ?sorted   ( -- )        size 1 do i i 1- smaller? abort" not sorted" loop ;
: checksum  ( u1 -- u2 )  size 0 do 31 * i element @ + $ffffff and loop ;

: bench  ( rounds -- )  1 seed !  0 swap 0 do shuffle heapsort ?sorted checksum loop . cr ;
