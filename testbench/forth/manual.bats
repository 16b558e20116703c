#!/usr/bin/env bats
# Runs the commands that the tutorial pages show, and looks for the output that they show.

load forth

# Addresses, offsets, line numbers and the system's own clock counts move with the firmware.
steady() {
    sed -E 's/\$[0-9a-fA-F]{4}/ADDRESS/g; s/^[0-9A-F]{5} /ADDRESS /; s/^clock [0-9]+/clock/
        s/(in [^ +]+)\+[0-9]+/\1/; s/\.fs:[0-9]+/.fs/; s/\b[0-9]{5}\b/NUMBER/g; s/bytes free//
        s/^ +([0-9]+) +[0-9.]+ +[0-9]+ +[0-9.]+ +([0-9]+) +[0-9a-f]{4} +(square)$/\1 \2 \3/
        s/^ +[0-9NUMBER]+ +[0-9.]+ +[0-9NUMBER]+ +[0-9.]+ +([0-9]+) +[0-9a-f]{4} /\1/; s/ +$//' "$@"
}

# Each command becomes N.sh, with what is typed to it in N.in and what it shows in N.shown. A Forth
# block that starts with a file's name becomes that file.
split_page() {
    awk '/^```/ { kind = substr($0, 4); file = ""; next }
        kind == "forth" && file == "" { file = $2 }
        kind == "forth" { print >file }
        kind != "console" { next }
        /^\$ / { n++; print substr($0, 3) >(n ".sh"); printf "" >(n ".in"); printf "" >(n ".shown"); next }
        /^\(ej32\) / { print substr($0, 8) >(n ".in"); next }
        /ok> / { line = $0; sub(/.*ok> /, "", line); print line >(n ".in") }
        { print >(n ".shown") }' "$ROOT/docs/$1"
}

# follow_page PAGE COMMANDS
follow_page() {
    mkdir bin
    printf '#!/bin/sh\n' >bin/gtkwave # that it opens what it is given is for view.bats to test
    chmod +x bin/gtkwave
    split_page "$1"
    local n missing
    for ((n = 1; n <= $2; n++)); do
        PATH=$PWD/bin:$PATH DISPLAY=:none bash $n.sh <$n.in >$n.out 2>&1 || fail "$(cat $n.sh $n.out)"
        missing=$(awk 'NR == FNR { shown[++count] = $0; next } $0 == shown[found + 1] { found++ }
            END { if (found < count) print shown[found + 1] }' <(steady $n.shown) <(steady $n.out))
        [[ ! -s $n.shown || -z $missing ]] || fail "$(<$n.sh)" "did not show: $missing" "$(<$n.out)"
    done
    [[ ! -e $n.sh ]] || fail "the page has more than $2 commands"
}

@test "the first hour" {
    need_rtl
    follow_page first-hour.md 10
}

@test "the tour" {
    follow_page tour.md 5
}

@test "the tour names only files that exist" {
    local name
    while read -r name; do
        [[ -f $ROOT/firmware/kernel/$name ]] || fail "no $name"
    done < <(sed -n '/^| Files/,/^$/p' "$ROOT/docs/tour.md" | grep -oE '[a-z-]+\.fs')
}

@test "tasks" {
    follow_page tasks.md 1
}
