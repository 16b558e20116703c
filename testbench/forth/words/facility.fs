begin-structure record
    cfield: >flag
    field: >number-field
    0 +field >nothing
    3 +field >code
end-structure
t{ record -> 11 }t
t{ 100 >flag  100 >number-field  100 >nothing  100 >code -> 100 104 108 108 }t
t{ :noname record 0 >flag 0 >code ; execute -> 11 0 8 }t
t{ begin-structure void end-structure void -> 0 }t

t{ 'a' ekey>char  k-up ekey>char nip -> 'a' true false }t
t{ 'a' ekey>fkey nip  k-f1 k-shift-mask or ekey>fkey -> false k-f1 k-shift-mask or true }t
t{ emit? -> true }t
t{ 0 ms 1 ms -> }t
t{ time&date 1999 > swap 1 13 within and swap 1 32 within and nip nip nip -> true }t

\ Between two readings lie the second clock of the first and the two of DUP DROP.
t{ :noname clocks dup drop clocks 2swap d- ; execute -> 4. }t
