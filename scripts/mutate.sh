#!/usr/bin/env bash
# Plants one fault at a time in a copy of the RTL or of the C model, and sees what catches it.
# Usage: mutate.sh [--dry-run|--prove] [REGEX], where REGEX picks mutants by name. --dry-run only
# plants, and --prove puts them to the proof in place of the tests.
# docs/verification.md describes the lists of mutants.
set -euo pipefail
cd "$(dirname "$0")/.."
unset MAKEFLAGS MAKELEVEL MFLAGS

BUILD=${BUILD:-build}
lists=${MUTANT_LISTS:-testbench/mutation}
work=$(realpath -m "${MUTANT_WORK:-$BUILD/mutation}")
reach=800 # characters after an `at` in which its text must lie
time_limit=300

mode=--test
if [[ ${1:-} == --dry-run || ${1:-} == --prove ]]; then
    mode=$1
    shift
fi
pattern=${1:-.}

total=0 caught=0 by_stress=0 by_tests=0 equivalent=0 left_out=0 failed=0

report() {
    printf '%-10s %-38s %s\n' "$1" "$name" "$2"
}

report_failure() {
    report "$@"
    ((++failed))
}

# occurs_once TEXT PART
occurs_once() {
    [[ $1 == *"$2"* && $1 != *"$2"*"$2"* ]]
}

# Makes the edits in `text`, or says in `problem` why not.
edit_text() {
    local i head tail anchor old
    problem="it has no edit"
    for i in "${!olds[@]}"; do
        anchor=${anchors[i]:-${olds[i]}} old=${olds[i]}
        problem="'$anchor' is not in $file exactly once"
        occurs_once "$text" "$anchor" || return 1
        head=${text%%"$anchor"*}
        tail=${text:${#head}}
        problem="'$old' does not follow '$anchor' in $file"
        [[ ${tail:0:reach} == *"$old"* ]] || return 1
        problem="'$old' has no replacement that differs from it"
        [[ ${news[i]-$old} != "$old" ]] || return 1
        head+=${tail%%"$old"*}
        text=$head${news[i]}${text:${#head}+${#old}}
    done
    ((${#olds[@]} > 0))
}

plant() {
    rm -rf "$folder/source" "$folder/ej32" "$folder"/test_*
    mkdir -p "$folder/source/sim"
    cp -r rtl "$folder/source"
    cp -r sim/engine "$folder/source/sim"
    printf '%s\n' "$text" >"$folder/source/$file"
}

build_mutant() {
    plant
    make "mutant-$kind" BUILD="$BUILD" MUTANT="$folder" >"$log" 2>&1
}

# Only a plain verdict counts: a check that crashes, hangs or cannot start catches nothing.
# Both set `catchers`, or else fail and set `problem`.
try_stress() {
    local status=0
    timeout $time_limit "$folder/ej32" stress --engine rtl --seed 1 --programs 420 --no-shrink \
        >>"$log" 2>&1 || status=$?
    if ((status == 1)) && grep -q 'differs from the model\|fails a check of its own' "$log"; then
        catchers+=("stress ($(grep -om1 'program [0-9]\+' "$log"))")
    elif ((status != 0)); then
        problem="stress ended with status $status"
        return 1
    fi
}

try_tests() {
    local test status
    for test in "$folder"/test_*; do
        status=0
        CMOCKA_MESSAGE_OUTPUT=TAP timeout $time_limit "$test" >"$test.tap" 2>&1 || status=$?
        cat "$test.tap" >>"$log"
        if ((status == 1)) && grep -q '^not ok' "$test.tap"; then
            catchers+=("${test##*/}")
            return
        elif ((status != 0)); then
            problem="${test##*/} ended with status $status"
            return 1
        fi
    done
}

# A refutation needs only one core, and comes sooner if the likeliest obligations go first.
try_proof() {
    local status=0 only=^parallel hints="$name $description ${anchors[*]} ${olds[*]}"
    [[ ! "$file $hints" =~ serial|division ]] || [[ $file == *parallel* ]] || only=^serial
    [[ ! "$file $hints" =~ divi|quotient|remainder ]] || hints+=" idiv irem"
    [[ ! $file =~ devices|timer|pwm|gpio|interrupts ]] || hints+=" devices"
    [[ ! "$file $hints" =~ spill|fill ]] || hints+=" data return"
    plant
    RTL_DIR=$folder/source/rtl MODEL_DIR=$folder/source/sim ONLY=$only PROVE_FIRST=$hints \
        PROVE_WORK=$folder/proof PROVE_TEST_STATES=0 PROVE_COSIM="" testbench/proof/prove.sh \
        >"$log" 2>&1 || status=$?
    if ((status == 1)); then
        catchers+=("the proof ($(sed -n 's/: REFUTED$//p' "$log" | head -1))")
    elif ((status != 0)); then
        problem="the proof ended with status $status"
        return 1
    fi
}

judge() {
    local found_by
    printf -v found_by '%s, ' "${catchers[@]}"
    if [[ $reason && ${#catchers[@]} == 0 ]]; then
        report equivalent "$reason"
        ((++equivalent))
    elif [[ $reason ]]; then
        report_failure ERROR "said to be equivalent, but caught by ${found_by%, }"
    elif ((${#catchers[@]} == 0)); then
        report_failure SURVIVED "$description"
    else
        report caught "${found_by%, }"
        ((++caught))
        [[ $found_by != stress* ]] || ((++by_stress))
        [[ $found_by != *test_* ]] || ((++by_tests))
    fi
}

try_mutant() {
    [[ $name && $name =~ $pattern ]] || return 0
    local folder=$work/$kind log=$work/$name.log text problem="there is no file '$file'" catchers=()
    ((++total))
    if ! { [[ -f $file ]] && text=$(<"$file") && edit_text; }; then
        report_failure ERROR "$problem"
    elif [[ $mode == --dry-run ]]; then
        return
    elif [[ $mode == --prove && $unproved ]]; then
        report "left out" "$unproved"
        ((++left_out))
    elif [[ $mode == --prove ]]; then
        if try_proof; then judge; else report_failure ERROR "$problem; see $log"; fi
    elif [[ $needle ]]; then
        report "left out" "a needle, for the proof: $needle"
        ((++left_out))
    elif ! build_mutant; then
        report_failure ERROR "it does not compile; see $log"
    elif ! { try_stress && try_tests; }; then
        report_failure ERROR "$problem; see $log"
    else
        judge
    fi
}

# The list's name, rtl or model, says how its mutants are built.
try_list() {
    local lines line word rest kind file="" name="" description reason unproved needle anchors olds news
    kind=$(basename "$1" .mutants)
    mapfile -t lines <"$1"
    for line in "${lines[@]}"; do
        read -r word rest <<<"$line"
        case $word in
        '' | '#'*) ;;
        file)
            try_mutant
            name="" file=$rest
            ;;
        mutant)
            try_mutant
            name=$kind-${rest%%:*} description=${rest#*: } reason="" unproved="" needle=""
            anchors=() olds=() news=()
            ;;
        at) anchors[${#olds[@]}]=$rest ;;
        -) olds+=("$rest") ;;
        +) news+=("$rest") ;;
        equivalent) reason=$rest ;;
        unproved) unproved=$rest ;;
        needle) needle=$rest ;;
        *)
            echo "$1: cannot read the line '$line'" >&2
            exit 2
            ;;
        esac
    done
    try_mutant
}

for list in "$lists"/*.mutants; do
    try_list "$list"
done

if ((total == 0)); then
    echo "No mutant's name matches '$pattern'." >&2
    exit 2
elif [[ $mode == --dry-run ]]; then
    echo "$total planted: $((total - failed)) apply, $failed failed"
elif [[ $mode == --prove ]]; then
    echo "$total planted: $caught refuted, $equivalent equivalent, $left_out left out, $failed failed"
else
    echo "$total planted: $caught caught ($by_stress by stress, $by_tests by the machine's tests)," \
        "$equivalent equivalent, $left_out left out, $failed failed"
fi
((failed == 0))
