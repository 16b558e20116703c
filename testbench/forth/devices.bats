#!/usr/bin/env bats
# Pins, the timer, interrupt words and time, from Forth; and the examples that use them.
# shellcheck disable=SC2016,SC2154 # $ starts a hexadecimal number; bats sets stderr

load forth

EXAMPLES=$ROOT/firmware/examples
COUNTER='variable n  : tick 1 n +! ;'

# The clocks between the lines of a --gpio-out file.
gaps() {
    awk 'NR > 1 { print $1 - last } { last = $1 }' "$1"
}

@test "the pins are read and driven" {
    echo '0 a500' >in
    run forth --gpio-in in --gpio-out out -e '$ff gpio-dir!  $1234 gpio!  gpio@ hex .  #20 io@ .  7 #20 io!'
    assert_equal "$output" 'A534 1234 '
    assert_equal "$(cut -d' ' -f2 out | xargs)" '0034 0007'
}

@test "ms lets as much machine time pass as ms@ counts, and the timer ticks all through it" {
    prints "$COUNTER : t ['] tick 12000 every  ms@ 50 ms ms@ swap - 50 52 within .  n ? ; t" '-1 50 '
    prints ': t clocks 20 ms clocks 2swap d- drop 240000 243000 within . ; t' '-1 '
    prints '1000 clocks/ms !  : t clocks 20 ms clocks 2swap d- drop 20000 23000 within . ; t' '-1 '
}

@test "ms takes at least that much real time" {
    local before
    before=$(date +%s%N)
    forth -e '300 ms'
    (($(date +%s%N) - before >= 300000000))
}

@test "the timer does not drift, and gives the same clocks on every engine" {
    local engine program=": t 1 gpio-dir! gpio@ 1 xor gpio! ;  ' t 5000 every  10 ms"
    forth --gpio-out fast -e "$program"
    (($(awk 'NR == 1 { first = $1 } END { print $1 - first - 5000 * (NR - 1) }' fast | tr -d -) < 10))
    (($(wc -l <fast) >= 24))
    need_rtl
    for engine in model lockstep; do
        forth --engine $engine --gpio-out out -e "$program"
        cmp fast out
    done
}

@test "an interrupt word may be any colon definition, and the program does not notice it" {
    cat >work.fs <<'END'
: sum {: n :} n if n 1- recurse n + else 0 then ;
: text 0 <# #s #> pad swap dup >r cmove pad r> ;
: work  hex 60 0 do
    i sum text type  i s>f 3e f* f>s .  s" 1 2 +" evaluate .  i 1+ allocate throw free throw
    i 1 2 3 4 5 6 7 8 9 9 pick . 9 roll . 9 n>r nr> 0 do drop loop  cr
loop decimal ;
END
    cat >tick.fs <<'END'
variable ticks
: fails 1 0 / ;
: tick  5 {: a :}
    base @ 10 <> throw  2 base !  -1 0 <# #s #> pad swap cmove  decimal
    40 sum 820 <> throw  ['] fails catch -10 <> throw  1e 2e f+ f>s 3 <> throw
    s" 3 4 *" evaluate 12 <> throw  50 allocate throw free throw  a 4 - ticks +! ;
END
    forth work.fs -e work >expected
    local period
    for period in 50021 60013 70001; do
        forth work.fs tick.fs -e "' tick $period every" -e ': more 1 ; work ticks @ 20 < throw' >ours
        diff expected ours
    done
}

@test "an interrupt word that throws is stopped and blamed, and the program gets the exception" {
    run -1 forth -e ": bad 1 0 / ;  : t ['] bad 1000 every begin again ;  t"
    assert_contains "$output" 'bad: division by zero (-10)'
    prints "$COUNTER : bad tick 5 throw ;  : t ['] bad 1000 every 1 ms ;  ' t catch . 1 ms n ?" '5 1 '
    prints ": deep recurse 1 ;  : t ['] deep 90000 every 20 ms ;  ' t catch . 20 ms 18 io@ ." '-5 0 '
    run -1 forth -e ": flood begin 1 again ;  ' flood 1000 every 1 ms"
    assert_contains "$output" 'flood: stack overflow (-3)'
    run -1 forth -e ": extra 1 ;  ' extra 1000 every 1 ms"
    assert_contains "$output" 'must leave the stack as it found it'
}

@test "the program's own overflow does not stop the timer" {
    prints "$COUNTER : r recurse 1 ;  : d begin 1 again ;  ' tick 301 every
        : t 50 0 do ['] r catch -5 <> throw ['] d catch -3 <> throw loop ;  t 18 io@ ." '301 '
}

@test "a marker stops the interrupt words that it removes, and bad numbers are refused" {
    prints "marker m  : t ;  ' t 1000 every  m  18 io@ ." '0 '
    prints "$COUNTER ' tick 100 ' every catch .  70000 70000 ' pwm! catch ." '-24 -24 '
}

@test "on-edge runs its word for the chosen edges, and says which pins had them" {
    printf '%s\n' '200000 0100' '210000 0300' '220000 0200' '230000 0000' '400000 0100' >in
    run forth --gpio-in in -e ": t edges . ;  ' t \$100 \$200 on-edge  : u 20 ms 0 0 0 on-edge 20 ms ; u"
    assert_equal "$output" '256 512 '
}

@test "an interrupt word starts within the clocks that the manual states" {
    sed -n '/^| The program is/,/^$/s/.* | \([0-9,]*\) |$/\1/p' "$ROOT/docs/devices.md" | tr -d , >stated
    forth "$FORTH_TESTS/latency.fs" | sort -n | paste stated - >both
    assert_equal "$(awk '$2 > $1 * 0.8 && $2 <= $1' both | wc -l)" 6 || fail "$(<both)"
}

@test "with a timer running, piped input takes the same clocks however slowly it comes" {
    local lines=("$COUNTER ' tick 1000 every" 'n ?')
    printf '%s\n' "${lines[@]}" | forth --stats >quick 2>&1
    (echo "${lines[0]}" && sleep 0.3 && echo "${lines[1]}") | forth --stats 2>&1 | cmp quick -
}

@test "example: blink" {
    run forth --gpio-out out "$EXAMPLES/blink.fs" -e '5 blink  6 7 * .  28 ms'
    assert_equal "$output" '42 '
    assert_equal "$(cut -d' ' -f2 out | xargs)" '0001 0000 0001 0000 0001'
    assert_equal "$(gaps out | awk '{ print int(($1 + 50) / 100) }' | uniq)" 600
}

@test "example: button counts a bouncing press once, and a glitch not at all" {
    local start
    for start in 1000000 1600000; do
        printf '%s\n' "$start 0020" "$((start + 900)) 0" "$((start + 4000)) 0020" \
            "$((start + 300000)) 0" "$((start + 301000)) 0020" "$((start + 303000)) 0"
    done >in
    printf '%s\n' '2200000 0020' '2201000 0' >>in
    run forth --gpio-in in --gpio-out out "$EXAMPLES/button.fs" -e '200 ms presses ?'
    assert_equal "$output" '2 '
    assert_equal "$(cut -d' ' -f2 out | xargs)" '0001 0000'
}

@test "example: fade" {
    forth --gpio-out out "$EXAMPLES/fade.fs" -e ': spin begin again ; spin' --cycles 23M
    # How long each pulse is high: that rises to the whole period, and falls again.
    awk '$2 == "0001" { on = $1 } $2 == "0000" { print $1 - on }' out >pulses
    (($(head -n 1 pulses) == 1 && $(tail -n 1 pulses) < 200))
    (($(sort -n pulses | tail -n 1) > 9800 && $(sort -nu pulses | wc -l) > 90))
}

@test "on the SoC the timer ticks while the prompt waits, and ms@ agrees with ms" {
    need_rtl
    run ej32 run --soc --baud 1500000 --max-cycles 20M < <(printf '%s\n' "$COUNTER ' tick 12000 every" \
        ': t ms@ n @ 20 ms n @ swap - 20 22 within . ms@ swap - 20 22 within . ; t')
    assert_status 0
    assert_contains "$output" $'\n-1 -1 '
}

@test "every word set passes its tests while a timer's word throws and catches" {
    run forth -e ": t 3 {: a :} ['] abort catch drop ;  ' t 9973 every" "$FORTH_TESTS/all.fs"
    [[ $output =~ ^[0-9]{3,}\ checks,\ 0\ failed$ ]] || fail "$output"
}
