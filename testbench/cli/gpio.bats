#!/usr/bin/env bats
# --gpio-in and --gpio-out.
# shellcheck disable=SC2016,SC2154 # Forth has dollar signs of its own; bats sets stderr

# The program drives pins 0 to 7 with what it reads on pins 8 to 15.
setup() {
    load common
    write_bare_image copy <<<': main  $ff 21 iostore  begin 19 ioload 8 rshift 20 iostore again ;'
    printf '100 a500\n1000 0100\n1001 0300\n50000 0\n' >in
}

@test "the outputs follow the inputs, at the same clocks on every engine" {
    ej32 run --image copy.bin --gpio-in in --gpio-out fast --cycles 60000
    assert_equal "$(cut -d' ' -f2 fast | xargs)" "00a5 0003 0000"
    local cycle value engine
    read -r cycle value <fast
    ((cycle >= 102 && cycle < 130)) || fail "the first change, to $value, came at $cycle"
    for engine in model rtl lockstep; do
        ej32 run --engine "$engine" --image copy.bin --gpio-in in --gpio-out out --cycles 60000
        cmp fast out
    done
}

@test "an input is seen at its very clock, also when nothing observes the run" {
    write_bare_image wait <<<': main  begin 19 ioload until ;'
    local clock engine counts=
    for engine in fast model; do
        for clock in 70000 70001 70002 70003 70004 70005 70006; do
            echo "$clock 1" >in
            ej32 run --engine "$engine" --image wait.bin --gpio-in in --stats 2>stats
            counts+=$(grep ^cycles stats)
        done
        counts+=$'\n'
    done
    assert_equal "$(uniq <<<"$counts" | grep -c .)" 1
    assert_equal "$(head -n 1 <<<"$counts" | sed 's/cycles/\n/g' | uniq | grep -c .)" 2
}

@test "a snapshot goes on in the same file, and time travel meets the inputs again" {
    ej32 run --image copy.bin --gpio-in in --gpio-out whole --cycles 60000
    ej32 run --image copy.bin --gpio-in in --cycles 500 --save half.snap
    ej32 run --load half.snap --gpio-in in --gpio-out rest --cycles 59500
    assert_equal "$(<rest)" "500 00a5"$'\n'"$(tail -n +2 whole)"

    run ej32 debug --image copy.bin --gpio-in in --gpio-out once \
        <<<$'goto 60000\ngoto 500\nports\ngoto 2000\nports\ngoto end'
    assert_equal "$(awk '/GPIO_OUT/ { print $3 }' <<<"$output" | xargs)" "000000a5 00000003"
    cmp whole once
}

@test "comments, prefixes, commas and Windows text are read" {
    ej32 run --image copy.bin --gpio-in in --gpio-out expected --cycles 60000
    printf '\xef\xbb\xbf# clock pins\r\n\r\n100,0xA500\r\n 1000\t$100 # why\r\n1001 ff\r\n"1001";"300"\r\n50000 0' >odd
    ej32 run --image copy.bin --gpio-in odd --gpio-out out --cycles 60000
    cmp expected out
}

@test "a bad file is refused with its line, before anything is written" {
    local text cause
    while IFS='|' read -r text cause; do
        printf '%b' "$text" >bad
        run --separate-stderr ej32 run --image copy.bin --gpio-in bad --gpio-out out
        assert_status 2
        assert_contains "$stderr" "$cause"
        [[ ! -e out ]]
    done <<'END'
5 1\n4 0|bad:2: clock 4 comes after clock 5
5|bad:1: expected the pins in hex after the clock
-5 1|bad:1: expected a clock in decimal, not '-5'
1a 1|bad:1: expected a clock in decimal, not '1a'
#N/A,1|bad:1: expected a clock in decimal, not '#N/A'
5;"#DIV/0!"|bad:1: expected the pins in hex, not '#DIV/0!'
5 1g|bad:1: expected the pins in hex, not '1g'
5 10000|bad:1: 10000 does not fit the 16 pins
5 1 2|bad:1: a line holds only a clock and the pins
END
    run --separate-stderr ej32 run --image copy.bin --gpio-in in --gpio-out in
    assert_contains "$stderr" "would overwrite"
    run --separate-stderr ej32 run --image copy.bin --gpio-in in --gpio-out /dev/full --cycles 2000
    assert_status 2
}
