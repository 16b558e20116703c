#!/usr/bin/env bats
# The resident compiler and the metacompiler, against each other and against gforth.
# FORTH_SEEDS=N tries N random programs.
# shellcheck disable=SC2016,SC2154 # $ starts a hexadecimal number; bats sets stderr

load forth

SEEDS=${FORTH_SEEDS:-8}

# on_bare_machine FILE: compiles it with the metacompiler, and runs its `main`.
on_bare_machine() {
    cat >bare.fs <<'END'
: execute >r ;  : ?dup dup if dup then ;
: digits dup 10 / ?dup if recurse then 10 mod '0' + emit ;
: . dup 0< if '-' emit negate then digits 32 emit ;
END
    ej32-meta bare.fs "$1" -o bare.bin && forth --image bare.bin </dev/null
}

# both_print SOURCE OUTPUT: what the source's `main` prints.
both_print() {
    printf '%s\n' "$1" >a.fs
    assert_equal "$(forth a.fs -e main 2>&1)" "$2"
    assert_equal "$(on_bare_machine a.fs 2>&1)" "$2"
}

# both_refuse SOURCE RESIDENT-CAUSE METACOMPILER-CAUSE
both_refuse() {
    printf '%s\n' "$1" >a.fs
    run -1 forth a.fs
    assert_contains "$output" "$2"
    run -1 on_bare_machine a.fs
    assert_contains "$output" "$3"
}

write_random_words() {
    awk -v words=150 -v seed="$1" -f "$FORTH_TESTS/random-words.awk" >words.fs
}

@test "a word that takes its caller's return address is called, however it comes to do so" {
    local callers=': a x ;  : b a . ;  : main 1 b 7 . ;'
    both_print ": x if 1 >r else 2 >r then r> r> drop ; $callers" '1 7 '
    both_print ": x case 1 of 1 >r endof 2 >r endcase r> r> drop ; $callers" '1 7 '
    both_print ": drop-r r> r> drop >r ;  : x 5 >r drop-r r> drop ; $callers" '1 7 '
    both_print ": two r> drop r> drop ;  : x ['] two execute ; $callers" '1 7 '
    both_print ": x 0 begin r> drop 1+ dup 2 = until drop ;  : y x ;  : z y ;
        : main 1 z . 7 . ;" '1 7 '
}

@test "a word with instructions laid by hand is called" {
    prints ': x [ $cc c, ] drop ;  : a x ;  : b a 7 . ;  b' '7 '
}

@test "recurse is a call if the word turns out to take its caller's return address" {
    both_print ': f dup if 1- recurse exit then drop r> drop ;
        : a 1 f ." a" ;  : main a ." b" ;' ab
}

@test "tail recursion has no limit before else, endof and exit" {
    local body
    for body in 'dup if 1- recurse else drop then' 'dup if 1- recurse exit then drop' \
        'dup case 0 of drop endof 1 of 1- recurse endof drop 1- recurse exit endcase' \
        'dup 1 and case 0 of dup if 1- recurse else drop then endof 1 of 1- recurse endof endcase' \
        "dup if ['] same execute 1- recurse else drop then"; do
        both_print ": same ;  : down $body ;  : main 100000 down .\" done\" ;" 'done'
    done
}

@test "exit is refused in any loop that has not been left" {
    local body
    for body in '3 0 do 2 0 do loop exit loop' '3 0 do 2 0 do unloop exit loop loop' \
        '3 0 do i >r r> drop exit loop' '3 0 do i if unloop exit then exit loop' '3 for exit next'; do
        both_refuse ": main $body ;" '(-25)' 'exit needs'
    done
    both_print ': leave-loop r> r> r> 2drop >r ;
        : x 3 0 do 3 for r> drop leave-loop exit next loop ;  : main x 1 . ;' '1 '
}

@test "a literal that does not fit a cell is refused" {
    local number
    for number in 5000000000 4294967296 -2147483649 '$100000000' '$-ffffffff' 18446744073709551617 \
        -18446744073709551615; do
        both_refuse ": main $number ;" 'does not fit a cell' 'does not fit a cell'
    done
    both_print ': main $ffffffff . 4294967295 . -2147483648 1+ . ;' '-1 -1 -2147483647 '
    prints '18446744073709551615. d. -9223372036854775808. d.' '-1 -9223372036854775808 '
    run -1 forth -e 18446744073709551616.
    run -1 forth -e -9223372036854775809.
}

@test "the metacompiler puts a deferred word's calls right once it has its action" {
    echo "defer x  : a x ;  : main a 7 . ;  : skip r> drop ;  ' skip is x" >a.fs
    assert_equal "$(on_bare_machine a.fs)" '7 '
    echo "defer x  : main x ;  : skip r> drop r> drop ;  ' skip is x" >a.fs
    run -1 on_bare_machine a.fs
    assert_contains "$output" "before that is used"
}

@test "random definitions do the same through both compilers" {
    local seed
    for ((seed = 1; seed <= SEEDS; seed++)); do
        write_random_words $seed
        forth words.fs -e main >resident.txt
        assert_equal "$(wc -l <resident.txt)" 150
        on_bare_machine words.fs | diff resident.txt - || fail "seed $seed"
    done
}

@test "random definitions do as on gforth" {
    need_gforth
    local seed
    for ((seed = 1; seed <= SEEDS; seed++)); do
        write_random_words $seed
        gforth words.fs -e 'main bye' >theirs.txt 2>redefinitions.txt
        forth words.fs -e main | diff theirs.txt - || fail "seed $seed"
    done
}
