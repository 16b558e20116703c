#!/usr/bin/env bats
# firmware/lib/tasks.fs.
# shellcheck disable=SC2016,SC2154 # $ starts a hexadecimal number; bats sets stderr

load forth

TWO='require tasks.fs  task a  task b'

@test "tasks take turns until they end" {
    local ram
    for ram in 128K 1M; do
        run forth --ram $ram -e "$TWO  : x 3 0 do i . pause loop ;  : y b activate 2 0 do 9 . pause loop ;
            1 2  ' x a start  y  a join  a running? .  b running? .  .s"
        assert_equal "$status $output" '0 9 0 9 1 2 0 0 1 2 '
    done
}

@test "each has its own stacks, locals, base, pad, floats, user variables and catch" {
    cat >a.fs <<'END'
user mine
: sum {: n :} pause n if n 1- recurse n + else 0 then ;
: fails pause mine @ throw ;
: work ( n -- )
    dup mine !  dup base !  dup pad !  dup s>f  dup 0 <# #s pause #> type space
    40 0 do i pause loop 39 0 do + loop  50 sum  decimal . .  ['] fails catch .
    s" pause 5 pause" evaluate .  . pad ? f>s . ;
: x 3 work ;  : y 7 work ;
END
    local expected
    expected=$(forth -e "$TWO" a.fs -e 'x y 12 work' | xargs -n 1 | sort | xargs)
    run forth -e "$TWO" a.fs -e "' x a start ' y b start 12 work a join b join"
    assert_equal "$(xargs -n 1 <<<"$output" | sort | xargs)" "$expected"
    need_rtl
    assert_equal "$(ej32 cosim -e "$TWO" a.fs -e "' x a start ' y b start 12 work a join b join")" "$output"
}

@test "a lock keeps the others out, and is freed when its owner ends" {
    prints "$TWO  variable n  lock: l
        : add 20 0 do l lock n @ pause 1+ n ! l unlock pause loop ;
        ' add a start ' add b start add a join b join n ?
        : hold-it l lock begin pause again ;  ' hold-it a start pause l try-lock . a kill l try-lock ." \
        '60 0 -1 '
    run -1 forth -e "$TWO lock: l l lock l lock"
    assert_contains "$output" 'has the lock already'
}

@test "ms pauses, and an interrupt word may wake a task" {
    prints "$TWO  : x 3 0 do 10 ms 1 . loop ;  : y 25 ms 2 . ;  ' x a start ' y b start a join" '1 1 2 1 '
    prints "$TWO  : x stop 1 . ;  : w a wake ;  ' x a start 2 ms 0 .  ' w 9000 every  a join" '0 1 '
}

@test "a task's uncaught exception ends it, and is thrown in the main task" {
    local body
    for body in '1 0 /:-10' 'begin 1 again:-3' 'drop:-4' 'recurse 1:-5' 'begin r> drop again:-6' quit:-1; do
        prints "$TWO : x ${body%:*} ; 7 ' x a start  ' pause catch . a running? . ." "${body##*:} 0 7 "
    done
    run -1 forth -e "$TWO : x 1 0 / ; ' x a start a join"
    assert_contains "$output" 'a: division by zero (-10)'
}

@test "a marker, and a new boot, end the tasks" {
    prints "marker all $TWO marker m : x begin 1 . pause again ; ' x a start pause m pause a running? .
        all 1 ms require tasks.fs task c : y 2 . ; ' y c start pause" '1 0 2 '
    forth -e "$TWO : x begin 1 . pause again ; ' x a start" --dump-ram dump.bin
    run forth --image dump.bin -e "pause a running? . ' x a start pause"
    assert_equal "$status $output" '0 0 1 '
}

@test "baked into an image, tasks run while the SoC's prompt waits" {
    need_rtl
    forth -e "$TWO variable n : x begin 1 n +! pause again ;" --dump-ram board.bin
    run ej32 run --soc --image board.bin --max-cycles 20M < <(printf '%s\n' "' x a start" 'n @ 0> . bye')
    assert_status 0
    assert_contains "$output" $'\n-1 '
}
