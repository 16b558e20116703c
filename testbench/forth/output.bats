#!/usr/bin/env bats
# Words that print or read, and the example programs.

load forth

@test "numbers" {
    prints '-1 . -1 u. -2147483648 . -4294967296. d. hex -FF . decimal' \
        '-1 4294967295 -2147483648 -4294967296 -FF '
    prints '-12 5 .r 12345 2 .r 7 3 u.r -1. 4 d.r 1 -2147483648 .r' '  -1212345  7  -11'
    prints 'variable x -5 x ! x ? 1 2 3 .s' '-5 1 2 3 '
}

@test "text" {
    prints '." now " .( and ) : x ." later" space 2 spaces -1 spaces 33 emit ; x' 'now and later   !'
    prints $'\t.( größe\tµ)' $'größe\tµ'
    local long
    long=$(printf 'x%.0s' {1..300})
    prints ": x .\" $long\" ; x" "$long"
}

@test "at-xy and page send ANSI sequences, in decimal" {
    prints 'hex A 3 at-xy page' $'\e[4;11H\e[2J\e[1;1H'
}

@test "dump shows bytes and characters, and leaves BASE alone" {
    # shellcheck disable=SC2016 # $ starts a hexadecimal number
    prints 's\" Hello,\n\xff world of Forth" $8000 swap cmove $8000 18 dump 10 .' \
        "08000  48 65 6C 6C 6F 2C 0A FF 20 77 6F 72 6C 64 20 6F  Hello,.. world o
08010  66 20                                            f 
10 "
}

@test "see prints mnemonics, names and strings, and stops at the word's end" {
    run forth -e 'variable v : sq dup * ; : x 0< if ." minus" exit then v @ sq 300 sq ; 1 , see x'
    # shellcheck disable=SC2016
    assert_equal "$(sed 's/\$[0-9A-F]\{4\} *//g; s/sipush [0-9]* </sipush </; s/ *\\ .*//' <<<"$output")" \
        'x
  ifge
  invokevirtual <."|> "minus"
  return
  sipush <v>
  iaload
  invokevirtual <sq>
  sipush 300
  goto <sq>'
}

@test "see names words without headers and DOES> code, and steps over a long string" {
    local long
    long=$(printf x%.0s {1..300})
    run forth -e "see d. : maker create does> ; maker made see made : x s\" $long\" 1+ ; see x"
    assert_contains "$output" "<double>text>"
    assert_contains "$output" "<maker does>"
    assert_contains "${lines[-5]}" " \"$long\""
    assert_contains "${lines[-4]}" "sipush 300"
}

@test "see lists every built-in word without meeting an illegal opcode" {
    forth -e ':noname ." see " name>string type cr true ; forth-wordlist traverse-wordlist' >see.fs
    (($(wc -l <see.fs) > 400))
    forth see.fs >listing.txt
    assert_equal "$(grep -c illegal listing.txt)" 0
}

@test "words lists the first word list, newest first, in short lines" {
    run forth -e ': older ; : newer ; words'
    [[ $output == "newer older "* ]]
    assert_contains "$output" "environment? "
    refute_contains "$output" bipush
    assert_equal "$(awk 'length > 80' <<<"$output")" ""
    prints 'vocabulary mine also mine definitions : only-one ; words order' \
        $'only-one \nsearch: mine forth forth  definitions: mine '
}

@test "list numbers a block's lines" {
    run forth -e 's" second" 3 block 64 + swap cmove 3 list scr ?'
    assert_equal "${lines[*]:0:4}" "Block 3  0  1 second  2"
    assert_equal "${lines[-1]}" "3 "
}

@test "the manual's words that print" {
    prints "' dup >name id token dup ?unique drop 1 2 3 4 5 ok" $'dup dup redefined \n2 3 4 5 ok> '
    # shellcheck disable=SC2016
    prints '$01020304 $8000 ! $8000 4 dm+ space .' ' 32768   1  2  3  4 32772 '
}

@test "accept takes CR, LF and CR LF as one line end, and obeys backspace" {
    run forth -i -e ': line pad 4 accept pad swap type ." |" ; line line line line key? . key . bye' \
        < <(printf 'ab\r\ntoo long\rx\xc3\xb6\b\x7fy\n\r\nz')
    assert_equal "$output" "ab|too |y||-1 122 "
}

@test "ekey decodes the terminal's sequences" {
    run forth -i -e ': is? ekey = . ; 97 is? k-up is? k-f1 is? k-f12 is? k-home is?' \
        -e 'k-delete k-shift-mask or is? k-left k-ctrl-mask or is? 120 k-alt-mask or is? 27 is? bye' \
        < <(printf 'a\e[A\eOP\e[24~\e[H\e[3;2~\e[1;5D\ex\e')
    assert_equal "$output" "-1 -1 -1 -1 -1 -1 -1 -1 -1 "
}

example() {
    run forth "$ROOT/firmware/examples/$1.fs"
    assert_status 0
}

@test "example: primes" {
    example primes
    assert_contains "$output" "1229 primes below 10000"
}

@test "example: queens" {
    example queens
    assert_equal "$(awk '{ print $3 }' <<<"$output" | xargs)" "1 0 0 2 10 4 40 92"
}

@test "example: pi" {
    example pi
    assert_equal "$output" 3.141592653589793238462643383279502884197169399375105820974944
}

@test "example: crc32 gives the standard check value both ways" {
    example crc32
    assert_equal "$(grep -c '^CBF43926 ' <<<"$output")" 2
}

@test "example: mandelbrot is symmetric, and solid along the real axis" {
    example mandelbrot
    assert_equal "$(tac <<<"$output")" "$output"
    [[ ${lines[11]} =~ ^\ \ @{55}[^@] ]]
}
