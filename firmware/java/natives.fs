\ The class library's native methods, by name. Machine.java says what each does.

: peek        ( addr -- x )      @ ;
: peekChar    ( addr -- n )      w@ ;
: peekByte    ( addr -- n )      c@ ;
: poke        ( addr x -- )      iastore ;
: pokeChar    ( addr n -- )      sastore ;
: pokeByte    ( addr n -- )      bastore ;
: characters  ( string -- array )  @ ;

\ These change only the type.
: address              ( x -- x ) ;
: object               ( x -- x ) ;
: join                 ( low high -- d ) ;
: floatToRawIntBits    ( x -- x ) ;
: intBitsToFloat       ( x -- x ) ;
: doubleToRawLongBits  ( d -- d ) ;
: longBitsToDouble     ( d -- d ) ;
: high                 ( d -- high )  nip ;

: clear  ( addr u -- )
   over + >r
   begin dup r@ < while  dup 0 iastore cell+  dup 0 iastore cell+  repeat
   r> 2drop ;

: move-up  ( from to u -- )
   swap >r swap >r                                                 \ locals: from to
   begin dup 4 >= while  4 -  dup iload_1 + over iload_0 + @ iastore  repeat
   begin dup while  1-  dup iload_1 + over iload_0 + c@ bastore  repeat
   r> r> 2drop drop ;
: move-down  ( from to u -- )
   swap >r over + swap >r                                          \ locals: from to
   begin dup iload_0 - 4 >= while  iload_1 iload_0 @ iastore  [ 0 4 iinc  1 4 iinc ]  repeat
   begin dup iload_0 > while  iload_1 iload_0 c@ bastore  [ 0 1 iinc  1 1 iinc ]  repeat
   r> r> 2drop drop ;
: move  ( from to u -- )  >r 2dup < if r> move-up exit then r> move-down ;

: readPort    ( port -- x )            ioload ;
: writePort   ( port x -- )            swap iostore ;
: readUart    ( -- byte )              key ;
: writeUart   ( byte -- )              emit ;
: pollUart    ( -- flag )              poll ;
: callHost    ( x function -- reply )  host ;
: clockCount  ( -- d )                 clocks ;
: stop        ( status -- )            halt ;
: execute     ( addr -- )              >r exit ;

: sqrt   ( d -- d' )  f64-sqrt ;
: floor  ( d -- d' )  f64-floor ;
: ceil   ( d -- d' )  f64-ceiling ;
: rint   ( d -- d' )  f64-round ;

\ Decimal.java gives these a work area, with three cells in front of it for their results.
macro with-area  ( area -- work ) ( R: -- area )  dup >r 12 + ;
macro keep       ( c-addr u n -- ) ( R: area -- )  r@ 8 + !  r@ cell+ !  r> ! ;
: shortestOfDouble  ( d area -- )            with-area f64>shortest keep ;
: shortestOfFloat   ( r area -- )            with-area f32>shortest keep ;
: doubleOfDigits    ( c-addr u n work -- d ) digits>f64 ;
: floatOfDigits     ( c-addr u n work -- r ) digits>f32 ;
