#!/usr/bin/env bats
# --trace, and the options that choose its clocks.
# shellcheck disable=SC2154,SC2016 # bats sets stderr; addresses are written with a dollar sign

setup() {
    load waves
    write_bytes loop.bin a7 00 00
    write_bytes talk.bin 10 41 d1 a7 00 00
    EDGES=(--image "$VECTORS/edges.mif" --io buffer)
    SQUARE=': square dup * ; 7 square . 8 square .'
}

clocks_in() {
    awk '!/^#/ { if (!count++) first = $1; last = $1 } END { print first, last, count }' "$1"
}

@test "a plain trace has the header for its only comment" {
    ej32 run "${EDGES[@]}" --trace plain >/dev/null
    cmp plain "$VECTORS/edges.trace"
}

@test "--annotate adds the word and instruction, and changes no value" {
    ej32 run -e "$SQUARE" --trace plain
    ej32 run -e "$SQUARE" --trace annotated --annotate
    sed 's/ # .*//' annotated | cmp - plain
    assert_equal "$(grep -m3 -o '# square.*' annotated)" \
        $'# square: dup\n# square+1: imul\n# square+2: return'
}

@test "--from, --to and --span cut a stretch out of the whole trace" {
    ej32 run "${EDGES[@]}" --trace part --from 100 --to 199 >/dev/null
    sed -n '1p;102,201p' "$VECTORS/edges.trace" | cmp - part
    ej32 run "${EDGES[@]}" --trace part --to 0 >/dev/null
    assert_equal "$(clocks_in part)" "0 0 1"
    ej32 run "${EDGES[@]}" --trace part --from 1 --span 5 --to 1k >/dev/null
    assert_equal "$(clocks_in part)" "1 5 5"
}

@test "--trigger starts at the first clock of a word that the run defines, on every engine" {
    need_rtl
    ej32 run -e "$SQUARE" --trace whole --annotate
    mapfile -t entries < <(awk '/# square: / { print $1 }' whole)
    for engine in model rtl fast lockstep; do
        ej32 run --engine $engine -e "$SQUARE" --trace part --trigger SQUARE --span 4
        assert_equal "$(clocks_in part)" "${entries[0]} $((entries[0] + 3)) 4"
    done
    ej32 run -e "$SQUARE" --trace part --trigger square --span 1 --from $((entries[0] + 1))
    assert_equal "$(clocks_in part)" "${entries[1]} ${entries[1]} 1"
}

@test "--trigger takes an address" {
    for address in 0x3 '$3'; do
        ej32 run --image talk.bin --cycles 20 --trace part --trigger "$address"
        assert_equal "$(clocks_in part)" "6 19 14"
    done
}

@test "an empty recording is explained" {
    run -0 ej32 run -e ': idle ;' --trace part --trigger idle
    assert_contains "$output" "nothing was recorded: idle was never entered"
    run -2 ej32 run -e '' --trace part --trigger nonesuch
    assert_contains "$output" "no word is named 'nonesuch'"
    run -0 ej32 run --image loop.bin --cycles 10 --trace part --from 10
    assert_contains "$output" "nothing was recorded: the run went from clock 0 to 10"
}

@test "options that make no sense are refused before a file is touched" {
    echo precious >old
    run -2 ej32 run --image loop.bin --trace old --from 5 --to 4
    run -2 ej32 run --image loop.bin --trace old --span 0
    run -2 ej32 run --image loop.bin --trace old --wave run.txt
    run -2 ej32 run --image loop.bin --trace old --mismatch-wave bug.vcd
    run -2 ej32 run --image loop.bin --trace old old
    run -2 ej32 run --image loop.bin --annotate
    assert_equal "$(cat old)" precious
}

@test "a trace to stdout joins what is there" {
    echo before >log
    ej32 run --image loop.bin --cycles 1 --trace /dev/stdout >>log
    assert_equal "$(cut -c1-7 log)" $'before\n# cycle\n0 00000'
}

@test "a failed write stops the run, and is exit 2" {
    run -2 ej32 run --image loop.bin --trace /dev/full
    assert_equal "$output" "ej32: cannot write /dev/full: No space left on device"
    run -2 ej32 run --image loop.bin --cycles 1 --trace /dev/full
    run -2 ej32 run --image loop.bin --trace missing/trace
    assert_contains "$output" "cannot write missing/trace: No such file"
}

@test "after Ctrl-C or a closed pipe, the trace and the waveforms are whole" {
    need_rtl
    env --default-signal=INT ej32 run --image talk.bin --clock-rate 5k --trace 1.trace --wave 1.fst \
        >said 3>&- &
    wait_until test -s said
    kill -INT $!
    wait $! || (($? == 130))
    ej32 run --image talk.bin --clock-rate 5k --trace 2.trace --wave 2.vcd | head -c1
    for wave in 1.fst 2.vcd; do
        read -r _ _ count < <(clocks_in "${wave%.*}.trace")
        ej32 run --image talk.bin --cycles "$count" --trace whole >/dev/null
        cmp whole "${wave%.*}.trace"
        diff <(wave_as_trace $wave ej32) <(trace_values whole)
    done
}
