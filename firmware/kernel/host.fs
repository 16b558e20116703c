\ The guest's side of sim/host/protocol.h, which explains each call. With no host, all give -1.

0  numbered: host-send-byte     numbered: host-send-cell     numbered: host-take-byte
   numbered: host-take-cell     numbered: host-set-x         numbered: host-set-y
   numbered: host-get-y  drop
8  numbered: host-next-job      numbered: host-style         numbered: host-accept
   numbered: host-report        numbered: host-sleep         numbered: host-time
   numbered: host-ior-text  drop
16 numbered: host-open          numbered: host-close         numbered: host-read
   numbered: host-read-line     numbered: host-write         numbered: host-position
   numbered: host-reposition    numbered: host-size          numbered: host-resize
   numbered: host-flush         numbered: host-delete        numbered: host-rename
   numbered: host-status        numbered: host-path          numbered: host-identity  drop
36 numbered: host-pace          numbered: host-ready  drop
40 numbered: host-on-demand     numbered: host-library-word  numbered: host-note-header
   numbered: host-note-word     numbered: host-source-words  numbered: host-label
   numbered: host-suggest       numbered: host-excerpt  drop

0  numbered: job-boot           numbered: job-banner         numbered: job-prompt
   numbered: job-console        numbered: job-line           numbered: job-file  drop
0  numbered: awaited-key        numbered: awaited-line  drop
0  numbered: line-none          numbered: line-whole         numbered: line-partial  drop

-1   private constant no-host
-512 private constant ior-base      \ a failed call gives this, less errno
1    private constant style-crlf
2    private constant style-report

macro ask   ( function -- reply )   dup host ;     \ for a call that ignores its argument
macro tell  ( x function -- )       host drop ;

private : send  ( c-addr u -- )  each-of  count host-send-byte tell  end-each drop ;

\ Whole cells first: a host call is slow in the simulator.
private : take  ( c-addr +n -- )
    tuck 2 rshift for aft  dup host-take-cell ask iastore cell+  then next
    swap 3 and for aft  dup host-take-byte ask bastore 1+  then next  drop ;

private : >ior  ( reply -- ior )
    dup no-host = if drop unsupported exit then
    dup [ ior-base 2 - ] literal = if drop no-such-file exit then    \ ENOENT
    0 min ;

private : read-host-line  ( c-addr u1 fileid -- u2 ending ior )
    swap host-set-x tell  host-read-line host  dup >ior >r
    0 max tuck take  host-get-y ask  r> ;
