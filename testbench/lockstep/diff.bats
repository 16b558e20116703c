#!/usr/bin/env bats
# `ej32 diff`.
# shellcheck disable=SC2154,SC2016 # bats sets stderr; addresses are written with a dollar sign

setup() {
    load waves
    GOOD=$VECTORS/edges.trace
}

@test "spacing, case, comments and Windows encodings do not matter" {
    sed 's/ /  \t/g; s/$/ # note\r/' "$GOOD" | tr a-f A-F | iconv -t UTF-16 >windows
    run -0 ej32 diff "$GOOD" windows
    assert_equal "$output" "3657 clocks matched"
    ej32 diff - "$GOOD" <windows
}

@test "a change in any column is found and named" {
    local column=1
    for name in p a t code phase sp rp addr we data; do
        column=$((column + 1))
        awk -v column=$column '$1 == 2000 { $column = 77 } 1' "$GOOD" >bad
        run -1 ej32 diff "$GOOD" bad
        assert_equal "${lines[0]}" "The traces differ at cycle 2000"
        assert_equal "${lines[2]}" "  B  bad:2002"
        [[ ${lines[4]} =~ ^\ +$name\ +[0-9a-f]+\ +0*77$ ]] || fail "${lines[4]}"
    done
}

@test "the context is disassembled from the trace alone" {
    # ldi 74565, sipush 256, swap, bastore, nop, put, iinc 1 -2, invokevirtual, ext
    write_bytes code.bin cb 00 01 23 45 11 01 00 5f 54 00 d1 84 01 fe b6 00 12 cf
    ej32 run --image code.bin --trace a >/dev/null
    awk '$1 == 12 { $4 = 1 } 1' a >b
    run -1 ej32 diff a b
    assert_equal "$(grep -v ^B <<<"$output" | sed -n 's/.*# //p' | paste -sd,)" \
        'nop,ldi 74565,sipush 256,swap,bastore,nop,put'
    printf '# ej32 map 1\nword 0 12 main\nword 12 13 stop\n' >code.map
    head -n -1 a >b
    run -1 ej32 diff a b --map code.map
    assert_contains "$output" '# main+12: iinc 1 -2'
    assert_contains "$output" '# main+15: invokevirtual $0012 <stop>'
}

@test "the words of an annotated trace appear in the context" {
    ej32 run -e ': square dup * ; 7 square .' --trigger square --span 4 --annotate --trace a
    sed 's/#.*//; $d' a >b
    run -1 ej32 diff b a
    assert_contains "$output" '# square+1: imul'
}

@test "a trace that ends early differs at its first missing clock" {
    head -101 "$GOOD" >short
    : >empty
    run -1 ej32 diff "$GOOD" short
    assert_equal "${lines[0]}" "The traces differ at cycle 100"
    assert_contains "$output" "short ends before it"
    run -1 ej32 diff short "$GOOD"
    assert_equal "${lines[0]}" "The traces differ at cycle 100"
    run -1 ej32 diff empty short
    assert_equal "${lines[0]}" "The traces differ at cycle 0"
}

@test "a skipped clock differs, and a later start is explained" {
    sed 52d "$GOOD" >gap
    run -1 ej32 diff gap "$GOOD"
    assert_equal "${lines[0]}" "The traces differ at cycle 50"
    sed -n 102,201p "$GOOD" >part
    run -1 ej32 diff "$GOOD" part
    assert_contains "$output" "add --from 100"
    run -0 ej32 diff "$GOOD" part --from 100 --to 199
    assert_equal "$output" "100 clocks matched"
}

@test "a file that is not a trace is exit 2, with its line" {
    sed '7s/ /,/' "$GOOD" >bad
    run -2 ej32 diff "$GOOD" bad
    assert_contains "$output" "bad:7: not a line of a trace"
    run -2 ej32 diff "$VECTORS/edges.mif" "$VECTORS/edges.mif"
    run -2 ej32 diff /dev/zero "$GOOD"
    assert_contains "$output" "/dev/zero:1:"
    run -2 ej32 diff "$GOOD" .
    assert_contains "$output" "cannot read .: Is a directory"
    run -2 ej32 diff "$GOOD" missing
    run -2 ej32 diff - -
}

@test "endless traces are read only up to their difference" {
    write_bytes loop.bin a7 00 00
    run -1 ej32 diff <(ej32 run --image loop.bin --trace /dev/stdout 2>&- 3>&-) \
        <(ej32 run --image loop.bin --trace /dev/stdout 2>&- 3>&- | sed 100002d 3>&-)
    assert_equal "${lines[0]}" "The traces differ at cycle 100000"
}
