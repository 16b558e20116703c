#!/usr/bin/env bats
# Ting's eForth, straight from the text of his manual, and the faults that docs/ting.md lists.

load common

compile_manual() {
    need_shared
    ej32-meta --dialect ting "$SHARED/manual/jfm-manual.txt" -o manual.bin 2>warnings
}

# What his eForth prints for a line, on one line. The first three bytes go to its self-test.
answer() {
    echo "abc$1" | ej32 run --image manual.bin --max-cycles 1M | tr -d '\r\0' | tr '\n' ' '
}

@test "the manual compiles to the published image, with one warning" {
    compile_manual
    make_ting_image
    cmp manual.bin ting.bin
    assert_equal "$(wc -l <warnings)" 1
    assert_contains "$(<warnings)" "jfm-manual.txt:2798:31: warning: \$FFFFFFF is a scanning slip"
}

@test "the slip in a source of one's own is reported and left, and is one byte" {
    make_ting_image
    sed '/^:: case /s/FFFFFFFF/FFFFFFF/' "$SHARED/manual/eforth-listing.f" >slipped.f
    run -0 ej32-meta --dialect ting slipped.f -o slipped.bin
    assert_contains "$output" "compiled as it stands"
    assert_equal "$(cmp -l slipped.bin ting.bin | wc -l)" 1
}

@test "the source is found between the headings, and errors name the manual's lines" {
    cat >manual.txt <<'END'
Some prose.
(ep32s, a piece that is only quoted)
More prose.
(ep32s, the whole file)
cr .(progress)
```
: two iconst_2 ;
```
EF32i.f
Prose again.
\ eJ32f.f
code x two
\$40 org $7 i,
eJ32Isim.f
The end.
END
    ej32-meta --dialect ting manual.txt -o a.bin
    assert_equal "$(od -An -tx1 -j 0x100 -N5 a.bin | xargs)" "00 00 01 78 05"
    assert_equal "$(od -An -tx1 -j 0x40 -N1 a.bin | xargs)" 07
    sed -i 's/x two/x three/' manual.txt
    run -1 ej32-meta --dialect ting manual.txt -o a.bin
    assert_contains "$output" "manual.txt:12:8: error"
}

@test "his eForth has the listed faults" {
    compile_manual
    # The second call is B6 02 8B, and its opcode is lost.
    assert_contains "$(answer ': a cr space ; see a')" "_  2  8B  B1"
    refute_contains "$(answer '.( hello) 1' | sed 's/hello//')" hello
    assert_contains "$(answer '1 ( c ) 2')" " 53 65 6D 69>ok"
    assert_contains "$(answer ': a 41 emit ; immediate : b a ; b')" ">ok b A"
    assert_contains "$(answer ': a 1 exit 2 ; a')" " 1 2>ok"
    assert_equal "$(answer ': k create , does @ ; 5 k five five abc' | grep -o 'v1\.01' | wc -l)" 2
}
