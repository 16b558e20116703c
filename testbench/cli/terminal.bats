#!/usr/bin/env bats
# `ej32 run` at a real pseudo-terminal, and the serial port that it can make.

setup() {
    load common
    write_bytes echo.bin d0 d1 a7 00 00 # get put goto 0
}

# Runs the expect script on stdin.
converse() {
    cat "$BATS_TEST_DIRNAME/terminal.exp" - >script.exp
    expect -f script.exp
}

@test "a typed line is echoed once, with and without the line editor" {
    converse <<'END'
foreach type {xterm dumb} {
    set env(TERM) $type
    start ej32
    see "ok> "
    send "2 3 + .\r"
    assert_equal [see "ok> "] "2 3 + .\r\n5 \r\nok> "
    send "bye\r"
    finish 0
}
END
}

@test "backspace works, with and without the line editor" {
    converse <<'END'
foreach type {xterm dumb} {
    set env(TERM) $type
    start ej32
    see "ok> "
    send "6 8\1777 9\b* .\r"
    see "\n42 "
    send "\004"
    finish 0
}
END
}

@test "the arrow keys recall and edit a line" {
    converse <<'END'
start ej32 cosim
see "ok> "
send "6 7 * .\r"
see "\n42 "
send "\033\[A\0011\r"
see "\n112 "
send "\004"
see "clocks matched"
finish 0
END
}

@test "UTF-8 and tabs reach the guest, even in the C locale" {
    converse <<'END'
set env(LC_ALL) C
encoding system iso8859-1
start ej32
see "ok> "
send "s\" \xc3\xa9\"\tswap c@ . .\r"
see "\n195 2 "
send "\004"
finish 0
END
}

@test "Tab completes the user's words and the libraries', and lists several" {
    converse <<'END'
start ej32
see "ok> "
send ": quadruple 4 * ;\r"
see "ok> "
send "4 quad\t"
see "ruple "
send "s>f fsq\t"
see "rt "
send "f. bou\t"
see "nds "
send "\027\r"
see "\n4. "
send "fsin\t"
see "fsin  fsincos  fsinh  "
send "\025\004"
finish 0
END
}

@test "KEY takes one key at once and unechoed, and ACCEPT edits after its own prompt" {
    converse <<'END'
start ej32 run -i -e {.( go) cr key . .( name: ) pad 9 accept . bye}
see "go\r\n"
send A
assert_equal [see "name: "] "65 name: "
send "abcd\177\r"
see "\n3 "
finish 0
END
}

@test "a 100 KB paste loses nothing" {
    converse <<'END'
foreach type {xterm dumb} {
    set env(TERM) $type
    start ej32
    see "ok> "
    set text "variable sum\r"
    for {set i 1} {$i <= 2000} {incr i} {
        append text "$i sum +! \\ [string repeat x 40]\r"
    }
    # The answer may come while the paste is still being sent.
    set seen [paste "${text}sum @ . \r\004"]
    append seen [rest]
    assert_equal [regexp -all {sum \+!} $seen] 2000
    assert_equal [regexp {\n2001000 .*status 0, mode restored} $seen] 1
}
END
}

@test "a pasted Ctrl-D waits behind a slow line, and a second one does not" {
    converse <<'END'
foreach type {xterm dumb} {
    set env(TERM) $type
    start ej32
    see "ok> "
    send "900 ms\r6 7 * .\r\004"
    see "\n42 "
    finish 0
}
start ej32
see "ok> "
send "999999 ms\r6 7 * .\r\004\004"
finish 0
END
}

@test "time that the process spends stopped does not count against a Ctrl-D" {
    converse <<'END'
start ej32
see "ok> "
send ": count-up 6 0 do i . 40 ms loop ; count-up 6 7 * .\r\004"
see "0 1 "
# On a busy machine the run may be over already.
catch {exec kill -STOP [guest_pid]}
after 700
catch {exec kill -CONT [guest_pid]}
see "5 42 "
finish 0
END
}

@test "a foreign image gets a paste with no line ends, and only its own echo comes back" {
    converse <<'END'
exec printf {\x10>\xd1\xd0\xd1\xa7\x00\x03} >prompt.bin
start ej32 run --image prompt.bin
see >
set text [string repeat 0123456789 10000]
set seen [paste $text]
send .
assert_equal "$seen[see .]" "$text."
send "\004"
finish 0
END
}

@test "an idle prompt sleeps" {
    converse <<'END'
proc switches {} {
    return [exec grep ctxt_switches /proc/[guest_pid]/status]
}
foreach type {xterm dumb} {
    set env(TERM) $type
    start ej32
    see "ok> "
    while {[lindex [exec cat /proc/[guest_pid]/stat] 2] ne "S"} {
        after 10
    }
    set before [switches]
    after 400
    assert_equal [switches] $before
    assert_equal [lindex [exec cat /proc/[guest_pid]/stat] 2] S
    send "\004"
    finish 0
}
END
}

@test "Ctrl-D ends the run at the prompt, in a loop and in a sleep" {
    converse <<'END'
foreach line {"" ": spin begin again ; 6 7 * . spin" "6 7 * . 999999 ms"} {
    start ej32
    see "ok> "
    if {$line ne ""} {
        send "$line\r"
        see "42 "
    }
    send "\004"
    finish 0
}
END
}

@test "the terminal is restored on every way out" {
    converse <<'END'
foreach {signal status} {TERM 143 HUP 129 QUIT 131 USR1 138 ABRT 134} {
    start ej32
    see "ok> "
    exec kill -$signal [guest_pid]
    finish $status
}
foreach {line status} {"7 halt" 7 "here 254 c, execute" 3 ": spin begin again ; spin" 4} {
    start ej32 run --max-cycles 1M
    see "ok> "
    send "$line\r"
    finish $status
}
END
}

@test "Ctrl-Z gives the terminal back, and fg takes it again" {
    converse <<'END'
set env(PS1) {shell$ }
spawn -noecho sh -i
see {shell$ }
send "ej32\r"
see "ok> "
send "\032"
see {shell$ }
send "stty -a\r"
see " icanon"
see {shell$ }
send "fg\r"
while {![string match "*-icanon*" [exec stty -a -F $spawn_out(slave,name)]]} {
    after 10
}
send "6 7 * .\r"
see "\n42 "
send "bye\r"
see {shell$ }
END
}

@test "a long run shows its progress on a terminal" {
    converse <<'END'
start ej32 run --clock-rate 1MHz --cycles 1G -e {: spin begin again ; spin}
see "clocks (0%) at "
send "\003"
finish 130

start ej32 stress --programs 1M
see " of 1000000 programs"
send "\003"
finish 130
END
}

@test "a job in the background runs until its guest waits for a key" {
    write_bytes talk.bin 10 41 d1 a7 00 00
    converse <<'END'
start bash -mc {ej32 run --image talk.bin --cycles 1M >output & wait $!}
finish 0

start bash -mc {
    ej32 run --image echo.bin &
    wait $!
    echo "stopped $?."
    { until stty -a | grep -q -e -icanon; do sleep 0.01; done; echo raw; } &
    fg %1
}
see "stopped 150."
see "raw\r\n"
send "ab"
assert_equal [see "b"] "ab"
send "\004"
finish 0
END
}

@test "Ctrl-Z and bg let a busy guest run on" {
    converse <<'END'
start bash -mc {
    ej32 run -i -e ': spin 6 7 * . cr begin s" go" file-status nip 0= until 9 9 * 9 * 9 * . bye ; spin'
    bg
    touch go
    wait
}
see "42"
send "\032"
see "6561"
finish 0
END
}

@test "a script that wants input is told about -i" {
    converse <<'END'
start ej32 run -e key
see "with -i it reads stdin"
finish 0
END
}

@test "picocom opens the serial port, leaves, and comes back to the same machine" {
    converse <<'END'
start ej32 run --uart pty --clock-rate 12MHz
set machine $spawn_id
see "the UART is on "
set port [string trim [see "\n"]]

proc connect {port} {
    global spawn_id
    spawn -noecho picocom --baud 115200 $port
    see "Terminal ready"
}
connect $port
send ": square dup * ; 5 square .\r"
see "5 square .\r\n25 \r\nok> "
send "\001\030"
expect eof

connect $port
send "12 square . bye\r"
see "\n144 "
set spawn_id $machine
finish 0
END
}
