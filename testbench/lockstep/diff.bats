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

@test "an offset is suggested, found and applied, whichever trace is late" {
    awk 'NR == 2 { for (i = 0; i < 5; i++) { $1 = i; print }; $1 = 0 } NR > 1 { $1 += 5; print }' \
        "$GOOD" >late
    run -1 ej32 diff "$GOOD" late
    assert_equal "${lines[-1]}" "B seems to start 5 clocks late, as after a reset. To line them up, add --offset 5"
    run -0 ej32 diff "$GOOD" late --offset 5
    assert_equal "$output" "3657 clocks matched"
    run -0 ej32 diff late "$GOOD" --offset auto
    assert_equal "$output" $'comparing with --offset -5\n3657 clocks matched'

    # The difference is then named by the clock of the trace that starts on time.
    awk '$1 == 25 { $4 = 77 } 1' late >bad
    run -1 ej32 diff bad "$GOOD" --offset auto
    assert_contains "$output" "The traces differ at cycle 20"
    refute_contains "$output" "add --offset"
    run -2 ej32 diff late "$GOOD" --offset soon
}

@test "columns can be left out, and so can the high bits of an address" {
    awk '$1 == 2000 { $3 = 77; $9 = "1" $9 } 1' "$GOOD" >bad
    run -1 ej32 diff "$GOOD" bad --ignore a
    assert_contains "$output" "Only the high bits of addr differ. If they lie beyond the RAM, add --ram SIZE"
    ej32 diff "$GOOD" bad --ignore a --ram 8K
    ej32 diff "$GOOD" bad --ignore addr,A
    run -2 ej32 diff "$GOOD" bad --ignore a,q
    run -2 ej32 diff "$GOOD" bad --ignore p,a,t,code,phase,sp,rp,addr,we,data
}

@test "an x or z is a difference, even from itself" {
    awk '$1 == 2000 { $4 = "00x0Zz01"; $7 = "x"; $11 = "0x" } 1' "$GOOD" >bad
    run -1 ej32 diff "$GOOD" bad
    assert_equal "${lines[0]}" "The traces differ at cycle 2000"
    [[ $(grep '^B  2000' <<<"$output") == *" 00x0zz01 "*" x "*" 0x"* ]] || fail "$output"
    assert_contains "$output" "In B, sp has unknown (x or z) bits"
    run -1 ej32 diff bad bad
    ej32 diff "$GOOD" bad --ignore t,sp,data
}

@test "a first difference at an erratum of the 2022 design says so" {
    # Two traces differ as the old core's would: ishr for iushr, and nop for ext.
    write_bytes ours.bin 02 04 7a 04 60 cf
    write_bytes old.bin 02 04 7c 04 60 00 cf
    ej32 run --image ours.bin --trace ours
    ej32 run --image old.bin --trace old
    sed 's/ 7c/ 7a/' old >exchanged
    run -1 ej32 diff ours exchanged
    assert_contains "$output" "This is at ishr, one of the errata of the 2022 design: it had ishr and iushr exchanged."
    run -1 ej32 diff ours <(cat ours && echo "7 0 0 0 0 0 0 0 0 0 0")
    assert_contains "$output" "This is at ext, one of the errata"
    run -1 ej32 diff ours <(awk '$1 == 6 { $4 = 77 } 1' ours)
    refute_contains "$output" errata
}
