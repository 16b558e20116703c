# Runs `ej32 debug` on piped commands, and reads its answers.
# shellcheck disable=SC2154 # bats sets output and stderr

load ../cli/common

# debug [OPTION...] <<< COMMANDS
debug() {
    local commands
    commands=$(cat)
    run --separate-stderr timeout 120 ej32 debug "$@" <<<"$commands"
}

# The values that `regs` gave for one name, in order, on one line.
values_of() {
    grep -oE "(^| )$1=[0-9a-f]+" <<<"$output" | cut -d= -f2 | paste -sd' '
}

# The word and offset of each stop after the first, on one line.
places() {
    sed -nE 's/^clock [0-9]+( of [0-9]+)?  ([^ ]+).*/\2/p' <<<"$output" | tail -n +2 | paste -sd' '
}

# The last line of a stop that has this label, without it.
last_shown() {
    sed -n "s/^  $1  *//p" <<<"$output" | tail -n 1
}

count_of() {
    grep -cF -- "$1" <<<"$output" || true
}

write_tally() {
    cat >tally.fs <<'END'
variable total
: square  dup * ;
: tally   0 do i square total +! loop ;
: main    5 tally ." sum=" total @ . cr ;
main
END
}
