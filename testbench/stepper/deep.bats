#!/usr/bin/env bats
# The stepper on stacks that spill, and on traps.
# shellcheck disable=SC2016,SC2154 # Forth has dollar signs of its own; bats sets stderr

load stepper

# 100 items on the data stack, and `bottom` 301 calls deep.
setup() {
    write_bare_image deep <<'END'
: bottom  ( -- )  nop ;
: down    ( n -- )  dup if 1- recurse else drop bottom then nop ;
: items   ( -- i*x )  101 1 do i loop ;
: main    ( -- )  spill items 299 down nop ;
END
}

@test "stack and bt show every cell, and say which are spilled" {
    debug --image deep.bin <<<$'break bottom\ncontinue\nstack\nregs'
    assert_equal "$(values_of depth) $(values_of rdepth)" "100 302"
    assert_equal "$(sed -n '/^data stack/,/^return stack/p' <<<"$output" | awk 'NF > 2 && /^  / { print $3 }' | xargs)" \
        "$(seq -s ' ' 100 -1 1)"
    assert_contains "$output" "  1004   00000001           1  spilled"
    assert_equal "$(grep -c '^  R\[' <<<"$output")" 31
    assert_contains "$(last_shown return)" "<302, 271 spilled> ..."

    debug --image deep.bin <<<$'break bottom\ncontinue\nbt'
    assert_equal "$(count_of ' in down+')" 300
    assert_equal "$(grep -A1 'spilled to RAM' <<<"$output" | awk 'END { print $1 }')" "#32"
    assert_contains "$output" " in main+"
}

@test "step passes over a spill, and cycle shows each of its clocks" {
    local start=$'break opcode invokevirtual if rdepth == 40\ncontinue\ndelete\nregs\n'
    debug --image deep.bin <<<"$start"$'step\nregs'
    read -r before after <<<"$(values_of cycle)"
    assert_equal $((after - before)) 8
    debug --image deep.bin <<<"$start"$'cycle\ncycle\ncycle\ncycle\ncycle'
    assert_contains "$output" "begin to spill the return stack"
    assert_contains "$output" "spill the return stack, byte 4 of 4"
    assert_contains "$(last_shown next)" "rpush p+2"
}

@test "a cell is shown whole in every clock of its fill" {
    local commands=$'break bottom\ncontinue\ndelete\nbreak opcode return if rdepth == 100\ncontinue\n'
    debug --image deep.bin <<<"$commands"$'cycle\ncycle\ncycle\nbt'
    assert_contains "$(last_shown next)" "fill the return stack, byte 3 of 4"
    assert_equal "$(count_of '      data ')" 0
    assert_equal "$(count_of ' in down+')" 99
}

@test "next and finish cross a recursion that is deeper than the ring" {
    debug --image deep.bin <<<$'break opcode invokevirtual if rdepth == 1\ncontinue\ncontinue\ncontinue\ndelete\nnext\nregs'
    assert_equal "$(values_of rdepth) $(values_of depth)" "1 100"
    debug --image deep.bin <<<$'break bottom\ncontinue\nfinish 101\nregs'
    assert_equal "$(values_of rdepth)" 201
}

@test "push and pop spill and fill by themselves" {
    debug --image deep.bin < <(
        printf 'break bottom\ncontinue\n'
        seq -f 'push %g' 101 140
        echo regs
        yes pop | head -n 137
    )
    assert_equal "$(values_of depth)" 140
    assert_equal "$(last_shown data)" "<3, 2 spilled> 1 2 | 3"
}

@test "break wrap stops at a stack's trap, and names it" {
    write_bare_image fault <<'END'
: handler  ( -- )  9 halt ;
: forever  ( -- )  recurse nop ;
: main     ( -- )  spill ['] handler 8 iostore  3 9 iostore  forever ;
END
    debug --image fault.bin <<<$'break wrap\ncontinue\nports\nstep'
    assert_contains "$output" "The return stack has reached its ceiling."
    assert_contains "$output" "[return stack overflow]"
    assert_contains "$output" "TRAP_CAUSE       00000003"
    assert_equal "$(places)" "forever handler"
}

@test "next runs an interrupt's handler unseen, and step enters it" {
    write_bare_image timer <<'END'
code handler  2 bipush 16 bipush iostore  nop nop reti  end-code
: work  ( -- )  1 2 3 4 5 + + + + drop  1 2 3 4 5 + + + + drop ;
: main  ( -- )
    spill ['] handler 8 iostore  2 17 iostore  23 18 iostore  4 9 iostore
    begin work again ;
END
    debug --image timer.bin <<<$'break work\ncontinue\ndelete\n'"$(yes next | head -n 19)"
    assert_equal "$(places)" "work $(seq -f 'work+%g' 1 19 | xargs)"
    debug --image timer.bin <<<$'break work\ncontinue\ndelete\n'"$(yes step | head -n 19)"
    assert_contains "$(places)" " handler handler+2 "
}
