\ The words that work on every kind of input source.

\ SOURCE-ID tells where the input comes from: 0 the user, -1 a string, or else a file.
: source-id  ( -- 0 | -1 | fileid )  source-file @ ;

\ REFILL reads the next line or block of the input, if there is one.
: refill  ( -- flag )
    blk @ if
        blk @ 1+ #blocks <  dup if 1 blk +! >in off then  exit
    then
    source-id 0< if false exit then
    source-id if refill-file exit then
    refill-console true ;

\ What tells this source from others: its file, or else its text and its line. A block has none.
private : source-identity  ( -- x )
    blk @ if 0 exit then  source-id 0> if source-id exit then
    source + line-number @ 17 lshift + ;

\ SAVE-INPUT gives the present place in the input, for RESTORE-INPUT.
: save-input  ( -- identity blk position line >in 5 )
    source-identity  blk @  line-position @  line-number @  >in @  5 ;

private : reread-line  ( position line -- flag )
    1- line-number !
    0 source-id reposition-file if false exit then
    refill-file ;

\ For THROW. A CATCH at line 0 is the system's, and the failed line must stay for its report.
private : revisit-file-line  ( position line -- flag )
    dup 0= source-id 0> 0= or if 2drop false exit then
    0 culprit !  reread-line ;
' revisit-file-line is revisit-line

\ RESTORE-INPUT goes back to the place that SAVE-INPUT gave; true means that it cannot.
: restore-input  ( xn ... x1 n -- flag )
    dup 5 <> if  each-of drop end-each  true exit  then  drop
    >r 2>r >r                                   ( identity ) ( R: >in position line blk )
    source-identity <> if 2rdrop 2rdrop true exit then
    r> blk !
    source-id 0> if
        2r> reread-line 0= if rdrop true exit then
    else 2rdrop then
    r> >in !  false ;
