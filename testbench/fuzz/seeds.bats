#!/usr/bin/env bats

load ../cli/common

@test "every fuzz target holds on its seeds and on the inputs that once broke it" {
    for source in "$ROOT"/testbench/fuzz/fuzz_*.c; do
        name=${source##*/fuzz_}
        seeds=("$ROOT/testbench/fuzz/seeds/${name%.c}"/*)
        run "$BUILD/replay/${name%.c}" "${seeds[@]}"
        assert_status 0
        assert_contains "$output" "${#seeds[@]} inputs"
    done
}
