#!/usr/bin/env bats
# Image files as a whole; testbench/unit/test_image.c has the grammars.

load common

# SIZE bytes that repeat only after a prime number of them.
make_binary() {
    srec_cat -generate 0 "$2" -repeat-data {255..5} -o "$1" -binary
}

assert_same_image() {
    ej32 convert "$1" converted.bin
    cmp converted.bin "$2"
}

@test "srec_cat reads what convert writes" {
    make_binary big.bin 131072
    for pair in mif:-mif hex:-vmem mem:-vmem ihex:-intel; do
        ej32 convert big.bin "out.${pair%:*}"
        srec_cat -disable-sequence-warnings "out.${pair%:*}" "${pair#*:}" -o back.bin -binary
        cmp big.bin back.bin
    done
}

@test "convert reads what srec_cat writes" {
    make_binary big.bin 131072
    srec_cat big.bin -binary -o a.mif -mif 8
    srec_cat big.bin -binary -o vmem.hex -vmem 8
    srec_cat big.bin -binary -execution-start-address 0 -o linear.hex -intel
    srec_cat big.bin -binary -o segments.hex -intel -address-length=3
    for file in a.mif vmem.hex linear.hex segments.hex; do
        assert_same_image "$file" big.bin
    done
    make_binary small.bin 24 # its .coe writer takes any second record for a hole
    srec_cat small.bin -binary -o a.coe -coe 8
    truncate -s 8192 small.bin
    assert_same_image a.coe small.bin
}

@test "Icarus Verilog loads a written .hex to its last byte" {
    make_binary a.bin 8192
    ej32 convert a.bin a.hex
    cat >load.v <<'END'
module load;
  reg [7:0] ram [0:8191];
  initial begin $readmemh("a.hex", ram); $writememh("back.hex", ram); end
endmodule
END
    iverilog -o load load.v
    vvp load
    assert_same_image back.hex a.bin
}

@test "Icarus Verilog agrees on wide words, in hex and in binary" {
    make_binary a.bin 8192
    ej32 convert --out-width 32 a.bin words.hex
    ej32 convert --out-width 16 --out-radix 2 --out-byte-order little a.bin halves.mem
    cat >load.v <<'END'
module load;
  reg [31:0] words [0:2047];
  reg [15:0] halves [0:4095];
  initial begin
    $readmemh("words.hex", words); $writememb("words.mem", words);
    $readmemb("halves.mem", halves); $writememh("halves.hex", halves);
    $display("%h %h", words[1], halves[1]);
  end
endmodule
END
    iverilog -o load load.v
    assert_equal "$(vvp load)" "fbfaf9f8 fcfd"
    assert_same_image words.mem a.bin
    ej32 convert --byte-order little halves.hex back.bin
    cmp a.bin back.bin
}

@test "an assumed byte order is reported, and the options reach every command that reads an image" {
    printf ':02000000102AC4\n:02000100D1CF5D\n:00000001FF\n' >quartus.hex
    run -0 ej32 convert quartus.hex out.bin
    assert_equal "$output" \
        "ej32: quartus.hex: read as 16-bit words, high byte first; --byte-order big or little settles it"
    run -0 ej32 run --image quartus.hex --byte-order big
    assert_equal "$output" "*"

    printf '00010000\n00101010\n11010001\n11001111\n' >bits.mem
    for command in 'run --image' 'stress --engine fast --programs 1 --image' disasm; do
        read -ra words <<<"$command"
        run -2 ej32 "${words[@]}" bits.mem
        assert_contains "$output" "--radix 2"
        run -0 ej32 "${words[@]}" bits.mem --radix 2
    done
    assert_contains "$output" "bipush"
    run -2 ej32 run --width 32 -e bye
    assert_contains "$output" "need --image"
}

@test "the last word of 16 MiB keeps its place" {
    echo '@3fffff 01020304' >last.mem
    ej32 convert --byte-order little last.mem last.bin
    assert_equal "$(od -Ax -tx1 -j 16777212 last.bin)" $'fffffc 04 03 02 01\n1000000'
}

@test "text saved as Windows and old editors save it gives the same bytes" {
    make_binary clean.bin 8192
    for pair in 'mif:--' 'coe:;' 'hex://' 'ihex:;'; do
        format=${pair%%:*}
        ej32 convert clean.bin "plain.$format"
        { echo "${pair#*:} Größe"; cat "plain.$format"; } >"noted.$format"
        sed 's/$/\r/' "noted.$format" >"crlf.$format"
        printf '\xef\xbb\xbf' | cat - "crlf.$format" >"bom.$format"
        iconv -f utf-8 -t utf-16 "crlf.$format" >"utf16.$format"
        iconv -f utf-8 -t utf-16be "noted.$format" >"utf16be.$format"
        iconv -f utf-8 -t cp1252 "noted.$format" >"legacy.$format"
        head -c -1 "plain.$format" >"unended.$format"
        tr '[:upper:][:lower:]' '[:lower:][:upper:]' <"plain.$format" >"SWAPPED.${format^^}"
        for file in {crlf,bom,utf16,utf16be,legacy,unended}."$format" "SWAPPED.${format^^}"; do
            assert_same_image "$file" clean.bin
        done
    done
}

@test "a short file is padded to a RAM size" {
    make_binary short.bin 9000
    ej32 convert short.bin padded.bin
    truncate -s 16384 short.bin
    cmp short.bin padded.bin
}

@test "a malformed image is exit 2 with file, line and cause, and the output stays" {
    printf 'WIDTH=8;\r\nDEPTH=4;\r\nCONTENT BEGIN\r\n0 : 1FF;\r\nEND;\r\n' >bad.mif
    echo old >out.bin
    run -2 ej32 convert bad.mif out.bin
    assert_equal "$output" "ej32: bad.mif:4: the value 1FF is too wide for 8 bits"
    assert_equal "$(<out.bin)" old
    run -2 ej32 run --image bad.mif
    assert_equal "$output" "ej32: bad.mif:4: the value 1FF is too wide for 8 bits"
}

@test "a file that is missing, a folder, of no known format or too large is exit 2" {
    mkdir folder.mif
    truncate -s 16777217 big.bin
    truncate -s 1T huge.mif
    ln -s /dev/zero endless.hex
    for pair in 'none.mif:No such file' 'folder.mif:Is a directory' 'a.txt:unknown image format' \
        'big.bin:limit of 16 MiB' 'huge.mif:limit of 256 MiB' 'endless.hex:limit of 256 MiB'; do
        run -2 ej32 convert "${pair%:*}" out.bin
        assert_contains "$output" "${pair%:*}"
        assert_contains "$output" "${pair#*:}"
    done
}

@test "replacing a file keeps its permissions and the link to it, and leaves nothing beside it" {
    make_binary a.bin 8192
    mkdir out
    touch out/real.bin
    chmod 640 out/real.bin
    ln -s real.bin out/link.bin
    ej32 convert a.bin out/link.bin
    cmp a.bin out/real.bin
    assert_equal "$(stat -c %a out/real.bin)" 640
    assert_equal "$(ls -A out)" $'link.bin\nreal.bin'
    (umask 027 && ej32 convert a.bin new.bin)
    assert_equal "$(stat -c %a new.bin)" 640
}

@test "a pipe is written in place" {
    make_binary a.bin 8192
    ln -s /dev/stdout pipe.bin
    ej32 convert a.bin pipe.bin | cmp - a.bin
}

@test "no shell sees a file name" {
    # shellcheck disable=SC2016 # the name is meant literally
    name='-a b;$(touch ran)`touch ran`"*.mif'
    make_binary a.bin 8192
    ej32 convert -- a.bin "$name"
    assert_same_image "./$name" a.bin
    [[ ! -e ran ]]
}
