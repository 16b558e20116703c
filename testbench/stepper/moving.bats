#!/usr/bin/env bats
# Stepping forward in `ej32 debug`, and what a stop shows.
# shellcheck disable=SC2154,SC2016 # bats sets stderr; addresses are written with a dollar sign

setup() {
    load stepper
    write_tally
}

# A trace's registers at some clocks, as `regs` prints them.
regs_in_trace() {
    local trace=$1 cycle
    shift
    for cycle in "$@"; do
        awk -v n="$cycle" '$1 == n { print "cycle=" $1, "p=" $2, "a=" $3, "t=" $4, "code=" $5,
            "phase=" $6, "sp=" $7, "rp=" $8 }' "$trace"
    done
}

assert_walk_matches_vector() {
    debug --image "$VECTORS/sound-1.mif" --io buffer --engine "$1" <<'END'
cycle
regs
cycle 700
regs
back
regs
back 300
regs
goto 1500
regs
goto 0
regs
END
    assert_status 0
    assert_equal "$(grep ^cycle= <<<"$output")" \
        "$(regs_in_trace "$VECTORS/sound-1.trace" 1 701 700 400 1500 0)"
}

@test "regs agrees with a vector's trace, forward and back, on the C engines" {
    assert_walk_matches_vector model
    assert_walk_matches_vector fast
}

@test "regs agrees with it on the RTL and in lockstep" {
    need_rtl
    assert_walk_matches_vector rtl
    assert_walk_matches_vector lockstep
}

@test "a stop shows the place, phase, changes, bus, step and stacks" {
    write_bytes load.bin 05 b6 00 05 cf 10 09 33 b1 2a
    printf '# ej32 map 1\nword 0 5 main\nword 5 9 fetch\n' >load.map
    debug --image load.bin <<<$'goto 7\ncycle'
    assert_equal "$(tail -n 12 <<<"$output")" "$(
        cat <<'END'
clock 7  fetch+2 ($0007)  baload  [1/3]
  regs    p 00000008* a 00000000  t 00000009* code 33* phase 0  sp 2* rp 1*
  last    read  33 at $0007
  next    read  b1 at $0008   a←t, p-1, bus→a
  data    <2> 2 9
  return  <1> main+4
clock 8  fetch+2 ($0007)  baload  [2/3]
  regs    p 00000007* a 00000009* t 00000009  code 33  phase 1* sp 2  rp 1
  last    read  b1 at $0008
  next    read  2a at $0009   t←d, p+1, code←nop
  data    <2> 2 9
  return  <1> main+4
END
    )"
}

@test "piped commands get no prompt and no colour" {
    TERM=xterm debug <<<$'step\nhelp'
    refute_contains "$output" "(ej32)"
    refute_contains "$output" $'\033'
    assert_equal "$stderr" ""
}

@test "an empty line repeats the last step, and nothing else" {
    debug <<<$'\nregs\ncycle 10\n\nregs\nnonsense\n\nregs\nback 3\n\nregs\n# a comment\nregs'
    assert_equal "$(values_of cycle)" "0 20 30 24 24"
}

@test "step goes into a call, next over it and finish out of it" {
    debug tally.fs <<<$'break main\ncontinue\nstep\nstep\nfinish\nreverse-step\ngoto 0\nc\nnext 2'
    assert_equal "$(places | sed -E 's/tally\+[0-9]+/tally+N/')" \
        'main main+1 tally main+4 tally+N $0000 main main+4'
    assert_equal "$(grep -cE '^clock .* tally\+.*  return  \[1/2\]' <<<"$output")" 1
}

@test "next and finish follow words that juggle return addresses" {
    cat >juggle.fs <<'END'
: one  1 ;
: borrow  r> one drop >r ;
: skip  r> drop ;
: leave-early  skip 99 ;
: deep  dup if 1- recurse 1+ then ;
: boom  7 throw ;
: tail  one ;
: main  borrow ." hi" leave-early 3 deep ['] boom catch tail 2drop drop ;
main
END
    debug juggle.fs <<<$'break main\nc\nn\nn\nn\nn\nn\nn\nn\nn'
    assert_equal "$(places)" "main main+3 main+9 main+12 main+13 main+16 main+19 main+22 main+25"
    assert_equal "$(last_shown data)" "<3> 3 7 1"

    debug juggle.fs <<<$'break borrow\nc\nstep\nfinish\nbreak tail\nc\nnext'
    assert_equal "$(places)" "borrow borrow+1 main+3 tail main+25"
}

@test "next and finish end in the same places after calls long enough to run at full speed" {
    cat >long.fs <<'END'
: long  100000 0 do loop ;
: borrow  long r> long >r long ;
: skip  long r> drop ;
: leave-early  skip 99 ;
: deep  dup if long 1- recurse 1+ then ;
: boom  long 7 throw ;
: main  long borrow leave-early 3 deep ['] boom catch 2drop ;
main
END
    debug long.fs <<<$'break main\nc\nn\nn\nn\nn 2\nn 2'
    assert_equal "$(places)" "main main+3 main+6 main+9 main+13 main+19"
    assert_equal "$(last_shown data)" "<2> 3 7"

    debug long.fs <<<$'break borrow\nc\nfinish\nbreak deep if t == 1\nc\nfinish\nregs\nfinish 2'
    assert_equal "$(places | sed -E 's/deep\+[0-9]+/deep+N/')" "borrow main+6 deep deep+N main+13"
    assert_equal "$(values_of t)" 00000001
}

@test "a guest that waits for input returns to the prompt, and goes on with what is typed" {
    debug <<<$'continue\nregs\ncontinue\nregs\ntype 6 7 * .\ncontinue'
    assert_status 0
    assert_equal "$(count_of "waiting for input")" 3
    read -r first second <<<"$(values_of cycle)"
    assert_equal "$first" "$second"
    assert_contains "$output" $'\n42 \n'
}

@test "a guest that only polls waits once, and then finds no key" {
    debug -e ': tick ; : go begin tick key? until key . ; go' <<'END'
continue
break tick
continue
continue
delete
keys 41
continue
END
    assert_equal "$(places | cut -d' ' -f2,3)" "tick tick"
    assert_contains "$output" $'\n65 \n'
}

@test "a sleeping guest is not taken to wait for input" {
    debug -e '20 ms 5 . bye' <<<continue
    assert_contains "$output" $'5 \nThe machine has halted with status 0'
    refute_contains "$output" "waiting"
}

@test "a halt and an illegal opcode return to the prompt, and set the exit status if left there" {
    write_bytes halt.bin 10 07 d7
    debug --image halt.bin <<<$'continue\ncycle\nregs'
    assert_status 7
    assert_equal "$(values_of cycle)" 4

    write_bytes illegal.bin 04 fe
    debug --image illegal.bin <<<continue
    assert_status 3
    assert_contains "$output" 'illegal opcode $fe'
    debug --image illegal.bin <<<$'continue\nback 2\nregs'
    assert_status 0
    assert_equal "$(values_of code)" 04
}

@test "--cycles and --max-cycles bound every command" {
    debug --cycles 50 <<<$'continue\ngoto 99\nregs'
    assert_status 0
    assert_equal "$(values_of cycle)" 50
    debug --max-cycles 50 <<<continue
    assert_status 4
}

@test "a mismatch in lockstep returns to the prompt, and can be backed away from" {
    need_rtl
    write_bytes shift.bin 02 10 18 7a a7 00 04
    run -1 --separate-stderr "$BUILD/faulty/ej32" debug --engine lockstep --image shift.bin \
        --max-cycles 1000 <<<$'continue\nback\nregs'
    assert_contains "$output" "cycle 5"
    assert_equal "$(values_of code)" 7a
}

@test "Ctrl-C stops a continue, and the next command runs" {
    printf 'continue\nregs\n' >commands
    ej32 debug -e ': spin ." going" cr begin again ; spin' <commands >out &
    local pid=$!
    until grep -q going out; do
        kill -0 "$pid"
        sleep 0.05
    done
    kill -INT "$pid"
    wait "$pid"
    assert_contains "$(<out)" Interrupted.
    assert_contains "$(<out)" cycle=
}

@test "the manual's and Win32Forth's commands work" {
    write_bytes loop.bin 04 b6 00 07 a7 00 01 59 60 b1
    debug --image loop.bin <<<$'C\nS\nRUN\n\n7 G\nunnest\nproceed\nnest\n8 P\nG 9\nD\n0 M'
    assert_equal "$stderr" ""
    assert_equal "$(places)" '$0000 $0000 $0001 $0001 $0007 $0004 $0004 $0001 $0008 $0009'
    assert_contains "$output" "=> 0009  b1"
    assert_contains "$output" "0000  04 b6 00 07 a7 00 01 59 60 b1 00"
}
