#!/usr/bin/env bats
# What users stored with release 0.1 opens whole, and keeps its clock counts.
# shellcheck disable=SC2154 # bats sets stderr

setup() {
    load common
    unpack_release
}

@test "its Forth image makes its host calls, in the same clocks on every engine" {
    local engine script='s" f.txt" w/o create-file throw dup s" hello" rot write-line throw'
    script+=' close-file throw s" f.txt" r/o open-file throw pad 80 rot read-line throw drop'
    script+=' pad swap type 1 ms'
    for engine in fast model lockstep; do
        run --separate-stderr ej32 run --engine "$engine" --image forth.bin --stats -e "$script"
        assert_status 0
        assert_equal "$output" hello
        assert_contains "$stderr" "cycles 54695"
    done
}

@test "its snapshots resume, in the middle of a script and after bye" {
    run --separate-stderr ej32 run --load mid-script.snap --stats
    assert_equal "$output" "40495500 "
    assert_contains "$stderr" "cycles 120158"
    assert_equal "$(ej32 run --load after-bye.snap -e '9 square .')" "81 "
}

@test "its maps give names and source lines" {
    assert_equal "$(ej32 run --image stars.mif)" "***"
    assert_contains "$(ej32 disasm stars.mif --word main)" "main:  # stars.fs:2"
}

@test "its Forth stops at a wrap before a wrong answer gets out, on every engine" {
    local sum=': t 36 0 do i loop 35 0 do + loop . ; : main t bye ; main' engine first=
    for engine in fast model lockstep; do
        run --separate-stderr ej32 run --engine "$engine" --image forth.bin --stats -e "$sum"
        assert_status 1
        assert_equal "$output" ""
        assert_contains "$stderr" "the data stack wrapped around in t+"
        : "${first:=$(grep ^cycles <<<"$stderr")}"
        assert_contains "$stderr" "$first"
    done
    run --separate-stderr ej32 debug --image forth.bin -e "$sum" <<<continue
    assert_status 1
    assert_contains "$stderr" "the data stack wrapped around in t+"

    run --separate-stderr ej32 run --image forth.bin --no-rescue -e "$sum"
    assert_status 0
    assert_equal "$output$stderr" "760 "
}

@test "its runaway recursion ends with exit 1, or loops with --no-rescue" {
    run --separate-stderr ej32 run --image forth.bin -e ': g recurse 1 ; g'
    assert_status 1
    assert_contains "$stderr" "the return stack wrapped around in g "
    run ej32 run --image forth.bin --no-rescue --max-cycles 1M -e ': g recurse 1 ; g'
    assert_status 4
}

@test "only the very build of the built-in Forth gets the built-in map" {
    ej32 run -e bye --dump-ram dump.bin
    assert_contains "$(ej32 disasm dump.bin --word accept)" "# firmware/"
    refute_contains "$(ej32 disasm forth.bin --word accept)" "# firmware/"

    cp -r "$ROOT/firmware" .
    sed -i 's/^include kernel.descriptor/: added ( -- ) ;\n&/' firmware/forth.fs
    ej32-meta firmware/forth.fs -o changed.bin
    refute_contains "$(ej32 disasm changed.bin --word accept)" "# firmware/"
}
