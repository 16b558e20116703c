#!/usr/bin/env bash
# The panel's speed at unlimited as a share of `ej32 run`'s, and its use of the processor when idle.
# Usage: xvfb-run -a -s '-screen 0 1920x1080x24' speed.sh [BUILD]
set -euo pipefail

ej32=$(realpath "${1:-build}")/ej32
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
workload=("$(dirname "$0")/../bench/sieve.fs" -e '1000000 bench')
rounds=3

microseconds() {
    local start=${EPOCHREALTIME//[!0-9]/}
    "$@" </dev/null >/dev/null 2>&1
    echo $((${EPOCHREALTIME//[!0-9]/} - start))
}

# compare ENGINE CLOCKS SIZE prints the best of a few alternating runs, start-up included.
compare() {
    local options=(--engine "$1" --cycles "$2" "${workload[@]}") round
    for ((round = 0; round < rounds; round++)); do
        echo "$(microseconds "$ej32" run "${options[@]}")" \
            "$(microseconds "$ej32" panel --size "$3" "${options[@]}")"
    done | awk -v name="$1 at $3" -v clocks="$2" '
        NR == 1 || $1 < run { run = $1 }
        NR == 1 || $2 < panel { panel = $2 }
        END { printf "%-24s run %7.1f MHz   panel %7.1f MHz   ratio %.2f\n",
                     name, clocks / run, clocks / panel, run / panel }'
}

processor_nanoseconds() {
    cut -d' ' -f1 "/proc/$1/schedstat"
}

measure_idle() {
    "$ej32" panel --screen-text "$scratch/screen" </dev/null >/dev/null &
    local panel=$! before
    until grep -qs 'Waiting for input' "$scratch/screen"; do
        kill -0 "$panel"
        sleep 0.1
    done
    before=$(processor_nanoseconds "$panel")
    sleep 10
    awk -v used=$(($(processor_nanoseconds "$panel") - before)) \
        'BEGIN { printf "idle at the prompt       %.3f%% of one core\n", used / 1e8 }'
    kill "$panel"
    wait "$panel" || true
}

compare model 400000000 1280x720
compare model 400000000 1920x1080
compare fast 2000000000 1280x720
measure_idle
