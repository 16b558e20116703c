\ Prints the clocks of each floating-point operation, for docs/floating-point.md: the mean
\ over random operands from 0.1 to 0.9, less the time to set them up and clear away.

require float.fs  require random.fs  system-wordlist >order
include ieee754/binary32-arithmetic.fs  include ieee754/shortest.fs

64 constant #rounds
create operands  #rounds 2* floats allot
create work  /decimal allot

: random-operand  ( F: -- r )  rnd 0 d>f 4294967296e f/ .8e f* .1e f+ ;
: make-operands   ( -- )  #rounds 2* 0 do  random-operand operands i floats + f!  loop ;
make-operands

\ Both operands are on both stacks.
: set-up  ( u -- xd1 xd2 ) ( F: -- r1 r2 )
    2* floats operands +  dup f@ dup float+ f@  dup 2@ rot float+ 2@ ;

: clear-away  ( i*x -- ) ( F: j*r -- )  begin depth while drop repeat  begin fdepth while fdrop repeat ;

variable total
variable started

: mean-clocks  ( xt -- u )
    {: xt :}  0 total !
    #rounds 0 do
        i set-up  clocks drop started !  xt execute  clocks drop started @ - total +!  clear-away
    loop  total @ #rounds / ;

:noname ; mean-clocks constant overhead

: row  ( xt "label" -- )  mean-clocks overhead -  10 parse type ." : " . cr ;

: rows  ( "names" -- )
    begin parse-name dup while
        2dup type ." : " find-name name> mean-clocks overhead - . cr
    repeat 2drop ;

rows fdup fswap f+ f- f* f/ fmod fsqrt f< floor fround s>f d>f f>s f>d
rows f64+ f64* f64/ f64-rem f64-sqrt f64-compare f64>f32
:noname drop $3f8ccccd $40490fdb f32+ ; row f32+
:noname drop $3f8ccccd $40490fdb f32* ; row f32*
:noname drop $3f8ccccd $40490fdb f32/ ; row f32/
:noname pad 15 represent ; row represent, 15 digits
:noname s" 0.123456789012345" >float ; row >float, 15 digits
:noname work f64>shortest ; row f64>shortest
rows fexp fexpm1 fln flnp1 flog f** falog fsin fcos fsincos ftan fatan fatan2 fasin facos
rows fsinh fcosh ftanh fasinh fatanh
:noname 1e f+ facosh ; row facosh
:noname 100e f+ fsin ; row fsin, beyond pi/4
