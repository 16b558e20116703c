#!/usr/bin/env bats
# That the prover tells a proof from a refutation, and neither from its own trouble. `make prove`
# runs the proof itself.
# shellcheck disable=SC2016 # Verilog has backquotes

load ../cli/common

setup() {
    [[ -x $BUILD/prove ]] || skip "built without clang, llvm-dev and libz3-dev, or with sanitizers"
    cd "$BATS_TEST_TMPDIR" || return
    export BUILD XDG_CACHE_HOME=$PWD/cache PROVE_WORK=$BATS_FILE_TMPDIR/proof PROVE_TEST_STATES=0
    mkdir mine
}

# prove REGEX, on the core with the files in mine/
prove() {
    RTL_DIR=$PWD/mine ONLY=$1 run "$ROOT/testbench/proof/prove.sh"
}

# change FILE SED-SCRIPT puts a changed copy in mine/.
change() {
    sed "$2" "$ROOT/$1" >"mine/${1##*/}"
    ! cmp -s "$ROOT/$1" "mine/${1##*/}" || fail "'$2' no longer applies to $1"
}

# Runs the command at the end of the last report.
replay() {
    [[ -f $BUILD/lib/ej32/rtl.so ]] || skip "built without Verilator"
    run -1 bash -c "${lines[-1]}"
}

@test "the translated model equals the compiled one, and a part of the proof is called a part" {
    PROVE_TEST_STATES=2 prove '^parallel: iinc'
    assert_status 0
    assert_contains "$output" "The translated model agrees with the compiled one on 3"
    assert_contains "$output" "Proved in part: the 3 chosen obligations"
}

@test "a translation that differs from the compiled model stops the proof" {
    mkdir -p model/engine
    sed 's/OP_IADD, s + t/OP_IADD, s + t + 1/' "$ROOT/sim/engine/arithmetic.h" >model/engine/arithmetic.h
    MODEL_DIR=$PWD/model PROVE_TEST_STATES=4 prove '^parallel'
    assert_status 2
    assert_contains "$output" "differs from the compiled one"
}

@test "a time-out is unknown, and no pass" {
    PROVE_SECONDS=0 prove '^parallel: devices'
    assert_status 3
    assert_contains "$output" "parallel: devices: unknown"
    assert_contains "$output" "Not proved: 0 of 1"
}

@test "a sum that is wrong for one pair is found, and cosim shows the same mismatch" {
    change rtl/ej32_alu.sv "s/result_o = sum;/result_o = sum ^ 32'(s_i == 32'h1badb002 \&\& t_i == 32'h0ddba115);/"
    PROVE_FIRST=iadd prove '^parallel'
    assert_status 1
    report=$(tr -s ' \n' ' ' <<<"$output")
    assert_contains "$report" "parallel: iadd phase 0: REFUTED"
    assert_contains "$report" "Counterexample: iadd (opcode 60), phase 0"
    assert_contains "$report" " t=0ddba115 "
    assert_contains "$report" " s=1badb002 "
    assert_contains "$report" " t 29895117 29895116 "
    replay
    assert_contains "$(tr -s ' ' <<<"$output")" " t 29895117 29895116"
    [[ -s counterexample.fst ]]
}

@test "a product that is wrong for one pair in the model is found" {
    MUTANT_WORK=$BATS_FILE_TMPDIR run "$ROOT/scripts/mutate.sh" --prove '^model-needle-product$'
    assert_status 0
    assert_contains "$output" "the proof (parallel: imul phase 0)"
}

@test "assumptions that leave out a step are vacuous, and no pass" {
    change testbench/proof/relation.sv 's/^endmodule/wire invariant_no_sums = state_code != OP_IADD;\n&/'
    prove '^parallel: iadd'
    assert_status 3
    assert_contains "$output" "parallel: iadd phase 0: VACUOUS"
}

@test "a register on another clock edge is refused" {
    change rtl/ej32_io.sv 's/posedge clk_i/negedge clk_i/'
    prove '^parallel'
    assert_status 2
    assert_contains "$output" CLK_POLARITY
}
