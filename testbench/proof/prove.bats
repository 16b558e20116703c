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
    cp "$ROOT/rtl/ej32_core.sv" mine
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

@test "a fault that hides in an inner register for a clock gets a snapshot that shows it" {
    change rtl/ej32_data_stack.sv "s/top_q  *<= cells\[sp_d\];/top_q <= cells[sp_d] ^ 32'(cells[sp_d] == 32'h1badb002);/"
    prove '^parallel: pop phase'
    assert_status 1
    assert_contains "$output" "To see the same mismatch"
    assert_contains "${lines[-1]}" "--cycles 2 "
    replay
}

@test "a quotient that is wrong for one divisor is found, and cosim shows a mismatch" {
    change rtl/ej32_serial_divider.sv "s/= !reduced\[32\]/& \&\& !(divisor_i == 32'h0ddba115 \&\& wait_q == 6'd32)/"
    prove '^serial: idiv'
    assert_status 1
    assert_contains "$output" " t=0ddba115 "
    replay
}

@test "what clang makes of counts, reversals and saturating sums is translated" {
    mkdir -p model/engine
    sum='(int64_t)(int32_t)s + (int32_t)t'
    sed -e 's/OP_IAND, s & t/OP_IAND, __builtin_bswap32(s) ^ __builtin_bitreverse32(t)/' \
        -e 's/OP_IOR, s | t/OP_IOR, (s ? __builtin_clz(s) : 32) << 8 | (t ? __builtin_ctz(t) : 32)/' \
        -e 's/OP_IXOR, s ^ t/OP_IXOR, (s < t ? 0 : s - t) ^ (s + t < s ? ~0U : s + t)/' \
        -e "s/OP_IMUL, s \\* t/OP_IMUL, $sum > INT32_MAX ? INT32_MAX : $sum < INT32_MIN ? INT32_MIN : $sum/" \
        "$ROOT/sim/engine/arithmetic.h" >model/engine/arithmetic.h
    change rtl/ej32_alu.sv "
        s/s_i & t_i/{s_i[7:0], s_i[15:8], s_i[23:16], s_i[31:24]} ^ reversed/
        s/s_i | t_i/{leading, trailing}/
        s/s_i ^ t_i/(s_i < t_i ? 32'd0 : s_i - t_i) ^ (s_i > ~t_i ? ~32'd0 : total)/
        s/s_i \\* t_i/s_i[31] == t_i[31] \&\& total[31] != s_i[31] ? {s_i[31], {31{!s_i[31]}}} : total/
        s/^  logic .4:0.  distance;/& logic [31:0] reversed, total; logic [7:0] leading, trailing; \\
            always_comb begin total = s_i + t_i; leading = 32; trailing = 32; \\
            for (int i = 0; i < 32; i++) begin reversed[i] = t_i[31-i]; \\
            if (s_i[i]) leading = 31 - i; if (t_i[31-i]) trailing = 31 - i; end end/"
    MODEL_DIR=$PWD/model prove '^parallel: i(and|or|xor|mul) '
    assert_status 0
    assert_contains "$output" "the 4 chosen obligations"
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

@test "files in subfolders, .v files, headers and new modules count, as with --rtl" {
    mkdir "mine/the core" mine/parts mine/bench
    sed 's/result_o = sum;/result_o = skewed;/; s/^  logic .4:0.  distance;/& logic [31:0] skewed; skew skew (sum, skewed);/' \
        "$ROOT/rtl/ej32_alu.sv" >"mine/the core/ej32_alu.v"
    printf '`include "parts/skew.svh"\n%s\n' \
        'module skew (input logic [31:0] x, output logic [31:0] y); assign y = x + `SKEW; endmodule' \
        >mine/parts/skew.sv
    echo 'class not_for_yosys; endclass' >mine/bench/my_tb.sv

    echo '`define SKEW 0' >mine/parts/skew.svh
    prove '^parallel: iadd'
    assert_status 0
    assert_contains "$output" "mine/the core/ej32_alu.v takes the place of rtl/ej32_alu.sv"
    [[ $output != *Warning* ]] || fail "$output"

    echo '`define SKEW 1' >mine/parts/skew.svh
    PROVE_COSIM='' prove '^parallel: iadd'
    assert_status 1
}

@test "a file that the proof leaves out gets a warning, and a folder of only those is refused" {
    mkdir -p mine/src/core
    change rtl/ej32_ram.sv '1i // changed'
    change rtl/ej32_alu.sv 's/result_o = sum;/result_o = sum + 1;/'
    mv mine/ej32_alu.sv mine/src/core
    prove '^parallel: iadd'
    assert_status 0
    assert_contains "$output" "mine/ej32_ram.sv is not part of this design"
    assert_contains "$output" "mine/src/core/ej32_alu.sv is not part of this design"

    rm mine/ej32_core.sv
    prove '^parallel: iadd'
    assert_status 2
    assert_contains "$output" "No file in $PWD/mine or its subfolders is part of this design"
}

@test "a user's assertion on the clock's edge is proved if it is true, and refuted if not" {
    change rtl/ej32_core.sv 's/^endmodule/always @(posedge clk_i) assert (!(advance \&\& stalled));\n&/'
    prove '^parallel: iadd'
    assert_status 0

    change rtl/ej32_core.sv 's/^endmodule/always @(posedge clk_i) assert (t != 5);\n&/'
    prove '^parallel: iadd'
    assert_status 1
    assert_contains "$output" " t=00000005 "
}
