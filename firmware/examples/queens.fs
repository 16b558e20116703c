\ Counts the ways to place n queens, none attacking another. Locals keep the hardware stacks free.

0 value all-columns

\ Each argument has a bit for every square of this row that is attacked from one direction.
: solutions  {: columns left right | choices queen -- n :}
    columns all-columns = if 1 exit then
    columns left or right or invert all-columns and to choices
    0 begin choices while
        choices dup negate and to queen
        choices queen xor to choices
        columns queen or  left queen or 2*  right queen or 2/  recurse +
    repeat ;

: queens  ( n -- solutions )  1 swap lshift 1- to all-columns  0 0 0 solutions ;

: table  ( -- )  9 1 do i . ." queens:" i queens 3 .r cr loop ;

table
