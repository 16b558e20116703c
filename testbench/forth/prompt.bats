#!/usr/bin/env bats
# The prompt at a real terminal: Ctrl-C, and what goes on while it waits.

load forth

# Runs the expect script on stdin, with the line editor and without.
converse() {
    {
        cat "$ROOT/testbench/cli/terminal.exp"
        echo 'foreach env(TERM) {xterm dumb} { start ej32; see "ok> "'
        cat
        printf '%s\n' 'send "\004"; finish 0 }'
    } >script.exp
    expect -f script.exp
}

@test "Ctrl-C throws -28 in a word, and at the prompt keeps the stack and the open definition" {
    converse <<'END'
send ": deep dup if 1- recurse 1+ else 6 7 * . begin again then ; 500 deep\r"; see "42 "
send "\003"; see "deep: user interrupt (-28)"; see "ok> "
send "5 : sq dup\r"; see "... "
send "junk"; see junk; send "\003"; see "... "
send "* ; sq\r"; see "25 ok> "
send ": nap 7 7 * . 99999 ms ; ' nap catch\r"; see "49 "
send "\003"; see "25 -28 ok> "
END
}

@test "the timer ticks while the prompt waits and while a line is typed, no faster than real time" {
    converse <<'END'
set began [clock milliseconds]
send "variable n : t 1 n +! n @ 10 mod 0= if .\" tick\" n ? then ; ' t 120000 every\r"
see "tick10 "; send "6 7"; see "tick30 "
if {[clock milliseconds] - $began < 290} { fail "300 ms passed too soon" }
send " * .\r"; see "42 "
send "junk"; see junk; send "\003"; see "ok> "
send "3 3 * 0 0 every\r"; see "9 ok> "
END
}

@test "an interrupt word that fails or hangs leaves the prompt usable" {
    converse <<'END'
send "7 : bad 0 0 / ; ' bad 120000 every\r"; see "bad: division by zero (-10)"; see "7 ok> "
send ": hang 6 7 * . begin again ; ' hang 120000 every\r"; see "42 "
after 100; send "\003"; see "7 ok> "
send "18 io@\r"; see "7 0 ok> "
END
}

@test "tasks run while the prompt waits, and Ctrl-C ends only one that does not pause" {
    converse <<'END'
send "require tasks.fs task a task b : x 50 ms 6 7 * . begin pause again ; ' x a start\r"; see "42 "
foreach try {1 2 3} { send "$try"; see $try; send "\003"; see "ok> " }
send ": y 7 7 * . begin again ; ' y b start pause\r"; see "49 "
after 500; send "\003"; see "b: user interrupt (-28)"
send "a running? b running?\r"; see "-1 0 ok> "
END
}

@test "on the SoC, Ctrl-C interrupts a word and drops a half-typed line" {
    need_rtl
    # The blanks take their time on the line, so that the Forth is where it should be.
    printf ': x begin again ; x\r%200s\003 5\r junk%200s\003 dup *\r' '' '' >typed
    run ej32 run --soc --max-cycles 5M <typed
    assert_contains "$output" 'x: user interrupt (-28)'
    assert_contains "$output" '25 ok> '
    refute_contains "$output" undefined
}
