#!/usr/bin/env bash
# Runs stress and test_machine on an RTL that counts its lines, and reports on those of rtl/.
# Usage: rtl-coverage.sh FOLDER, which holds both programs. A missed line makes it fail.
set -euo pipefail

counts=$1/rtl-coverage
rm -f "$counts"/*
"$1/ej32" stress --engine rtl --seed 1 --programs 420 | sed -n 1p
"$1/test_machine" >"$1/test_machine.log" 2>&1 || { cat "$1/test_machine.log" && exit 1; }
verilator_coverage --write-info "$1/rtl.info" "$counts"/* >/dev/null

awk -F'[:,]' '
    $1 == "SF" { file = $2 }
    $1 == "DA" && file ~ /^rtl\// {
        lines++
        if ($3 > 0) reached++
        else missed = missed "not reached: " file ":" $2 "\n"
        file_lines++
        file_reached += $3 > 0
    }
    $1 == "end_of_record" && file_lines {
        printf "  %-32s %4d of %4d\n", file, file_reached, file_lines
        file_lines = file_reached = 0
    }
    END {
        printf "%s%d of %d lines reached\n", missed, reached, lines
        exit !lines || reached < lines
    }' "$1/rtl.info"
