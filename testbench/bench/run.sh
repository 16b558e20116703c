#!/usr/bin/env bash
# Times every path on each workload, checks that their results agree, and prints medians and ratios.
# Usage: run.sh [REGEX], where REGEX picks workloads. RUNS is how often each is timed.
set -euo pipefail
export LC_ALL=C

here=$(realpath "$(dirname "$0")")
build=$(realpath "${BUILD:-$here/../../build}")
ej32=$build/ej32
runs=${RUNS:-5}

# The rounds that take about 18 million clocks. The quick paths also get a long run.
workloads=(sieve calls sort compile)
declare -A rounds=([sieve]=30 [calls]=26 [sort]=2 [compile]=1)
long_factor=100

fail() {
    echo "bench: $*" >&2
    exit 1
}

has_gforth() {
    command -v gforth >/dev/null
}

# measure WORKLOAD PATH COMMAND... leaves PATH.out and PATH.err, and adds a line to `figures`.
measure() {
    local workload=$1 path=$2 TIMEFORMAT='%U %S' user system clocks
    shift 2
    { time "$@" </dev/null >"$path.out" 2>"$path.err"; } 2>seconds ||
        fail "$path failed on $workload: $(<"$path.err")"
    read -r user system <seconds

    # Gforth has no clocks, so it is credited with those that the same work takes here.
    clocks=$(awk '$1 == "cycles" { print $2 }' "${path/gforth/model}.err")
    echo "rate $workload $path $clocks $user $system" >>figures
}

# Cosim adds a line of its own to the statistics.
result_of() {
    cat "$1.out"
    grep -v 'clocks matched$' "$1.err"
}

check_agreement() {
    local workload=$1 path
    for path in cosim trace fast-short; do
        diff <(result_of rtl) <(result_of $path) >&2 || fail "$path and rtl differ on $workload"
    done
    diff <(result_of model) <(result_of fast) >&2 || fail "fast and model differ on $workload"
    if has_gforth; then
        diff model.out gforth.out >&2 || fail "gforth and model differ on $workload"
    fi
}

time_workload() {
    local name=$1
    local short=("$name.fs" -e "${rounds[$name]} bench")
    local long=("$name.fs" -e "$((rounds[$name] * long_factor)) bench")
    measure "$name" rtl "$ej32" run --stats --engine rtl "${short[@]}"
    measure "$name" cosim "$ej32" cosim --stats "${short[@]}"
    measure "$name" trace "$ej32" run --stats --engine model --trace /dev/null "${short[@]}"
    measure "$name" fast-short "$ej32" run --stats --engine fast "${short[@]}"
    measure "$name" model "$ej32" run --stats --engine model "${long[@]}"
    measure "$name" fast "$ej32" run --stats --engine fast "${long[@]}"
    if has_gforth; then
        measure "$name" gforth gforth "${long[@]}" -e bye
    fi
    check_agreement "$name"
}

weigh_workload() {
    local name=$1
    env time --append --output figures --format "memory $name %M" \
        "$ej32" run "$name.fs" -e "$((rounds[$name] * long_factor)) bench" </dev/null >/dev/null
}

time_start_up() {
    hyperfine --shell none --style none --warmup 20 --runs 200 --export-csv start-up.csv \
        --command-name true /bin/true --command-name ej32 "$(printf %q "$ej32") run -e bye" \
        2>start-up.err || fail "$(<start-up.err)"
    awk -F, 'NR > 1 { print "start", $1, $5 + $6 }' start-up.csv >>figures
}

[[ $runs =~ ^[1-9][0-9]*$ ]] || fail "RUNS must be a number from 1 up, not '$runs'"
mapfile -t chosen < <(printf '%s\n' "${workloads[@]}" | grep -E -- "${1:-.}")
((${#chosen[@]} > 0)) || fail "no workload matches '$1'; they are: ${workloads[*]}"

mkdir -p "$build/bench"
cd "$build/bench"
cp "$here"/*.fs .
awk -f "$here/large-source.awk" >large-source.fs
: >figures

# In turns, so that a busy spell on the machine falls on all paths alike.
for ((run = 1; run <= runs; run++)); do
    echo "run $run of $runs" >&2
    for name in "${chosen[@]}"; do
        time_workload "$name"
    done
    time_start_up
done
for name in "${chosen[@]}"; do
    weigh_workload "$name"
done
awk -f "$here/report.awk" figures
