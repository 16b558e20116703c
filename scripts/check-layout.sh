#!/usr/bin/env bash
# Fails on an #include that goes up or sideways against the layout in docs/architecture.md.
# Usage: check-layout.sh [TOP], where TOP holds sim/ and metacompiler/.
set -euo pipefail
cd "${1:-$(dirname "$0")/..}"

# From the bottom up. A folder of sim/ includes only itself and the rows below its own.
rows='base;image isa;engine;guest;record host;debug verify;simulator;lib cli panel'
metacompiler_uses='base image isa'

grep -rnE --include='*.[ch]' --include='*.cpp' '^#include "[^"]*/' sim metacompiler |
    awk -F'[:"]' -v rows="$rows" -v metacompiler_uses=" $metacompiler_uses " '
        function refuse(why) {
            printf "%s:%s: %s: %s\n", $1, $2, $4, why
            failed = 1
        }
        BEGIN {
            for (row = split(rows, folders_of, ";"); row > 0; row--)
                for (i = split(folders_of[row], folders, " "); i > 0; i--)
                    row_of[folders[i]] = row
        }
        {
            split($1, path, "/")
            split($4, included, "/")
            from = path[2]
            to = included[1]
        }
        path[1] == "metacompiler" {
            if ((to in row_of && !index(metacompiler_uses, " " to " ")) || $4 ~ /(sim|testbench)\//)
                refuse("the metacompiler uses only" metacompiler_uses "of sim/")
            next
        }
        !(from in row_of) { refuse("sim/" from " has no place in the layout"); next }
        to == ".." || to == "testbench" { refuse("name a header from the top of sim/"); next }
        to in row_of && to != from && row_of[to] >= row_of[from] {
            refuse(to "/ is not below " from "/")
        }
        END { exit failed }' >&2
