\ Text pasted from a page or a word processor has characters that only look like Forth's.

private create no-break-space  2 c, $c2 c, $a0 c,
private create left-quote      3 c, $e2 c, $80 c, $9c c,
private create right-quote     3 c, $e2 c, $80 c, $9d c,

private : culprit-holds?  ( c-addr -- flag )  culprit 2@ rot count search nip nip ;

private : say-lookalike  ( n -- )
    undefined-word <> if exit then
    no-break-space culprit-holds? if s" : it holds a no-break space" say exit then
    left-quote culprit-holds?  right-quote culprit-holds? or if
        s" : it holds a curly quotation mark" say
    then ;

\ If the culprit is no word, it is a number that is out of range.
private : say-too-large  ( n -- )
    -11 = if  culprit 2@ look-up 0= if s" : the number does not fit a cell" say then  then ;

private : give-hints  ( n -- )  dup say-lookalike say-too-large ;
' give-hints is say-hint
