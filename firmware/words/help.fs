\ What the host needs to know for LOCATE and SEE, and what it adds to the report of an error.
\ HELP and LOCATE themselves are in lib/on-demand/help.fs.

private : type-reply  ( u -- )  each-of host-take-byte ask emit end-each ;

private : send-header  ( -- )  innermost-file host-set-x tell  latest host-note-header tell ;
' send-header is note-header

\ Sends the word at hand, with all that it parsed. A word that read another line has no text left.
private : send-word  ( -- )
    open-name @ 0= if exit then
    word-at-hand 2@ 0= if drop exit then
    parse-area drop over - 64 min send  dp @ host-note-word tell ;
' send-word is note-word

private : end-report  ( -- )  to-host? if 0 host-report tell exit then  cr ;

private : report-reply  ( u -- )
    dup 0> 0= if drop exit then
    each-of  host-take-byte ask dup line-feed = if drop end-report else say-char then  end-each
    end-report ;

\ The caret goes under the culprit, unless that was in a string given to EVALUATE.
private : report-line  ( line u1 word u2 -- )
    2over over + culprit cell+ @ -rot within if 2drop culprit 2@ then
    host-set-y tell  2 pick - host-set-x tell  send  host-excerpt ask report-reply ;

start-table  private create more-ram-text  ," a larger --ram, up to 16M, gives more room"  end-table

\ With far data, a full dictionary may also be the 64 KiB of code, which cannot grow.
private : needs-more-ram?  ( n -- flag )
    dup stack-overflow =  over nesting-too-deep = or  stack-cells $10000 < and
    over allocate-failed = or  over resize-failed = or
    swap dictionary-overflow =  has-far-data @ code-room 256 < and 0= and  or
    ram-end @ max-ram < and  style @ no-host <> and ;

private : explain-error  ( n -- )
    error-line @ if error-text 2@ error-word 2@ report-line else
        job @ job-line = if source word-at-hand 2@ report-line then
    then
    dup needs-more-ram? if more-ram-text count say end-report then
    undefined-word = if culprit 2@ 64 min send  host-suggest ask report-reply then ;
' explain-error is explain

\ WORDS lists the words; WORDS TEXT lists those whose names hold the text.
: words  ( "filter" -- )  s" (words)" run-library-word 0= if words then ;
