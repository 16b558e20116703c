\ The guest's side of sim/host/protocol.h, which explains each call. With no host, all give -1.

macro call:  ( n "name" -- n+1 )  dup private constant 1+ ;

0  call: host-send-byte  call: host-send-cell  call: host-take-byte  call: host-take-cell
   call: host-set-x  call: host-set-y  call: host-get-y  drop
8  call: host-next-job  call: host-style  call: host-accept  call: host-report
   call: host-sleep  call: host-time  call: host-ior-text  drop
16 call: host-open  call: host-close  call: host-read  call: host-read-line  call: host-write
   call: host-position  call: host-reposition  call: host-size  call: host-resize
   call: host-flush  call: host-delete  call: host-rename  call: host-status  call: host-path
   call: host-identity  drop
40 call: host-on-demand  call: host-library-word  call: host-note-header  call: host-note-word
   call: host-source-words  call: host-label  call: host-suggest  call: host-excerpt  drop

0  call: job-boot  call: job-banner  call: job-prompt  call: job-console  call: job-line
   call: job-file  drop
0  call: line-none  call: line-whole  call: line-partial  drop

-1   private constant no-host
-512 private constant ior-base      \ a failed call gives this, less errno
1    private constant style-crlf
2    private constant style-report

macro ask   ( function -- reply )   0 swap host ;
macro tell  ( x function -- )       host drop ;

private : send  ( c-addr u -- )  each-of  count host-send-byte tell  end-each drop ;

\ Whole cells first: a host call is slow in the simulator.
private : take  ( c-addr +n -- )
    tuck 2 rshift for aft  dup host-take-cell ask iastore cell+  then next
    swap 3 and for aft  dup host-take-byte ask bastore 1+  then next  drop ;

private : >ior  ( reply -- ior )
    dup no-host = if drop -21 exit then
    dup [ ior-base 2 - ] literal = if drop -38 exit then    \ ENOENT
    0 min ;

private : read-host-line  ( c-addr u1 fileid -- u2 ending ior )
    swap host-set-x tell  host-read-line host  dup >ior >r
    0 max tuck take  host-get-y ask  r> ;
