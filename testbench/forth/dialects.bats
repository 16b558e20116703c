#!/usr/bin/env bats
# classes.fs, and the libraries that follow other Forths' guides.
# shellcheck disable=SC2016 # a $ is Forth's

load forth

# passes NAME [OPTION...]: the checks of dialects/NAME-checks.fs.
passes() {
    run -0 forth "${@:2}" "$FORTH_TESTS/harness.fs" "$FORTH_TESTS/dialects/$1-checks.fs"
    [[ $output =~ ^[1-9][0-9]+\ checks,\ 0\ failed$ ]] || fail "$output"
}

# says LIBRARY TEXT OUTPUT
says() {
    run -0 forth -e "require $1.fs" -e "$2" </dev/null
    assert_equal "$output" "$3"
}

# debugs DEFINITIONS LINE KEYS sets $output to the lines that it prints, joined by |.
debugs() {
    output=$(printf '%b' "$3" | forth -e 'require win32forth.fs' -e "$1" -e "$2 cr bye" -i |
        tr -s ' ' | paste -sd'|')
}

@test "classes, with the data among the code and apart from it" {
    passes classes
    passes classes --ram 1M
}

@test "Win32Forth's words, with the data among the code and apart from it" {
    passes win32forth
    passes win32forth --ram 1M
}

@test "Win32Forth's ways of printing" {
    says win32forth '.s 4 5 .s  255 4 h.r  10 h.2 space 10 h.8' 'empty [2] 4 5   FF0A 0000000A'
    says win32forth 'throw_msgs link, 7 , ," no tea" 7 message' 'Error(7): no tea'
    says win32forth ': twice   dup + ;  see twice' ': twice   dup + ;  see twice'
    run -1 forth -e 'require win32forth.fs  c" no tea" abort!'
    assert_contains "$output" "abort!: no tea"
}

@test "Win32Forth's tasks: suspended, resumed, asked to stop, and kept out by a counted lock" {
    says win32forth-tasks 'make-lock door  4 user mine  9 mine !
: work  mine ! begin door lock mine ? door unlock pause tcb @ task-stop? until 0 exit-task 0 . ;
7 '"'"' work task-block constant job
job create-task . pause  door lock door lock  job resume-task . pause  door unlock pause
1 .  door unlock pause  job stop-task pause pause  job resume-task .  mine ?' '-1 -1 1 7 0 9 '
}

@test "a library leaves the base and the search order, and a marker takes its dialect away" {
    for library in classes win32forth libforth; do
        prints "hex require $library.fs base @ decimal . order" \
            '16 search: forth forth  definitions: forth '
    done
    prints 'marker gone require win32forth.fs &9 . gone here 4000 erase 7 .' '9 7 '
    says win32forth ': mine ; empty [defined] mine . [defined] cls .' '0 -1 '
}

@test "DBG stops at each source word, and follows branches, loops and strings" {
    debugs ': t 2 0 do i if ." odd" then loop 5 ;' 'dbg t .' '              '
    assert_equal "$output" "empty -> 2|[1] 2 -> 0|[2] 2 0 -> do|empty -> i|[1] 0 -> if|$(
    )empty -> loop|empty -> i|[1] 1 -> if|empty -> .\" odd\" then|odd|empty -> loop|$(
    )empty -> 5|[1] 5 -> ;|5 "
}

@test "DEBUG waits for the word, and its keys nest, unnest, run a line and finish" {
    local words=': sq dup * ; : t sq 1+ sq 1+ ;'
    debugs "$words" 'debug t 2 t .' 'n ud'
    assert_equal "$output" '[1] 2 -> sq|[1] 2 -> dup|[2] 2 2 -> *|[1] 4 -> 1+|26 '
    debugs "$words" 'debug t 2 t . 2 t .' 'f1+\nd'
    assert_contains "$output" '[1] 3 -> sq|101 26 '
    debugs "$words" 'debug t unbug 2 t .' ''
    assert_equal "$output" '26 '
}

@test "a word that DOES> made under DEBUG outlives the session" {
    debugs ': maker create , does> @ ; : other 1 2 3 4 5 6 + + + + + ;' \
        '7 dbg maker seven  dbg other . seven .' 'dd'
    assert_contains "$output" '21 7 '
}

@test "libforth: IMMEDIATE inside a definition, recursion by name, and its own words" {
    says libforth ': now immediate 5 . ; : later now ; 6 .' '5 6 '
    says libforth ': down 9 . ; : down dup pnum drop dup if 1 - down then ; 2 down' '210'
    says libforth "3 3 = . 1 2 u< . 65 _emit . tab ')' ." $'1 1 A65 \t41 '
    says libforth '7 8 9 sp@ . 1 sp! .' '3 7 '
    says libforth "here 2 allot here swap - .  h @ here = .  : t ' dup ; t find dup = ." '8 1 1 '
    says libforth 's" 4 ." 0 evaluator .  s" nothing" 0 evaluator .' '4 0 -13 '
}

@test "Jonesforth: entries and threaded code are laid out as its tutorial draws them" {
    says jonesforth ': TRIPLE 3 * ;  LATEST @ DUP 4+ C@ . DUP >CFA OVER - . >DFA 4+ ?' '6 12 3 '
    says jonesforth ": SEVEN IMMEDIATE ' LIT , 7 , ; : T SEVEN 2 > IF .\" big\" THEN ; T SEE T" \
        'big: T 7 2 > 0BRANCH ( 20 ) S" big" TELL ;'
    says jonesforth 'WORD NINE CREATE DOCOL , WORD LIT FIND >CFA , 9 , WORD EXIT FIND >CFA , NINE .' '9 '
    says jonesforth '5 6 7 DSP@ 4+ ? 1 1 = . DSP@ 8 + DSP! .S' '6 1 5 '
    says jonesforth '( a ( nested ) comment ) 8 ALLOT HERE @ SWAP - . KEY x EMIT' '8 x'
}

@test "Jonesforth: exceptions, files, arguments, and the way back" {
    says jonesforth ": BAD 1 0 / ; : T ['] BAD CATCH . ; T T" '-10 -10 '
    says jonesforth ': IN PRINT-STACK-TRACE ; : OUT 1 DROP IN ; OUT' 'IN+0 OUT+12 '
    says jonesforth 'S" f" R/W CREATE-FILE . CONSTANT F  S" hi" SWAP F SYS_WRITE SYSCALL3 . F CLOSE-FILE .
S" none" R/O OPEN-FILE . DROP' '0 2 0 2 '
    assert_equal "$(<f)" hi
    says jonesforth '1 2 3 4 2over . . EJ32 here here = .' '2 1 -1 '
    echo 'require jonesforth.fs ARGC . 1 ARGV TELL' >prog.fs
    assert_equal "$(forth prog.fs -- tea)" '2 tea'
    run -1 forth -e 'require jonesforth.fs' -e ': DEEP RECURSE 1 ; DEEP'
    assert_contains "$output" "(-5)"
}

@test "Jonesforth's own source loads as printed, and the words that it defines work" {
    need_shared
    sed -n '/^: \/ /,/^HIDE WELCOME/p' "$SHARED/manual/jonesforth.txt" >tutorial.f
    run -0 forth -e 'require jonesforth.fs' tutorial.f -e 'CR SEE NIP' \
        -e ": BAD 4 THROW ; : T 8 ['] BAD CATCH . . ; T  -5 4 .R  1 2 3 2 PICK .S"
    assert_contains "$output" "JONESFORTH VERSION 47"
    assert_contains "$output" $'\n: NIP SWAP DROP ;\n4 8   -51 3 2 1 '
}
