\ What each task, and the interrupt words, must have to themselves:
\
\     | STATE | BASE | hold-pointer | hold-area | PAD |
\     ^ user-area @

3 cells /hold + private constant pad-offset

\ STATE holds true while a definition is being compiled.
: state  ( -- addr )  user-area @ ; inline

\ BASE holds the radix of numbers.
: base  ( -- addr )  user-area @ cell+ ;

private : hold-pointer  ( -- addr )  user-area @ 8 + ;
macro hold-area         ( -- addr )  user-area @ 12 + ;
private : hold-end      ( -- addr )  user-area @ pad-offset + ;

\ The size of `state @ if`.
7 private constant /state-test
