#!/usr/bin/env bats
# --wave, read back as text.
# shellcheck disable=SC2154,SC2016 # bats sets stderr; addresses are written with a dollar sign

setup() {
    load waves
    need_rtl
    write_bytes loop.bin a7 00 00
    write_bytes echo.bin d0 d1 a7 00 00
    SOUND=(--image "$VECTORS/sound-1.mif" --io buffer)
}

@test "every engine and format holds the trace's values, under the same names" {
    trace_values "$VECTORS/sound-1.trace" >expected
    for engine in model rtl fast; do
        for wave in run.fst run.vcd; do
            ej32 run --engine $engine "${SOUND[@]}" --wave $wave >/dev/null
            wave_as_trace $wave ej32 | diff - expected
        done
    done
}

@test "the RTL comes with its hierarchy, in step with the signals above it" {
    ej32 run --engine rtl "${SOUND[@]}" --wave run.fst --from 500 --span 500 >/dev/null
    wave_values run.fst ej32.{clk,t,s,sp,we} >outer
    wave_values run.fst ej32.{core.clk_i,core.alu.t_i,core.alu.s_i,core.data_stack.sp_o,ram.we_i} >inner
    assert_equal "$(wc -l <outer)" 500
    diff outer inner
}

@test "lockstep puts both sides in one file, with a mismatch signal" {
    ej32 cosim "${SOUND[@]}" --wave run.fst --to 499 >/dev/null
    trace_values "$VECTORS/sound-1.trace" | head -500 >expected
    wave_as_trace run.fst ej32.model | diff - expected
    wave_as_trace run.fst ej32.rtl | diff - expected
    assert_equal "$(wave_values run.fst ej32.mismatch ej32.rtl.core.clk_i | uniq)" "0 1"
}

@test "a triggered waveform names the word and the instruction" {
    ej32 run -e ': square dup * ; 7 square .' --wave run.vcd --trigger square --span 4
    assert_equal "$(wave_values run.vcd ej32.{word,mnemonic,phase,t})" \
        $'square dup 0 7\nsquare imul 0 7\nsquare return 0 31\nsquare return 1 31'
}

@test "every byte on the UART is plain text" {
    mapfile -t all < <(printf '%02x\n' {0..255})
    write_bytes input "${all[@]}"
    ej32 run --image echo.bin --wave run.vcd <input >/dev/null
    run -1 env LC_ALL=C grep -a '[^ -~]' run.vcd
    vcd2fst run.vcd converted.fst
    ej32 run --image echo.bin --wave run.fst <input >/dev/null
    for wave in converted.fst run.fst; do
        wave_values $wave ej32.{tx_send,tx_char,rx_char} | sed -n 's/^1 //p' >characters
        assert_equal "$(sort -u characters | wc -l)" 256
        assert_equal "$(sed -n '1p;11p;33p;37p;66p;256p' characters | paste -sd' ')" \
            '<00> <00> <LF> <LF> <space> <space> $ $ A A <ff> <ff>'
    done
}

@test "a long FST is written in blocks, and loses nothing between them" {
    ej32 run --image loop.bin --cycles 50k --wave run.fst
    fst2vcd run.fst >long.vcd
    assert_equal "$(grep -c '^#' long.vcd)" 100001
    assert_equal "$(grep '^#' long.vcd | tail -1)" '#50000000'
}

@test "an FST and a VCD of the RTL hold the same changes, in every block and at every width" {
    for wave in run.fst run.vcd; do
        ej32 run --engine rtl -e '2 3 + .' --cycles 4500 --wave $wave >/dev/null
    done
    vcd2fst run.vcd converted.fst
    for wave in run converted; do
        fst2vcd $wave.fst | awk '/^#/ { time = $0 } /^[01bs]|^\$var/ { print time, $0 }' | sort >$wave
    done
    grep -q 'var wire [0-9]\{3\} .* registers_o' run
    cmp run converted
}

@test "a failed write stops the run, and is exit 2" {
    for wave in full.fst full.vcd; do
        ln -s /dev/full $wave
        run -2 ej32 run --image loop.bin --wave $wave
        assert_equal "$output" "ej32: cannot write $wave: No space left on device"
        run -2 ej32 run --image loop.bin --cycles 1 --wave $wave
        [[ -L $wave ]]
    done
}

@test "an FST is whole or an error, wherever the space runs out" {
    local failures=0
    for blocks in 0 1 2 3 4 6 8 12 16 24 32 48 64 128 1024; do
        run bash -c 'ulimit -f "$0" && exec "$@" >/dev/null' $blocks \
            ej32 run --engine rtl "${SOUND[@]}" --cycles 1000 --wave run.fst
        if ((status == 0)); then
            assert_equal "$(fst2vcd run.fst | grep -c '^#')" 2001
        else
            assert_status 2
            assert_equal "$output" "ej32: cannot write run.fst: File too large"
            failures=$((failures + 1))
        fi
    done
    ((failures > 3 && status == 0))
}

@test "an FST touches no file but its own" {
    echo precious >run.fst.hier
    ej32 run --image loop.bin --cycles 10 --wave run.fst
    assert_equal "$(echo run.*)" "run.fst run.fst.hier"
    assert_equal "$(cat run.fst.hier)" precious
}

@test "without the plugin VCD still works, and FST names its packages" {
    mkdir -p alone/bin
    cp "$BUILD/ej32" alone/bin
    alone/bin/ej32 run --image loop.bin --cycles 3 --wave RUN.VCD
    assert_equal "$(wave_values RUN.VCD ej32.mnemonic)" $'nop\ngoto\ngoto'
    run -2 alone/bin/ej32 run --image loop.bin --wave run.fst
    assert_contains "$output" "install liblz4-dev and zlib1g-dev"
}

@test "the pins, the ports and a spill are in the waveform" {
    # Drives pin 2, turns spilling on, and flushes one cell.
    write_bytes pins.bin 07 10 14 db 07 10 15 db 04 03 db 04 04 04 db 04 cf
    ej32 run --engine model --image pins.bin --wave pins.vcd
    run -0 wave_values pins.vcd ej32.{gpio_out,gpio,spilling,transfer,data_pointer}
    assert_equal "$(uniq <<<"$output" | tr '\n' ,)" \
        "0 0 0 0 0,4 0 0 0 0,4 4 0 0 0,4 4 1 0 0,4 4 1 1 0,4 4 1 0 4,"
}
