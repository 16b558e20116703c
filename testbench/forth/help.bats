#!/usr/bin/env bats
# help, locate, filtered words, the source in see's listing, and what follows an error's message.
# shellcheck disable=SC2154 # bats sets stderr

load forth

# explains LINES ARGUMENT...: those lines follow the error's own.
explains() {
    run --separate-stderr forth "${@:2}" </dev/null
    assert_status 1
    assert_equal "$(tail -n +2 <<<"$stderr")" "$1"
}

@test "help gives a stack effect and a sentence" {
    prints 'help SWAP' $'swap  ( x1 x2 -- x2 x1 )\n    SWAP exchanges the top two items.'
    prints 'help fsqrt' $'fsqrt  ( F: r1 -- r2 )\n    FSQRT gives the square root.'
    run forth -e 'help iadd help'
    assert_contains "$output" 'iadd  ( x y -- x+y )  in the assembler'
    assert_contains "$output" 'locate NAME'
}

@test "every built-in word has help, in the Forth's word list and in the assembler's" {
    forth -e words -e 'assembler words' | tr -s ' ' '\n' | sort -u >names
    (($(wc -l <names) > 750))
    sed 's/.*/.( =) help &/' names >ask.fs
    forth ask.fs >answers
    run awk '/^=$/ { getline; heading = $0; getline
                     if (heading !~ /  \( .*\)/ || $0 !~ /^    [^ ].* .*\.$/) print heading }' answers
    assert_equal "$output" ""
    assert_equal "$(grep -c '^=$' answers)" "$(wc -l <names)"
}

@test "locate shows a built-in word, a library's and a private one from the firmware's source" {
    local name
    for name in 2over fdrop f64-sqrt; do
        run forth -e "locate $name"
        [[ ${lines[0]} =~ ^\<firmware\>/(.*):([0-9]+)$ ]] || fail "$output"
        assert_contains "$output" "$(sed -n "${BASH_REMATCH[2]}p" "$ROOT/firmware/${BASH_REMATCH[1]}")"
        assert_contains "$output" ": $name "
    done
}

@test "locate and help show the user's words, from a file or as typed" {
    printf '%s\n' '\ A file.' 'variable v' ': twice ( n -- n )' '    2 * ;' ': swap 1 ;' >a.fs
    run forth a.fs -e 'locate twice locate v help swap'
    assert_equal "$output" 'a.fs:3
: twice ( n -- n )
    2 * ;
a.fs:2
variable v
a.fs:5
: swap 1 ;'
    run forth -e ': x 1 ;' -e 'marker m : x 2 ; m' -e ': y' -e '3 ;' -e 'locate x locate y'
    assert_equal "$output" $': x 1 ;\n: y\n3 ;'
}

@test "a snapshot keeps the user's source, and a RAM dump says that it has none" {
    forth -e ': x 1 ;' --save s.snap --dump-ram ram.bin </dev/null
    run forth --load s.snap -e 'locate x'
    assert_equal "$output" ': x 1 ;'
    run forth --image ram.bin -e 'locate x'
    assert_equal "$output" 'x: its source is not at hand'
}

@test "words filters by a text that could not have run" {
    prints ': my-asinh ; words ASINH' 'my-asinh fasinh '
    prints 'words tuck' 'tuck 2tuck ftuck '
    prints 'words nothing-like-it' ''
    run forth -e ': x ." done" ; words x cr words 5 . words cr'
    assert_contains "$output" $'\ndone\n'
    assert_contains "$output" $'\n5 \n'
}

@test "see says which words each instruction came from" {
    run forth -e ': x ( n -- ) dup 300 > if over [char] a + then ; see x'
    # shellcheck disable=SC2016
    assert_equal "$(sed 's/ *\$[0-9A-F]\{4\} */ /g; s/  */ /g' <<<"$output")" 'x
 dup \ dup
 sipush 300 \ 300
 if_icmple \ > if
 swap \ over
 dup_x1
 bipush 97 \ [char] a
 iadd \ + then
 return \ ;'
    run forth -e 'see 2over'
    assert_contains "${lines[1]}" '\ : 2over '
}

@test "a script's error shows its line, with carets under the word" {
    printf '1 .\n\t( é ) 1 0 mod .\n' >a.fs
    explains $'\t( é ) 1 0 mod .\n\t          ^^^' a.fs
    explains $'1 \' zzzzzz\n    ^^^^^^' -e "1 ' zzzzzz"
    explains $'s" zzzzzz" evaluate\n           ^^^^^^^^' -e 's" zzzzzz" evaluate'
    echo 'include a.fs' >outer.fs
    explains $'\t( é ) 1 0 mod .\n\t          ^^^' outer.fs
}

@test "a misspelt word gets a suggestion" {
    run forth < <(printf '%s\n' ': square dup * ;' sqaure fsqtr 1.5 f64-sqrx pause)
    assert_contains "$output" $'sqaure: undefined word (-13)\ndid you mean square ?\n'
    assert_contains "$output" 'did you mean fsqrt ?'
    assert_contains "$output" 'a float needs an exponent, as in 1.5e'
    assert_contains "$output" 'it needs: require tasks.fs'
    refute_contains "$output" 'did you mean f64'
}
