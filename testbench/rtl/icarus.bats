#!/usr/bin/env bats
# The plain testbench and its tracer under Icarus. Icarus has four states, so a trace that equals
# the C model's, character for character, also shows that no X reaches it. A failed
# assertion would spoil the output.

load ../cli/common

# compile NAME IVERILOG_ARGUMENTS...
compile() {
    iverilog -g2012 -I"$ROOT/rtl" -s ej32_tb -o "$BATS_FILE_TMPDIR/$1" "${@:2}" \
        "$ROOT"/rtl/*.sv "$ROOT"/testbench/rtl/ej32_{tb,tracer}.sv
}

setup_file() {
    compile plain
    compile serial -Pej32_tb.SERIAL_DIVIDER=1
    compile large -Pej32_tb.RAM_BYTES=131072
}

# simulate NAME IMAGE PLUSARGS...
simulate() {
    ej32 convert "$2" image.hex
    timeout 60 vvp -n "$BATS_FILE_TMPDIR/$1" +image=image.hex "${@:3}" >rtl.out
}

# assert_same_as_model EJ32_RUN_ARGUMENTS...
assert_same_as_model() {
    ej32 run --engine model --image image.hex --trace model.trace "$@" >model.out
    ej32 diff model.trace rtl.trace
    cmp <(sed 's/ *#.*//' model.trace) <(sed 's/ *#.*//' rtl.trace)
    # $write drops a zero byte in some simulators.
    cmp <(tr -d '\0' <model.out) <(tr -d '\0' <rtl.out)
}

@test "every vector gives the model's trace" {
    for vector in "$VECTORS"/*.mif; do
        simulate plain "$vector"
        assert_same_as_model --io buffer
        ej32 diff "${vector%.mif}.trace" rtl.trace
    done
}

@test "the serial divider stalls as the model's does" {
    simulate serial "$VECTORS/edges.mif"
    assert_same_as_model --io buffer --divider serial
}

@test "uart mode ends where the input does" {
    write_bytes echo.bin d0 04 60 d1 a7 00 00 # get, add 1, put, and again
    printf HAL >input
    simulate plain echo.bin +input=input
    assert_equal "$(<rtl.out)" IBM
    assert_same_as_model <input
}

@test "an address above 64 KiB has five digits, and +cycles stops the run" {
    write_bytes high.bin cb ff ff 23 45 10 2a 54 a7 00 00
    truncate -s 128K high.bin
    simulate large high.bin +cycles=30
    assert_contains "$(<rtl.trace)" " 12345 1 2a"
    assert_same_as_model --io buffer --cycles 30
}

@test "spills, fills and a timer's interrupts give the model's trace" {
    local areas='11 10 00 05 db 11 10 00 06 db 11 18 00 08 db 11 18 00 10 06 db 04 03 db'
    local timer='10 3a 10 08 db 10 32 10 12 db 05 10 11 db 07 10 09 db'
    local push_39_down_to_0='10 27 cd ce ca 00 2d' add_and_send='10 26 cd 60 ca 00 34 d1 cf'
    local handler='05 10 10 db dd'
    # shellcheck disable=SC2086 # a word for each byte
    write_bytes deep.bin $areas $timer $push_39_down_to_0 $add_and_send $handler
    simulate plain deep.bin
    assert_equal "$(od -An -tu1 rtl.out | xargs)" $((780 % 256))
    assert_contains "$(<rtl.trace)" " dd 0 "
    assert_same_as_model --io buffer
}

# compile_with NAME FILE SED_SCRIPT compiles a copy of the RTL with that edit.
compile_with() {
    mkdir -p faulty/testbench
    cp -r "$ROOT/rtl" faulty
    cp -r "$ROOT/testbench/rtl" faulty/testbench
    sed -i "$3" "faulty/rtl/$2"
    ROOT=$PWD/faulty compile "$1"
}

@test "a broken invariant is named" {
    compile_with forgetful ej32_alu.sv '/OP_IXOR:/d'
    write_bytes xor.bin 04 05 82 cf
    simulate forgetful xor.bin
    assert_contains "$(<rtl.out)" "OpcodeHasALineInTheAlu does not hold"
}

# shellcheck disable=SC2016 # a macro's backquote, and Yosys's own cell types
@test "Yosys reads every invariant as a property" {
    cd "$ROOT/rtl"
    local count
    count=$(cat ./*.sv soc/*.sv | grep -c '^  `EJ32_ASSERT')
    yosys -q -p 'read_verilog -sv -formal -I. *.sv soc/*.sv' \
        -p "select -assert-count $count"' t:$assert t:$check'
}

@test "ej32 diff points at the x of a core that leaves a stack unknown" {
    compile_with unknown ej32_data_stack.sv '/^ *initial /d'
    write_bytes pop.bin 57 cf
    simulate unknown pop.bin
    assert_contains "$(<rtl.trace)" xxxxxxxx
    ej32 run --image pop.bin --io buffer --trace model.trace
    run ej32 diff model.trace rtl.trace
    assert_status 1
    assert_contains "$output" "In B, t has unknown (x or z) bits"
}

@test "a missing image is an error" {
    run vvp -n "$BATS_FILE_TMPDIR/plain" +image=absent.hex
    assert_status 1
    assert_contains "$output" "cannot read absent.hex"
}
