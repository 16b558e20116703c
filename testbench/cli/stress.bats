#!/usr/bin/env bats
# ej32 stress on sound engines. testbench/mutation/mutate.bats has it meet faulty ones.
# shellcheck disable=SC2154 # bats sets stderr

load common

clocks_of() {
    ej32 stress --engine fast --seed 5 "$@" | awk 'NR == 1 { print $5 }'
}

refused() {
    run --separate-stderr ej32 stress "${@:2}"
    assert_status 2
    assert_contains "$stderr" "$1"
    assert_equal "$output" ""
}

@test "a fixed seed meets every opcode, phase and outcome with no difference" {
    run --separate-stderr ej32 stress --seed 1 --programs 420 --require-coverage
    assert_status 0
    [[ ${lines[0]} =~ ^"seed 1: 420 programs, "[0-9]{7}" clocks, no difference"$ ]]
    assert_contains "$output" "rtl matched the model in every clock"
    assert_contains "$output" "fast matched the model at"
    [[ $output =~ "opcode x phase x outcome"\ +[0-9]{3}\ of\ +[0-9]{3}"  100.0%" ]]
    [[ $output =~ "opcode pairs"\ +[0-9]{4}\ of\ [0-9]{4}\ +(9[7-9]|100)\. ]]
    [[ $output =~ "opcode x spill, fill or trap"\ +[0-9]{3}\ of\ +[0-9]{3}\ +(9[3-9]|100)\. ]]
    assert_equal "$(ls -I 'separate-stderr*')" ""
}

@test "the fast engine matches the model on long runs too" {
    run ej32 stress --engine fast --seed 2 --programs 280 --cycles 200k
    assert_status 0
    [[ $output =~ "eager fast matched the model at "[0-9]+" random stops, with "[4-9]."% of the" ]]
    refute_contains "$output" "rtl"
}

@test "a seed always gives the same run, and another seed another" {
    ej32 stress --engine rtl --seed 3 --programs 7 >first
    ej32 stress --engine rtl --seed 3 --programs 7 | cmp - first
    ej32 stress --engine rtl --seed 4 --programs 7 >other
    run ! cmp -s <(tail -n +2 first) <(tail -n +2 other)
    refute_contains "$(cat first)" "fast"
}

@test "--first splits one seed's programs" {
    assert_equal "$(clocks_of --programs 14)" \
        $(($(clocks_of --programs 9) + $(clocks_of --first 9 --programs 5)))
}

@test "GNU parallel spreads seeds" {
    PARALLEL_HOME=$PWD run parallel --keep-order --halt now,fail=1 \
        ej32 stress --engine fast --programs 7 --seed ::: 1 2 3
    assert_status 0
    assert_equal "$(grep -o '^seed .: 7 programs' <<<"$output" | tr -d '\n')" \
        "seed 1: 7 programsseed 2: 7 programsseed 3: 7 programs"
}

@test "coverage counts what ran, and names what did not" {
    # iconst_0, ifne $0100 (not taken), iconst_0, ifeq $0009 (taken), nop (skipped), ext
    write_bytes tiny.bin 03 9a 01 00 03 99 00 09 00 cf
    run --separate-stderr ej32 stress --image tiny.bin --calm --programs 1 --require-coverage
    assert_status 1
    assert_equal "${lines[0]}" "seed 1: 1 program, 10 clocks, no difference"
    assert_contains "$output" "opcode x phase x outcome            8 of "
    assert_contains "$output" "not met: nop phase 0"
    assert_contains "$output" "opcode pairs                        4 of "
    assert_contains "$output" "situations                          0 of   39"
    assert_equal "$stderr" "ej32: coverage is not full; run more programs"
}

@test "--io and --divider narrow the configs" {
    run ej32 stress --programs 20 --cycles 100 --io buffer --divider serial
    assert_status 0
    assert_contains "$output" "RAM size x I/O mode x divider       5 of   20"
}

@test "without the RTL engine it names the package and the way round" {
    mkdir -p bare/bin
    cp "$BUILD/ej32" bare/bin
    PATH=$PWD/bare/bin:$PATH refused "install verilator"
    PATH=$PWD/bare/bin:$PATH refused "--engine fast needs no RTL"
    bare/bin/ej32 stress --engine fast --programs 3
}

@test "bad usage is refused before anything runs" {
    refused "--programs must be at least 1" --programs 0
    refused "--cycles must be at least 1" --cycles 0
    refused "--cycles is too large" --cycles 0xffffffffffffffff
    refused "--seed" --seed banana
    refused "--engine" --engine model
    refused "missing.mif" --image missing.mif
    refused "bug.txt" --output bug.txt
    refused "nowhere/bug.mif" --output nowhere/bug.mif
}
