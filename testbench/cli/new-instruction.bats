#!/usr/bin/env bats
# Follows "Adding an instruction" in docs/isa.md on a copy of the source: rotl as the page has it,
# and popcnt, which has one input.
# shellcheck disable=SC2016 # the page has backquotes, and the messages dollar signs

load common

ROTATE='code rotate  rotl return  end-code  hex 80000001 4 rotate u.'

# The page's lines, each after its file and a tab.
recipe() {
    sed -nE 's/^\| `((sim|rtl)\/[^`]*)` \| `(.*OP_ROTL.*)` \|$/\1\t\3/p' "$ROOT/docs/isa.md" |
        sed 's/\\|/|/g'
}

popcnt_recipe() {
    printf '%s\t%s\n' \
        sim/isa/opcodes.def \
        'OPCODE(OP_POPCNT, 0xe0, "popcnt", OPERAND_NONE, FLOW_ON, 1, 1, 0, 0, "x -- n", "t←ones(t), fetch")' \
        sim/engine/arithmetic.h $'ROW(extra, OP_POPCNT, __builtin_popcount(t)) \\' \
        rtl/ej32_opcodes.svh "OP_POPCNT = 8'he0," \
        rtl/ej32_decoder.sv 'OP_POPCNT: step_o = UNARY | FETCH;' \
        rtl/ej32_alu.sv "OP_POPCNT: result_o = 32'(\$countones(t_i));"
}

# Makes a copy in folder $1, with the lines on standard input added.
copy_with_lines() {
    local file line
    mkdir "$1"
    cp -r "$ROOT"/{Makefile,docs,firmware,metacompiler,rtl,scripts,sim} "$1"
    while IFS=$'\t' read -r file line; do
        LINE=$line awk '/OP_IXOR/ && !done++ { print ENVIRON["LINE"] } 1' "$1/$file" >"$1/edited"
        mv "$1/edited" "$1/$file"
    done
}

setup_file() {
    [[ -z ${SANITIZE:-} ]] || return 0
    export CHANGED=$BATS_FILE_TMPDIR/changed XDG_CACHE_HOME=$BATS_FILE_TMPDIR/cache
    { recipe && popcnt_recipe; } | copy_with_lines "$CHANGED"
    env -u BUILD make -C "$CHANGED" CFLAGS=-O0 build/ej32 isa-page >&2
    [[ ! -d $BUILD/lib ]] || cp -rp "$BUILD/lib" "$CHANGED/build"
}

need_copy() {
    [[ -z ${SANITIZE:-} ]] || skip "it builds a simulator of its own, without sanitizers"
}

need_rtl() {
    need_copy
    [[ -f $BUILD/lib/ej32/rtl.so ]] || skip "built without Verilator"
}

@test "the recipe has five places" {
    assert_equal "$(recipe | cut -f1 | sort -u | wc -l) $(recipe | wc -l)" "5 5"
    grep -qF -- "$ROTATE" "$ROOT/docs/isa.md"
}

@test "the new instructions run on the model, and in a hot loop on the fast engine" {
    need_copy
    for engine in model fast; do
        run -0 "$CHANGED/build/ej32" run --engine $engine -e "$ROTATE" \
            -e 'code ones  popcnt return  end-code  decimal' \
            -e ': sum  0  65536 0 do  i 7 rotate ones +  loop ;  sum .'
        assert_equal "$output" "18 524288 "
    done
}

@test "they run on the RTL and in lockstep, and stress covers them" {
    need_rtl
    for engine in rtl lockstep; do
        run -0 --separate-stderr "$CHANGED/build/ej32" run --engine $engine --rtl "$CHANGED/rtl" \
            -e "$ROTATE"
        assert_equal "$output" "18 "
    done
    run -0 "$CHANGED/build/ej32" stress --rtl "$CHANGED/rtl" --divider parallel --programs 28 --cycles 5000
    assert_contains "$output" "no difference"

    write_bytes none.bin cf
    steps() { "$1" stress --engine fast --image none.bin --programs 1 | awk '/phase x/ { print $8 }'; }
    assert_equal "$(steps "$CHANGED/build/ej32")" $(($(steps "$BUILD/ej32") + 2))
}

@test "the metacompiler, the disassembler and the ISA page know them" {
    need_copy
    echo 'code start  7 bipush 30 bipush rotl popcnt halt  end-code' >bare.fs
    "$CHANGED/build/ej32-meta" bare.fs -o bare.bin
    run -3 "$CHANGED/build/ej32" run --image bare.bin
    assert_equal "$output" ""
    run -0 "$CHANGED/build/ej32" disasm bare.bin
    assert_contains "$output" rotl
    grep -qF '| e0 | `popcnt` | `x -- n` | 1 |' "$CHANGED/docs/isa.md"
}

@test "an RTL that lacks them is told so, and its failure is shrunk" {
    need_rtl
    mkdir old # away from the changed source, where the plugin of the old RTL may run
    cp -rp "$CHANGED"/build/{ej32,lib} old
    run -1 old/ej32 cosim -e "$ROTATE"
    assert_contains "$output" 'rtl takes rotl ($e1) for an illegal opcode'
    run -3 old/ej32 run --engine rtl -e "$ROTATE"
    assert_contains "$output" "that is rotl, which the RTL lacks"
    run -1 timeout 120 old/ej32 stress
    assert_contains "$output" "Shrunk to 1 byte among zeros"
}

@test "a model that lacks them is told so" {
    need_rtl
    write_bytes rotate.bin e1 cf
    run -1 ej32 cosim --rtl "$CHANGED/rtl" --image rotate.bin
    assert_contains "$output" 'rtl runs opcode $e1, which is not in sim/isa/opcodes.def'
}

@test "the compiler names an instruction that only the table or only the model has" {
    recipe | grep opcodes.def | copy_with_lines table
    run -1 "${CC:-cc}" -fsyntax-only -Itable/sim table/sim/engine/model/model.c
    assert_contains "$output" "OP_ROTL is in the opcode table but not in the model"

    recipe | grep arithmetic.h | copy_with_lines model
    run -1 "${CC:-cc}" -fsyntax-only -Imodel/sim model/sim/engine/model/model.c
    assert_contains "$output" OP_ROTL
}
