#!/usr/bin/env bats
# Time travel in `ej32 debug`, where it meets input, output, files and edits.
# shellcheck disable=SC2154,SC2016 # bats sets stderr; addresses are written with a dollar sign

setup() {
    load stepper
    write_tally
    cat >append.fs <<'END'
: append ( c-addr u -- )
    s" log.txt" r/w open-file throw >r
    r@ file-size throw r@ reposition-file throw
    r@ write-line throw  r> close-file throw ;
variable extra
: mark ;
: main  mark  extra @ 1 = if s" log.txt" file-status 2drop then  extra @ .  s" once" append ;
main
.( the end) cr
END
    : >log.txt
}

@test "going back repeats no output and loses no input" {
    debug <<<$'type 6 7 * .\ntype 8 9 * .\nc\nregs\ngoto 0\nc\nregs\nback 5000\ntype 5 5 * .\nc'
    assert_equal "$(grep -E '^[0-9]+ $' <<<"$output" | paste -sd,)" "42 ,72 ,25 "
    assert_equal "$(count_of "self-test passed")" 1
    read -r first second <<<"$(values_of cycle)"
    assert_equal "$first" "$second"
}

@test "going back repeats no write to a file" {
    debug append.fs <<<$'c\ngoto 0\nc\ngoto 0\ngoto end'
    assert_equal "$(<log.txt)" once
}

@test "a trace and a profile get each clock once" {
    ej32 run tally.fs --cycles 3000 --trace straight.trace --profile-file straight.txt
    debug tally.fs --trace walk.trace --profile-file walk.txt \
        <<<$'goto 2000\nback 1500\ncycle 1700\ngoto 100\nset less 0\ngoto 3000'
    cmp straight.trace walk.trace
    cmp straight.txt walk.txt
}

@test "reverse-continue finds the last breakpoint, and the last write" {
    debug tally.fs <<'END'
continue
break square
reverse-continue
regs
reverse-continue
regs
display total
reverse-continue total
END
    assert_equal "$(values_of t)" "00000004 00000003"
    assert_equal "$(last_shown total)" 5
    assert_contains "$(last_shown last)" "write 05"

    debug tally.fs <<<$'cycle 100\nreverse-continue\nregs\nback'
    assert_equal "$(values_of cycle)" 0
    assert_equal "$(count_of "start of history")" 2
}

@test "set changes registers, stacks and memory" {
    write_bytes blank.bin 00
    debug --image blank.bin --save edited.snap <<'END'
set t 42
regs
set t=0000002b
regs
set t -1
set a 1a0
set rp 2
set R[2] $10
set code 59
push 7
push 8
pop
set mem 100 de ad
set cell 102 -2
regs
mem 100 6
END
    assert_status 0
    assert_equal "$(values_of t)" "0000002a 0000002b 00000007"
    assert_contains "$output" "a=000001a0 t=00000007 code=59 phase=0 sp=1 rp=2"$'\n'"s=ffffffff r=00000010"
    assert_contains "$output" "0100  de ad ff ff ff fe "
    debug --load edited.snap <<<$'cycle\nregs'
    assert_equal "$(values_of sp)" 2
}

@test "edits and resets are undone going back, and made again going forward" {
    write_bytes up.bin 04 60 a7 00 00
    debug --image up.bin <<'END'
goto 11
set t 100
goto 21
regs
reset
goto 32
regs
goto 10
regs
goto 20
regs
goto end
regs
END
    assert_equal "$(values_of t)" "00000066 00000002 00000002 00000066 00000002"
}

@test "after an edit in the past, later input is read again, in order" {
    debug <<'END'
type : show . ; 1 show
type 2 show
type 3 show
break show
c
c
c
rc
set t 20
delete
c
END
    assert_equal "$(grep -oE '(^| )[0-9]+ $' <<<"$output" | tr -d ' ' | paste -sd,)" 1,2,20,3
    assert_contains "$output" "History is cut back"
}

@test "after an edit in the past, the same calls on files have no effect again" {
    debug append.fs <<<$'c\nbreak mark\nrc\nset cell extra 7\nc'
    assert_contains "$output" "7 the end"
    assert_equal "$(<log.txt)" once
    refute_contains "$output" "This one differs"
}

@test "a guest that then makes other calls is stopped before they are real" {
    debug append.fs <<<$'c\nbreak mark\nrc\nset cell extra 1\nc'
    assert_contains "$output" "This one differs"
    assert_equal "$(<log.txt)" once

    : >log.txt
    debug append.fs <<<$'c\nbreak mark\nrc\nset cell extra 1\nc\nc'
    assert_equal "$(paste -sd, log.txt)" once,once
    assert_contains "$output" "1 the end"
}

@test "a script that failed can be mended in the past, and then reads on" {
    printf ': mark ;\n: ratio mark / . ;\n6 0 ratio\n.( second)\n' >inner.fs
    printf 'include inner.fs\n.( third)\n' >outer.fs
    debug outer.fs -e '.( fourth) bye' <<<$'c\nbreak mark\nrc\nset t 2\nc'
    assert_status 0
    assert_contains "$stderr" "inner.fs:3"
    assert_contains "$output" "3 secondthirdfourth"
    refute_contains "$output" "This one differs"
}

@test "scripts and data that a discarded future had read are read again" {
    printf 'one\ntwo\n' >data.txt
    cat >first.fs <<'END'
variable asks  : mark ;  s" data.txt" r/o open-file throw constant data
: line  pad dup 9 data read-line throw drop type ;
: main  line mark asks @ if time&date 2drop 2drop 2drop then line data close-file throw ;
main
END
    echo '.( next) cr' >second.fs
    debug first.fs second.fs <<<$'c\nbreak mark\nrc\nset cell asks 1\nc'
    assert_equal "$(grep next$ <<<"$output" | paste -sd,)" onetwonext,twonext
}

@test "a call that differs halfway through its text is made whole" {
    debug -e 'create text 3 allot  s" abc" text swap move  : mark ;' \
        -e ': main s" log.txt" w/o open-file throw >r mark text 3 r> write-file throw ; main' \
        <<<$'c\nbreak mark\nrc\nset mem text+2 5a\nc\nc'
    assert_equal "$(<log.txt)" abZ
}

@test "the run ends at the clock where the user is" {
    ej32 run tally.fs --cycles 20000 --dump-ram straight.bin
    debug tally.fs --dump-ram walk.bin --stats <<<$'continue\ngoto 20000'
    cmp straight.bin walk.bin
    assert_contains "$stderr" $'cycles 20000\n'
}

@test "a snapshot saved in the past holds the input that lay ahead" {
    debug --save past.snap <<<$'type : mark ; mark 1 .\ntype 2 .\nc\nbreak mark\nrc'
    run -0 ej32 run --load past.snap </dev/null
    assert_contains "$output" "1 "
    assert_contains "$output" "2 "
}

@test "one saved in the past of a script goes on with it, even halfway through reading a line" {
    local count cycle
    for count in {8..24}; do
        debug tally.fs \
            <<<$'break opcode host\n'"$(yes c | head -n "$count")"$'\ndelete\nregs'
        cycle=$(values_of cycle)
        debug tally.fs --save script.snap <<<$'c\ngoto '"$cycle"
        run -0 ej32 run --load script.snap </dev/null
        assert_contains "$output" "sum=30"
    done
}
