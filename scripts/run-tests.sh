#!/usr/bin/env bash
# Runs the cmocka programs and bats files, several at a time, and adds up their TAP reports.
# Usage: run-tests.sh [REGEX], where REGEX picks test files by path. $EXCEPT leaves some out.
set -euo pipefail
cd "$(dirname "$0")/.."

BUILD=$(realpath "${BUILD:-build}")
export BUILD
reports=$BUILD/test-reports

# Largest first, so that a long file does not start last.
list_test_files() {
    find testbench \( -name '*.bats' -o -path 'testbench/unit/test_*.c' \) -printf '%s %p\n' |
        sort -rn | cut -d' ' -f2 | grep -E -- "${1:-.}" | grep -vE -- "${EXCEPT:-^$}"
}

run_test_file() {
    local file=$1 report=$reports/${1//\//-}.tap command status=0 started=$SECONDS
    if [[ $file == *.bats ]]; then
        command=(bats --tap --print-output-on-failure "$file")
    else
        command=(env CMOCKA_MESSAGE_OUTPUT=TAP "$BUILD/unit/$(basename "$file" .c)")
    fi
    timeout 600 "${command[@]}" </dev/null >"$report" 2>&1 || status=$?

    # A crash or an empty file must count as a failure, though it reports none.
    if ! grep -q '^not ok' "$report" && { ((status != 0)) || ! grep -q '^ok' "$report"; }; then
        echo "not ok - $file ended with status $status" >>"$report"
    fi
    if grep -qi '^not ok' <(grep -vi '# skip' "$report"); then
        printf 'FAIL %s\n%s\n' "$file" "$(grep -v '^ok' "$report")"
    else
        printf 'ok   %-48s %4d tests %4d s\n' "$file" "$(grep -c '^ok' "$report")" \
            $((SECONDS - started))
    fi
    grep -iE '^(not )?ok.*# skip' "$report" | sed -E 's/^(not )?ok [0-9]+/     skipped:/' || true
}

rm -rf "$reports"
mkdir -p "$reports"
unset MAKEFLAGS MAKELEVEL MFLAGS
export reports
export -f run_test_file
files=$(list_test_files "${1:-}") || {
    echo "No test file's path matches '${1:-}'${EXCEPT:+, apart from those left out}." >&2
    exit 2
}
# shellcheck disable=SC2016 # the inner shell expands $1
xargs -P "${JOBS:-2}" -n 1 bash -c 'run_test_file "$1"' run-tests <<<"$files"

awk '
    /^(not )?ok/ && tolower($0) ~ /# skip/ { skipped++; next }
    /^ok/ { passed++ }
    /^not ok/ { failed++ }
    END {
        if (skipped) printf "%d skipped\n", skipped
        printf "%d passed, %d failed\n", passed, failed
        exit failed || !passed
    }' "$reports"/*.tap
