\ The fewest digits that read back as the same number; it comes after decimal.fs.

private : reads-back?  ( f64 c-addr u n is-f32 work -- flag )
    swap if digits>f32 f32>f64 else digits>f64 then  rot = -rot = and ;

private : try-digits  ( f64 u flag is-f32 work -- c-addr u n true | false )
    >r >r >r >r  2dup r> r> iload_1 rounded-digits      ( f64 c-addr u n ) ( R: work is-f32 )
    r> r> rot >r >r >r  2dup r> -rot r> -rot >r >r      ( ... is-f32 work ) ( R: n u c-addr )
    iload_2 -rot reads-back? if r> r> r> -1 exit then
    drop-2-locals drop-local 0 ;

\ Under a power of two the floats lie closer, so there the decimal above may do when the nearer
\ one below does not. The search starts at u digits.
private : shortest-digits  ( f64 u is-f32 work -- c-addr u n )
    >r >r >r magnitude                          ( R: work is-f32 u )
    2dup or 0= if 2drop drop-2-locals 1 r> zero-digits exit then
    begin
        2dup r@ 0 iload_1 iload_2 try-digits
        dup 0= if  drop 2dup 12 lshift or if 0 else 2dup r@ -1 iload_1 iload_2 try-digits then  then
    0= while  r> 1+ >r  repeat
    drop-2-locals drop-local
    >r  begin 2dup + 1- c@ '0' = while 1- repeat  >r >r 2drop r> r> r> ;

\ Any decimal of 15 digits, or of 6, survives the trip through a normal number. For a subnormal one
\ the search starts at two digits, as Java's does.
private : f64>shortest  ( f64 work -- c-addr u n )
    >r  dup exponent-of if 15 else 2 then  0 r> shortest-digits ;

private : f32>shortest  ( f32 work -- c-addr u n )
    >r  dup 2* 24 rshift if 6 else 2 then  >r f32>f64 r>  -1 r> shortest-digits ;
