#!/usr/bin/env bats
# The example of a device on the Wishbone port, with its driver. It is built the quick way, so these
# tests also check the RTL's assertions.

load ../cli/common

export BATS_NO_PARALLELIZE_WITHIN_FILE=true
export XDG_CACHE_HOME=$BATS_FILE_TMPDIR/cache
DEVICE=$ROOT/rtl/examples/square-root

setup_file() {
    [[ -z ${SANITIZE:-} ]] || skip "these builds exercise no C that other tests do not"
}

# with_device COMMAND ARGUMENTS...
with_device() {
    run -0 --separate-stderr ej32 "$1" --rtl "$DEVICE" "$DEVICE/square-root.fs" "${@:2}" </dev/null
}

@test "the core waits for the device, and lockstep feeds its replies to the model" {
    with_device cosim --x-seed 1 -e '0 sqrt . 99 sqrt . 100 sqrt . -1 sqrt . 300 io@ .' \
        -e ': eager 4 start-sqrt sqrt-busy? . sqrt-busy? . sqrt@ . ; eager'
    assert_contains "$output" "0 9 10 65535 0 -1 0 2"
}

@test "the device's interrupt runs a Forth word, in lockstep" {
    with_device cosim -e ": answer sqrt@ . ; ' answer on-device" \
        -e ': ask start-sqrt 100 0 do loop ; 144 ask 169 ask'
    assert_contains "$output" "12 13"
}

@test "the same file works in the SoC" {
    with_device run --soc --baud 1500000 -e '1000000 sqrt .'
    assert_contains "$output" $'\n1000 '
}

@test "without the device its ports read 0 at once, on the RTL as on the model" {
    run -0 --separate-stderr ej32 cosim "$DEVICE/square-root.fs" -e '99 sqrt .' </dev/null
    assert_equal "$output" "0 "
}

@test "no assertion fails under random programs and random power-up values" {
    mkdir same
    cp "$ROOT/rtl/ej32_user_device.sv" same
    run -0 ej32 stress --rtl same --engine rtl --programs 20
    assert_contains "$output" "no difference"
}
