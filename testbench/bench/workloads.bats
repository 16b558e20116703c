#!/usr/bin/env bats
# The benchmark's programs and report are right. Nothing here is timed.

load ../cli/common

# check_workload NAME RESULT: two rounds give that result, and the same machine on both engines.
check_workload() {
    local engine
    cp "$BATS_TEST_DIRNAME"/*.fs .
    for engine in model fast; do
        run ej32 run --engine $engine --max-cycles 100M --save $engine.snap "$1.fs" -e '2 bench'
        assert_status 0
        assert_equal "$output" "$2 "
    done
    cmp model.snap fast.snap
}

@test "sieve finds the 1028 primes below 8192" {
    check_workload sieve 2056
}

@test "calls gives Fibonacci's 6765 and Hanoi's 8191" {
    check_workload calls '13530 16382'
}

@test "sort gives the checksum that gforth does" {
    check_workload sort 10207810
}

@test "compile gives the total that gforth does" {
    awk -f "$BATS_TEST_DIRNAME/large-source.awk" >large-source.fs
    check_workload compile 1189514
}

@test "branches, recursion and floats give the sums that gforth does" {
    check_workload branches 195
    check_workload recursion 8008250
    check_workload floats 966344
}

@test "timer finds the primes between its interrupts" {
    check_workload timer 2056
}

@test "the report takes medians, and marks a missed target" {
    local path seconds
    for seconds in 0.001 9 0.02; do
        for path in rtl cosim trace profile model portable fast-short fast-medium gforth-fast; do
            echo "rate sieve $path 1000000 0.5 0.5"
        done
        echo "rate sieve fast 1000000 $seconds 0"
    done >figures
    printf '%s\n' 'memory sieve 2048' 'start true 0.0002' 'start ej32 0.0003' >>figures

    output=$(awk -f "$BATS_TEST_DIRNAME/report.awk" figures)
    assert_contains "$output" '/ rtl | **50.0** | **50.0** | each 300, mean 600: **missed** |'
    assert_contains "$output" '| 50.0 | 50.0 | each 1 |'
    assert_contains "$output" '| fast / C | - | - |'
    assert_contains "$output" '1.50 times'
}

@test "each signal whose usual value speeds up the RTL is still there" {
    local header=$BUILD/verilated/full/parallel/Vparallel___024root.h names name
    [[ -f $header && $(verilator --version) == 'Verilator 5.006 '* ]] || skip "only for Verilator 5.006"
    names=$(cc -E -P -x c '-DUSUALLY(variable, ...)=variable' "$ROOT/sim/engine/verilator/usual_values.def")
    assert_contains "$names" core__DOT__load
    for name in $names; do
        grep -qw "$name" "$header" || fail "$name is gone: mend sim/engine/verilator/usual_values.def"
    done
}
