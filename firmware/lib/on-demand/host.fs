\ What the other libraries need to talk to the host; see sim/host/protocol.h.

private code host  ( argument function -- reply )  host end-code inline

2 private constant host-take-byte
3 private constant host-take-cell

private : reply-char  ( -- char )  0 host-take-byte host ;
private : reply-cell  ( -- x )     0 host-take-cell host ;

private : take-reply  ( c-addr u -- )  bounds ?do reply-char i c! loop ;

\ The reply, kept as an interpreted string is.
private : reply>string  ( +n -- c-addr u )  0 swap 1024 min keep-string  2dup take-reply ;
