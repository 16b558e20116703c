#!/usr/bin/env bats
# `ej32 run` with small foreign images: options, exit codes and the UART.
# shellcheck disable=SC2154,SC2016 # bats sets stderr; addresses are written with a dollar sign

setup() {
    load common
    write_bytes echo.bin d0 d1 a7 00 00 # get put goto 0
    write_bytes loop.bin a7 00 00
    write_bytes talk.bin 10 41 d1 a7 00 00
}

@test "a foreign image gets every byte value, and its output is not altered" {
    local -a all
    mapfile -t all < <(printf '%02x\n' {0..255})
    write_bytes input ef bb bf "${all[@]}" 0d 0a 04
    for engine in model rtl fast lockstep; do
        ej32 run --engine $engine --image echo.bin <input >output
        cmp input output
    done
    ej32 run --image echo.bin input >output
    cmp input output
}

@test "-e and files are taken in order, and stdin only with -i" {
    printf 'file' >part
    run -0 ej32 run --image echo.bin -e one part -e two <<<stdin
    assert_equal "$output" $'one\nfiletwo'
    run -0 ej32 run --image echo.bin -i -e one <<<stdin
    assert_equal "$output" $'one\nstdin'
}

@test "plain ej32 is ej32 run" {
    run -0 ej32 --image echo.bin -e hello
    assert_equal "$output" hello
}

@test "waiting for a slow pipe costs no clocks" {
    run -0 --separate-stderr ej32 run --image echo.bin --stats < <(printf a && sleep 0.2 && printf b)
    assert_equal "$output" ab
    assert_contains "$stderr" $'cycles 19\n'
}

@test "poll waits for a pipe, and says no once input has ended" {
    write_bytes poll.bin d6 99 00 09 d0 d1 a7 00 00 cf # poll ifeq 9 get put goto 0 ext
    run -0 ej32 run --image poll.bin < <(sleep 0.2 && printf ab)
    assert_equal "$output" ab
}

@test "--cycles stops inside an instruction with exit 0" {
    run -0 --separate-stderr ej32 run --image loop.bin --cycles 5 --stats
    assert_equal "${stderr_lines[0]}" "cycles 5"
    run -0 --separate-stderr ej32 run --image loop.bin --cycles 0 --stats
    assert_equal "${stderr_lines[0]}" "cycles 0"
}

@test "the watchdog is exit 4, unless the run ends first" {
    run -4 --separate-stderr ej32 run --image loop.bin --max-cycles 1k --stats
    assert_contains "$stderr" "watchdog: still running after 1000 clocks"
    assert_contains "$stderr" $'cycles 1000\n'
    run -0 ej32 run --image loop.bin --max-cycles 1000 --cycles 999
    run -4 ej32 run --image loop.bin --max-cycles 1000 --cycles 1001
    write_bytes stop.bin cf
    run -0 ej32 run --image stop.bin --max-cycles 2
}

@test "after --load, --cycles counts from the snapshot and the watchdog from power-up" {
    ej32 run --image loop.bin --cycles 1000 --save loop.snap
    run -4 --separate-stderr ej32 run --load loop.snap --max-cycles 1500 --stats
    assert_contains "$stderr" $'cycles 1500\n'
    run -4 --separate-stderr ej32 run --load loop.snap --max-cycles 10
    assert_contains "$stderr" "still running after 1000 clocks"
    run -0 ej32 run --load loop.snap --max-cycles 1500 --cycles 499
    run -4 ej32 run --load loop.snap --max-cycles 1500 --cycles 501
}

@test "halt gives its status, and ext gives 0" {
    write_bytes halt.bin 10 2a d7
    run -42 ej32 run --image halt.bin
    write_bytes ext.bin 10 2a cf
    run -0 ej32 run --image ext.bin
}

@test "an illegal opcode is exit 3, with its address, word and backtrace" {
    write_bytes bad.bin b6 00 04 cf b6 00 08 b1 04 fe
    printf '# ej32 map 1\nword 0 4 main\nword 4 8 outer\nword 8 a inner\n' >bad.map
    for engine in model rtl fast; do
        run -3 --separate-stderr ej32 run --engine $engine --image bad.bin
        assert_equal "$output" ""
        assert_equal "$stderr" 'ej32: cycle 8: illegal opcode $fe at $0009 in inner
  #0  $0009 in inner+1
  #1  $0004 in outer
  #2  $0000 in main'
    done
}

@test "--stats gives instructions and both high-water marks" {
    write_bytes deep.bin 04 05 06 cd cd 57 cf
    run -0 --separate-stderr ej32 run --image deep.bin --stats
    assert_equal "$stderr" "cycles 8
instructions 7
clocks_per_instruction 1.143
data_stack_high_water 3
return_stack_high_water 2"
}

@test "--dump-ram writes RAM as the run left it" {
    write_bytes store.bin 10 10 10 55 54 cf
    for engine in model rtl fast; do
        ej32 run --engine $engine --image store.bin --dump-ram $engine.bin
        assert_equal "$(od -An -tx1 -j16 -N1 $engine.bin)" " 55"
        assert_equal "$(wc -c <$engine.bin)" 8192
    done
}

@test "buffer mode prints what put stores, and refuses input that it would ignore" {
    run -0 ej32 run --io buffer --image talk.bin --cycles 16
    assert_equal "$output" AA
    run -2 ej32 run --io buffer --image talk.bin -e text
    assert_contains "$output" "--place"
    run -2 ej32 run --io buffer
    assert_contains "$output" "needs --image"
}

@test "bad usage is exit 2, and names the cause" {
    local -A causes=(
        ["run --cycles"]="--cycles needs a value"
        ["run --cycles -1"]="needs a whole number"
        ["run --engine=turbo"]="needs one of model|rtl|fast"
        ["run --stats=yes"]="takes no value"
        ["run --imgae x"]="did you mean '--image'?"
        ["cosmi"]="did you mean 'cosim'?"
        ["run --image absent.mif"]="absent.mif"
        ["run absent.fs"]="absent.fs"
        ["run --allow absent"]="cannot allow absent"
        ["run --clock-rate 0"]="--clock-rate needs a rate"
        ["run --dump-ram ram.txt"]="ram.txt"
        ["run --image loop.bin --dump-ram ./loop.bin"]="also an input"
        ["run --dump-ram loop.bin loop.bin"]="also an input"
        ["run --trace same.bin --dump-ram same.bin"]="both write"
        ["convert only-one.bin"]="is missing"
    )
    local words
    for usage in "${!causes[@]}"; do
        read -ra words <<<"$usage"
        run -2 --separate-stderr ej32 "${words[@]}"
        assert_equal "$output" ""
        assert_contains "$stderr" "${causes[$usage]}"
    done
}

@test "every command has help with examples, and a version" {
    local -a commands
    mapfile -t commands < <(ej32 --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p')
    assert_contains " ${commands[*]} " " run "
    for command in "${commands[@]}"; do
        run -0 ej32 "$command" --help
        assert_contains "$output" "Usage: ej32 $command"
        assert_contains "$output" $'Examples:\n  '
        [[ $output != *"(null)"* ]]
        assert_equal "$(ej32 help "$command")" "$output"
    done
    [[ $(ej32 --version) =~ ^ej32\ [0-9]+\.[0-9]+\.[0-9]+$ ]]
}

@test "output that cannot be written is exit 2" {
    run -2 bash -c 'ej32 run --image talk.bin >/dev/full'
    assert_contains "$output" "No space left"
    run -2 bash -c 'ej32 run --image echo.bin -e short >/dev/full'
    run -2 bash -c 'ej32 --help >/dev/full'
    run -2 bash -c 'ej32 run --image loop.bin --cycles 1 --stats 2>/dev/full'
}

@test "input that cannot be read is exit 2" {
    run -2 ej32 run --image echo.bin <.
    assert_contains "$output" "cannot read the input"
}

@test "a closed pipe ends an endless run quietly, and its files are written" {
    run -0 --separate-stderr bash -c \
        'ej32 run --image talk.bin --dump-ram ram.bin | head -c 3; echo " ${PIPESTATUS[0]}"'
    assert_equal "$output" "AAA 141"
    assert_equal "$stderr" ""
    cmp -n 6 talk.bin ram.bin
}

@test "--clock-rate never runs ahead of the clock" {
    local started=${EPOCHREALTIME/./}
    ej32 run --image loop.bin --clock-rate 10kHz --cycles 3000
    ((${EPOCHREALTIME/./} - started >= 300000))
}

@test "a part that was not built names its package" {
    cp "$BUILD/ej32" lonely
    run -2 ./lonely run --engine rtl --image loop.bin
    assert_contains "$output" "install verilator"
    run -0 ./lonely run --image echo.bin -e works
    assert_equal "$output" works
}

@test "the ISA page holds the opcode table" {
    diff <(sed -n '/^| Hex |/,$p' "$ROOT/docs/isa.md") <(ej32 isa --markdown)
    assert_contains "$(ej32 isa)" $'b1  return  ( R: addr -- )\n      0  p←r, rdrop\n      1  fetch'
}

@test "the program exports no function that a plugin's libraries also define" {
    functions_of() {
        nm --dynamic --defined-only --without-symbol-versions "$@" | awk '$2 == "T" { print $3 }' | sort -u
    }
    local -a libraries
    mapfile -t libraries < <(ldd "$BUILD"/lib/ej32/*.so | awk '$2 == "=>" { print $3 }' | sort -u)
    assert_contains "${libraries[*]}" libedit
    assert_equal "$(comm -12 <(functions_of "$BUILD/ej32") <(functions_of "${libraries[@]}"))" ""
}
