#!/usr/bin/env bats
# How RAM is shared out, in 128 KiB and in more.
# shellcheck disable=SC2016,SC2154 # $ starts a hexadecimal number; bats sets stderr

load forth

# with_ram SIZE TEXT OUTPUT
with_ram() {
    run --separate-stderr forth --ram "$1" -e "$2" </dev/null
    assert_equal "$status $output$stderr" "0 $3"
}

@test "the dictionary, the heap and the nested files of release 0.1 fit all at once" {
    local i ram
    for i in {1..15}; do
        echo "1+ include $((i + 1)).fs" >"$i.fs"
    done
    echo '1+ .' >16.fs
    for ram in 128K 256K 16M; do
        with_ram $ram '40672 allot  33208 allocate . drop  0 include 1.fs' '0 16 '
    done
    run forth --image "$BUILD/firmware/small.mif" -e '1088 allot'
    assert_status 0
}

@test "files with the longest lines nest 16 deep, and a name outlasts the file that it named" {
    local i
    for i in {1..15}; do
        printf '%990s1+ noting %d.fs\n' '' $((i + 1)) >"$i.fs"
    done
    echo '1+ . name 2@ type' >16.fs
    prints '2variable name  : noting parse-name 2dup name 2! included ;  0 include 1.fs' '16 16.fs'
}

@test "with more RAM, allot, buffer: and allocate use it" {
    with_ram 4M 'create m 2000000 allot  7 m 1999996 + !  : x m 1999996 + @ ; x .  here m - .' '7 2000000 '
    with_ram 4M 'here 2000000 allot constant m  m 2000000 1 fill  : x 5 ; x .' '5 '
    with_ram 4M '3000000 buffer: b  b 3000000 erase  b $ffff > .' '-1 '
    with_ram 16M '15000000 allocate . dup 15000000 erase free .  15000000 allot' '0 0 '
    with_ram 16M '7000000 allocate . drop  7000000 allot  unused allot  1000 allocate . drop' '0 0 '
}

@test "with more RAM, code has the first 64 KiB to itself, and HERE in it is a branch target" {
    with_ram 1M '100000 allot  code down here iconst_1 isub dup ifne end-code  9 down .' '0 '
    with_ram 1M ': x [ $08 c, here ] literal ;  x $10000 < . .' '-1 5 '
    with_ram 1M 'token five $,n  '\'' docon compil 5 , overt  five .' '5 '
    with_ram 1M 'here $," abc" count type' abc
}

@test "with more RAM, every kind of data word works, and a marker takes their data back" {
    with_ram 1M ": array create cells allot does> swap cells + ;  9 array a  5 3 a !
        1 value v  2 to v  3 4 2value w  5 6 to w  vocabulary voc  variable x 8 ,  1.5e fvalue f
        3 a @ . v . w . . x cell+ @ . ' a >body 0 a = .  also voc order  f f." \
        '5 2 6 5 8 -1 search: voc forth forth  definitions: forth 1.5 '
    with_ram 1M '1 allot here  marker m  create big 400000 allot  m here = .' '-1 '
    with_ram 1M 'here  : first ;  create big 400000 allot  forget first  here = .' '-1 '
}

@test "running out names --ram, unless that would not help" {
    local text
    for text in '50000 allot' '50000 buffer: b' '50000 allocate throw'; do
        run -1 forth -e "$text"
        assert_contains "$output" '--ram'
    done
    run -1 forth --ram 1M -e '2000000 allot'
    assert_contains "$output" '--ram'
    run -1 forth --ram 1M -e ': f begin s" : x 1000 ;" evaluate again ; f'
    assert_contains "$output" 'dictionary overflow'
    refute_contains "$output" '--ram'
}

@test "a dump keeps its data and its heap, also when it boots with more RAM" {
    local words='4 allocate throw constant h  9 h !  create d 8 ,'
    forth -e "$words" --dump-ram small.bin
    forth --ram 1M -e "$words" --dump-ram large.bin
    local image use='create m 200000 allot  m 200000 erase  20000 allocate throw 20000 erase'
    for image in small.bin:1M large.bin:1M large.bin:4M; do
        run forth --image "${image%:*}" --ram "${image#*:}" -e "$use h ? d ? h free ."
        assert_equal "$status $output" '0 9 8 0 '
    done
}

@test "random use of the heap overwrites nothing, and gives all of it back" {
    local ram
    for ram in 128K 1M; do
        run forth --ram $ram "$FORTH_TESTS/heap-exercise.fs"
        assert_equal "$status $output" '0 intact'
    done
}

@test "the stepper watches a value whose data is far" {
    run ej32 debug --ram 1M -e '1 value v  : stop ; stop  7 to v' <<<$'break stop\ncontinue\nwatch v\ncontinue\nmem v 4'
    assert_contains "$output" '00 00 00'
    refute_contains "$output" 'waiting for input'
    [[ $output =~ write\ ..\ at\ \$1[0-9a-f]{4} ]] || fail "$output"
}
