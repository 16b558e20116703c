#!/usr/bin/env bats
# No guest may crash or hang the tools that look at it, and its names stay plain text.

load common

# Every tool must end by itself, with a status that it documents.
survives() {
    local status=0
    timeout 120 "$@" >stdout 2>stderr || status=$?
    if ((status >= 124)) || grep -q 'Sanitizer\|runtime error' stderr; then
        fail "exit $status from: $*" "$(tail stderr)"
    fi
}

try_tools_on() {
    local run=(--image "$1" --cycles 3000)
    survives ej32 "${run[@]}" --trace out.trace --annotate --wave out.vcd --save out.snap
    survives ej32 disasm "$1"
    printf '%s\n' 'step 200' bt words disasm 'next 9' finish 'back 99' continue where |
        survives ej32 debug "${run[@]}"
    survives ej32 diff out.trace "$VECTORS/edges.trace"
    survives ej32 --load out.snap --cycles 100000 --engine fast --stats --profile-file out.profile \
        --callgrind out.callgrind
    survives ej32 cosim "${run[@]}" --io buffer --wave out.fst
    fst2vcd out.fst >/dev/null
    vcd2fst out.vcd back.fst
}

# random_image SEED FILE: legal opcodes that do not halt, so that the program gets somewhere.
random_image() {
    ej32 isa | awk -v seed="$1" '
        $1 ~ /^[0-9a-f][0-9a-f]$/ && $1 != "cf" && $1 != "d7" { codes[count++] = $1 }
        END { srand(seed); for (i = 0; i < 8192; i++) print codes[int(rand() * count)] }' >"$2"
}

# dictionary_image OLDEST-LINK NAME...: each word calls the one before it, and the boot code loops
# on the newest.
dictionary_image() {
    local link=$1 address=$((0x100)) code=0 name bytes
    echo @100
    for name in "${@:2}"; do
        read -ra bytes < <(printf '%b' "$name" | od -An -tx1 -w32)
        printf '%02x %02x %02x %s ' $((link >> 8)) $((link & 255)) ${#bytes[@]} "${bytes[*]}"
        printf '%02x %02x %02x b1\n' $((code ? 0xb6 : 0)) $((code >> 8)) $((code & 255))
        link=$((address + 2))
        code=$((link + 1 + ${#bytes[@]}))
        address=$((code + 4))
    done
    printf '@0 b6 %02x %02x a7 00 00\n' $((code >> 8)) $((code & 255))
    printf '@50 %02x %02x @5a %02x %02x\n' $((link >> 8)) $((link & 255)) $((address >> 8)) \
        $((address & 255))
}

@test "random programs" {
    for seed in 1 2 3 4; do
        random_image "$seed" random.hex
        try_tools_on random.hex
    done
}

@test "a dictionary whose oldest word links to its newest" {
    dictionary_image $((0x122)) a b c d e >looped.hex
    try_tools_on looped.hex
    grep -q '# e: invokevirtual .* <d>' out.trace
}

@test "names that mean something to a terminal, Tcl, a shell or a waveform stay plain text" {
    # shellcheck disable=SC2016 # the names are meant literally
    dictionary_image 0 '$end' '[exit]' '$(touch)' '\e[2J' 'a b\n#1' '\\"{;' '%s%n' '\xff\x00' \
        '?red?x' >odd.hex
    try_tools_on odd.hex
    run -1 env LC_ALL=C grep -l '[^[:print:]]' out.trace out.vcd out.profile out.callgrind
    grep -qF '[exit]' out.trace
    grep -qF '[exit]' out.vcd
    # The two conversions drop or garble whatever the formats take for syntax.
    assert_equal "$(fst2vcd back.fst | grep -c '^#')" "$(grep -c '^#' out.vcd)"
}

@test "names come from the live dictionary of Ting's eForth and of the project's Forth" {
    ej32 -e ': cube dup dup * * 1 0 do loop ; marker undo : gone 1 0 do loop ; undo' \
        -e ': late 1 0 do loop ; 2 cube late' --trace ours.trace --annotate
    grep -q '# cube: ' ours.trace
    grep -q '# late: ' ours.trace
    run -1 grep -q '# gone' ours.trace

    make_ting_image
    ej32 --image ting.bin -e '   : cube dup dup * * ; 2 cube' --trace ting.trace --annotate >out
    grep -q '# cold: ' ting.trace
    grep -q '# cube: ' ting.trace
}
