#!/usr/bin/env bats
# `ej32 cosim` against RTL with the faults of faults.sed, from the report to the picture.
# shellcheck disable=SC2154,SC2016 # bats sets stderr; addresses are written with a dollar sign

setup() {
    load waves
    need_rtl
    FAULTY=$BUILD/faulty/ej32
    export TMPDIR=$PWD

    # Echoes bytes, each shifted left by 24 and back, until one has its top bit set.
    write_bytes shift.bin d0 b6 00 08 d1 a7 00 00 10 18 78 10 18 7a b1
    printf '# ej32 map 1\nword 0 8 main\nword 8 f extend\n' >shift.map
}

# Runs the command that the last report printed, which must give that report again.
assert_reproduces() {
    local command first=${stderr_lines[0]}
    command=$(sed -n '/^To reproduce it:/,/^For a waveform/p' <<<"$stderr" | sed '1d;$d')
    run -1 --separate-stderr sh -c "$command" </dev/null
    assert_equal "${stderr_lines[0]}" "$first"
}

@test "success says on stderr how many clocks matched" {
    run -0 --separate-stderr ej32 cosim -e '2 3 + .' --stats
    assert_equal "$output" "5 "
    assert_equal "${stderr_lines[0]}" "${stderr_lines[1]#cycles } clocks matched"
}

@test "the report names the clock, word, instruction, phase, fields, stacks and history" {
    run -1 --separate-stderr "$FAULTY" cosim --image shift.bin < <(printf 'ab\200')
    assert_equal "$output" ab
    assert_equal "${stderr_lines[0]}" "ej32: model and rtl differ at cycle 53"
    report=$(tr -s ' ' <<<"$stderr")
    assert_contains "$report" $' word extend+5\n instruction ishr at $000d\n phase 0: '
    assert_contains "$report" $' field model rtl\n t ffffff80 00000080\n\n'
    assert_contains "$report" $' model sp=1 00000000 ffffff80\n rtl sp=1 00000000 00000080\n'
    assert_contains "$report" $' model rp=1 00000004\n rtl rp=1 00000004\n'
    assert_contains "$report" $' 44 00000080 1 0 0001 main+1 invokevirtual $0008 <extend>\n'
    assert_contains "$report" $'\n> 52 00000018 2 1 000d extend+5 ishr\n'
    assert_equal "$(grep -c ' main\| extend' < <(sed -n '/^Last 16/,$p' <<<"$report"))" 16
}

@test "cosim and diff name the same clock" {
    for engine in model rtl; do
        printf 'ab\200' | "$FAULTY" run --engine $engine --image shift.bin --trace $engine
    done
    run -1 ej32 diff model rtl
    assert_equal "${lines[0]}" "The traces differ at cycle 53"
}

@test "the firmware's self-test meets the fault in a named word" {
    run -1 --separate-stderr "$FAULTY" run --engine lockstep -e ": it's \"\$odd\" ;" -e $'two\nlines'
    assert_contains "$stderr" "firmware/kernel/self-test.fs:"
    assert_reproduces
}

@test "the printed command reproduces it, wherever the input came from" {
    printf -- '-100%% \\n '\''"$x"\n\0\r\200' >'odd input'
    run -1 --separate-stderr "$FAULTY" cosim --image shift.bin 'odd input'
    assert_reproduces
    run -1 --separate-stderr "$FAULTY" cosim --image shift.bin <'odd input'
    assert_contains "$stderr" "/odd input'"
    assert_reproduces
    run -1 --separate-stderr "$FAULTY" cosim --image shift.bin -e first -i < <(tr -d '\0' <'odd input')
    assert_contains "$stderr" "printf '"
    assert_reproduces
    run -1 --separate-stderr "$FAULTY" cosim --image shift.bin < <(seq 1000 && printf '\200')
    assert_contains "$stderr" "< $PWD/ej32-input-"
    assert_reproduces
}

@test "a byte of RAM that is never read back is caught at the end" {
    write_bytes store.bin 11 1a bc 04 54 cf
    run -1 --separate-stderr "$FAULTY" cosim --image store.bin --mismatch-wave bug.vcd
    assert_contains "$(tr -s ' ' <<<"$stderr")" "ram[1abc] 01 00"
    refute_contains "$stderr" "clocks matched"
    assert_equal "$(wave_values bug.vcd ej32.{mismatch,rtl.halted} | uniq)" $'0 0\n1 1'
}

@test "--wave runs a little past the mismatch" {
    run -1 "$FAULTY" cosim --image shift.bin --wave run.vcd --from 52 --stats < <(printf 'ab\200')
    assert_contains "$output" $'\ncycles 53\n'
    assert_equal "$(wave_values run.vcd ej32.{mismatch,model.t,rtl.t,rtl.core.alu.t_i} | head -2)" \
        $'0 18 18 18\n1 ffffff80 80 80'
}

@test "--mismatch-wave goes back from a late failure, and GTKWave opens on it" {
    # Stores 1 in the faulty byte, waits through several checkpoints, takes a key and loads it.
    write_bytes late.bin 11 1a bc 04 54 cb 00 01 20 00 cd ca 00 0b d0 11 1a bc 33 cf
    run -1 --separate-stderr "$FAULTY" cosim --image late.bin --mismatch-wave bug.fst <<<k
    assert_equal "${stderr_lines[0]}" "ej32: model and rtl differ at cycle 221208"
    assert_equal "${stderr_lines[-1]}" "  $FAULTY view bug.fst"
    ej32 run --image late.bin --trace expected --from 219208 --to 221208 <<<k
    wave_as_trace bug.fst ej32.model | head -2001 | diff - <(trace_values expected)
    assert_equal "$(wave_values bug.fst ej32.rtl.{rx_char,ram.addr_i} | sed -n 2001p)" "k 1abc"

    for viewer in 'gtkwave bug.fst bug.gtkw' "${stderr_lines[-1]}"; do
        with_gtkwave sh -c "$viewer"
        assert_shown "marker 221208000 named 221208000" mismatch=1 "model instruction=baload"
        assert_equal "$(sed -n '/^First/,/^First/p' shown | paste -sd,)" \
            "First difference=,model data=01,rtl data=00,First difference="
    done
}

@test "--mismatch-wave leaves nothing after a success, and checks its path first" {
    ej32 cosim --image shift.bin --mismatch-wave bug.fst <<<fine
    [[ ! -e bug.fst ]]
    run -2 ej32 cosim --image shift.bin --mismatch-wave missing/bug.fst
    run -2 ej32 cosim --image shift.bin --mismatch-wave bug.png
}

@test "the stepper leaves the waveform too, unless it has run on past the mismatch" {
    local -a debug=("$FAULTY" debug --engine lockstep --image shift.bin -e $'\200')
    run -1 "${debug[@]}" --mismatch-wave stopped.vcd <<<continue
    assert_contains "$(wave_values stopped.vcd ej32.mismatch)" 1
    run -1 "${debug[@]}" --mismatch-wave passed.vcd <<<$'continue\ncycle 3'
    assert_contains "$output" "the run went on past the mismatch"
    [[ ! -e passed.vcd ]]
}
