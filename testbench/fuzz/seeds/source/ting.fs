hex $100 org .( note )
: TWICE dup iadd ;
: ;; return ;
code four 2 LIT TWICE dup if pop else 3 LIT for aft dup then next then ;;
(makehead) spin begin four until ;; immediate
0 org four lasth forth_@ #, h forth_@ w,
