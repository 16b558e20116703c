#!/usr/bin/env bats
# The stepper at a real pseudo-terminal, and the break key of `ej32 run`.

setup() {
    load stepper
}

converse() {
    cat "$ROOT/testbench/cli/terminal.exp" - >script.exp
    expect -f script.exp
}

@test "the prompt completes commands and words, recalls lines, and marks changes in colour" {
    converse <<'END'
start ej32 debug
see "(ej32) "
send "unt\tinterpret-fi\t\025disas\tcol\t 1\r"
see "cold:"
see "(ej32) "
send "cycle 7\r"
see "\033\[1;33m"
see "(ej32) "
send "\033\[A\r"
see "clock 14 "
see "(ej32) "
send "\r"
see "clock 21 "
see "(ej32) "
send "\004"
finish 0
END
}

@test "Ctrl-C stops a continue or gives up a line, with and without the line editor" {
    converse <<'END'
foreach type {xterm dumb} {
    set env(TERM) $type
    start ej32 debug -e {: spin ." going" cr begin again ; spin}
    see "(ej32) "
    send "continue\r"
    see going
    send "\003"
    see Interrupted.
    see "(ej32) "
    send "nonsense\003"
    see "(ej32) "
    send "quit\r"
    finish 0
}
END
}

@test "RUN takes a clock for each key" {
    converse <<'END'
start ej32 debug
see "(ej32) "
send "RUN\r"
see "clock 1 "
send " "
see "clock 2 "
send "q"
see "(ej32) "
send "regs\r"
see "cycle=2 "
send "quit\r"
finish 0
END
}

@test "the break key leads into the stepper and its history, and resume back to Forth" {
    converse <<'END'
foreach type {xterm dumb} {
    set env(TERM) $type
    start ej32
    see "ok> "
    send ": square dup * ; 3 square .\r"
    see "9 \r\nok> "
    send "\034"
    see "(ej32) "
    send "break square\rreverse-continue\rregs\r"
    see "t=00000003"
    see "(ej32) "
    send "resume\r"
    see Running
    send "7 square .\r"
    see "Breakpoint 1"
    see "(ej32) "
    send "set t 8\rresume\r"
    see "64 \r\nok> "
    send "bye\r"
    finish 0
}
END
}

@test "the break key stops a busy script, whose redirected output stays its own" {
    converse <<'END'
start sh -c {exec ej32 run -e ': spin 1 . s" ready" w/o create-file 2drop begin again ; spin' >out}
while {![file exists ready]} { after 20 }
send "\034"
see "spin+"
see "(ej32) "
send "quit\r"
finish 0
END
    assert_equal "$(<out)" "1 "
}

@test "runaway recursion comes back to the prompt, with the debugger recording" {
    converse <<'END'
start ej32
see "ok> "
send ": f dup 1 > if dup 1- recurse * then ; 10000 f\r"
see "f: nesting too deep"
see "ok> "
send "5 f .\r"
see 120
see "ok> "
send "\004"
finish 0
END
}
