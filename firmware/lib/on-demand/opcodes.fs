\ Instructions as words, as the metacompiler has them.

private code iload_1   ( -- x )        iload_1 end-code inline
private code iload_2   ( -- x )        iload_2 end-code inline
private code iload_3   ( -- x )        iload_3 end-code inline
private code istore_0  ( x -- )        istore_0 end-code inline
private code ishr      ( n1 u -- n2 )  ishr end-code inline
