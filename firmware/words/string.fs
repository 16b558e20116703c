\ The String word set. /STRING and CMOVE are in the kernel, CMOVE> in core.fs.

\ BLANK fills memory with spaces.
: blank     ( c-addr u -- )  bl fill ;
\ SLITERAL compiles a string.
: sliteral  ( c-addr u -- )  string-literal, ; immediate compile-only

\ -TRAILING takes the spaces off the end of a string.
: -trailing  ( c-addr u1 -- c-addr u2 )
    begin dup 0> while 2dup + 1- c@ bl = while 1- repeat then ;

private : signum  ( n -- -1 | 0 | 1 )  dup 0< swap 0> - ;

private : compare-bytes  ( c-addr1 c-addr2 u -- n )
    each-of
        over c@ over c@ - ?dup if rdrop nip nip exit then  1+ swap 1+ swap
    end-each  2drop 0 ;

\ COMPARE gives -1, 0 or 1 as the first string sorts before the second, with it or after it.
: compare  ( c-addr1 u1 c-addr2 u2 -- n )
    rot 2dup swap - >r                          ( R: u1-u2 ) \ decides if one starts the other
    min compare-bytes
    ?dup if rdrop else r> then  signum ;

\ SEARCH finds the second string in the first, and gives the first from there on.
: search  ( c-addr1 u1 c-addr2 u2 -- c-addr3 u3 flag )
    2>r 2dup
    begin dup r@ >= while
        over 2r@ compare-bytes 0= if 2rdrop 2swap 2drop true exit then  1 /string
    repeat  2rdrop 2drop false ;

\ Where `char` first occurs, or the empty end.
private : scan  ( c-addr1 u1 char -- c-addr2 u2 )
    >r begin dup while over c@ r@ <> while 1 /string repeat then rdrop ;

\ A substitution lives in the heap: a link, the lengths of its name and its text, then both.
private variable substitutions

macro >name-length  ( node -- addr )  cell+ ;
macro >text-length  ( node -- addr )  8 + ;
3 cells private constant /node

private : substitution-name  ( node -- c-addr u )  dup /node +  swap >name-length @ ;
private : substitution-text  ( node -- c-addr u )  dup substitution-name +  swap >text-length @ ;

\ The cell that points to the substitution of that name, or that holds 0.
private : substitution-link  ( c-addr u -- addr )
    2>r substitutions
    begin dup @ while
        dup @ substitution-name 2r@ same-name? 0=
    while @ repeat then  2rdrop ;

private : unlink  ( addr -- )  dup @ ?dup if  dup @ rot !  free then drop ;

\ REPLACES sets the text that SUBSTITUTE puts in place of %name%.
: replaces  ( text u1 name u2 -- )
    2dup '%' scan nip if replaces-failed throw then
    2 pick over + /node + allocate if replaces-failed throw then  >r
    r@ >name-length !  r@ substitution-name cmove
    r@ >text-length !  r@ substitution-text cmove
    r@ substitution-name substitution-link unlink
    substitutions @ r@ !  r> substitutions ! ;

private create output  2 cells allot    \ the rest of SUBSTITUTE's buffer; negative when overrun

private : +output  ( c-addr u -- )
    output 2@ 2 pick /string  2dup output 2!    ( c-addr u end room )
    0< if drop 2drop exit then
    over - swap cmove ;

\ The text must follow a % sign, which goes out with it.
private : +unchanged  ( c-addr u -- )  -1 /string +output ;

\ Outputs what stands for the text between two % signs.
private : expand  ( c-addr u -- 0 | 1 )
    dup 0= if drop 1 +output 0 exit then        \ %% gives %
    2dup substitution-link @ ?dup if nip nip substitution-text +output 1 exit then
    1+ +unchanged 0 ;

\ Splits at the first %. What follows it has length -1 if there is none.
private : split  ( c-addr1 u1 -- after u2 before u3 )
    over >r '%' scan
    over r@ - >r  1 /string  2r> ;

private : overlap?  ( c-addr1 u1 c-addr2 u2 -- flag )
    over + >r >r                                ( c-addr1 u1 ) ( R: end2 c-addr2 )
    over + r> >  swap r> < and ;

\ Gives the number of substitutions.
private : +expanded  ( c-addr u -- n )
    0 >r
    begin  split +output  dup 0< 0=  while      \ up to an opening %
        split  2 pick 0< if +unchanged else expand r> + >r then
        dup 0<
    until then  2drop r> ;

\ SUBSTITUTE copies a string, with the text from REPLACES for each %name%, and counts those.
: substitute  ( c-addr1 u1 c-addr2 u2 -- c-addr2 u3 n )
    2over 2over overlap? if 2swap 2drop drop 0 substitute-failed exit then
    over >r  output 2!  +expanded  r> swap      ( c-addr2 n )
    output @ 0< if drop 0 substitute-failed exit then
    >r  output cell+ @ over -  r> ;

\ UNESCAPE copies a string with each % doubled, so that SUBSTITUTE leaves it alone.
: unescape  ( c-addr1 u1 c-addr2 -- c-addr2 u2 )
    dup >r swap each-of                         ( from to )
        over c@ '%' = if  '%' over c! 1+  then
        over c@ over c!
        1+ swap 1+ swap
    end-each  nip r> tuck - ;
