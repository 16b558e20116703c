#!/usr/bin/env bats
# The netlist that Yosys makes for the board, with its RAM full of noise at power-up.
# shellcheck disable=SC2016 # Forth has dollar signs of its own, and Verilog backquotes

load ../cli/common

BOARD_TB=${BUILD%/asan}/verilated/netlist/board_tb

# Makes outputs of LED1, LED2 and half of the PMOD, and prints all the pins.
PINS='$f003 gpio-dir! $6002 gpio! gpio@ .'

# write_log CELLS MHZ NS_FROM_DSP
write_log() {
    cat >nextpnr.log <<EOF
Info: 	         ICESTORM_LC:  $1/ 5280    57%
Info: Max frequency for clock 'clk_i\$SB_IO_IN_\$glb_clk': 99.00 MHz (PASS at 12.00 MHz)
Info: Max frequency for clock 'clk_i\$SB_IO_IN_\$glb_clk': $2 MHz (PASS at 12.00 MHz)
Info: Max frequency for clock         '\$PACKER_GND_NET': 250.00 MHz (PASS at 12.00 MHz)
Info: Max delay posedge \$PACKER_GND_NET         -> negedge clk_i\$SB_IO_IN_\$glb_clk: $3 ns
Info: Max delay negedge clk_i\$SB_IO_IN_\$glb_clk -> posedge \$PACKER_GND_NET        : 10.47 ns
EOF
}

# assert_report STATUS TEXT
assert_report() {
    run "$ROOT/scripts/fpga/report.sh" nextpnr.log 3700 12
    assert_status "$1"
    assert_contains "$output" "$2"
}

@test "the netlist boots from flash, answers a typed line, and lights an LED from it" {
    "$ROOT/scripts/fpga/make-flash.sh" /dev/null "$BUILD/firmware/forth.bin" flash.bin
    run "$BOARD_TB" +flash=flash.bin +verilator+rand+reset+2 +verilator+seed+1 \
        '+line=: sum 0 swap 0 do i + loop ; 100 sum 123456 * -7 / . '"$PINS bye"
    assert_status 0
    [[ $output == "<XON>"*"self-test passed"* ]]
    assert_contains "$output" $'\n'"$((4950 * 123456 / -7)) $((0x6942)) "
    assert_contains "$output" "LEDs 00010 PMOD 01101001 overrun 0 framing error 0, flash WP and HOLD 11"
}

@test "the netlist has its stacks in block RAM, its RAM in SPRAM and its multiplier in DSPs" {
    local netlist=${BUILD%/asan}/fpga/netlist.v
    assert_equal "$(grep -c '^ *SB_RAM40_4K' "$netlist")" 12
    assert_equal "$(grep -c '^ *SB_SPRAM256KA' "$netlist")" 4
    assert_equal "$(grep -c '^ *SB_MAC16' "$netlist")" 3
}

# Each file has an error of its own, with which Yosys stops as soon as it reads that file.
@test "FPGA_RTL takes headers, subfolders and .v files, as --rtl does" {
    local file
    for file in ej32_opcodes.svh devices/ej32_user_device.sv ej32_alu.v; do
        rm -rf "my rtl" && mkdir -p "my rtl/devices"
        echo '`include "planted"' >"my rtl/$file"
        run -2 env -u MAKEFLAGS make -C "$ROOT" BUILD="$PWD/build" FPGA_RTL="$PWD/my rtl" \
            "$PWD/build/fpga/netlist.json"
        assert_contains "$output" "Can't open include file \`planted'"
    done
}

@test "the flash holds the bitstream, then erased bytes, and the image at 128 KiB" {
    printf bits >bitstream
    printf ram >image
    "$ROOT/scripts/fpga/make-flash.sh" bitstream image flash.bin
    assert_equal "$(od -An -tx1 -N5 flash.bin)" " 62 69 74 73 ff"
    assert_equal "$(od -An -tx1 -j131072 -N4 flash.bin)" " 72 61 6d 00"
    assert_equal "$(wc -c <flash.bin)" 262144

    truncate -s 131073 image
    run "$ROOT/scripts/fpga/make-flash.sh" bitstream image flash.bin
    assert_status 1
    assert_contains "$output" "image has 131073 bytes"
}

@test "the report counts the multiplier's path, and fails when a limit is missed" {
    write_log 3700 21.00 10.00
    assert_report 0 "20.00 MHz (nextpnr 21.00, through the multiplier 20.00)"
    write_log 3701 21.00 10.00
    assert_report 1 "more than 3700 logic cells"
    write_log 3000 11.99 10.00
    assert_report 1 "slower than 12 MHz"
    write_log 3000 21.00 44.00
    assert_report 1 "slower than 12 MHz"
    : >nextpnr.log
    assert_report 1 "is missing"
}

@test "place and route goes on to the next seed only while the clock rate is short" {
    write_log 4000 17.00 10.00 && mv nextpnr.log 1.log
    write_log 4000 19.00 10.00 && mv nextpnr.log 2.log
    write_log 4201 17.00 10.00 && mv nextpnr.log 3.log
    mkdir bin
    # shellcheck disable=SC2016 # the arguments of a stand-in for nextpnr
    printf '#!/bin/sh\necho "tried $5"; cp "$5.log" "$3"\n' >bin/nextpnr-ice40
    chmod +x bin/nextpnr-ice40
    PATH=$PWD/bin:$PATH

    run -0 "$ROOT/scripts/fpga/place-and-route.sh" '1 2 3' out.log 4200 18
    [[ $output == *"tried 1"*"slower than 18 MHz"*"tried 2" ]]
    run -1 "$ROOT/scripts/fpga/place-and-route.sh" '1 3 2' out.log 4200 18
    [[ $output == *"more than 4200 logic cells"* && $output != *"tried 2"* ]]
}
