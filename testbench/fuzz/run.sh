#!/usr/bin/env bash
# Runs libFuzzer targets one after another, each in a scratch folder, and keeps what they learn.
# Usage: run.sh FUZZ-BUILD SECONDS NAME...
set -euo pipefail

here=$(realpath "$(dirname "$0")")
build=$(realpath "$1")
seconds=$2
shift 2

# The words that a target knows, which the fuzzer is slow to find by itself.
list_words() {
    case $1 in
    image) cat "$here/image.dict" ;;
    source) grep -Eho '"[^ "\\%]+",' "$here"/../../metacompiler/*.c | sed 's/,$//' | sort -u ;;
    *) echo '" "' ;;
    esac
}

failed=0
for name in "$@"; do
    work=$build/work/$name
    mkdir -p "$work/corpus" "$work/scratch"
    list_words "$name" >"$work/words"
    options=(-max_total_time="$seconds" -timeout=20 -artifact_prefix="$work/" -dict="$work/words")
    if (cd "$work/scratch" && "$build/fuzzers/$name" "${options[@]}" "$work/corpus" \
        "$here/seeds/$name" </dev/null >"$work/log" 2>&1); then
        printf 'ok   %-12s %s\n' "$name" "$(tail -n 1 "$work/log")"
    else
        printf 'FAIL %s; the whole log is %s\n' "$name" "$work/log"
        tail -n 40 "$work/log"
        failed=1
    fi
done
exit "$failed"
