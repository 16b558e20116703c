\ Looking into the dictionary.

system-wordlist set-current

borrow DUMP

: .entry  ( entry -- )  entry-name type ;

\ The entry that an address lies in, or 0.
: entry-around  ( addr -- entry | 0 )
    dup top @ u> if drop 0 exit then
    >r newest-entry begin @ dup while dup r@ u< 0= while repeat then  r> drop ;

: entry-end  ( entry -- addr )
    >r top @ newest-entry begin @ dup r@ <> while nip dup repeat  r> 2drop ;

' .entry primitive-of ID.
' entry-around primitive-of CFA>
primitive ?HIDDEN     ( entry -- x )  hidden-flag flagged ;
primitive ?IMMEDIATE  ( entry -- x )  immediate-flag flagged ;

primitive WORDS  ( -- )
    newest-entry begin @ ?dup while
        dup hidden-flag flagged 0= if dup .entry space then
    repeat cr ;

primitive FORGET  ( "name" -- )
    need-entry  dup built-in-end @ u< if -15 throw then  dup @ newest-entry !  top ! ;

: .cfa  ( cfa -- )  dup entry-around ?dup if .entry space drop else . then ;

: .operand  ( addr -- addr+4 )  ." ( " dup ? ." ) "  cell+ ;

\ Prints the word at addr1, with its operand.
: .compiled  ( addr1 -- addr2 )
    dup cell+ swap @ case
        lit-cfa of  dup ? cell+  endof
        native-cfa of  dup @ id cell+  endof
        tick-cfa of  ." ' " dup @ .cfa cell+  endof
        branch-cfa of  ." BRANCH " .operand  endof
        0branch-cfa of  ." 0BRANCH " .operand  endof
        litstring-cfa of
            'S' emit '"' emit space  dup cell+ swap @ 2dup type  '"' emit space  + aligned
        endof
        dup .cfa
    endcase ;

\ A definition ends in its last EXIT; data may have been allotted after that.
: last-exit  ( entry -- addr )
    dup entry>cfa swap entry-end aligned
    begin 4 - 2dup u< while dup @ exit-cfa <> while repeat then  nip ;

primitive SEE  ( "name" -- )
    need-entry  dup entry>cfa @ ['] nest <> if .entry ."  is a primitive" cr exit then
    ." : " dup .entry space  dup immediate-flag flagged if ." IMMEDIATE " then
    dup last-exit swap entry>cfa cell+
    begin 2dup u> while .compiled repeat  2drop ." ;" cr ;

: .return-address  ( addr -- )
    dup entry-around ?dup 0= if drop exit then
    dup .entry '+' emit  entry>cfa 8 + - . ;

primitive PRINT-STACK-TRACE  ( -- )
    ip @ .return-address  returns-base rp @ ?do i @ .return-address 4 +loop  cr ;
