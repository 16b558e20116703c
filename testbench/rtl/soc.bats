#!/usr/bin/env bats
# `ej32 run --soc`: the Verilated SoC, through its flash and serial pins.
# shellcheck disable=SC2154 # bats sets stderr

load ../cli/common

setup() {
    write_bytes echo.bin d0 d1 a7 00 00 # get, put, and again
    printf '%b' "$(printf '\\x%02x' {0..255})" >every-byte
}

# A program that keeps the SoC busy while more than its FIFO's 512 bytes arrive.
write_paste() {
    echo ': dawdle 30000 0 do loop ; 0 dawdle' >paste.fs
    seq -f '%.0f +' 400 >>paste.fs
    printf '%s\n' '.( total ) .' >>paste.fs
}

@test "Forth boots and answers a line, with the same count from a file and a slow pipe" {
    echo '6 7 * 1000 7 / + .' >line
    ej32 run --soc --stats <line >output 2>from-file
    assert_contains "$(<output)" "self-test passed"
    assert_contains "$(<output)" $'\n184 \r'
    {
        head -c 5 line
        sleep 1
        tail -c +6 line
    } | ej32 run --soc --stats 2>from-pipe | cmp - output
    cmp from-file from-pipe
}

@test "apart from waiting for the UART, the SoC's clocks are the C model's" {
    ej32 convert "$VECTORS/edges.mif" edges.bin
    truncate -s 128K edges.bin
    ej32 run --soc --image edges.bin --trace soc.trace --dump-ram soc.bin </dev/null
    ej32 run --divider serial --image edges.bin --trace model.trace --dump-ram model.bin </dev/null
    ej32 diff model.trace soc.trace
    cmp model.bin soc.bin
}

@test "the flash is copied into all four banks of RAM" {
    # Sends every 4099th byte, going twice around the RAM.
    write_bytes walk.bin 03 59 33 d1 11 10 03 60 59 cb 00 04 00 c0 a0 00 01 cf
    seq 30000 | head -c $((128 * 1024 - 18)) >>walk.bin
    ej32 run --image walk.bin </dev/null >expected
    ej32 run --soc --baud 1500000 --image walk.bin </dev/null | cmp - expected
}

@test "every byte passes when the host is 2% slow or fast" {
    for host_baud in 112896 117504; do
        ej32 run --soc --host-baud "$host_baud" --image echo.bin <every-byte >output 2>&1
        cmp output every-byte
    done
}

@test "a host that is 10% off gets framing errors" {
    ej32 run --soc --host-baud 103680 --image echo.bin <every-byte >output 2>errors
    assert_contains "$(<errors)" "the SoC flagged a framing error"
    run ! cmp output every-byte
}

@test "a frame with a low stop bit is flagged and dropped, and the next one is taken" {
    run --separate-stderr ej32 run --soc --bad-frame 3 --image echo.bin -e abcde
    assert_equal "$output" abde
    assert_contains "$stderr" "the SoC flagged a framing error"
}

@test "a break or a Ctrl-C interrupts a running word, and keeps the user's work" {
    # The spaces give the word time to start. A zero with a low stop bit is a break.
    local spin=': kept 42 ; : spin begin again ; spin' pause
    printf -v pause '%s\n%250s' "$spin" ''
    printf '%s\003\nkept .\n' "${pause:0:250}" >ctrl-c
    printf '%s\000\nkept .\n' "${pause:0:250}" >with-break
    run --separate-stderr ej32 run --soc --max-cycles 3000000 <ctrl-c
    [[ $output == *interrupt*$'\n42 '* ]]
    run --separate-stderr ej32 run --soc --max-cycles 3000000 --bad-frame 251 <with-break
    [[ $output == *interrupt*$'\n42 '* ]]
    assert_equal "$stderr" ""
}

@test "--gpio-in and --gpio-out reach the SoC's pins" {
    echo '0 a0' >in.pins
    run -0 ej32 run --soc --baud 1500000 --gpio-in in.pins --gpio-out out.pins \
        -e '15 gpio-dir! gpio@ 4 rshift gpio!'
    [[ $(tail -n 1 out.pins) =~ ^[0-9]+\ 0*a$ ]]
}

@test "with flow control a pasted program loses nothing" {
    write_paste
    for flow in rts xon; do
        run --separate-stderr ej32 run --soc --baud 1000000 --flow "$flow" paste.fs
        assert_contains "$output" "total 80200"
        assert_equal "$stderr" ""
    done
}

@test "without flow control the same paste is flagged as an overrun" {
    write_paste
    run --separate-stderr ej32 run --soc --baud 1000000 --flow none paste.fs
    refute_contains "$output" "total 80200"
    assert_contains "$stderr" "the SoC flagged an overrun"
}

@test "output waits for room, and all of it leaves after a halt" {
    # Sends 600 down to 0, then halts with status 7.
    write_bytes count.bin 11 02 58 cd ce d1 ca 00 04 10 07 d7
    run -7 bash -c 'ej32 run --image count.bin </dev/null >expected'
    run -7 bash -c 'ej32 run --soc --baud 1000000 --image count.bin </dev/null >output'
    cmp expected output
}

# edges_of NAME: the times at which that pin changes in soc.vcd, in clocks
edges_of() {
    awk -v name="$1" '
        $1 == "$var" && $5 == name && !id { id = $4 }
        $1 == "$var" && $5 == "clk" && !clk { clk = $4 }
        /^[01]/ && substr($0, 2) == clk && /^1/ { clocks++ }
        /^[01]/ && substr($0, 2) == id && seen++ { print clocks }' soc.vcd
}

@test "the pins are in the waveform, at the baud rate" {
    printf U | ej32 run --soc --baud 750000 --image echo.bin --wave soc.vcd # U is 01010101
    for pin in uart_rx_i uart_tx_o; do
        gaps=$(edges_of "$pin" | tail -n 9 | awk 'NR > 1 { print $1 - last } { last = $1 }')
        assert_equal "$(xargs <<<"$gaps")" "16 16 16 16 16 16 16 16"
    done
}

@test "what the SoC cannot do is refused by name" {
    run -2 ej32 run --baud 9600
    assert_contains "$output" "need --soc"
    run -2 ej32 run --soc --baud 0
    assert_contains "$output" "not a baud rate"
    run -2 ej32 run --soc --baud 1400000
    assert_contains "$output" "the nearest is 1333333"
    run -2 ej32 run --soc --divider parallel
    assert_contains "$output" "serial divider"
    run -2 ej32 run --soc --io buffer --image echo.bin
    assert_contains "$output" "no --io buffer"
    run -2 ej32 cosim --soc
    assert_contains "$output" "cannot take --soc"
    ej32 run --cycles 1 --save machine.snap </dev/null
    run -2 ej32 run --soc --load machine.snap
    assert_contains "$output" "snapshot"
}

@test "GTKWave opens with the pins in view" {
    load ../lockstep/waves
    AT=10 with_gtkwave ej32 view --soc --baud 750000 --image echo.bin -e U --cycles 100
    assert_shown uart_rx_i=0 uart_tx_o=1 uart_rts_no=0
}

@test "at a terminal the SoC answers each line, and Ctrl-D ends the run" {
    cat "$ROOT/testbench/cli/terminal.exp" - >script.exp <<'END'
start ej32 run --soc
see "ok> "
send "6 8\1777 * .\r"
see "\n42 "
see "ok> "
send "\004"
finish 0
END
    expect -f script.exp
}
