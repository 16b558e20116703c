#!/usr/bin/env bash
# Times lockstep on two cores, and FST against Verilator's own writer. Prints medians of ratios.
# RUNS is how often each is timed.
set -euo pipefail
export LC_ALL=C

here=$(realpath "$(dirname "$0")")
build=$(realpath "${BUILD:-$here/../../build}")
ej32=$build/ej32
yardstick=$build/verilator-fst/ej32
runs=${RUNS:-5}

work=("$here/sieve.fs" -e '1000 bench')
long_clocks=100M
wave_clocks=500k
compared_clocks=10k

fail() {
    echo "bench: $*" >&2
    exit 1
}

# measure NAME COMMAND... adds the wall and CPU seconds to NAME.times.
measure() {
    local TIMEFORMAT='%R %U %S'
    { time "${@:2}" </dev/null >"$1.out" 2>"$1.err"; } 2>>"$1.times" || fail "$1 failed: $(<"$1.err")"
}

# ratio_row LABEL wall|cpu NAME BASE [TARGET] says how many times as fast as BASE it is.
ratio_row() {
    paste "$3.times" "$4.times" |
        awk -v kind="$2" '{ print kind == "wall" ? $4 / $1 : ($5 + $6) / ($2 + $3) }' | sort -g |
        awk -v label="$1" -v target="${5:-}" '
            { ratios[NR] = $1 }
            END {
                median = (ratios[int((NR + 1) / 2)] + ratios[int(NR / 2) + 1]) / 2
                printf "%-52s%8.2f", label, median
                print target == "" ? "" : "   at least " target (median < target ? ": MISSED" : "")
            }'
}

# changes FILE lists each change in the RTL as a signal, a time and a value.
changes() {
    fst2vcd "$1" | awk '
        $1 == "$scope" { scope = scope $3 "." }
        $1 == "$upscope" { sub(/[^.]*\.$/, "", scope) }
        $1 == "$var" {
            name = scope $5
            is_every_engines = name ~ /^ej32\.[^.]*$/
            sub(/^(ej32|TOP\.ej32_harness)\./, "", name)
            if (sub(/[[(]/, "_", name)) sub(/[])]/, "", name)
            if (!is_every_engines) names[$4] = names[$4] " " name
        }
        /^#/ { time = $0 }
        /^[01b]/ {
            code = NF == 1 ? substr($1, 2) : $2
            value = NF == 1 ? substr($1, 1, 1) : $1
            if (value != last[code])
                for (i = split(names[code], each); i > 0; i--) print each[i], time, value
            last[code] = value
        }' | sort
}

check_waveforms() {
    "$ej32" run --engine rtl "${work[@]}" --cycles $compared_clocks --wave ours.fst </dev/null >/dev/null

    # Between recorded clocks the idle pins are driven, and otherwise left as they were.
    "$yardstick" run --engine rtl "${work[@]}" --cycles $compared_clocks --trace /dev/null \
        </dev/null >/dev/null
    changes ours.fst >ours.changes
    changes verilator.fst >verilator.changes
    [[ -s ours.changes ]] || fail "the waveform has no hierarchy"
    cmp ours.changes verilator.changes >&2 || fail "our waveform and Verilator's differ"
    signals=$(cut -d' ' -f1 ours.changes | uniq | wc -l)
}

mkdir -p "$build/bench/lockstep"
cd "$build/bench/lockstep"
rm -f ./*.times
check_waveforms

for ((run = 1; run <= runs; run++)); do
    echo "lockstep and waveforms: run $run of $runs" >&2
    measure rtl "$ej32" run --engine rtl "${work[@]}" --cycles $long_clocks
    measure jobs "$ej32" cosim --jobs 2 "${work[@]}" --cycles $long_clocks
    grep -q '^100000000 clocks matched$' jobs.err || fail "--jobs 2 said: $(<jobs.err)"

    # The last of so many shards has nothing to check, which leaves the leader's own work.
    measure leader "$ej32" cosim --shard 1M/1M "${work[@]}" --cycles $long_clocks
    measure ours "$ej32" run --engine rtl "${work[@]}" --cycles $wave_clocks --wave ours.fst
    measure verilator "$yardstick" run --engine rtl "${work[@]}" --cycles $wave_clocks
done

printf '\n%-60s   Target\n' Ratio
ratio_row "cosim --jobs 2 / rtl, by the wall clock" wall jobs rtl 1.6
ratio_row "cosim --jobs 2 / rtl, by CPU time" cpu jobs rtl
ratio_row "workers that one leader can feed" cpu leader jobs
ratio_row "FST / Verilator's --trace-fst, $signals signals" cpu ours verilator 2
printf 'Those waveforms take %d and %d bytes.\n' "$(stat -c %s ours.fst)" "$(stat -c %s verilator.fst)"
