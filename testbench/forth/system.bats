#!/usr/bin/env bats
# Scripts, mistakes, limits, clock counts, RAM dumps and the small image.
# shellcheck disable=SC2154 # bats sets stderr

load forth

# fails_with MESSAGE ARGUMENT...; help.bats checks the lines after the message.
fails_with() {
    run --separate-stderr forth "${@:2}" </dev/null
    assert_status 1
    assert_equal "${stderr%%$'\n'*}" "$1"
}

@test "an uncaught error names the file, the line and the word, and ends the script" {
    printf '1 .\n\n: x nosuch ;\n2 .\n' >a.fs
    fails_with "a.fs:3: nosuch: undefined word (-13)" a.fs -e '3 .'
    assert_equal "$output" "1 "
    fails_with "-e:2: half: division by zero (-10)" -e ': half 0 / ;' -e 'hex 1 half'
    fails_with "-e:1: x: too big" -e ': x abort" too big" ; 1 x'
    fails_with "-e:1: abort: aborted (-1)" -e abort
    fails_with "-e:1: throw: uncaught exception (42)" -e '42 throw'
}

@test "an error is placed in the innermost file" {
    mkdir lib
    printf '\ninclude lib/b.fs\n' >a.fs
    printf '\n\ns" 1 oops" evaluate\n' >lib/b.fs
    fails_with "lib/b.fs:3: oops: undefined word (-13)" a.fs
    echo 'include missing.fs' >lib/b.fs
    fails_with "lib/b.fs:1: missing.fs: no such file (-38)" a.fs
    echo 'include lib' >a.fs
    fails_with "a.fs:1: lib: Is a directory (-533)" a.fs
}

@test "a caught error leaves no mark on the next report" {
    echo nosuch >b.fs
    printf 's" b.fs" '"'"' included catch drop 2drop\n1 0 mod\n' >a.fs
    fails_with "a.fs:2: mod: division by zero (-10)" a.fs
}

@test "a script that ends inside a definition is an error" {
    printf ': x\n1 2\n' >a.fs
    fails_with "a.fs:2: x: file ends inside a definition (-39)" a.fs
}

@test "a line of 1024 characters fits, and a longer one is refused whole" {
    printf '%1021s7 .\n' '' >fits.fs
    run forth fits.fs -e "$(cat fits.fs)"
    assert_equal "$output" "7 7 "
    printf '7 .%1022s\n' '' >long.fs
    fails_with "long.fs:1: line or string too long (-18)" long.fs
    assert_equal "$output" ""
    fails_with "-e:1: line or string too long (-18)" -e "$(cat long.fs)"
}

@test "halt, bye and quit" {
    run forth -e '1 . 7 halt 2 .'
    assert_equal "$status $output" "7 1 "
    prints '1 . bye 2 .' '1 '
    echo ": x s\" quit\" ['] evaluate catch ; 5 x 6" >a.fs
    run forth a.fs -e '.s source-id .'
    assert_equal "$status $output" "0 5 0 "
}

@test "at the prompt, each mistake is explained and the system goes on" {
    run forth < <(printf '%s\n' ': half 2 nosuch ;' half drop 'then' ': x if ;' '1 0 /' \
        '60000 allot' '0 base !' '#1' '0 set-order' dup 'code x oops' "$(printf '%2000s' 1)" \
        '1 2 3 4 5 dup *')
    assert_status 0
    local message
    for message in 'nosuch: undefined word' 'half: undefined word' 'drop: stack underflow' \
        'then: compile-only word' ';: control structure mismatch' '/: division by zero' \
        'allot: dictionary overflow' 'line or string too long'; do
        assert_contains "$output" "$message"
    done
    assert_equal "${lines[-1]}" "2 3 4 25 ok> "
}

@test "a character that only looks right is pointed out" {
    fails_with $'-e:1: 1\xc2\xa02: undefined word: it holds a no-break space (-13)' -e $'1\xc2\xa02'
    run --separate-stderr forth -e $'.\xe2\x80\x9c hi'
    assert_contains "$stderr" "it holds a curly quotation mark"
}

@test "files nest 16 deep" {
    local i
    for i in {1..15}; do
        echo "1+ include $((i + 1)).fs" >"$i.fs"
    done
    echo '1+ .' >16.fs
    run forth -e 0 1.fs
    assert_equal "$output" "16 "
}

@test "at least 32 KiB each of code space and heap are free" {
    prints 'unused 32768 > . 32768 allocate . drop' '-1 0 '
}

@test "boot takes under 20,000 clocks" {
    run --separate-stderr forth --stats </dev/null
    assert_contains "$output" "self-test passed"
    (($(statistic cycles) < 20000))
}

@test "the self-test notices a faulty instruction" {
    local start address
    start=$(awk '$4 == "diagnose" { print $2 }' "$BUILD/firmware/forth.map")
    address=$(sed -n "/^  $start /,\$p" "$BUILD/firmware/forth.lst" | awk '/imul/ { print $1; exit }')
    cp "$BUILD/firmware/forth.bin" faulty.bin
    printf '\x60' | dd of=faulty.bin bs=1 seek=$((16#$address)) conv=notrunc status=none
    run forth --image faulty.bin </dev/null
    assert_status 1
    assert_contains "$output" "self-test failed"
}

@test "the sieve and gcd take at most half the clocks of Ting's eForth" {
    need_shared
    sed '1s/^ *//' "$SHARED/vectors/bench.txt" >bench.fs
    run --separate-stderr forth --stats bench.fs
    assert_equal "$output" "10486000 "
    (($(statistic cycles) <= 458944273 / 2))
}

@test "2,000 more words slow look-up by less than a quarter" {
    local time=': time clocks s" 1 dup swap over + xor negate 2* drop" evaluate clocks 2swap d- d. ;'
    seq -f ': w%.0f ;' 2000 >words.fs
    read -r before after <<<"$(forth -e "$time time" words.fs -e time)"
    ((after < before * 5 / 4)) || fail "from $before clocks to $after"
}

@test "a RAM dump boots again with its words and heap, in a clean state" {
    echo ': sq dup * ; 4 allocate throw constant h 9 h ! hex 1 2 : unfinished [ bye' >a.fs
    forth a.fs --dump-ram saved.mif
    run forth --image saved.mif -e 'h @ sq . depth . [defined] unfinished . : x 1 ; x .'
    assert_equal "$output" "81 0 0 1 "
}

@test "a RAM dump starts the word in 'boot" {
    forth -e ": main .\" hello\" 3 halt ; ' main 'boot !" --dump-ram app.bin
    run forth --image app.bin </dev/null
    assert_equal "$status $output" "3 hello"
}

@test "cold restarts, and keeps the dictionary" {
    run forth -e ': x 5 ; hex 1 2 cold' -e 'depth . x 10 * .'
    assert_equal "$output" "0 50 "
}

@test "the small image fits in 8 KiB, and interprets and compiles" {
    local small=$BUILD/firmware/small.mif
    grep -Eq '^DEPTH *= *8192;' "$small"
    cat >a.fs <<'END'
unused 1024 > .
: array create cells allot does> swap cells + ;  4 array a
: fill-a 4 0 do i dup * i a ! loop ;  fill-a
: show 2 for r@ 1+ a @ . next ." done" ;  show
: show show 1 0 / ;  ' show catch .
END
    run --separate-stderr forth --image "$small" a.fs -e nosuch
    assert_equal "$output" "-1 9 4 1 done9 4 1 done-10 "
    assert_equal "$status $stderr" "1 -e:1: nosuch: undefined word (-13)"
}

@test "blocks last from one run to the next, in blocks.fb" {
    forth -e 's" 6 7 * ." 2 block swap cmove update flush'
    assert_equal "$(wc -c <blocks.fb)" 3072
    prints '2 load' '42 '
}
