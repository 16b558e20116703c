$2000 ram-size  variable total  3 constant three
create table 1 , 2 w, 3 c, 4 allot
macro twice ( n -- 2n ) dup + ;
code add3 iconst_3 iadd return end-code
private defer hook  ' add3 is hook
: sum ( n -- ) 0 ?do i twice total +! i 9 > if leave then loop ;
: pick-one case 1 of [char] a endof [ three 2 * ] literal swap endcase emit ;
: main  5 sum  begin key dup while pick-one repeat  3 for r@ hook drop next  bye ; immediate
entry main \ done
