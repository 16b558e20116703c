#!/usr/bin/env bats
# shellcheck disable=SC2016,SC2154 # $ starts a hexadecimal number; bats sets stderr

load common

# lays SOURCE HEX: the image holds those bytes from address 0x100.
lays() {
    printf '%s\n' "$1" >a.fs
    ej32-meta a.fs -o a.bin
    assert_equal "$(od -An -v -tx1 -j256 -N"$(wc -w <<<"$2")" a.bin | xargs)" "$2"
}

# prints SOURCE OUTPUT
prints() {
    printf '%s\n' "$1" >a.fs
    ej32-meta a.fs -o a.mif
    run ej32 run --image a.mif --max-cycles 1M </dev/null
    assert_equal "$status $output" "0 $2"
}

# refuses SOURCE LINE:COLUMN CAUSE [OPTION...]
refuses() {
    printf '%s\n' "$1" >a.fs
    run --separate-stderr ej32-meta "${@:4}" a.fs -o a.bin
    assert_status 1
    assert_contains "$stderr" "a.fs:$2: error: "
    assert_contains "$stderr" "$3"
}

@test "Ting's source gives the dictionary that he published" {
    make_ting_image
    assert_equal "$(sha256sum <ting.bin)" \
        "ba1ade147084f06b9c3bcd66f6631cce3194d52278ff4d611a5421fa889b5ece  -"
}

@test "Ting's dialect ignores case, takes the latest definition and binds macros early" {
    printf '%s\n' ': a iconst_1 ; : b A ; : a iconst_2 ; code x b a X immediate' >a.fs
    ej32-meta --dialect ting a.fs -o a.bin
    assert_equal "$(od -An -tx1 -N9 a.bin | xargs)" "00 00 81 78 04 05 b6 00 04"
    assert_equal "$(wc -c <a.bin)" 8192
}

@test "headers are laid out as in the manual, with the head and top in page zero" {
    lays ': ab ; : c ; immediate' '00 00 02 61 62 b1 01 02 81 63 b1'
    assert_equal "$(od -An -tx1 -j80 -N12 a.bin | xargs)" "01 08 00 00 00 00 00 00 00 00 01 0b"
}

@test "numbers take the shortest literal" {
    lays "private : x -1 5 6 255 256 65535 65536 -2 -255 -65535 -65536 'a' %11 ;" \
        "02 08 10 06 10 ff 11 01 00 11 ff ff cb 00 01 00 00 05 74 10 ff 74 11 ff ff 74 \
cb ff ff 00 00 10 61 06 b1"
}

@test "every opcode assembles to the bytes that it was disassembled from" {
    local code
    for code in {0..255}; do
        printf '%02x 01 02 03 04\n' "$code"
    done >all.hex
    ej32 disasm all.hex | grep -vE 'illegal|zero bytes' | grep -E '^  [0-9a-f]{4}  ' >all.txt
    cut -c9-24 all.txt | grep -oE "[0-9a-f]{2}" >expected.txt
    cut -c25- all.txt | awk '{ print $2, $3, $1 }' | sed '1i 0 org private code x' >a.fs
    echo 'return end-code' >>a.fs
    ej32-meta a.fs -o a.bin
    od -An -v -tx1 -N"$(wc -l <expected.txt)" a.bin | grep -oE "[0-9a-f]{2}" | diff expected.txt -
    (($(cut -c9-10 all.txt | sort -u | wc -l) > 70))
}

@test "operands come before their mnemonics" {
    lays 'private code x 200 bipush $1234 sipush -2 ldi 3 -1 iinc here goto end-code' \
        '10 c8 11 12 34 cb ff ff ff fe 84 03 ff a7 01 0d'
}

@test "comparisons fuse with branches, and tail calls become jumps unless the callee looks back" {
    lays 'private : a < if 1 then ;' 'a2 01 04 04 b1'
    lays 'private : a ; private : b a ;' 'b1 a7 01 00'
    lays 'private : a r> drop ; private : b a ;' 'cc 57 b1 b6 01 00 b1'
    lays 'private : a dup + ; inline private : b a a ;' '59 60 b1 59 60 59 60 b1'
}

@test "control structures, strings and data run" {
    prints ': digit 48 + emit ;
        : name case 1 of ." one" endof 2 of ." two" endof ." many" endcase ;
        variable total  create table 7 c, 8 c,  3 constant three
        : main
            three 0 do i digit loop  0 4 do i digit -2 +loop  1 1 ?do 9 digit loop
            9 0 do i 2 = if leave then 2 0 do j total +! loop loop  total @ digit
            2 for r@ digit next  2 for aft 5 digit then next
            3 begin dup while 1- repeat digit  0 begin 1+ dup 4 = until digit
            1 2 < 1 and digit  1 2 > if 0 else 6 then digit  table 1+ c@ digit
            2 name 5 name  s" text" for aft dup c@ emit 1+ then next drop ;' \
        012420221055041"68twomanytext"
}

@test "macros bind when defined, and may define words" {
    prints 'macro star 42 emit ;  macro stars star star ;  macro star 43 emit ;
        macro array create cells allot ;  2 array pair
        0 [if] nosuch [else] defer last [then]
        : main stars star 65 pair ! pair @ emit last ;
        : finish [ 60 6 + ] literal emit ;  '"'"' finish is last' '**+AB'
}

@test "the image starts at entry, else at main, else at the newest word" {
    prints ': a ." a" ; : main ." m" ; : z ." z" ; entry a' a
    prints ': main ." m" ; : z ." z" ;' m
    prints ': a ." a" ; : z ." z" ;' z
}

@test "an error shows the place, the line and a caret" {
    refuses $': x\n\t( größe ) nosuch ;' 2:12 "undefined word 'nosuch'"
    assert_equal "${stderr#*$'\n'}" $'\t( größe ) nosuch ;\n\t          ^'
}

@test "each kind of error names its cause" {
    refuses ': x if ;' 1:5 "this 'if' is never closed"
    refuses ': x then ;' 1:5 "unbalanced structure"
    refuses ': x begin loop ;' 1:11 "'loop' cannot close the 'begin'"
    refuses ': x leave ;' 1:5 "outside any do loop"
    refuses $': x 1\xc2\xa02 ;' 1:5 "no-break space"
    refuses ': x 1' 1:3 "never ends"
    refuses 'macro x 1' 1:7 "no closing ;"
    refuses ': x ." open ;' 1:5 'no closing "'
    refuses ': x ; ( open' 1:7 "no closing )"
    refuses 'code x 256 bipush end-code' 1:12 "operand 256 is out of range"
    refuses 'code x 0 200 iinc end-code' 1:14 "out of range"
    refuses 'code x 65536 goto end-code' 1:14 "branch target 65536 is out of range"
    refuses 'code x bipush end-code' 1:8 "needs a number"
    refuses ': x 4294967296 ;' 1:5 "does not fit a cell"
    refuses '256 c,' 1:5 "out of range"
    refuses '8192 ram-size 8000 allot' 1:20 "the image is full"
    refuses '65530 org : x 1 2 3 ;' 1:19 "code space is full"
    refuses ': x ; 256 org 1 ,' 1:17 "already filled at a.fs:1"
    refuses ': x ; 1 0 /' 1:11 "division by zero"
    refuses ': x ; 5' 1:7 "left unused"
    refuses 'defer x' 1:7 "never given an action"
    refuses ': x if then ; inline' 1:15 "cannot be inline"
    refuses ': x ; immediate : y x ;' 1:21 "use postpone"
    refuses ': a-name-of-thirty-two-characters! ;' 1:3 "at most 31"
    refuses 'include missing.fs' 1:9 "missing.fs"
    refuses 'code x 256 lit' 1:12 "out of range" --dialect ting
    refuses 'code x if code y' 1:8 "never closed" --dialect ting
    refuses '8191 org 0 #,' 1:12 "the image is full" --dialect ting
}

@test "past each limit the refusal is prompt" {
    refuses 'include a.fs' 1:1 "includes nest more than 32 deep"
    refuses ": x $(printf 'if %.0s' {1..65})" 1:197 "nest more than 64 deep"
    refuses "$(printf '1 %.0s' {1..257})" 1:513 "more than 256 numbers"
    refuses "macro m ; $(printf 'macro m m ; %.0s' {1..64})"$'\nm' 2:1 "macros nest more than 64 deep"
    refuses "macro m ; $(printf 'macro m m m ; %.0s' {1..60})"$'\nm' 2:1 "more than 1000000 words"
}

@test "a failed compile leaves existing outputs untouched" {
    echo old | tee a.bin >a.map
    refuses ': x nosuch ;' 1:5 nosuch --map a.map
    assert_equal "$(cat a.bin a.map)" $'old\nold'
}

@test "includes are relative to the including file, and sources follow one another" {
    mkdir -p lib/inner
    echo 'include inner/b.fs' >lib/a.fs
    echo ': star 42 emit ;' >lib/inner/b.fs
    echo ': main star ;' >main.fs
    ej32-meta lib/a.fs main.fs -o a.hex
    assert_equal "$(ej32 run --image a.hex </dev/null)" '*'
}

@test "a byte-order mark, CR LF, UTF-16 and a missing final newline change nothing" {
    printf ': main\t." größe" \\ comment\n;\n' >plain.fs
    ej32-meta plain.fs -o plain.bin
    printf '\xef\xbb\xbf: main\t." größe" \\ comment\r\n;' >windows.fs
    iconv -f UTF-8 -t UTF-16 plain.fs >wide.fs
    echo 'include wide.fs' >including.fs
    local source
    for source in windows wide including; do
        ej32-meta $source.fs -o other.bin
        cmp plain.bin other.bin
    done
}

@test "the map and the listing tie addresses to words, lines, bytes and clocks" {
    printf ': sq\n  dup * ;\n: main 7 sq drop ;\n' >a.fs
    ej32-meta a.fs -o a.coe --map a.map --listing a.lst
    assert_contains "$(cat a.map)" $'word 0105 0108 sq\n'
    assert_contains "$(cat a.map)" $'data 0100 0105\nline 0105 0108 2 a.fs\n'
    assert_contains "$(tr -s ' ' <a.lst)" $'a.fs:2: dup * ;\n 0105 59 1 dup\n 0106 68 1 imul\n'
    assert_contains "$(tr -s ' ' <a.lst)" ' 0111 b6 01 05 3 invokevirtual $0105 <sq>'
}

@test "--place copies bytes, but not over code or past the end" {
    echo '8192 ram-size : main $1000 c@ emit $1001 c@ emit ;' >a.fs
    printf a >a.txt
    printf bc >b.txt
    ej32-meta --place 0x1000=a.txt --place 4097=b.txt a.fs -o a.mif
    assert_equal "$(ej32 run --image a.mif </dev/null)" ab
    run -2 ej32-meta --place 0x108=a.txt a.fs -o b.mif
    assert_contains "$output" "would overwrite the code"
    run -2 ej32-meta --place 8191=b.txt a.fs -o b.mif
    assert_contains "$output" "do not fit"
    [[ ! -e b.mif ]]
}

@test "bad usage and unusable files are exit 2" {
    echo 'include b.bin' >a.fs
    echo ': x ;' >b.bin
    local arguments
    for arguments in '' a.fs '-o x.bin' 'missing.fs -o x.bin' 'a.fs -o x.txt' 'a.fs -o no/x.bin' \
        'b.bin -o b.bin' 'a.fs -o b.bin' 'a.fs -o x.bin --map a.fs' 'a.fs -o x.bin --map x.bin' \
        'a.fs -o x.bin --dialect klingon' 'a.fs -o x.bin --place a.fs' \
        'a.fs -o x.bin --place 0=missing' 'a.fs -o x.bin --listing /dev/full'; do
        # shellcheck disable=SC2086 # each is several arguments
        run -2 ej32-meta $arguments
        assert_contains "$output" "ej32-meta: "
    done
    assert_equal "$(cat b.bin)" ': x ;'
    [[ ! -e x.bin ]]
    run -2 ej32-meta --lisitng x
    assert_contains "$output" "--listing"
}

@test "--help and --version" {
    assert_contains "$(ej32-meta --help)" Examples:
    assert_equal "$(ej32-meta --version)" "$(ej32 --version | sed '1s/^ej32/ej32-meta/;q')"
}

@test "private-names, lists the words that have no header" {
    lays 'private : ab ;  private 5 constant no-code  private-names,' 'b1 01 00 02 61 62 00 00'
}

@test "exit in a do loop needs unloop" {
    refuses ': x 5 0 do exit loop ;' 1:12 "exit needs an unloop"
    refuses ': x 5 0 do 5 0 do unloop exit loop loop ;' 1:26 "exit needs an unloop"
    prints ': main 5 0 do i 2 = if unloop exit then 65 emit loop ;' AA
}

@test "a hashed header holds the word's reach, and no comment changes it" {
    lays '$1000 4 hash-table : x ( a b -- c ) ;' '00 00 01 00'
    lays '$1000 4 hash-table : x r> r> 2drop ;' '00 00 01 02'
    lays '$1000 4 hash-table : x r> r> 2drop ; plain' '00 00 01 00'
}

@test "[if] works inside a definition" {
    prints ': main [ 0 ] [if] nosuch [else] ." a" [then] [ 1 ] [if] ." b" [then] ;' ab
}
