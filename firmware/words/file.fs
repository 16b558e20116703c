\ The File-Access word set, through the host. With none, every ior is -21.

1 constant r/o  ( -- fam )
2 constant w/o  ( -- fam )
3 constant r/w  ( -- fam )
4 private constant open-create
8 private constant open-source
ior-base 24 - private constant too-many-files   \ EMFILE

: bin  ( fam -- fam )  ; inline

private : >result  ( reply -- u ior )  dup 0 max swap >ior ;

: open-file    ( c-addr u fam -- fileid ior )  >r send r> host-open host >result ;
: create-file  ( c-addr u fam -- fileid ior )  open-create or open-file ;
: close-file   ( fileid -- ior )               host-close host >ior ;
: flush-file   ( fileid -- ior )               host-flush host >ior ;
: delete-file  ( c-addr u -- ior )             send host-delete ask >ior ;
: file-status  ( c-addr u -- x ior )           send host-status ask >result ;

: rename-file  ( c-addr1 u1 c-addr2 u2 -- ior )
    2swap dup >r send send  r> host-rename host >ior ;

: read-file  ( c-addr u1 fileid -- u2 ior )
    swap host-set-x tell  host-read host >result  >r tuck take r> ;

: read-line  ( c-addr u1 fileid -- u2 flag ior )
    read-host-line  dup if nip false swap exit then  swap line-none <> swap ;

: write-file  ( c-addr u fileid -- ior )  >r send r> host-write host >ior ;

: write-line  ( c-addr u fileid -- ior )
    >r send line-feed host-send-byte tell  r> host-write host >ior ;

private : double-result  ( reply -- ud ior )
    >ior dup if 0 0 rot exit then  host-take-cell ask host-take-cell ask rot ;

private : pass-double  ( ud fileid -- fileid )  -rot host-set-y tell host-set-x tell ;

: file-position    ( fileid -- ud ior )  host-position host double-result ;
: file-size        ( fileid -- ud ior )  host-size host double-result ;
: reposition-file  ( ud fileid -- ior )  pass-double host-reposition host >ior ;
: resize-file      ( ud fileid -- ior )  pass-double host-resize host >ior ;

private : interpret-file  ( i*x -- j*x )  interpret-lines ;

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

: included  ( i*x c-addr u -- j*x )  open-included include-opened ;

: required  ( i*x c-addr u -- i*x )
    open-included  dup included? if close-file throw exit then  include-opened ;

: include  ( i*x "name" -- j*x )  need-name included ;
: require  ( i*x "name" -- i*x )  need-name required ;
