#!/usr/bin/env bats
# The libraries: loading on demand, `require`, baking, arguments, and the words that they hold.
# shellcheck disable=SC2154 # bats sets stderr

load forth

on_demand_libraries() {
    (cd "$ROOT/firmware/lib/on-demand" && printf 'require %s ' *.fs)
}

@test "the everyday words, Floating-Point and Extended-Character" {
    local name
    for name in everyday float xchar; do
        run --separate-stderr forth "$FORTH_TESTS/harness.fs" "$FORTH_TESTS/words/$name.fs" \
            -e summary
        [[ $output =~ ^[0-9]{2,}\ checks,\ 0\ failed$ ]] || fail "$output$stderr"
    done
}

@test "floats print as on gforth" {
    prints '1e 3e f/ f. -1e20 f. 1e-5 f. 0e f. -0e f. 1234.5e fs. 1234.5e fe. .01e fe.' \
        '0.333333333333333 -100000000000000000000. 0.00001 0. -0. 1.23450000000000E3 1.23450000000000E3 10.0000000000000E-3 '
    prints '1e 0e f/ fdup f. fnegate fs. 0e 0e f/ fe. 2 set-precision 999e f. 250e fe. 1e f.s' \
        'inf -inf nan 1000. 250.E0 <1> 1.0E0 '
    prints ': x .\" a\tb" ; x .\" \x41"' $'a\tbA'
    # shellcheck disable=SC2016
    prints '-1. ud. 5. 3 ud.r 255 h. -1 hex. hex 10 dec.' '18446744073709551615   5FF $FFFFFFFF 16 '
}

@test "a load leaves HERE, the newest word, the base, the search order and the stack alone" {
    prints 'create table 1 , 2 3 umax , here table - . table cell+ ?' '8 3 '
    prints ": mine 7 . ;  1 2 2 3 2nip 2drop immediate  : x mine ;" '7 '
    prints 'vocabulary v also v definitions hex 10 11 umin . order' \
        '10 search: v forth forth  definitions: v '
    prints '1 2 3 s" kept" 0 sgn drop type . . .' 'kept3 2 1 '
}

@test "a load may come in the middle of a definition, its control structures and its locals" {
    prints ': x {: a b :} 3 0 do a b umax i + 2 > if a s>f fsqrt f>s . then loop b . ; 16 1 x' \
        '4 4 4 1 '
    prints 'code x 0 1 umax bipush end-code x . order' '1 search: forth forth  definitions: forth '
}

@test "every way of finding a word finds one that is not loaded yet" {
    prints "1 2 ' umax execute ." '2 '
    prints ": x postpone umax ; immediate : y x ; 1 2 y ." '2 '
    prints ': x c" umax" find nip ; x .' '-1 '
    prints 's" UMAX" forth-wordlist search-wordlist nip .' '-1 '
    prints 's" umax" find-name name>string type' 'umax'
    prints 'synonym greater umax  1 2 greater .' '2 '
    prints 's" floating" environment? . . s" max-xchar" environment? . .' '-1 -1 -1 1114111 '
    prints 'hex 1 s>f f.' '1. '
}

@test "[defined] knows a word without loading it, and a misspelt word loads nothing" {
    prints "unused [defined] f+ . [undefined] fsin . s\" umaxx\" ' evaluate catch . 2drop unused - ." \
        '-1 0 -13 0 '
}

@test "the libraries belong to the Forth word list" {
    prints ': x get-order n>r wordlist 1 set-order s" umax" find-name nr> set-order ; x .' '0 '
    prints 's" umax" wordlist search-wordlist .  [defined] f64+ .' '0 0 '
}

@test "a word of the user's wins, whether it is defined before the load or after" {
    prints ': umin 7 ;  1 2 umax . umin .' '2 7 '
    prints '1 2 umax .  : umin 7 ;  umin .' '2 7 '
    prints 'vocabulary v also v definitions : k 7 ; also forth 0 sgn drop k .' '7 '
}

@test "a library does not see the user's words" {
    prints ': swap 1 throw ; : if ; : 2 3 ; : private ; true case-sensitive 1 5 umax .' '5 '
}

@test "a marker neither removes a library nor disturbs it" {
    prints 'here marker m : x 1.5e ; x unused m unused < . f. here = . [defined] x .' '-1 1.5 -1 0 '
    prints 'marker m require random.fs unused m marker m require random.fs unused - .' '0 '
}

@test "a library that does not fit is an error that leaves the dictionary whole" {
    run forth < <(printf '%s\n' '0x0 unused + 2000 - allot : kept 7 ;' '1e' \
        'unused 1500 > . kept .' ': x 0 random ; x 3 + .')
    assert_contains "$output" '1e: dictionary overflow (-8)'
    assert_contains "$output" '-1 7 '
    assert_contains "${lines[-2]}" '3 '
}

@test "require finds a library from any folder, but the user's file first" {
    prints 'require struct.fs unused require struct.fs include struct.fs unused - .' '0 '
    echo ': mine 1 ;' | tee random.fs >host.fs
    prints 'require random.fs mine . 1 random . argc ?' '1 0 1 '
}

@test "all the libraries fit together, and no private name hides another word" {
    prints "$(on_demand_libraries) unused 10000 > ." '-1 '
    run forth -e "$(on_demand_libraries) : show name>string type cr true ;" \
        -e "' show system-wordlist traverse-wordlist  ' show forth-wordlist traverse-wordlist" \
        -e "system-wordlist >order : all library-names begin ?dup while" \
        -e "dup show drop 2 - w@ repeat ; all"
    ((${#lines[@]} > 800))
    assert_equal "$(sort <<<"$output" | uniq -d | xargs -d '\n')" ""
}

@test "loading on demand works with far data, and in lockstep" {
    run forth --ram 1M -e 'create a 100000 allot  1 , 1.5e fconstant x  2 , x f. here a - .' </dev/null
    [[ $output =~ ^1\.5\ 1000[0-9]{2}\ $ ]] || fail "$output"
    need_rtl
    run --separate-stderr ej32 cosim -e ': x 9 random 9 < ; x .' </dev/null
    assert_equal "$output" '-1 '
}

@test "a snapshot taken in the middle of a load goes on" {
    echo ': x 2 3 umax . ; x' >x.fs
    forth --cycles 200000 --save middle.snap x.fs
    run forth --load middle.snap </dev/null
    assert_equal "$output" '3 '
}

@test "the stepper goes back into a load, and knows a library's words" {
    echo ': x 2 3 umax . ; x' >x.fs
    run ej32 debug x.fs < <(printf '%s\n' 'goto 400000' 'back 200000' 'set a 1' 'break x' continue \
        'break umax' continue continue)
    assert_contains "$output" 'umax'
    assert_contains "$output" '3 '
}

@test "a RAM dump keeps the libraries that were loaded, and loads others later" {
    forth -e 'require cells.fs' --dump-ram baked.bin </dev/null
    run forth --image baked.bin -e 'unused 1 2 umax . unused - . 3 toupper .' </dev/null
    assert_equal "$output" '2 0 3 '
}

@test "a script gets its arguments" {
    echo 'argc ? 0 arg type 2 arg next-arg type type next-arg type argc ? next-arg . .' >args.fs
    run forth args.fs -- 'a b' --x
    assert_equal "$output" '3 args.fsa b--x--x1 0 0 '
    forth --cycles 100 --save early.snap args.fs -- one
    run forth --load early.snap -e '1 arg type'
    assert_equal "$output" one
}

@test "the metacompiler makes the same arithmetic from the same source" {
    local folder=$ROOT/firmware/lib/ieee754
    cat >sums.fs <<'END'
create work /decimal allot
: show ( c-addr u n -- ) '0' + emit  over + swap do i c@ emit loop  32 emit ;
: main 2 i32>f64 f64-sqrt 3 i32>f64 f64* 7 i32>f64 f64/ 1 i32>f64 f64+
    over over work f64>shortest show  f64>f32 work f32>shortest show ;
END
    ej32-meta "$folder"/{binary64,binary32,decimal,shortest}.fs sums.fs -o sums.bin
    run forth --image sums.bin </dev/null
    assert_equal "$output" '116060915267313265 116060915 '
    run forth -e 'require float-arithmetic.fs system-wordlist >order' \
        -e 'include ieee754/shortest.fs' sums.fs -e main
    assert_equal "$output" '116060915267313265 116060915 '
}
