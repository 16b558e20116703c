#!/usr/bin/env bash
# Times every path on each workload, checks that their results agree, and prints the figures as
# Markdown. Usage: run.sh [REGEX], where REGEX picks workloads. RUNS is how often each is timed, and
# UPDATE_DOCS=1 also puts the figures into docs/speed.md.
set -euo pipefail
export LC_ALL=C

here=$(realpath "$(dirname "$0")")
build=$(realpath "${BUILD:-$here/../../build}")
ej32=$build/ej32
runs=${RUNS:-3}

# The rounds of a short run, of 10 to 20 million clocks, and of a long one, of about two billion.
# A medium run is a tenth of the long one.
workloads=(sieve calls sort branches recursion timer compile floats java)
declare -A short_rounds=([sieve]=16 [calls]=15 [sort]=1 [branches]=12 [recursion]=20 [timer]=16
    [compile]=1 [floats]=2 [java]=7)
declare -A long_rounds=([sieve]=3000 [calls]=3000 [sort]=200 [branches]=2500 [recursion]=4000
    [timer]=3000 [compile]=110 [floats]=2500 [java]=1400)

# The timer counts milliseconds, so the fast engine repeats its short run.
short_repeats=10

fail() {
    echo "bench: $*" >&2
    exit 1
}

has_gforth() {
    command -v gforth >/dev/null
}

# Sets `work` to the arguments with which ej32 runs that many rounds of a workload.
choose_work() {
    if [[ $1 == java ]]; then
        work=(--image java.bin /dev/null -- "$2")
    else
        work=("$1.fs" -e "$2 bench")
    fi
}

# measure WORKLOAD PATH REPEATS COMMAND... leaves PATH.out and PATH.err, and adds to `figures`.
measure() {
    local workload=$1 path=$2 repeats=$3 TIMEFORMAT='%U %S' user system clocks i
    shift 3
    { time for ((i = 0; i < repeats; i++)); do
        "$@" </dev/null >"$path.out" 2>"$path.err" || break
    done; } 2>seconds
    ((i == repeats)) || fail "$path failed on $workload: $(<"$path.err")"
    read -r user system <seconds

    # Gforth and C have no clocks, so they are credited with those that the same work takes here.
    clocks=$(awk '$1 == "cycles" { print $2; exit }' "$path.err" fast.err)
    echo "rate $workload $path $((clocks * repeats)) $user $system" >>figures
}

# Cosim adds a line of its own to the statistics.
result_of() {
    cat "$1.out"
    grep -v 'clocks matched$' "$1.err"
}

# check_agreement WORKLOAD PATH OTHER-PATH...
check_agreement() {
    local path
    for path in "${@:3}"; do
        diff <(result_of "$2") <(result_of "$path") >&2 || fail "$path and $2 differ on $1"
    done
}

time_long_runs() {
    local name=$1 rounds=${long_rounds[$1]}
    choose_work "$name" "$rounds"
    measure "$name" fast 1 "$ej32" run --stats "${work[@]}"
    if [[ $name != java ]]; then
        measure "$name" gforth-fast 1 gforth-fast "${work[@]}" -e bye
        diff fast.out gforth-fast.out >&2 || fail "gforth-fast and fast differ on $name"
    fi
    if [[ $name != java && $name != compile ]]; then
        measure "$name" c 1 ./in_c "$name" "$rounds"
        diff fast.out c.out >&2 || fail "C and fast differ on $name"
    fi
}

time_medium_runs() {
    local name=$1
    choose_work "$name" $((long_rounds[$name] / 10))
    measure "$name" model 1 "$ej32" run --stats --engine model "${work[@]}"
    measure "$name" profile 1 "$ej32" run --stats --profile-file profile.txt "${work[@]}"
    measure "$name" fast-medium 1 "$ej32" run --stats "${work[@]}"
    EJ32_NATIVE=0 measure "$name" portable 1 "$ej32" run --stats "${work[@]}"
    check_agreement "$name" model profile fast-medium portable
}

time_short_runs() {
    local name=$1
    choose_work "$name" "${short_rounds[$name]}"
    measure "$name" rtl 1 "$ej32" run --stats --engine rtl "${work[@]}"
    measure "$name" cosim 1 "$ej32" cosim --stats "${work[@]}"
    measure "$name" trace 1 "$ej32" run --stats --engine model --trace /dev/null "${work[@]}"
    measure "$name" fast-short $short_repeats "$ej32" run --stats "${work[@]}"
    check_agreement "$name" rtl cosim trace fast-short
}

weigh_workload() {
    choose_work "$1" "${long_rounds[$1]}"
    env time --append --output figures --format "memory $1 %M" \
        "$ej32" run "${work[@]}" </dev/null >/dev/null
}

time_start_up() {
    hyperfine --shell none --style none --warmup 20 --runs 200 --export-csv start-up.csv \
        --command-name true /bin/true --command-name ej32 "$(printf %q "$ej32") run -e bye" \
        2>start-up.err || fail "$(<start-up.err)"
    awk -F, 'NR > 1 { print "start", $1, $5 + $6 }' start-up.csv >>figures
}

if [[ ! -x $build/ej32-java || ! -d $build/lib/ej32/java ]]; then
    echo "bench: the Java workload is left out, since ej32-java or its library is not built" >&2
    unset 'workloads[-1]'
fi
[[ $runs =~ ^[1-9][0-9]*$ ]] || fail "RUNS must be a number from 1 up, not '$runs'"
mapfile -t chosen < <(printf '%s\n' "${workloads[@]}" | grep -E -- "${1:-.}")
((${#chosen[@]} > 0)) || fail "no workload matches '$1'; they are: ${workloads[*]}"

mkdir -p "$build/bench"
cd "$build/bench"
cp "$here"/*.fs .
awk -f "$here/large-source.awk" >large-source.fs
if [[ ${chosen[-1]} == java ]]; then
    "$build/ej32-java" "$here/Words.java" -o java.bin
fi
: >figures

# In turns, so that a busy spell on the machine falls on all paths alike.
for ((run = 1; run <= runs; run++)); do
    echo "run $run of $runs" >&2
    for name in "${chosen[@]}"; do
        time_long_runs "$name"
        time_medium_runs "$name"
        time_short_runs "$name"
    done
    time_start_up
done
for name in "${chosen[@]}"; do
    weigh_workload "$name"
done
awk -f "$here/report.awk" figures | tee figures.md
if [[ -n ${UPDATE_DOCS:-} ]]; then
    sed -i -e '/^<!-- make bench/,/^<!-- end/{//!d}' -e '/^<!-- make bench/r figures.md' \
        "$here/../../docs/speed.md"
fi
