#!/usr/bin/env bats
# Deep stacks, and what happens at their ends. FORTH_SEEDS=N tries N random programs.
# shellcheck disable=SC2016,SC2154 # $ starts a hexadecimal number; bats sets stderr

load forth

SEEDS=${FORTH_SEEDS:-3}

# everywhere TEXT OUTPUT [OPTION...]: on the model and on the fast engine.
everywhere() {
    local engine
    for engine in model fast; do
        run --separate-stderr forth --engine $engine "${@:3}" -e "$1" </dev/null
        assert_equal "$status $output$stderr" "0 $2"
    done
}

write_deep_programs() {
    awk -v count="$2" -v seed="$1" -f "$FORTH_TESTS/deep-programs.awk" >deep.fs
}

# A timer whose word goes deep itself, and uses all that an interrupted word might be using.
NOISE=': deep dup if dup 1- recurse + then ;  : fails {: a b :} a b + throw ;  variable ticks
    : tick  35 deep 1 ['\''] fails catch nip nip  hex 0 <# #s #> 2drop  1 ticks +! ;
    '\'' tick 5003 every'

@test "programs that outgrow the rings give their right values" {
    everywhere ': t 36 0 do i loop 35 0 do + loop . ; t' '630 '
    everywhere ': p 1 2 $f4ee0c11 $5afec0de ; p depth .' '4 '
    everywhere ': walk dup if 2 0 do dup 1- recurse loop then drop ; 12 walk .( done)' 'done'
    everywhere ': down {: n :} n if n 1- recurse then ; 100 down .( done)' 'done'
    everywhere "$(seq -s ' ' 200) depth . 199 pick . 199 roll . depth ." '200 1 1 199 '
}

# The return stack holds n cells of the word's, while the data stack holds n as well.
BOTH_FULL=': sum dup if dup 1- recurse + then ;  : fill-up 0 do i loop depth ;'

@test "each stack holds 1,024 cells in 128 KiB, and 65,536 from 1 MiB on" {
    everywhere "$BOTH_FULL 1024 sum . 1024 fill-up . .s" "524800 1024 $(seq -s ' ' 0 1023) "
    everywhere "$BOTH_FULL 65536 sum u. 65536 fill-up . 65535 pick ." '2147516416 65536 0 ' --ram 1M
    everywhere ': down {: n :} n if n 1- recurse n + else 0 then ; 65536 down u.' '2147516416 ' --ram 1M
    local ram cells
    for ram in 128K:1024 256K:5120 512K:13312 16M:65536; do
        cells=${ram#*:}
        everywhere "$BOTH_FULL s\" stack-cells\" environment? drop dup . sum drop" "$cells " --ram "${ram%:*}"
    done
}

@test "a thousand levels may each have locals or a catch" {
    everywhere ': f {: a b c :} a if a 1- b c recurse a + else 0 then ; 1000 0 0 f .' '500500 '
    everywhere "defer f :noname dup if 1- ['] f catch then 1+ throw ; is f 500 ' f catch ." '501 '
}

@test "overflow and underflow throw at once, and catch goes on with its stacks" {
    local case
    for case in '-3 begin 1 again' '-4 begin drop again' '-5 recurse 1' '-6 begin r> drop again' \
        '-4 drop drop drop drop ." not reached"' '-4 200 pick' '-4 200 roll' '-4 200 n>r' \
        '-6 begin r> abs drop again' '-6 s" 1 drop" evaluate 999 0 do r> drop loop' \
        '-5 begin 1 >r again' '-5 0 0 0 {: a b c :} recurse 1'; do
        everywhere ": t ${case#* } ;  : u 7 >r ['] t catch . r> . ;  : v u 8 . ;  1 2 3 v depth ." \
            "${case%% *} 7 8 3 "
        everywhere ": t ${case#* } ;  : u dup if dup >r 1- recurse r> + else drop ['] t catch . 0 then ;
            100 u ." "${case%% *} 5050 "
    done
}

@test "a stack overflows cleanly also where the system works with the traps off" {
    local work
    for work in '0 free drop' 's" " evaluate' "['] abort catch drop" pause '9 0 do 0 loop 8 pick 10 clear' \
        '300 for next'; do
        everywhere "require tasks.fs  : clear 0 do drop loop ;  : idle ;  ' idle 401 every
            task other  : turn begin pause again ;  ' turn other start
            : d begin 1 $work again ;  : r $work recurse 1 ;  ' d catch .  ' r catch ." '-3 -5 '
    done
    run forth --image "$BUILD/firmware/small.mif" -e ": x 1 throw ;  : r ['] x catch drop recurse 1 ;  r"
    assert_contains "$output" '(-5)'
}

@test "an uncaught one ends a script with its code" {
    local case
    for case in '-3 begin 1 again' '-4 drop' '-5 recurse 1' '-6 begin r> drop again' \
        '-6 r> r> r> r> 2drop 2drop'; do
        printf ': t %s ;\nt .( went on)\n' "${case#* }" >a.fs
        run --separate-stderr forth a.fs
        assert_equal "$status $output" "1 "
        assert_contains "$stderr" "a.fs:2: t: "
        assert_contains "$stderr" "(${case%% *})"
    done
}

@test "the prompt outlives each of them, with the user's words" {
    run forth < <(printf '%s\n' ': sq dup * ; : a begin 1 again ; : b recurse 1 ;' \
        ': c begin r> drop again ;' a drop b c "$(seq -s ' ' 250)"{,,,,} '7 sq')
    assert_equal "$(grep -oE '\(-[0-9]+\)' <<<"$output" | xargs)" '(-3) (-4) (-5) (-6) (-3)'
    assert_contains "$output" '--ram'
    assert_equal "${lines[-1]}" '49 ok> '
}

@test "the small image throws where its rings are full" {
    local small=$BUILD/firmware/small.mif case
    for case in '-3 begin 1 again' '-4 begin drop again' '-5 recurse 1' '-6 begin r> drop again'; do
        run forth --image "$small" -e ": t ${case#* } ; : u 7 >r ['] t catch . r> . ; 5 u depth ." -e t
        assert_status 1
        assert_contains "$output" "${case%% *} 7 1 "
        assert_contains "$output" "(${case%% *})"
    done
}

@test "random deep programs do as on gforth, with and without interrupts" {
    need_gforth
    local seed
    for ((seed = 1; seed <= SEEDS; seed++)); do
        write_deep_programs $seed 40
        gforth deep.fs -e bye >theirs.txt
        assert_equal "$(wc -l <theirs.txt)" 40
        forth deep.fs | diff theirs.txt - || fail "seed $seed"
        forth -e "$NOISE" deep.fs -e 'ticks @ 100 < throw' >ours.txt
        diff theirs.txt ours.txt || fail "seed $seed, with interrupts"
    done
}

@test "random deep programs in lockstep" {
    need_rtl
    write_deep_programs 1 4
    forth deep.fs >expected.txt
    ej32 cosim --max-cycles 100M -e "$NOISE" deep.fs >ours.txt
    diff expected.txt ours.txt
}

@test "a cell that is spilled and refilled costs 10 clocks" {
    local words=': down dup if 1- recurse 1+ then ;  : time clocks 2>r down drop clocks 2r> d- d. ;'
    read -r ten twenty thousand <<<"$(forth -e "$words 10 time 20 time 1010 time")"
    local extra=$((thousand - ten - 100 * (twenty - ten)))
    ((extra > 9000 && extra <= 10100)) || fail "$extra clocks more"
}
