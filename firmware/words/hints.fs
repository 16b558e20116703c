\ Text pasted from a page or a word processor has characters that only look like Forth's.

start-table
private create no-break-space  2 c, $c2 c, $a0 c,
private create left-quote      3 c, $e2 c, $80 c, $9c c,
private create right-quote     3 c, $e2 c, $80 c, $9d c,
private create space-hint      ," : it holds a no-break space"
private create quote-hint      ," : it holds a curly quotation mark"
private create number-hint     ," : the number does not fit a cell"
end-table

private : culprit-holds?  ( c-addr -- flag )  culprit 2@ rot count search nip nip ;

private : say-lookalike  ( n -- )
    undefined-word <> if exit then
    no-break-space culprit-holds? if space-hint count say exit then
    left-quote culprit-holds?  right-quote culprit-holds? or if quote-hint count say then ;

\ If the culprit is no word, it is a number that is out of range.
private : say-too-large  ( n -- )
    out-of-range = if  culprit 2@ look-up 0= if number-hint count say then  then ;

private : give-hints  ( n -- )  dup say-lookalike say-too-large ;
' give-hints is say-hint
