\ What Jonesforth takes from Linux, made from the system's arguments and files.

system-wordlist set-current

1 gives SYS_EXIT   3 gives SYS_READ   4 gives SYS_WRITE   5 gives SYS_OPEN
6 gives SYS_CLOSE  8 gives SYS_CREAT  45 gives SYS_BRK

$40 constant creating   $200 constant truncating   $400 constant appending

0 gives O_RDONLY   1 gives O_WRONLY   2 gives O_RDWR   $80 gives O_EXCL   $800 gives O_NONBLOCK
creating gives O_CREAT   truncating gives O_TRUNC   appending gives O_APPEND
0 gives R/O   2 gives R/W

\ The descriptors 0 to 2 are the terminal, and the others are fileids moved past those.
2 constant terminal-fds

-512 constant errno-base    \ an ior below this is the host's errno, counted down from it
2 constant no-such-file     5 constant io-error     38 constant no-such-call

: >errno  ( ior -- errno )
    dup errno-base < if errno-base swap - exit then  -38 = if no-such-file else io-error then ;

: >result  ( u ior -- u | -errno )  ?dup if nip >errno negate then ;
: >fileid  ( fd -- fileid )  terminal-fds - ;

: open-or-create  ( c-addr u flags -- fileid ior )
    {: name length flags :}  flags 3 and 1+ {: fam :}
    name length file-status nip if flags creating and else flags truncating and then
    name length fam 3 roll if create-file else open-file then ;

: open-fd  ( c-addr u flags -- fd | -errno )
    dup >r open-or-create  dup 0= r> appending and and if
        drop dup file-size drop 2 pick reposition-file
    then  swap terminal-fds + swap >result ;

: close-fd  ( fd -- 0 | -errno )  >fileid 0 swap close-file >result ;

: read-fd  ( c-addr u1 fd -- u2 | -errno )
    dup if >fileid read-file >result exit then
    drop 0= if drop 0 exit then  key swap c! 1 ;

: write-fd  ( c-addr u fd -- u | -errno )
    over >r  dup terminal-fds > if >fileid write-file else drop type 0 then  r> swap >result ;

: c>string  ( c-addr -- c-addr u )  dup c-length ;

: system-call  ( x3 x2 x1 n -- result )
    case
        1 of  halt  endof
        3 of  >r swap r> read-fd  endof
        4 of  >r swap r> write-fd  endof
        5 of  c>string rot open-fd nip  endof
        6 of  close-fd nip nip  endof
        8 of  c>string [ 1 creating or truncating or ] literal open-fd nip nip  endof
        45 of  2drop drop block-end  endof
        >r 2drop drop no-such-call negate r>
    endcase ;

' system-call primitive-of SYSCALL3
primitive SYSCALL2  ( x2 x1 n -- result )  >r 0 -rot r> system-call ;
primitive SYSCALL1  ( x1 n -- result )     0 0 2swap system-call ;
primitive SYSCALL0  ( n -- result )        >r 0 0 0 r> system-call ;
block-end gives GET-BRK

: with-errno  ( n -- n errno )  dup 0 min negate ;

primitive OPEN-FILE    ( c-addr u flags -- fd errno )  open-fd with-errno ;
primitive CREATE-FILE  ( c-addr u flags -- fd errno )  creating truncating + or open-fd with-errno ;
primitive CLOSE-FILE   ( fd -- errno )                 close-fd negate ;
primitive READ-FILE    ( c-addr u1 fd -- u2 errno )    read-fd with-errno ;
primitive PERROR       ( errno c-addr u -- )           type ." : ERRNO=" . cr ;

\ At S0 lie the count of the arguments, their addresses and a 0, then the environment and a 0.
: lay-arguments  ( -- )
    argc @ max-arguments min  dup copy-base !
    dup 0 ?do  i arg c-string>top  copy-base i 1+ cells + !  loop
    s" SYSTEM=ej32" c-string>top  swap 2 + cells copy-base + ! ;
lay-arguments

primitive ARGC     ( -- u )            copy-base @ ;
primitive ARGV     ( n -- c-addr u )   arg ;
primitive ENVIRON  ( -- addr )         copy-base @ 2 + cells copy-base + ;
