#!/usr/bin/env bats
# The word sets: our own tests, gforth's test files, and gforth as a second opinion.
# shellcheck disable=SC2154 # bats sets stderr

load forth

GFORTH_FILES=(tester coretest coreext dbltest postpone deferred string coremore)

assert_all_checks_pass() {
    assert_status 0
    [[ $output =~ ^[0-9]{3,}\ checks,\ 0\ failed$ ]] || fail "$output"
}

# run_gforth_files COMMAND...
run_gforth_files() {
    local folder name files=()
    folder=$(dirname "$(find /usr/share/gforth -name coretest.fs 2>/dev/null | head -n 1)")
    [[ -f $folder/tester.fs ]] || skip "gforth is not installed"
    for name in "${GFORTH_FILES[@]}"; do
        files+=("$folder/$name.fs")
    done
    run --separate-stderr "$@" --max-cycles 100M "$FORTH_TESTS/gforth-prelude.fs" "${files[@]}" \
        -e '{ 1 -> 2 } \ planted'
    assert_status 0
    assert_equal "$(grep -E 'INCORRECT|WRONG NUMBER' <<<"$output")" \
        'INCORRECT RESULT: { 1 -> 2 } \ planted'
    assert_contains "$output" $'A B C D E F G \n'
    refute_contains "$stderr" wrap
}

@test "every word set, in one run, without wrapping a stack" {
    run --separate-stderr forth --engine model "$FORTH_TESTS/all.fs"
    assert_all_checks_pass
    assert_equal "$stderr" ""
}

@test "every word set leaves the same machine on the fast engine as on the model" {
    local engine
    for engine in model fast; do
        mkdir $engine
        (cd $engine && forth --engine $engine --save end.snap "$FORTH_TESTS/all.fs" >output)
    done
    cmp model/output fast/output
    cmp model/end.snap fast/end.snap
}

@test "every word set in lockstep" {
    need_rtl
    run --separate-stderr ej32 cosim --max-cycles 100M "$FORTH_TESTS/all.fs"
    assert_all_checks_pass
}

@test "the harness notices a wrong value and a wrong depth" {
    run forth "$FORTH_TESTS/harness.fs" -e 't{ 1 -> 2 }t t{ 1 -> }t t{ 1 -> 1 }t summary'
    assert_contains "$output" "3 checks, 2 failed"
}

@test "gforth's test files on the model" {
    run_gforth_files ej32 run --engine model
}

@test "gforth's test files in lockstep" {
    need_rtl
    run_gforth_files ej32 cosim
}

@test "random arithmetic and number formatting agree with gforth" {
    need_gforth
    gforth "$FORTH_TESTS/opinion.fs" -e bye >theirs.txt
    forth "$FORTH_TESTS/opinion.fs" >ours.txt
    assert_equal "$(wc -l <ours.txt)" 300
    diff theirs.txt ours.txt
}
