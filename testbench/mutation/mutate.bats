#!/usr/bin/env bats
# A few mutants, what stress makes of them, and that mutate.sh never counts its own trouble as a catch.

load ../cli/common

# mutate ARGUMENTS...: the tests share one folder, so that the RTL's bridge is compiled once.
mutate() {
    BUILD=$BUILD MUTANT_WORK=$BATS_FILE_TMPDIR run "$ROOT/scripts/mutate.sh" "$@"
}

# Uses standard input as the only list, with edits of sim/engine/machine.c.
mutate_with_list() {
    { echo "file sim/engine/machine.c" && cat; } >model.mutants
    MUTANT_LISTS=$PWD mutate
}

# Runs the commands at the end of a report, and expects each to fail likewise.
assert_commands_reproduce() {
    local report=$1 folder=$2 expected=$3 count=0 words
    while read -ra words; do
        run "$folder/ej32" "${words[@]:1}" </dev/null
        assert_status 1
        assert_contains "$output" "differ"
        count=$((count + 1))
    done < <(grep '^  ej32 ' <<<"$report")
    assert_equal $count "$expected"
}

check_every_pattern() {
    mutate --dry-run
    assert_status 0
    [[ $output =~ ^([0-9]+)" planted: "[0-9]+" apply, 0 failed"$ ]]
    ((BASH_REMATCH[1] >= 50))
}

check_rtl_mutant() {
    mutate '^rtl-erratum-shifts$'
    assert_status 0
    assert_contains "$output" "1 caught (1 by stress, 1 by the machine's tests)"

    run "$BATS_FILE_TMPDIR/rtl/ej32" stress --engine rtl --output small.hex
    assert_status 1
    [[ $output =~ "Shrunk to "[1-9]" bytes among zeros, and "[0-9]{1,2}" clocks:" ]]
    [[ $output =~ "instruction  i"u?"shr at" ]]
    assert_commands_reproduce "$output" "$BATS_FILE_TMPDIR/rtl" 3
    ej32 stress --engine rtl --image small.hex --programs 1 --calm
}

check_model_mutant() {
    mutate '^model-reset-keeps-latch$'
    assert_status 0
    assert_contains "$output" "1 caught (1 by stress, 1 by the machine's tests)"

    run "$BATS_FILE_TMPDIR/model/ej32" stress --seed 9
    assert_status 1
    assert_contains "$output" "(not with --calm)"
    compgen -G 'stress-9-*.mif'
    assert_commands_reproduce "$output" "$BATS_FILE_TMPDIR/model" 2
}

assert_failure_with() {
    assert_status 1
    local text
    for text in "$@"; do
        assert_contains "$output" "$text"
    done
}

@test "every pattern still applies" {
    check_every_pattern
}

@test "a fault in the RTL is caught, shrunk and reproduced" {
    check_rtl_mutant
}

@test "a fault in the model's reset is caught, shrunk and reproduced" {
    check_model_mutant
}

@test "a pattern that is missing, ambiguous or idle is an error" {
    mutate_with_list <<'END'
mutant missing: no such text
- no such text
+ other text
mutant ambiguous: more than one place
- machine
+ other text
mutant too-far: not after its anchor
at uint8_t machine_exit_status
- calloc
+ malloc
mutant unfinished: no replacement
- calloc
mutant empty: no edit
END
    assert_failure_with "'no such text' is not in" "'machine' is not in" "'calloc' does not follow" \
        "has no replacement" "it has no edit" "0 caught" "5 failed"
}

@test "a mutant that does not compile, crashes or survives is not caught" {
    mutate_with_list <<'END'
mutant broken: no C
- calloc(1,
+ calloc(1,,
mutant crash: a reset ends the program
- meters->data.depth = 0;
+ _Exit(70);
mutant harmless: the same in other words
- calloc(1, sizeof *machine + machine_ram_room(config))
+ calloc(sizeof *machine + machine_ram_room(config), 1)
END
    assert_failure_with "it does not compile" "stress ended with status 70" \
        "SURVIVED   model-harmless" "0 caught" "3 failed"
}
