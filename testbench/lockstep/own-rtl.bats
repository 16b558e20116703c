#!/usr/bin/env bats
# --rtl DIR, the checks inside a user's RTL, and --x-seed. A build takes seconds, so most tests share
# one folder, whose faults each need something special to show.
# shellcheck disable=SC2154,SC2016 # bats sets stderr; SystemVerilog has dollar signs of its own

load waves

export BATS_NO_PARALLELIZE_WITHIN_FILE=true
export XDG_CACHE_HOME="$BATS_FILE_TMPDIR/the cache"
MINE="$BATS_FILE_TMPDIR/my core's rtl"

# add_to_core FOLDER puts stdin at the end of a copy of the core.
add_to_core() {
    mkdir -p "$1"
    { sed '/^endmodule/,$d' "$ROOT/rtl/ej32_core.sv" && cat && echo endmodule; } >"$1/ej32_core.sv"
}

# The core's optimized build is made all the same, but without the wait.
export CXX=$BATS_FILE_TMPDIR/hasty-c++

setup_file() {
    printf '#!/bin/sh\ncase "$*" in *Vsoc*) exec g++ "$@" ;; *) exec g++ "$@" -O0 ;; esac\n' >"$CXX"
    chmod +x "$CXX"
    : >"$BATS_FILE_TMPDIR/outside.inc"
    add_to_core "$MINE" <<'END'
  `include "../outside.inc"
  always @(posedge clk_i) if (advance && code == 8'h68 && t == 77) begin
    $display("mul %0d at %0t", s, $time);
    assert (s != 2) else $error("s is two");
    if (s == 3) $finish;
    if (s == 4) $fatal(1, "boom");
  end

  logic restless;
  assign restless = code == 8'h68 && t == 78 && !restless;
  always @(posedge clk_i) if (restless && t == 1) $display("never");

  // `put` inverts its byte if the first powers up as 1, if the second misses its reset, or if the
  // third is lost in mid-run.
  logic unreset_q, was_reset_q;
  logic [31:0] age_q = 0;
  always_ff @(posedge clk_i) begin
    unreset_q <= unreset_q && code != 8'hff;
    if (rst_i) was_reset_q <= 1'b1;
    age_q <= age_q + 1;
  end
  logic forgot_age;
  assign forgot_age = t == 33 && cycle_q[63:23] == 1 && age_q < cycle_q[31:0];
  assign tx_data_o  = t[7:0] ^ {8{unreset_q || !was_reset_q || forgot_age}};
END
    sed -i '0,/assign tx_data_o *= t\[7:0\];/{//d}' "$MINE/ej32_core.sv"

    # The optimized build looks for this name, and must do without.
    sed 's/timer_q/counter_q/g' "$ROOT/rtl/ej32_timer.sv" >"$MINE/ej32_timer.sv"
}

setup() {
    need_rtl
    : >outside.inc
}

# multiply S [T] makes mul.bin, which prints 'a', multiplies the two twice in `main`, and prints 'b'.
multiply() {
    local operands=(10 "$(printf %02x "$1")" 10 "$(printf %02x "${2:-77}")" 68 57)
    write_bytes mul.bin 10 61 d1 "${operands[@]}" "${operands[@]}" 10 62 d1 cf
    printf '# ej32 map 1\nword 0 13 main\n' >mul.map
}

@test "a folder is built once, and found again by its contents wherever it lies" {
    multiply 1
    run -0 --separate-stderr ej32 cosim --rtl "$MINE" --image mul.bin
    assert_equal "$output" ab
    assert_contains "$stderr" "clocks matched"
    cp -r "$MINE" moved
    run -0 --separate-stderr ej32 run --rtl moved --image mul.bin
    assert_equal "$output" ab
    refute_contains "$stderr" building
    assert_contains "$stderr" $'mul 1 at 10\nmul 1 at 16'
}

@test "a failed assertion stops lockstep, with the clock, the word and the waveform" {
    multiply 2
    run -1 --separate-stderr ej32 cosim --rtl "$MINE" --image mul.bin --mismatch-wave bug.fst
    assert_equal "$output" a
    assert_contains "$stderr" $'mul 2 at 10\nej32: a check in the RTL fails at cycle 10\n  ej32_core.sv:'
    assert_contains "$stderr" $'Assertion failed in core: s is two\n  word         main+7\n'
    assert_equal "$(grep -c '^mul 2 at 10' <<<"$stderr")" 1
    assert_equal "$(wave_values bug.fst ej32.{model.cycle,mismatch,rtl.core.code} | grep ' 1 ')" "a 1 68"
    assert_equal "${stderr_lines[-1]}" "  ej32 view bug.fst"
}

@test "\$fatal stops the RTL alone too, and the trace and the waveform are whole" {
    multiply 4
    run -1 --separate-stderr ej32 run --rtl "$MINE" --image mul.bin --trace rtl.trace --wave run.fst
    assert_equal "$output" a
    assert_contains "$stderr" $'fails at cycle 10\n'
    assert_contains "$stderr" $'boom\n  word         main+7\n'
    ej32 run --image mul.bin --cycles 11 --trace model.trace
    ej32 diff model.trace rtl.trace
    wave_as_trace run.fst ej32 | diff - <(trace_values model.trace)
}

@test "\$finish ends the run cleanly" {
    multiply 3
    for command in run cosim; do
        run -0 --separate-stderr ej32 $command --rtl "$MINE" --image mul.bin --stats
        assert_equal "$output" a
        assert_contains "$stderr" "ej32: the RTL ends the run at cycle 10: ej32_core.sv:"
        assert_contains "$stderr" $'\ncycles 11\n'
    done
    assert_contains "$stderr" "11 clocks matched"
}

@test "logic that never settles is a failed check, not an abort" {
    multiply 1 78
    run -1 --separate-stderr ej32 cosim --rtl "$MINE" --image mul.bin
    assert_contains "$stderr" "did not converge"
}

@test "--x-seed finds a register with no reset, and means the same with a waveform" {
    multiply 1
    local verdicts="" seed=0
    until [[ $verdicts == *0* && $verdicts == *1* ]]; do
        ((seed++ < 20)) || fail "the seeds gave $verdicts"
        run ej32 cosim --rtl "$MINE" --image mul.bin --x-seed $seed
        verdicts+="$status"
        run "-$status" ej32 cosim --rtl "$MINE" --image mul.bin --x-seed $seed --wave run.fst
    done
}

@test "stress varies the x-seed, and its commands reproduce the failure" {
    run -1 --separate-stderr ej32 stress --rtl "$MINE" --engine rtl --divider parallel --programs 40
    assert_contains "$output" "differs from the model"
    command=$(grep '^  ej32 stress' <<<"$output" | tail -1)
    assert_contains "$command" " --x-seed "
    run -1 sh -c "$command"
}

@test "our own RTL passes with any x-seed" {
    for seed in 1 2 3; do
        run -0 --separate-stderr ej32 cosim --x-seed $seed -e '6 7 * .'
        assert_equal "$output" "42 "
        run -0 --separate-stderr ej32 run --soc --x-seed $seed --image "$VECTORS/sound-1.mif" --cycles 300 </dev/null
    done
}

@test "a long run moves to the optimized build, and keeps the user's own registers" {
    [[ -z ${SANITIZE:-} ]] || skip "generated code has no sanitizers"
    # A loop of 8.4 million clocks, and then a `put` of '!'.
    write_bytes long.bin cb 00 2a b9 80 cd ca 00 06 10 21 d1 cf
    run -0 --separate-stderr ej32 cosim --rtl "$MINE" --image long.bin
    assert_equal "$output" '!'
    assert_contains "$stderr" "gets its optimized build"
    run -0 --separate-stderr ej32 cosim --rtl "$MINE" --image long.bin --cycles 1 --jobs 2
    refute_contains "$stderr" "ej32: "
}

@test "implicit nets, width faults and latches are shown, from the cache too" {
    [[ -z ${SANITIZE:-} ]] || skip "generated code has no sanitizers"
    add_to_core sloppy <<'END'
  logic [3:0] narrow;
  logic latched;
  assign narrow = t;
  always_comb if (t[0]) latched = t[1];
END
    sed -i 's/(alu_result)/(alu_reslt)/' sloppy/ej32_core.sv
    echo 'module my_alu; endmodule' >sloppy/my_alu.sv
    mkdir -p sloppy/src/core
    sed '1i // changed' "$ROOT/rtl/ej32_alu.sv" >sloppy/src/core/ej32_alu.sv
    cp "$ROOT/rtl/ej32_bus.sv" sloppy/src/core
    for _ in built cached; do
        run -1 --separate-stderr ej32 cosim --rtl sloppy/ -e '2 3 + .'
        grep -q "^%Warning-IMPLICIT: sloppy/ej32_core.sv:.*alu_reslt" <<<"$stderr" || fail "$stderr"
        assert_contains "$stderr" "%Warning-WIDTH"
        assert_contains "$stderr" "%Warning-LATCH: sloppy/ej32_core.sv:"
        assert_contains "$stderr" "sloppy/my_alu.sv is not part of this design"
        assert_contains "$stderr" "sloppy/src/core/ej32_alu.sv is not part of this design"
        [[ $stderr != *ej32_bus.sv\ is* ]] || fail "$stderr"
    done
}

@test "a folder that no longer compiles is exit 2 with Verilator's message, for every command" {
    multiply 1
    cp -r "$MINE" edited
    ej32 cosim --rtl edited --image mul.bin
    echo 'not verilog' >>edited/ej32_core.sv
    for command in cosim "run --soc" stress debug; do
        # shellcheck disable=SC2086 # two words
        run -2 --separate-stderr ej32 $command --rtl edited </dev/null
        assert_contains "$stderr" "%Error: edited/ej32_core.sv:"
        assert_equal "${stderr_lines[-1]}" "ej32: edited does not compile"
    done
}

@test "a folder that would leave our own RTL to run is refused" {
    mkdir empty other
    echo 'module cpu; endmodule' >other/cpu.sv
    run -2 ej32 cosim --rtl missing
    assert_equal "$output" "ej32: --rtl needs a folder, and missing is none"
    run -2 ej32 cosim --rtl empty
    assert_contains "$output" "empty holds no .sv"
    run -2 ej32 cosim --rtl other
    assert_contains "$output" "no file in other is part of the core"
    run -0 ej32 run --engine model --rtl other -e ''
    assert_contains "$output" "so --rtl does nothing"
    XDG_CACHE_HOME=/dev/null run -2 ej32 cosim --rtl "$MINE"
    assert_contains "$output" "set XDG_CACHE_HOME"
}

@test "a Verilator that is too old is named, by --rtl and by make" {
    mkdir bin
    printf '#!/bin/sh\necho Verilator 4.038 2020-07-11\n' >bin/verilator
    chmod +x bin/verilator
    PATH=$PWD/bin:$PATH run -2 ej32 cosim --rtl "$MINE"
    assert_contains "$output" "needs Verilator 5.006 or later, and this is Verilator 4.038"
    PATH=$PWD/bin:$PATH run -0 env -u MAKELEVEL -u MAKEFLAGS make -n -C "$ROOT" BUILD="$PWD/build"
    assert_contains "$output" "need Verilator 5.006 or later, and this is 4.038"
    refute_contains "$output" rtl.so
}

@test "the SoC takes a folder too, and its checks count" {
    [[ -z ${SANITIZE:-} ]] || skip "generated code has no sanitizers"
    multiply 2
    run -1 --separate-stderr ej32 run --soc --rtl "$MINE" --image mul.bin </dev/null
    assert_equal "$output" a
    assert_contains "$stderr" "core: s is two"
}

@test "a run that uses the user's device goes on with one job" {
    # Reads port 256, and sends the reply plus '0'.
    write_bytes device.bin 11 01 00 da 10 30 60 d1 cf
    run -0 --separate-stderr ej32 cosim --rtl "$MINE" --image device.bin --jobs 2
    assert_equal "$output" 0
    assert_contains "$stderr" "the run uses your device, so from cycle 5 one job checked it all"
}

@test "a failed check and \$finish are the same with two jobs" {
    for s in 2 3; do
        multiply $s
        run --separate-stderr ej32 cosim --rtl "$MINE" --image mul.bin --jobs 1
        one_job=$output${stderr/--jobs 1/--jobs 2}
        run "-$status" --separate-stderr ej32 cosim --rtl "$MINE" --image mul.bin --jobs 2
        assert_equal "$output$stderr" "$one_job"
    done
}

# After all that share the build, which this one replaces.
@test "a change to a file outside the folder is noticed" {
    cp -r "$MINE" core
    ej32 run --rtl core --cycles 1 </dev/null
    echo 'not verilog' >outside.inc
    run -2 ej32 run --rtl core --cycles 1 </dev/null
    assert_contains "$output" "core does not compile"
}

@test "the plugin of a build tree does not run once its RTL has changed" {
    mkdir -p tree/build/lib/ej32
    cp -r "$ROOT/rtl" tree
    cp "$BUILD/ej32" tree/build
    cp "$BUILD"/lib/ej32/{rtl,soc}.{so,sources} tree/build/lib/ej32
    sed -i '1s|.*|../../../rtl|' tree/build/lib/ej32/*.sources
    tree/build/ej32 cosim -e ''
    sed -i 's/s_i \* t_i/s_i + t_i/' tree/rtl/ej32_alu.sv
    for command in cosim "run --soc"; do
        # shellcheck disable=SC2086 # two words
        run -2 tree/build/ej32 $command -e ''
        assert_contains "$output" "tree/rtl/ej32_alu.sv has changed since this RTL was built: run make"
    done
}
