#!/usr/bin/env bats
# `ej32 diff` on waveforms, as Icarus, Verilator and GHDL write them.
# shellcheck disable=SC2154,SC2016 # bats sets stderr; a VCD has dollar signs of its own

load waves

GOOD=$VECTORS/sound-1.trace
SAMPLES=$ROOT/testbench/fuzz/seeds/wave

setup() {
    [[ -f $BUILD/lib/ej32/fst.so ]] || skip "built without LZ4 and zlib"
}

# write_vcd DECLARATIONS... makes own.vcd from the trace on stdin. Each declaration is the name of
# one column, in the trace's order; the signals lie in tb.cpu, and `tick` falls in each clock.
write_vcd() {
    awk -v names="$*" '
        function bits(text, is_hex,    result, i, digit) {
            if (!is_hex) text = sprintf("%x", text)
            for (i = 1; i <= length(text); i++) {
                digit = index("0123456789abcdef", substr(text, i, 1)) - 1
                result = result int(digit / 8) int(digit / 4) % 2 int(digit / 2) % 2 digit % 2
            }
            sub(/^0+/, "", result)
            return result == "" ? 0 : result
        }
        BEGIN {
            split(names, name)
            split("32 32 32 8 3 5 5 16 1 8", width)
            print "$scope module tb $end\n$var wire 1 ! tick $end\n$scope module cpu $end"
            for (i = 1; i <= 10; i++) print "$var reg", width[i], "s" i, name[i], "$end"
            print "$upscope $end\n$upscope $end\n$enddefinitions $end"
        }
        !/^#/ {
            print "#" 10 * $1 "\n0!"
            for (i = 1; i <= 10; i++) print "b" bits($(i + 1), i < 5 || i == 8 || i == 10), "s" i
            print "#" 10 * $1 + 5 "\n1!"
            last = $1
        }
        END { print "#" 10 * last + 10 "\n0!" }' >own.vcd
}

@test "Icarus's VCD and each of its kinds of FST equal the trace" {
    cat >dump.sv <<'END'
module dump;
  initial begin
    $dumpfile("dump.vcd");
    $dumpvars(0, ej32_tb);
  end
endmodule
END
    iverilog -g2012 -I"$ROOT/rtl" -s ej32_tb -s dump -o bench "$ROOT"/rtl/*.sv \
        "$ROOT"/testbench/rtl/ej32_{tb,tracer}.sv dump.sv
    ej32 convert "$VECTORS/sound-1.mif" image.hex
    for format in -vcd -fst -fst-speed -fst-space; do
        vvp -n bench $format +image=image.hex >/dev/null
        run -0 ej32 diff "$GOOD" dump.vcd --ram 8K
        assert_equal "$output" "dump.vcd: scope ej32_tb.core, clock clk_i, reset rst_i"$'\n1978 clocks matched'
    done
    ej32 diff - "$GOOD" --ram 8K < <(cat dump.vcd)
    ej32 diff "$GOOD" dump.vcd --ram 8K --signals scope=tracer,rst='!enable_i'
}

@test "GHDL's VCD and FST equal the trace" {
    command -v ghdl >/dev/null || skip "GHDL is not installed"
    grep -v '^#' "$GOOD" >played.trace
    ghdl -a --std=08 "$ROOT/testbench/lockstep/player.vhd"
    ghdl --elab-run --std=08 player --vcd=dump.vcd --fst=dump.fst
    for wave in dump.vcd dump.fst; do
        run -0 ej32 diff "$GOOD" $wave
        assert_contains "${output,,}" $'clock clk, reset !reset_n\n1978 clocks matched'
    done
    ej32 diff "$GOOD" dump.vcd --signals phase=step

    # With no reset to go by, the clocks before it are unknown, and are found to be an offset.
    run -1 ej32 diff "$GOOD" dump.fst --signals rst=none
    assert_contains "$output" "B     0 xxxxxxxx xxxxxxxx xxxxxxxx   xx"
    assert_contains "$output" "B seems to start 2 clocks late, as after a reset. To line them up, add --offset 2"
}

# Verilator takes too long to compile a testbench here, so these were kept from one run of ours.
@test "Verilator's VCD and FST equal the trace" {
    for wave in "$SAMPLES"/verilator.{vcd,fst}; do
        run -0 ej32 diff "$GOOD" "$wave" --ram 8K --to 39
        assert_equal "${lines[1]}" "40 clocks matched"
    done
}

@test "our own waveforms equal the trace, in many blocks and from any clock" {
    ej32 run -e '2 3 + .' --cycles 7000 --from 1000 --trace run.trace --wave run.fst
    run -0 ej32 diff run.trace run.fst
    assert_equal "${lines[1]}" "6000 clocks matched"
    need_rtl
    ej32 cosim -e '2 3 + .' --cycles 1200 --from 1000 --wave both.vcd
    run -2 ej32 diff run.trace both.vcd
    assert_contains "$output" "both ej32.model and ej32.rtl could be the core"
    run -0 ej32 diff both.vcd both.vcd --signals A.scope=model,B.scope=rtl
    assert_equal "${lines[2]}" "200 clocks matched"
}

@test "a mapping names what is not found, on the command line or in a file" {
    write_vcd ip a t code phase sp rp addr we bus <"$GOOD"
    run -2 ej32 diff "$GOOD" own.vcd
    assert_contains "$output" "own.vcd: no signal was found for p, data, clk."
    run -0 ej32 diff "$GOOD" own.vcd --signals 'p=cpu.ip,data=BUS,clk=!tick'
    assert_equal "$output" $'own.vcd: scope tb.cpu, clock !tb.tick, reset none\n1978 clocks matched'
    ej32 diff "$GOOD" own.vcd --signals 'clk=!tick' --ignore p,data

    printf '\xef\xbb\xbf# my core\r\np = tb.cpu.ip\r\ndata bus[7:0]\r\n\r\nclk=!tick\r\n' >signals.txt
    ej32 diff "$GOOD" own.vcd --signals signals.txt
    run -1 ej32 diff "$GOOD" own.vcd --signals signals.txt --signals 'data=bus[7:1]'
    assert_contains "$output" "B  own.vcd, before the edge at time 10"

    for fault in 'p=pc:no signal pc' 'p=ip[32:0]:ip has 32 bits' 'clk=ip:too many for clk' \
        "q=ip:'q' is not a column" 'scope=x:no scope x' 'rst=tick,clk=we,halted=!we:never rises'; do
        run -2 ej32 diff "$GOOD" own.vcd --signals signals.txt --signals "${fault%:*}"
        assert_contains "$output" "${fault##*:}"
    done
}

@test "a damaged waveform is exit 2, and one that was cut short ends early" {
    write_vcd p a t code phase sp rp addr we data <"$GOOD"
    sed -i 's/ tick / clk /' own.vcd
    sed '200s/.*/#3/' own.vcd >bad.vcd
    run -2 ej32 diff "$GOOD" bad.vcd
    assert_contains "$output" "bad.vcd: line 200 is not part of a VCD: '#3' is earlier"
    head -5 own.vcd >bad.vcd
    run -2 ej32 diff "$GOOD" bad.vcd
    assert_contains "$output" "ends before its \$enddefinitions"
    head -c 5000 own.vcd >short.vcd
    run -1 ej32 diff "$GOOD" short.vcd
    assert_contains "$output" "short.vcd ends before it"
    head -c 1500 "$SAMPLES/verilator.fst" >short.fst
    run -2 ej32 diff "$GOOD" short.fst
    assert_contains "$output" "short.fst: this FST file is damaged, or its simulator did not close it"
    : >empty.fst
    run -2 ej32 diff empty.fst empty.fst
}
