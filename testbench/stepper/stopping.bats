#!/usr/bin/env bats
# Breakpoints, watchpoints and names in `ej32 debug`.
# shellcheck disable=SC2154,SC2016 # bats sets stderr; addresses are written with a dollar sign

setup() {
    load stepper
    write_tally
}

@test "a word typed a moment ago can be a breakpoint" {
    debug <<<$'type : cube dup dup * * ;\ncontinue\nbreak cube\ntype 3 cube .\ncontinue\nregs\nbt'
    assert_equal "$(values_of t)" 00000003
    assert_contains "$(grep -A1 '#0' <<<"$output")" " in interpret+"
}

@test "a word that is yet to be defined can be one too, even if an older has its name" {
    echo ': dump 1 drop ; dump  include more.fs' >main.fs
    echo ': late 2 drop ; late' >more.fs
    debug main.fs <<<$'break dump\nbreak late\nbreak later late\ncontinue\nstep\nregs\ncontinue'
    assert_contains "$stderr" "no word is named 'late'"
    assert_equal "$(places)" "dump dump+1 late"
    assert_equal "$(values_of t)" 00000001
}

@test "Ting's image has names with no map" {
    make_ting_image
    debug --image ting.bin <<<$'type abc\ntype 2 3 + .\nbreak quit\ncontinue\nbt\ndisasm cold'
    assert_equal "$(places)" quit
    assert_contains "$output" " in cold+"
    assert_contains "$output" 'string "eJ32 v1.01"'
}

@test "an address is hex with or without a prefix, and a word wins unless it is all digits" {
    write_bytes blank.bin 00
    printf '# ej32 map 1\nword 20 30 face\nword 40 50 10\nword 60 70 1+\n' >blank.map
    debug --image blank.bin --cycles 0 <<'END'
break 1a0
break $1A0
break 0x1a0
break face
break $ace
break 10
break '10
break face+10
break 1+
break 1++2
END
    assert_equal "$(grep -oE '^Breakpoint.*' <<<"$output" | grep -oE '\$....' | paste -sd' ')" \
        '$01a0 $01a0 $01a0 $0020 $0ace $0010 $0040 $002a $0060 $0062'
}

@test "conditions compare registers as signed cells" {
    write_bytes down.bin 08 02 60 a7 00 01 # counts down from 5
    local condition
    for condition in '== 2:00000002' '!=5:00000004' '<0:ffffffff' '<= -2:fffffffe' \
        '= $fffffffd:fffffffd' '>= 5:00000005' '> 4:00000005'; do
        debug --image down.bin --max-cycles 999 <<<"break 1 if t ${condition%:*}"$'\nc\nregs'
        assert_equal "$(values_of t)" "${condition#*:}"
    done
}

@test "breakpoints on an opcode, a clock and a bare condition stop both ways" {
    write_bytes down.bin 08 02 60 a7 00 01
    debug --image down.bin <<'END'
break opcode iadd
c
regs
c
regs
disable 1
break clock 100
break if t == -20
c
regs
c
regs
delete 3
rc
regs
enable
rc
regs
END
    assert_equal "$(values_of cycle)" "3 8 100 124 100 98"
}

@test "a watchpoint stops once for each store or load, after it" {
    debug tally.fs <<<$'break tally\nc\nwatch total\ndisplay total\nc\nc\nc\ndelete\nrwatch total\nc'
    assert_equal "$(sed -n 's/^The cell holds //p' <<<"$output" | paste -sd' ')" "0 1 5 5"
    assert_equal "$(last_shown total)" 5
    assert_contains "$(last_shown last)" "read  05 at"
}

@test "a watchpoint sees buffer I/O, and a load watchpoint ignores fetches" {
    write_bytes put.bin 10 41 d1 cf
    debug --image put.bin --io buffer <<<$'rwatch 0 4\nawatch 1400\nc\nregs'
    assert_equal "$(values_of cycle)" 5
    assert_equal "$(last_shown last)" 'write 41 at $1400   output 41'
}

@test "break wrap stops where a stack first loses an entry" {
    write_bytes push.bin 04 a7 00 00
    debug --image push.bin <<<$'break wrap\nc'
    assert_contains "$output" "data stack has overflowed"
    assert_contains "$(last_shown data)" "<34>"

    write_bytes call.bin b6 00 00
    debug --image call.bin <<<$'break wrap\nc'
    assert_contains "$(last_shown return)" "<33>"

    write_bytes pop.bin 04 57 57 cf
    debug --image pop.bin <<<$'break wrap\nc\nregs'
    assert_contains "$output" "data stack has underflowed"
    assert_equal "$(values_of cycle)" 4
}

@test "source lines come from the map" {
    printf ': double dup + ;\n: main 4 double halt ;\n' >tiny.fs
    write_bytes tiny.bin 07 b6 00 05 d7 59 60 b1
    printf '# ej32 map 1\nword 0 5 main\nword 5 8 double\nline 0 5 2 tiny.fs\nline 5 8 1 tiny.fs\n' \
        >tiny.map
    mkdir elsewhere
    cd elsewhere
    debug --image ../tiny.bin <<<$'until double\nlist\nbt'
    assert_equal "$(last_shown source)" "tiny.fs:1  : double dup + ;"
    assert_contains "$output" $'=>    1  : double dup + ;\n      2  : main'
    assert_contains "$output" "in main+1 at tiny.fs:2"
}

@test "a mistyped command says why, and changes nothing" {
    local look=$'regs\nstack all\nmem 0 512\nbreakpoints\nhistory'
    local setting=$'goto 500\nback 9\nbreak 100'
    debug <<<"$setting"$'\n'"$look"
    local expected=$output
    cat >mistakes <<'END'
cycel
cycle ten
cycle -1
cycle 1 2
step 99999999999999999999999
goto
goto 1x
back x
continue now
break nowhere
break 20000
break 100 if
break 100 if q == 1
break 100 if t
break 100 if t == zz
break 100 when t == 1
break opcode nothing
break clock x
watch
watch 1ffff 2
watch 100 0
delete 1 7
disable x
mem
mem 100 x
set
set t
set t 1 2
set t 4294967296
set sp 32
set phase 1
set cycle 5
set S[32] 1
set S[ 1
set mem 100 1 2 100
set mem 1ffff 1 2
set cell 1fffe 1
push
jump 20000
reset now
keys 41 100
resume
quit now
help nothing
END
    debug <<<"$setting"$'\n'"$(<mistakes)"$'\n'"$look"
    assert_status 0
    assert_equal "$output" "$expected"
    assert_equal "$(grep -c '^error: ' <<<"$stderr")" "$(wc -l <mistakes)"
    assert_contains "$stderr" "did you mean 'cycle'?"
}

@test "help lists the commands of the interface, and the docs have every command" {
    debug <<<help
    local name
    for name in cycle step next finish continue back goto reverse-continue break watch regs stack \
        bt mem disasm set type help quit; do
        assert_contains "$output" $'\n  '"$name "
    done
    while read -r name; do
        grep -qE "\`${name}[\` ]" "$ROOT/docs/stepper.md" || fail "docs/stepper.md lacks $name"
    done < <(sed -n '/^Moving:/,$s/^  \([a-z-]*\) .*/\1/p' <<<"$output")
}

@test "commands may come as any editor saves them" {
    local text
    for text in 'cycle 2\r\ncycle\r\nregs\r\n' 'cycle 2\rcycle\rregs' '\xef\xbb\xbfCYCLE 3\nRegs'; do
        output=$(printf '%b' "$text" | ej32 debug)
        assert_equal "$(values_of cycle)" 3
    done
    printf 'cycle 3\r\nregs\r\n' | iconv -t UTF-16 >commands
    output=$(ej32 debug <commands)
    assert_equal "$(values_of cycle)" 3
}

@test "commands that cannot be read, and output that cannot be written, are errors" {
    run -2 --separate-stderr sh -c 'printf "a\0b" | ej32 debug'
    assert_contains "$stderr" "NUL byte"
    run -2 --separate-stderr sh -c 'ej32 debug <.'
    assert_contains "$stderr" "cannot read the commands"
    run -2 --separate-stderr sh -c 'echo regs | ej32 debug >/dev/full'
    assert_contains "$stderr" "cannot write"
}
