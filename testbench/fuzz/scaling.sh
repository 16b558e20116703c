#!/usr/bin/env bash
# Gives each reader and recorder an input of the usual size and one of ten times that, and prints
# the CPU time and peak memory of both. It fails if either grows much faster than the input.
# Usage: scaling.sh BUILD
set -euo pipefail
export LC_ALL=C

PATH=$(realpath "$1"):$PATH
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

readonly TRIES=5 GROWTH_LIMIT=15
printf '\x10\x01\x57\xa7\x00\x00' >loop.bin

# repeat COUNT FORMAT: each conversion in the format gets the number of the line.
repeat() {
    awk -v count="$1" -v format="$2\n" 'BEGIN { for (i = 0; i < count; i++) printf format, i, i, i }'
}

# Each case takes a size, writes its input, and sets the command to measure.
mif_rows() {
    { echo "WIDTH=8; DEPTH=$1; CONTENT BEGIN" && repeat "$1" '%x : 5A;' && echo 'END;'; } >in.mif
    command=(ej32 convert in.mif out.bin)
}

mif_ranges() {
    { echo "WIDTH=8; DEPTH=131072; CONTENT BEGIN" && repeat "$1" '[%x..1FFFF] : 1 2 3;' &&
        echo 'END;'; } >in.mif
    command=(ej32 convert in.mif out.bin)
}

map_entries() {
    repeat "$1" 'word %x 1ffff w%d' | tac >in.map
    command=(ej32 --image loop.bin --map in.map --cycles 1)
}

trace_clocks() {
    command=(ej32 --image loop.bin --cycles "$1" --trace out.trace --annotate)
}

diff_clocks() {
    ej32 --image loop.bin --cycles "$1" --trace in.trace </dev/null
    command=(ej32 diff in.trace in.trace)
}

waveform_clocks() {
    command=(ej32 --image loop.bin --cycles "$1" --wave out.fst)
}

metacompiler_words() {
    { repeat "$1" ': w%d dup + ;' && echo 'entry w0'; } >in.fs
    command=(ej32-meta in.fs -o out.bin --map out.map --listing out.lst)
}

forth_lines() {
    repeat "$1" '%d dup + drop' >in.fs
    command=(ej32 in.fs)
}

stepper_commands() {
    repeat $(($1 / 4)) 'step 3\nregs\nback 2\nstack' >stdin
    command=(ej32 debug --image loop.bin)
}

# measure CASE SIZE: prints the least milliseconds of several tries, and the KiB.
measure() {
    local TIMEFORMAT='%3U %3S' try
    : >stdin
    : >seconds
    "$1" "$2"
    env time -f %M -o memory "${command[@]}" <stdin >output 2>&1 || { cat output >&2 && return 1; }
    for ((try = 0; try < TRIES; try++)); do
        { time "${command[@]}" <stdin >output 2>&1; } 2>>seconds
    done
    awk -v memory="$(<memory)" '
        NR == 1 || $1 + $2 < least { least = $1 + $2 }
        END { print (least < 0.001 ? 1 : least * 1000), memory }' seconds
}

status=0
printf '%-20s %9s %19s %23s\n' input usual 'ms: usual, tenfold' 'KiB: usual, tenfold'
for pair in mif_rows:8192 mif_ranges:8192 map_entries:10000 trace_clocks:300000 diff_clocks:300000 \
    waveform_clocks:300000 metacompiler_words:500 forth_lines:2000 stepper_commands:1000; do
    name=${pair%:*} size=${pair#*:}
    usual=$(measure "$name" "$size")
    tenfold=$(measure "$name" $((size * 10)))
    awk -v limit="$GROWTH_LIMIT" '{
        printf "%-20s %9d %9d %9d %11d %11d\n", $1, $2, $3, $5, $4, $6
        exit $5 > limit * $3 || $6 > limit * $4
    }' <<<"$name $size $usual $tenfold" || status=1
done
((status == 0))
