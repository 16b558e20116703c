#!/usr/bin/env bash
# Translates the core and the C model, and runs the prover on them. `make prove` runs this.
#
#   BUILD=FOLDER          has the prover and ej32
#   RTL_DIR=FOLDER        its files take the place of those in rtl/, as with --rtl, and of relation.sv
#   MODEL_DIR=FOLDER      its files take the place of those in sim/
#   ONLY=REGEX            only the obligations whose names match
#   JOBS=N                how many to try at a time
#   PROVE_SECONDS=N       the solver's time for each (600)
#   PROVE_TEST_STATES=N   random states for each step, in the test of the translator (4)
#   PROVE_FIRST=TEXT      start with the obligations that TEXT mentions
#   PROVE_COSIM=COMMAND   what to offer for a counterexample; empty to look for none
#   PROVE_WORK=FOLDER     for the translations and the counterexample ($BUILD/proof)
#
# Exit status: 0 proved, 1 refuted, 2 it could not be tried, 3 unknown.
set -Eeuo pipefail
cd "$(dirname "$0")/../.."
trap 'exit 2' ERR

BUILD=${BUILD:-build}
RTL_DIR=${RTL_DIR:-rtl}
work=${PROVE_WORK:-$BUILD/proof}
[[ -d ${MODEL_DIR:-sim} ]] || { echo "prove: $MODEL_DIR is not a folder" >&2 && exit 2; }

# translate_core parallel|serial. Yosys finds each module by its name, as Verilator does.
translate_core() (
    cd "$work"
    shopt -s nullglob
    packages=(users-rtl/*_pkg.sv)
    yosys -q -E "$1.d" \
        -p "verilog_defaults -add -sv -formal -DWITH_${1^^}_DIVIDER -Irtl -Iadded -Iusers-rtl" \
        -p "read_verilog ${packages[*]} testbench/proof/relation.sv" \
        -p 'hierarchy -libdir rtl -libdir added -top relation' \
        -p 'script testbench/proof/relation.ys' -p "write_btor $1.btor"
)

# The prover follows no calls, so all must be inlined, those on unlikely paths too.
translate_model() {
    local inline=(-mllvm -inline-threshold=100000 -mllvm -inline-cold-callsite-threshold=100000)
    local clang=("${CLANG:-clang}" -std=c11 -O2 -fno-vectorize -fno-slp-vectorize
        -DWITH_MODEL_SOURCES -I"${MODEL_DIR:-sim}" -Isim testbench/proof/model_entry.c)
    local model=$work/model.bc sources
    sources=$({ "${clang[0]}" --version && echo "${inline[*]}" && "${clang[@]}" -E -P; } | sha256sum)
    [[ ! -f $model || ! -f $model.from || $(<"$model.from") != "$sources" ]] || return 0
    rm -f "$model.from"
    "${clang[@]}" "${inline[@]}" -emit-llvm -c -o "$model"
    echo "$sources" >"$model.from"
}

scripts/users-rtl.sh link "$RTL_DIR" "$work"
rm -f "$work/counterexample.snap"
case ${ONLY:-} in
*'|'*) dividers=(parallel serial) ;;
^parallel*) dividers=(parallel) ;;
^serial*) dividers=(serial) ;;
*) dividers=(parallel serial) ;;
esac
for divider in "${dividers[@]}"; do
    translate_core "$divider" || {
        echo "prove: Yosys cannot translate the core; see \"Your own core\" in docs/proof.md" >&2
        exit 2
    }
done
scripts/users-rtl.sh check "$RTL_DIR" "$work"
cores=("$work/${dividers[0]}.btor" "$work/${dividers[-1]}.btor")
translate_model

printf -v cosim '%q cosim' "$BUILD/ej32"
[[ $RTL_DIR == rtl ]] || printf -v cosim '%s --rtl %q' "$cosim" "$RTL_DIR"
PROVE_COSIM=${PROVE_COSIM-$cosim} exec "$BUILD/prove" "${cores[@]}" "$work/model.bc" \
    "$work/counterexample.snap"
