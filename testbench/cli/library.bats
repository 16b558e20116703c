#!/usr/bin/env bats
# The library and the command drive one simulator, and so must agree.
# shellcheck disable=SC2154 # bats sets stderr

setup() {
    load common
}

# Runs both with these arguments, and compares output, status, clocks and the final snapshot.
agree() {
    run --separate-stderr ej32 run --stats --save command.snap "${@/--file/--}"
    local expected_output=$output expected_status=$status cycles
    cycles=$(grep '^cycles' <<<"$stderr")
    run --separate-stderr library-run --save library.snap "$@"
    assert_equal "$output" "$expected_output"
    assert_status "$expected_status"
    assert_contains "$stderr" "$cycles"
    cmp command.snap library.snap
}

@test "lines and files give the same output, status, clocks and snapshot" {
    agree -e ': square dup * ;' -e '12 square .'
    assert_equal "$output" "144 "
    agree --file "$ROOT/firmware/examples/crc32.fs"
    assert_status 0
    agree -e '1 0 /'
    assert_contains "$stderr" "division by zero"
    agree -e '7 halt'
    assert_status 7
    agree -e 'create bad 255 c,  bad execute'
    assert_status 3
}

@test "a snapshot saved after bye restarts the Forth in both" {
    ej32 run -e ': square dup * ; bye' --save bye.snap
    agree --load bye.snap -e '5 square .'
    assert_equal "$output" "25 "
    unpack_release
    agree --load after-bye.snap -e '6 square .'
    assert_equal "$output" "36 "
}

@test "a snapshot from the middle of a script goes on in both" {
    ej32 run -e ': sum 0 9000 0 do i + loop . ; sum' --cycles 60000 --save mid.snap
    agree --load mid.snap -e '1 .'
    assert_equal "$output" "40495500 1 "
}

@test "runaway recursion in a released image is the same error in both" {
    unpack_release
    agree --image forth.bin -e ': g recurse 1 ; g'
    assert_status 1
    assert_contains "$stderr" "the return stack wrapped around in g "
}
