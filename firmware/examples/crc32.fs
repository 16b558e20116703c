\ CRC-32 twice over: in Forth, and with its inner loop in bytecodes.

$edb88320 constant polynomial

: crc-byte  ( crc1 char -- crc2 )
    xor 8 0 do  dup 1 rshift swap 1 and if polynomial xor then  loop ;

code fast-crc-byte  ( crc1 char -- crc2 )
    ixor  7 bipush pushr
    here
        dup iconst_1 iushr  swap iconst_1 iand  if polynomial ldi ixor then
    donext
end-code

defer step  ( crc1 char -- crc2 )

: crc32  ( c-addr u -- crc )  -1 -rot bounds ?do i c@ step loop invert ;

: try  ( xt -- )
    is step  clocks s" 123456789" crc32 >r clocks 2swap d-
    r> hex u. decimal ." in " d. ." clocks" cr ;

' crc-byte try
' fast-crc-byte try
