\ The system needs about nine cells of the data stack for itself. So that a program may have more
\ than the rest, the top items of a deep stack wait in RAM while the system works. Stowing does
\ not nest: UNSTOW brings everything back.

16 private constant roomy-depth

private create stowed-items  32 roomy-depth - cells allot

private : forget-stowed  ( -- )  stowed-items stowed-end ! ;

private : stow  ( i*x -- j*x )
    begin depth roomy-depth > while  stowed-end @ !  4 stowed-end +!  repeat ;

private : unstow  ( j*x -- i*x )
    begin stowed-end @ stowed-items > while  -4 stowed-end +!  stowed-end @ @  repeat ;

\ After a THROW, the system's own items may lie where the stowed ones belong.
private : restore-stowed  ( j*x k*x -- i*x )
    stowed-end @ stowed-items > if  [ roomy-depth 1+ ] literal setsp drop  unstow  then ;

macro stow-under-two    ( i*x x1 x2 -- j*x x1 x2 )  2>r stow 2r> ;
macro unstow-under-two  ( j*x x1 x2 -- i*x x1 x2 )  2>r unstow 2r> ;
macro unstow-under-one  ( j*x x -- i*x x )          >r unstow r> ;
