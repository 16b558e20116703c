# Loaded by every bats file: where things are, and assertions that say what they saw.
# shellcheck disable=SC2034,SC2154 # bats sets status, output and stderr; the tests use the paths

bats_require_minimum_version 1.5.0

ROOT=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
BUILD=${BUILD:-$ROOT/build}
SHARED=${SHARED:-$ROOT/../shared}
VECTORS=$ROOT/testbench/vectors
PATH=$BUILD:$PATH
cd "${BATS_TEST_TMPDIR:-$BATS_FILE_TMPDIR}" || exit

need_shared() {
    [[ -f $SHARED/manual/eforth-listing.f ]] || skip "../shared is absent"
}

need_rtl() {
    [[ -f $BUILD/lib/ej32/rtl.so ]] || skip "the RTL engine was not built"
}

# Compiles Ting's eForth into ting.bin; further arguments go to ej32-meta.
make_ting_image() {
    need_shared
    ej32-meta --dialect ting "$@" "$SHARED/manual/eforth-listing.f" -o ting.bin
}

# write_bytes FILE HEX...
write_bytes() {
    local file=$1
    shift
    printf '%b' "$(printf '\\x%s' "$@")" >"$file"
}

fail() {
    printf '%s\n' "$@" >&2
    return 1
}

assert_equal() {
    [[ $1 == "$2" ]] || fail "expected: $2" "actual:   $1"
}

assert_contains() {
    [[ $1 == *"$2"* ]] || fail "expected to find: $2" "in: $1"
}

refute_contains() {
    [[ $1 != *"$2"* ]] || fail "expected not to find: $2" "in: $1"
}

assert_status() {
    ((status == $1)) || fail "expected exit $1, not $status" "${stderr:-}"
}

# Unpacks what release 0.1 stored into the working folder; see testbench/vectors/README.md.
unpack_release() {
    cp "$VECTORS"/release-0.1/* .
    gunzip ./*.gz
}

# Compiles standard input into NAME.bin and NAME.map, after words that switch spilling on.
write_bare_image() {
    {
        cat <<'END'
: spill  ( -- )
    $1000 2 iostore  $1000 3 iostore  $1400 4 iostore
    $1800 5 iostore  $1800 6 iostore  $1f00 7 iostore  1 0 iostore ;
END
        cat
    } >"$1.fs"
    ej32-meta "$1.fs" -o "$1.bin" --map "$1.map"
}
