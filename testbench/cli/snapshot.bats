#!/usr/bin/env bats
# --save and --load; testbench/unit/test_snapshot.c has the format.

load common

ENGINES=(model rtl fast)
FIXTURE=$VECTORS/version-1.snap

rows() {
    sed 's/ *#.*//; /^$/d' "$@"
}

# Adds 1 to each byte of input: get iconst_1 iadd put goto 0
write_next_letter() {
    write_bytes next.bin d0 04 60 d1 a7 00 00
}

@test "a run that is saved and resumed again and again, on each engine in turn, keeps its trace" {
    ej32 --image "$VECTORS/corrected-1.mif" --io buffer --cycles 0 --save s.snap
    # The lengths vary, so the cuts fall in all phases.
    for ((part = 0; part < 60; part++)); do
        ej32 --load s.snap --save s.snap --engine "${ENGINES[(part + part / 3) % 3]}" \
            --cycles $((1 + part * 7 % 41)) --trace part.trace >/dev/null
        rows part.trace >>whole.trace
    done
    ej32 --load s.snap --trace part.trace >/dev/null
    rows part.trace >>whole.trace
    diff <(rows "$VECTORS/corrected-1.trace") whole.trace
}

@test "every engine writes the same snapshot" {
    for clocks in 1 700 701 702 703 100000; do
        for engine in "${ENGINES[@]}"; do
            ej32 --image "$VECTORS/edges.mif" --io buffer --divider serial --engine "$engine" \
                --cycles "$clocks" --save "$engine.snap" >/dev/null
        done
        cmp model.snap rtl.snap
        cmp model.snap fast.snap
    done
}

# It was saved in the middle of an instruction of corrected-2.mif. Never make it anew.
@test "the fixture of version 1 resumes on every engine" {
    for engine in "${ENGINES[@]}"; do
        ej32 --load "$FIXTURE" --engine "$engine" --trace rest.trace >/dev/null
        diff <(rows "$VECTORS/corrected-2.trace" | tail -n +1406) <(rows rest.trace)
    done
}

@test "the clock count and the statistics go on from the snapshot" {
    ej32 --image "$VECTORS/corrected-2.mif" --io buffer --stats 2>whole >/dev/null
    ej32 --load "$FIXTURE" --stats 2>resumed >/dev/null
    diff whole resumed
}

@test "a machine saved while it waits for input takes new input" {
    write_next_letter
    printf HA | ej32 --image next.bin --save s.snap >out
    printf L | ej32 --load s.snap >>out
    assert_equal "$(<out)" IBM
}

@test "the rest of a line that the guest has begun is saved with it" {
    write_next_letter
    ej32 --image next.bin -e HAL --cycles 13 --save s.snap >out
    ej32 --load s.snap >>out
    assert_equal "$(<out)" $'IBM\v'
}

@test "a damaged, truncated, newer or foreign file is exit 2 with the cause" {
    head -c 5000 "$FIXTURE" >cut.snap
    { head -c 5000 "$FIXTURE" && printf '?' && tail -c +5002 "$FIXTURE"; } >changed.snap
    { head -c 11 "$FIXTURE" && printf '\143' && tail -c +13 "$FIXTURE"; } >newer.snap
    cp "$VECTORS/edges.mif" foreign.snap
    touch empty.snap
    for pair in cut:truncated changed:checksum newer:'version 99' foreign:'not an ej32' empty:empty; do
        run -2 ej32 --load "${pair%:*}.snap" --save out.snap
        assert_contains "${output#"ej32: ${pair%:*}.snap: "}" "${pair#*:}"
        [[ ! -e out.snap ]]
    done
}

@test "options that contradict the snapshot are refused" {
    run -2 ej32 --load "$FIXTURE" --io uart
    assert_contains "$output" "saved with --io buffer"
    run -2 ej32 --load "$FIXTURE" --divider serial
    assert_contains "$output" "saved with --divider parallel"
    run -2 ej32 --load "$FIXTURE" --image "$VECTORS/edges.mif"
    ej32 --load "$FIXTURE" --io buffer --cycles 1
}

@test "a run that crashes does not replace the snapshot that it started from" {
    write_bytes crash.bin 00 00 00 fe
    ej32 --image crash.bin --cycles 2 --save s.snap
    cp s.snap before.snap
    run -3 ej32 --load s.snap --save s.snap
    assert_contains "$output" "s.snap is left as it was"
    cmp before.snap s.snap

    run -3 ej32 --load s.snap --save crashed.snap
    run -3 ej32 --load crashed.snap
    assert_contains "$output" "already stopped"
}

@test "the Forth keeps its words, its stack and an open file" {
    printf 'first\nsecond\n' >lines.txt
    ej32 --save s.snap -e 's" lines.txt" r/o open-file throw constant lines' \
        -e ': next-line pad dup 80 lines read-line throw drop type ; next-line 6' >out
    ej32 --load s.snap --save s.snap -e 'next-line 7' >>out
    ej32 --load s.snap --engine rtl -e '* .' >>out
    assert_equal "$(<out)" "firstsecond42 "
}

@test "a script that is cut short goes on where it stopped, in the same number of clocks" {
    printf ': count-up 50 0 do i . loop ;\ncount-up\n.( end)\n' >job.fs
    ej32 job.fs --stats >whole.out 2>whole.stats
    clocks=$(sed -n 's/^cycles //p' whole.stats)
    ej32 job.fs --cycles $((clocks - 9000)) --save s.snap >parts.out
    refute_contains "$(<parts.out)" end
    rm job.fs
    ej32 --load s.snap --stats </dev/null >>parts.out 2>parts.stats
    cmp whole.out parts.out
    diff whole.stats parts.stats
    assert_contains "$(ej32 --load s.snap <<<'6 7 * .')" "49 end42 "
}

@test "the Forth keeps its words after bye" {
    ej32 --save s.snap -e 'variable n  : more 1 n +! n ? ; more bye more' >out
    ej32 --load s.snap --save s.snap -e 'more bye' >>out
    ej32 --load s.snap --engine rtl -e more >>out
    assert_equal "$(<out)" "1 2 3 "
}
