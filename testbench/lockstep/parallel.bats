#!/usr/bin/env bats
# `ej32 cosim --jobs` and `--shard`. A stretch has 524,288 clocks.
# shellcheck disable=SC2154 # bats sets stderr

setup() {
    load waves
    need_rtl
    FAULTY=$BUILD/faulty/ej32
}

# wait_for N ADDRESS gives the bytes of a loop that lies there and takes 3N clocks.
wait_for() {
    printf 'cb 00 %02x %02x %02x cd ca 00 %02x' $(($1 >> 16)) $(($1 >> 8 & 255)) $(($1 & 255)) $(($2 + 6))
}

# same_with_jobs EJ32 ARGUMENTS... compares all that a run leaves, less the command in its report.
same_with_jobs() {
    local jobs
    for jobs in 1 3; do
        "$1" cosim --jobs $jobs --stats --dump-ram ram.bin "${@:2}" <input >out.$jobs 2>err ||
            echo "exit $?" >>out.$jobs
        sed 's/--jobs [13]//' err >>out.$jobs
        cksum ram.bin >>out.$jobs
    done
    diff out.1 out.3
}

@test "a run gives the same output, count and state with any number of jobs" {
    printf ': show 40000 0 do loop . ;\n1 show 2 show 3 show\n4 show 5 show oops 6 show\n' >input
    same_with_jobs ej32
    assert_contains "$(<out.3)" "clocks matched"
    same_with_jobs ej32 input
    assert_contains "$(<out.3)" $'exit 1\n'
    same_with_jobs ej32 input --max-cycles 1048576
    assert_contains "$(<out.3)" $'exit 4\n'
}

@test "input pins and interrupts reach the workers at their own clocks" {
    : >input
    printf '100 1\n524288 3\n600000 7\n' >pins
    # Reads port 19 until it shows 7.
    write_bytes pins.bin 10 13 da 10 07 a0 00 00 cf
    same_with_jobs ej32 --image pins.bin --gpio-in pins --max-cycles 1M
    assert_contains "$(<out.3)" $'\ncycles 6000'
}

@test "the first mismatch, its report and its waveform are those of one job" {
    # Echoes a byte, waits until just inside the second stretch, shifts -1 right, and echoes on.
    # shellcheck disable=SC2046 # a list of bytes
    write_bytes late.bin d0 d1 $(wait_for 174758 2) 02 04 7a d0 d1 a7 00 0e
    printf 'abc' >input
    same_with_jobs "$FAULTY" --image late.bin --mismatch-wave bug.vcd
    assert_contains "$(<out.3)" $'aexit 1\nej32: model and rtl differ at cycle 5242'
    mv bug.vcd three.vcd
    run -1 "$FAULTY" cosim --image late.bin --mismatch-wave bug.vcd <input
    cmp bug.vcd three.vcd
}

@test "a bad byte of RAM is reported where one job finds it, stretches later" {
    # shellcheck disable=SC2046 # a list of bytes
    write_bytes store.bin 11 1a bc 04 54 $(wait_for 180000 5) 10 21 d1 11 1a bc 33 10 3f d1 cf
    : >input
    same_with_jobs "$FAULTY" --image store.bin
    assert_contains "$(<out.3)" $'!exit 1\nej32: model and rtl differ at cycle 5400'
}

@test "the shards of a run check each clock once, and only one meets the fault" {
    local total=0 shard
    # shellcheck disable=SC2046 # a list of bytes
    write_bytes long.bin $(wait_for 900000 0) 10 21 d1 cf
    for shard in 1 2 3 4; do
        run -0 --separate-stderr ej32 cosim --image long.bin --shard $shard/4 --jobs $((1 + shard % 2))
        assert_equal "$output" '!'
        total=$((total + ${stderr_lines[0]% clocks matched}))
    done
    assert_equal "${stderr_lines[0]}" "524288 clocks matched"
    assert_equal "${stderr_lines[1]}" "ej32: shard 4/4 of a run of $total clocks"

    # shellcheck disable=SC2046 # a list of bytes
    write_bytes late.bin $(wait_for 350000 0) 02 04 7a cf
    run -0 "$FAULTY" cosim --image late.bin --shard 4/4
    run -1 "$FAULTY" cosim --image late.bin --shard 3/4
    assert_contains "$output" "differ at cycle 10500"
}

@test "output is not held back from someone who waits for it" {
    write_bytes echo.bin d0 d1 a7 00 00
    mkfifo input
    ej32 cosim --jobs 2 --image echo.bin <input >out 2>err 3>&- &
    exec 4>input
    printf x >&4
    wait_until test -s out
    exec 4>&-
    wait $!
    assert_contains "$(<err)" "clocks matched"
}

@test "what cannot be spread is refused" {
    run -2 ej32 run --jobs 2 -e ''
    assert_equal "$output" "ej32: --jobs needs ej32 cosim"
    run -2 ej32 cosim --shard 1/2 -e '' --trace run.trace
    assert_contains "$output" "--shard cannot go with --trace"
    for bad in --jobs=0 --jobs=1000 --shard=0/2 --shard=3/2 --shard=2 --shard=/; do
        run -2 ej32 cosim $bad -e ''
    done
}
