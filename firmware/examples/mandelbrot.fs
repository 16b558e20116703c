\ The Mandelbrot set in text, with numbers scaled by 4096.

4096 constant one
: f*  ( n1 n2 -- n3 )  * one / ;

: shades  ( -- c-addr u )  s"  .:-=+*#%@" ;
27 constant max-steps

: steps  {: cx cy | x y -- n :}
    max-steps 0 do
        x x f*  y y f*  2dup + one 4 * > if 2drop i unloop exit then
        - cx +  x y f* 2* cy + to y  to x
    loop max-steps ;

: .row  ( cy -- )  25 -50 do  i one * 24 / over steps 3 / shades drop + c@ emit  loop drop cr ;

: mandelbrot  ( -- )  12 -11 do i one * 10 / .row loop ;

mandelbrot
