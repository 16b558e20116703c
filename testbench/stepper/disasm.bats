#!/usr/bin/env bats
# `ej32 disasm`.
# shellcheck disable=SC2154,SC2016 # bats sets stderr; addresses are written with a dollar sign

setup() {
    load ../cli/common
}

# The text of each line, without its address and bytes.
texts() {
    sed -E 's/^  [0-9a-f]{4,5} ( [0-9a-f.]{2})+ +//' <<<"$output" | paste -sd';'
}

@test "an image with no names is listed as code" {
    write_bytes raw.bin 10 2a a7 00 00 fe cb 00 01 00 00
    run -0 ej32 disasm raw.bin
    assert_equal "${lines[0]}" "  0000  10 2a           bipush 42"
    assert_contains "$(texts)" 'bipush 42;goto $0000;illegal $fe;ldi '
    assert_contains "${lines[4]}" "8181 zero bytes"
}

@test "words typed into Forth are listed with their strings and data" {
    ej32 run --dump-ram dump.bin -e ': greet s\" a\"b\n" type ." hello" 1 ; variable v  258 v !' \
        -e ": long s\" $(printf 'x%.0s' {1..300})\" ;"
    run -0 ej32 disasm dump.bin --word greet
    assert_contains "$(texts)" '<s"|>;string "a\"b\x0a";'
    assert_contains "$(texts)" '<."|>;string "hello";iconst_1;return;data '

    run -0 ej32 disasm dump.bin --word v
    assert_equal "$(grep -c 'data |' <<<"$output")" "$((${#lines[@]} - 3))"

    run -0 ej32 disasm dump.bin --word long
    assert_equal "$(grep -o 'string "x*"' <<<"$output" | tr -cd x | wc -c)" 300
}

@test "the built-in Forth is listed word by word, with no gap and no stray opcode" {
    run -0 ej32 disasm "$BUILD/firmware/forth.bin"
    assert_equal "$(grep -c '^[^ ]' <<<"$output")" "$(grep -c '^word' "$BUILD/firmware/forth.map")"
    refute_contains "$output" '  illegal $'
    assert_contains "$output" "cold:  # firmware/kernel/boot.fs:"
}

@test "Ting's image is listed from its dictionary alone" {
    make_ting_image
    run -0 ej32 disasm ting.bin
    assert_contains "$(texts)" 'header of cold;cold:;invokevirtual $08c0 <diagnose>;'
    assert_contains "$output" 'string "eJ32 v1.01"'
    refute_contains "$output" illegal
}

@test "a missing image, map or word is an error" {
    write_bytes raw.bin 00
    run -2 --separate-stderr ej32 disasm missing.bin
    assert_contains "$stderr" missing.bin
    run -2 --separate-stderr ej32 disasm raw.bin --map missing.map
    assert_contains "$stderr" missing.map
    run -2 --separate-stderr ej32 disasm raw.bin --word absent
    assert_contains "$stderr" absent
    run -2 sh -c 'ej32 disasm raw.bin >/dev/full'
}
