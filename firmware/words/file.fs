\ The File-Access word set, through the host. With none, every ior is -21.

\ R/O opens a file for reading.
1 constant r/o  ( -- fam )
\ W/O opens a file for writing.
2 constant w/o  ( -- fam )
\ R/W opens a file for reading and writing.
3 constant r/w  ( -- fam )
4 private constant open-create
8 private constant open-source
ior-base 24 - private constant too-many-files   \ EMFILE

\ BIN marks a file as binary, which makes no difference here.
: bin  ( fam -- fam )  ; inline

private : >result  ( reply -- u ior )  dup 0 max swap >ior ;

\ OPEN-FILE opens a file.
: open-file    ( c-addr u fam -- fileid ior )  >r send r> host-open host >result ;
\ CREATE-FILE makes a file, or empties it, and opens it.
: create-file  ( c-addr u fam -- fileid ior )  open-create or open-file ;
\ CLOSE-FILE closes a file.
: close-file   ( fileid -- ior )               host-close host >ior ;
\ FLUSH-FILE writes out what a file holds back, which here is nothing.
: flush-file   ( fileid -- ior )               host-flush host >ior ;
\ DELETE-FILE deletes a file.
: delete-file  ( c-addr u -- ior )             send host-delete ask >ior ;
\ FILE-STATUS gives the permission bits of a file, if it exists.
: file-status  ( c-addr u -- x ior )           send host-status ask >result ;

\ RENAME-FILE gives a file another name.
: rename-file  ( c-addr1 u1 c-addr2 u2 -- ior )
    2swap dup >r send send  r> host-rename host >ior ;

\ READ-FILE reads at most u1 bytes of a file.
: read-file  ( c-addr u1 fileid -- u2 ior )
    swap host-set-x tell  host-read host >result  >r tuck take r> ;

\ READ-LINE reads a line of a file; the flag is false at its end.
: read-line  ( c-addr u1 fileid -- u2 flag ior )
    read-host-line  dup if nip false swap exit then  swap line-none <> swap ;

\ WRITE-FILE writes bytes to a file.
: write-file  ( c-addr u fileid -- ior )  >r send r> host-write host >ior ;

\ WRITE-LINE writes a line to a file.
: write-line  ( c-addr u fileid -- ior )
    >r send line-feed host-send-byte tell  r> host-write host >ior ;

private : double-result  ( reply -- ud ior )
    >ior dup if 0 0 rot exit then  host-take-cell ask host-take-cell ask rot ;

private : pass-double  ( ud fileid -- fileid )  -rot host-set-y tell host-set-x tell ;

\ FILE-POSITION gives where the next read or write of a file goes.
: file-position    ( fileid -- ud ior )  host-position host double-result ;
\ FILE-SIZE gives the length of a file.
: file-size        ( fileid -- ud ior )  host-size host double-result ;
\ REPOSITION-FILE sets where the next read or write of a file goes.
: reposition-file  ( ud fileid -- ior )  pass-double host-reposition host >ior ;
\ RESIZE-FILE sets the length of a file.
: resize-file      ( ud fileid -- ior )  pass-double host-resize host >ior ;

private : interpret-file  ( i*x -- j*x )  interpret-lines ;

\ INCLUDE-FILE interprets an open file, and closes it.
: include-file  ( i*x fileid -- j*x )
    dup 0> 0= if file-failure throw then  ['] interpret-file run-source ;

\ The identities of the files included so far, for REQUIRED.
128 private constant max-included
max-included cells region: included-files
private variable #included

private : included?  ( fileid -- flag )
    host-identity host  #included @ each-of
        dup included-files r@ cells + @ = if rdrop drop true exit then
    end-each  drop false ;

private : remember-included  ( fileid -- )
    dup included?  #included @ max-included = or if drop exit then
    host-identity host  included-files #included @ cells + !  1 #included +! ;
' remember-included is note-included

\ The file being included, even from inside EVALUATE or LOAD; else 0.
private : innermost-file  ( -- fileid | 0 )
    source-record
    begin dup while
        dup [ source-file source-record - ] literal + @  dup 0> if nip exit then  drop
        [ outer-source source-record - ] literal + @
    repeat ;

private : open-included  ( c-addr u -- fileid )
    16 cells ?frame-room                        \ or the file would stay open
    innermost-file host-set-x tell
    2dup [ r/o open-source or ] literal open-file
    dup too-many-files = if drop nesting-too-deep then
    ?dup if nip -rot blame 2drop throw then
    nip nip ;

private defer load-library  ( fileid -- )  \ set in libraries.fs

private : include-opened  ( i*x fileid -- j*x )
    dup host-on-demand host 0> if load-library exit then
    dup remember-included include-file ;

\ INCLUDED interprets the file of that name.
: included  ( i*x c-addr u -- j*x )  open-included include-opened ;

\ REQUIRED includes the file or library of that name, unless it has been included.
: required  ( i*x c-addr u -- i*x )
    open-included  dup included? if close-file throw exit then  include-opened ;

\ INCLUDE interprets the file that is named next.
: include  ( i*x "name" -- j*x )  need-name included ;
\ REQUIRE includes the file or library that is named next, unless it has been included.
: require  ( i*x "name" -- i*x )  need-name required ;
