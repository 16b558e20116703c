\ What stands in for stowing.fs in the small image.

macro forget-stowed     ( -- )              ;
macro stow              ( -- )              ;
macro unstow            ( -- )              ;
macro restore-stowed    ( -- )              ;
macro stow-under-two    ( x1 x2 -- x1 x2 )  ;
macro unstow-under-two  ( x1 x2 -- x1 x2 )  ;
macro unstow-under-one  ( x -- x )          ;
