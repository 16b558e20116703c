\ Compiling: includes the 60 KiB of source that large-source.awk writes, and forgets it again.

variable total

: round  ( -- )
    s" marker forget-source" evaluate  s" large-source.fs" included
    s" forget-source" evaluate ;

: bench  ( rounds -- )  0 total !  0 do round loop  total @ . cr ;
