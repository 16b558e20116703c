# Shared by the firmware's tests.
# shellcheck disable=SC2034,SC2154 # bats sets status, output and stderr; the tests use the paths

# shellcheck source=../cli/common.bash
source "$(dirname "${BASH_SOURCE[0]}")/../cli/common.bash"

FORTH_TESTS=$ROOT/testbench/forth

# The watchdog turns a looping guest into a failure.
forth() {
    ej32 run --max-cycles 1G "$@"
}

# prints TEXT OUTPUT: as a script, the text prints just that, and nothing on stderr.
prints() {
    run --separate-stderr forth -e "$1" </dev/null
    assert_status 0
    assert_equal "$stderr" ""
    assert_equal "$output" "$2"
}

# A figure of --stats, from $stderr.
statistic() {
    sed -n "s/^$1 //p" <<<"$stderr"
}

need_gforth() {
    command -v gforth >/dev/null || skip "gforth is not installed"
}
