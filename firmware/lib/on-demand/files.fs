\ Everyday words for files, as gforth has them.

\ SLURP-FID reads the rest of an open file into the heap.
: slurp-fid  ( fileid -- c-addr u )
    >r  r@ file-size throw r@ file-position throw d- drop
    dup allocate throw tuck swap r> read-file throw ;

\ SLURP-FILE reads a whole file into the heap.
: slurp-file  ( c-addr1 u1 -- c-addr2 u2 )
    r/o open-file throw  dup >r ['] slurp-fid catch r> close-file swap throw throw ;

\ EMIT-FILE writes one character to a file.
: emit-file  ( char fileid -- ior )
    swap 4 frame-allot tuck c!  1 rot write-file  -4 frame-allot drop ;
