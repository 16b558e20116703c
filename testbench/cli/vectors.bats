#!/usr/bin/env bats
# The reference vectors, on every engine. Those made from Ting's eForth need ../shared.
# shellcheck disable=SC2154 # bats sets stderr

load common

TING_SHA256=ba1ade147084f06b9c3bcd66f6631cce3194d52278ff4d611a5421fa889b5ece
TYPED_TRACE_SHA256=852033b305d3a2d69651192f304dbd4ad10eff02d7dc401baa3d283fa46bd1d3

without_comments() {
    sed -e 's/ *#.*//' -e 's/ *$//' -e '/^$/d' "$1"
}

assert_same_trace() {
    cmp <(without_comments "$1") <(without_comments "$2")
}

assert_cycles() {
    assert_equal "$(grep '^cycles ' "$1")" "cycles $2"
}

# check_programs COMMAND...: each program gives its trace, and as many clocks when it is not traced.
check_programs() {
    local name
    for name in sound-{1,2,3} corrected-{1,2,3} edges; do
        echo "$name"
        "$@" --io buffer --image "$VECTORS/$name.mif" --trace out.trace --dump-ram traced.bin \
            </dev/null >traced.out
        assert_same_trace out.trace "$VECTORS/$name.trace"

        "$@" --io buffer --image "$VECTORS/$name.mif" --stats --dump-ram untraced.bin \
            </dev/null >untraced.out 2>stats
        assert_cycles stats "$(without_comments "$VECTORS/$name.trace" | wc -l)"
        cmp traced.bin untraced.bin
        cmp traced.out untraced.out
    done
}

check_typed_on_the_uart() {
    make_ting_image
    "$@" --image ting.bin --stats <"$SHARED/vectors/typed.txt" >out 2>stats
    cmp out "$SHARED/vectors/typed.out"
    assert_cycles stats 327573
}

check_typed_in_the_buffer() {
    make_ting_image --place "0x1000=$SHARED/vectors/typed.txt"
    "$@" --image ting.bin --io buffer --stats --trace out.trace </dev/null >out 2>stats
    cmp out "$SHARED/vectors/typed.out"
    assert_cycles stats 327573
    assert_equal "$(without_comments out.trace | sha256sum)" "$TYPED_TRACE_SHA256  -"

    "$@" --image ting.bin --io buffer --cycles 3000 --trace boot.trace </dev/null >out
    assert_same_trace boot.trace "$SHARED/vectors/typed-boot.trace"
}

check_bench() {
    make_ting_image
    "$@" --image ting.bin --stats <"$SHARED/vectors/bench.txt" >out 2>stats
    assert_contains "$(tr -d '\0' <out)" " 10486000"
    assert_cycles stats 458944273
}

@test "the copies of the vectors are the shared ones" {
    need_shared
    for file in "$SHARED"/vectors/{sound,corrected,edges}*; do
        cmp "$file" "$VECTORS/${file##*/}"
    done
}

@test "Ting's listing compiles to the dictionary that he published" {
    make_ting_image
    assert_equal "$(sha256sum <ting.bin)" "$TING_SHA256  -"
}

@test "model: the programs give their traces" {
    check_programs ej32 run --engine model
}

@test "rtl: the programs give their traces" {
    need_rtl
    check_programs ej32 run --engine rtl
}

@test "fast: the programs give their traces" {
    check_programs ej32 run --engine fast
}

@test "lockstep: the programs give their traces" {
    need_rtl
    check_programs ej32 cosim
}

@test "model: Ting's eForth answers typed.txt on the UART" {
    check_typed_on_the_uart ej32 run --engine model
}

@test "rtl: Ting's eForth answers typed.txt on the UART" {
    need_rtl
    check_typed_on_the_uart ej32 run --engine rtl
}

@test "fast: Ting's eForth answers typed.txt on the UART" {
    check_typed_on_the_uart ej32 run --engine fast
}

@test "lockstep: Ting's eForth answers typed.txt on the UART" {
    need_rtl
    check_typed_on_the_uart ej32 cosim
}

@test "model: Ting's eForth gives its trace in buffer mode" {
    check_typed_in_the_buffer ej32 run --engine model
}

@test "rtl: Ting's eForth gives its trace in buffer mode" {
    need_rtl
    check_typed_in_the_buffer ej32 run --engine rtl
}

@test "fast: Ting's eForth gives its trace in buffer mode" {
    check_typed_in_the_buffer ej32 run --engine fast
}

@test "model: Ting's eForth runs bench.txt" {
    check_bench ej32 run --engine model
}

@test "fast: Ting's eForth runs bench.txt" {
    check_bench ej32 run --engine fast
}
