\ Arithmetic in binary32; it comes after binary32.fs.
\
\ It is done in binary64. That has more than twice the bits, so that rounding a second time
\ gives what rounding once would have.

private : widen-both  ( f32-a f32-b -- f64-a f64-b )  >r f32>f64 r> f32>f64 ;

private : f32+         ( a b -- a+b )             widen-both f64+ f64>f32 ;
private : f32-         ( a b -- a-b )             widen-both f64- f64>f32 ;
private : f32*         ( a b -- a*b )             widen-both f64* f64>f32 ;
private : f32/         ( a b -- a/b )             widen-both f64/ f64>f32 ;
private : f32-rem      ( a b -- remainder )       widen-both f64-rem f64>f32 ;
private : f32-sqrt     ( f32 -- root )            f32>f64 f64-sqrt f64>f32 ;
private : f32-compare  ( a b -- -1 | 0 | 1 | 2 )  widen-both f64-compare ;
private : i32>f32      ( n -- f32 )               i32>f64 f64>f32 ;

\ From 2^53 up, the low 11 bits become a sticky bit, so that the step to binary64 is exact.
private : i64>f32  ( d -- f32 )
    dup 21 ishr 1+ -2 and if
        swap dup 2047 and if -2048 and 2048 or then swap
    then  i64>f64 f64>f32 ;
