#!/usr/bin/env bash
# Runs nextpnr-ice40 with one seed after another, until the design keeps within its limits. The
# clock rate varies by some percent from seed to seed, and between versions of the tools.
# Usage: place-and-route.sh 'SEED...' LOG MOST_CELLS LEAST_MHZ NEXTPNR_ARGUMENTS...
set -euo pipefail

read -ra seeds <<<"$1"
log=$2 most_cells=$3 least_mhz=$4
report=$(dirname "$0")/report.sh

for seed in "${seeds[@]}"; do
    nextpnr-ice40 --quiet --log "$log" --seed "$seed" --freq "$least_mhz" --timing-allow-fail "${@:5}"
    if problem=$("$report" "$log" "$most_cells" "$least_mhz" 2>&1 >/dev/null); then
        exit 0
    fi
    echo "With seed $seed, $problem" >&2
    [[ $problem == *"slower than"* && $problem != *"logic cells"* ]] || break
done
exit 1
