#!/usr/bin/env bash
# Runs libFuzzer targets one after another, each in a scratch folder, and keeps what they learn.
# Usage: run.sh FUZZ-BUILD SECONDS NAME...
set -euo pipefail

here=$(realpath "$(dirname "$0")")
build=$(realpath "$1")
seconds=$2
shift 2

failed=0
for name in "$@"; do
    work=$build/work/$name
    mkdir -p "$work/corpus" "$work/scratch"
    options=(-max_total_time="$seconds" -timeout=20 -artifact_prefix="$work/")
    if [[ -f $here/$name.dict ]]; then
        options+=(-dict="$here/$name.dict")
    fi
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
