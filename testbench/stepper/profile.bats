#!/usr/bin/env bats
# The profiler: exact figures, and sums that agree with the run.
# shellcheck disable=SC2154,SC2016 # bats sets stderr; awk has dollar signs of its own

setup() {
    load ../cli/common
    cat >juggle.fs <<'END'
: fib  dup 1 > if dup 1- recurse swap 2 - recurse + then ;
: one  1 ;
: borrow  r> one drop >r ;
: skip  r> drop ;
: early  skip 99 ;
: boom  7 throw ;
: (1)  ." <b>" ;
defer ping
: pong  dup if 1- ['] ping >r exit then drop ;
' pong is ping
: maker  create does> drop ;  maker made
: main  10 fib drop  50 0 do borrow early ['] boom catch drop made loop  (1) 1000 ping ;
main
END
}

# The self clocks, total clocks and calls of a word.
row() {
    awk -v word="$1" 'NF == 7 && $7 == word { print $1, $3, $5 }' profile.txt
}

field() {
    row "$1" | cut -d' ' -f"$2"
}

# assert_adds_up RUN-OPTION...
assert_adds_up() {
    timeout 120 ej32 run "$@" --stats --profile-file profile.txt --callgrind callgrind.out \
        >out 2>stats || true
    local cycles
    cycles=$(sed -n 's/^cycles //p' stats)
    assert_equal "$(awk -v all="$cycles" '
        /^#/ { next }
        NF == 7 { words += $1; if ($3 < $1 || $3 > all + 0) print "bad total of", $7 }
        NF == 4 { opcodes += $1 }
        END { print words, opcodes }' profile.txt)" "$cycles $cycles"
    assert_equal "$(awk '/^0x/ && !call { sum += $3 } { call = /^calls=/ } END { print sum }' \
        callgrind.out)" "$cycles"
}

@test "a small program gets the clocks of the ISA page" {
    # main: iconst_2, call twice, call twice, ext. twice: dup, goto add. add: iadd, return.
    write_bytes small.bin 05 b6 00 08 b6 00 08 cf 59 a7 00 0c 60 b1
    printf '# ej32 map 1\nword 0 8 main\nword 8 c twice\nword c e add\n' >small.map
    run -0 --separate-stderr ej32 run --image small.bin --profile
    assert_equal "$output" ""
    assert_equal "$(tr -s ' ' <<<"$stderr")" "$(
        cat <<'END'
# profile of 23 clocks
# self % total % calls addr word
 9 39.13 23 100.00 1 0000 main
 8 34.78 14 60.87 2 0008 twice
 6 26.09 6 26.09 2 000c add

# clocks % count opcode
 6 26.09 2 goto
 6 26.09 2 invokevirtual
 4 17.39 2 return
 2 8.70 2 dup
 2 8.70 2 iadd
 1 4.35 1 nop
 1 4.35 1 iconst_2
 1 4.35 1 ext
END
    )"
}

@test "code with no names is split at its calls" {
    write_bytes small.bin 05 b6 00 08 b6 00 08 cf 59 a7 00 0c 60 b1
    assert_adds_up --image small.bin
    assert_equal "$(row '$0008')" "14 14 2"
}

@test "words that juggle return addresses get their own clocks and no more" {
    assert_adds_up juggle.fs
    assert_equal "$(row one)" "150 150 50"
    assert_equal "$(row borrow)" "400 550 50"
    assert_equal "$(row skip)" "200 200 50"
    assert_equal "$(row early)" "150 350 50"
    assert_equal "$(field boom 3)" 50
    (($(field boom 2) < $(field main 2) / 2))
    assert_equal "$(field fib 2) $(field fib 3)" "$(field fib 1) 177"
    assert_equal "$(field pong 3)" 1001
}

@test "the sums hold for random code, stalls, overflowed stacks, a cut and a crash" {
    assert_adds_up --image "$VECTORS/edges.mif" --io buffer
    assert_adds_up --image "$VECTORS/corrected-1.mif" --io buffer --divider serial
    assert_adds_up -e ': down dup if 1- recurse 1+ then ; 1000 down' --max-cycles 200000
    assert_adds_up juggle.fs --cycles 1234
    write_bytes illegal.bin b6 00 03 fe
    assert_adds_up --image illegal.bin
}

@test "the sums hold for Ting's eForth, whose errors never unwind" {
    make_ting_image
    { echo abc && yes "' nonsense" | head -n 200; } >errors.txt # it reads three bytes at boot
    assert_adds_up --image ting.bin errors.txt
    assert_equal "$(field error 3)" 200
}

@test "the profile is the same on every engine" {
    ej32 run juggle.fs --engine model --profile-file model.txt >out
    ej32 run juggle.fs --engine fast --profile-file fast.txt >out
    cmp model.txt fast.txt
    [[ -f $BUILD/lib/ej32/rtl.so ]] || skip "built without Verilator"
    ej32 run juggle.fs --engine rtl --profile-file rtl.txt >out
    cmp model.txt rtl.txt
}

@test "a recursion of 1,000 calls is followed through its spills" {
    assert_adds_up -e ': down dup if 1- recurse 1+ then ;  : main 1000 down drop ;  main'
    assert_equal "$(field down 3)" 1001
    assert_equal "$(field down 2)" "$(field down 1)"
    assert_equal "$(field main 2)" "$(($(field main 1) + $(field down 2)))"
}

@test "spills, fills and checks of locals cost the same whether or not each clock is looked at" {
    echo ': down {: n :} n if n n 1- recurse + else 0 then ;  : main 3 0 do 200 down . loop ;  main' >deep.fs
    for divider in parallel serial; do
        ej32 run deep.fs --divider $divider --profile-file by-runs.txt </dev/null >out
        ej32 run deep.fs --divider $divider --profile-file by-clocks.txt --trace /dev/null </dev/null >out
        assert_contains "$(<out)" '20100 20100 20100'
        cmp by-runs.txt by-clocks.txt
    done
}

@test "an interrupt counts as a call of its handler, whether or not each clock is looked at" {
    cat >timer.fs <<'END'
variable ticks
: tick  1 ticks +! ;
: leaf  dup if 1+ then ;
: work  0  20000 0 do leaf loop drop ;
' tick 1000 every  work  0 0 every  ticks @ .
END
    assert_adds_up timer.fs --trace /dev/null
    mv callgrind.out by-clock.out
    assert_adds_up timer.fs
    cmp callgrind.out by-clock.out
    (($(<out) > 10))
    assert_equal "$(field tick 3) " "$(<out)"
    assert_equal "$(field leaf 3)" 20000
    (($(field work 2) > $(field work 1) + $(field leaf 1)))
}

@test "words that share a name or an address stay apart" {
    assert_adds_up -e 'marker m : a 1 drop ; a m' -e 'marker m : b 1 drop ; b b : b ; b'
    assert_equal "$(row a)" "4 4 1"
    assert_equal "$(row b | paste -sd,)" "8 8 2,2 2 1"
    assert_equal "$(grep -cE 'fn=\([0-9]+\) b \$[0-9a-f]{4}$' callgrind.out)" 2
}

@test "the callgrind file keeps names as they are, and tells who called whom" {
    assert_adds_up juggle.fs
    grep -qE '^c?fn=\([0-9]+\) \(1\)$' callgrind.out
    grep -qE '^c?fn=\([0-9]+\) \."\|$' callgrind.out
    assert_equal "$(grep -A2 -E '^cfn=\([0-9]+\) one$' callgrind.out |
        awk 'NR == 2 { print $1 } NR == 3 { print $3 }' | paste -sd' ')" "calls=50 150"
}

@test "a profile that cannot be written is an error" {
    local option
    for option in --profile-file --callgrind; do
        run -2 --separate-stderr ej32 run -e '1 .' "$option" missing/profile
        assert_equal "$output" ""
        assert_contains "$stderr" missing/profile
        run -2 --separate-stderr ej32 run -e '1 .' "$option" /dev/full
        assert_contains "$stderr" /dev/full
    done
    run -2 sh -c 'ej32 run -e bye --profile 2>/dev/full'
}
