#!/usr/bin/env bats
# Where Ctrl-C goes: to the guest as an interrupt, to it as a byte, or to ej32 itself.

setup() {
    load common
    write_bytes echo.bin 10 3e d1 d0 d1 a7 00 03 # sends >, and then echoes
}

converse() {
    cat "$BATS_TEST_DIRNAME/terminal.exp" - >script.exp
    expect -f script.exp
}

@test "a second Ctrl-C leaves a guest that has not answered the first" {
    converse <<'END'
start ej32
see "ok> "
send ": deaf 0 9 io! 6 7 * . begin again ; deaf\r"
see "42 "
send "\003"
after 300
exec kill -0 [guest_pid]
send "\003"
finish 130
END
}

@test "a script and a foreign image die of the first" {
    converse <<'END'
start ej32 -i -e {: spin 6 7 * . begin again ; spin}
see "42 "
send "\003"
finish 130

start ej32 --image echo.bin
see >
send "\003"
finish 130
END
}

@test "--send-ctrl-c gives a foreign image the byte, each time" {
    converse <<'END'
start ej32 --image echo.bin --send-ctrl-c
see >
foreach time {1 2 3 4} {
    send "\003"
    see "\003"
}
send "\004"
finish 0
END
}

@test "on the serial port it interrupts the running word, and the words stay" {
    converse <<'END'
start ej32 run --uart pty
set machine $spawn_id
see "the UART is on "
spawn -noecho picocom [string trim [see "\n"]]
see "Terminal ready"
send ": spin 6 7 * . begin again ; : five 2 3 + . ; spin\r"
see "42 "
send "\003"
see "user interrupt (-28)"
send "five bye\r"
see "\n5 "
set spawn_id $machine
finish 0
END
}
