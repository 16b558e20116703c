\ What stands in for memory-map.fs in the small image, whose stacks end where their rings are full.
\ The handler of that trap spills a few cells; those of the data stack go over pictured output.

private : place-stack  ( floor pointer-port -- )  2 for  2dup r@ + iostore  next 2drop ;

macro lay-out-ram  ( -- )
    hold-area data-pointer place-stack  return-spills return-pointer place-stack ;

macro empty-frames  ( -- )  frames-end frame-pointer ! ;
