#!/usr/bin/env bats
# The stepper, the profiler, waveforms and the panel, on a Java program.
# shellcheck disable=SC2154 # bats sets stderr

load java

setup_file() {
    need_jdk
    compile "$ROOT/firmware/examples/Hanoi.java" "$PROGRAMS/Storage.java"
    cp "$ROOT/firmware/examples/Hanoi.java" "$CLASSES"
}

# debug CLASS COMMAND...
debug() {
    run ej32 debug "$CLASSES/$1.class" < <(printf '%s\n' "${@:2}")
}

@test "a breakpoint on a method stops with its arguments in place, in each overload" {
    debug Hanoi 'break Hanoi.move' continue continue
    assert_contains "$output" 'source  Hanoi.java:6  if (disks > 0) {'
    assert_contains "$output" 'locals  disks = 2, from = "left", to = "middle", spare = "right"'
    debug Storage 'break Storage.doubleLocals' continue continue
    assert_contains "$output" 'locals  a = 0.0, b = 1.0'
    assert_contains "$output" 'locals  n = 2, a = 0.5, b = 1.0'
}

@test "a breakpoint on a line, a backtrace with locals, and a caller's local by name" {
    debug Hanoi 'break Hanoi.java:8' continue bt 'print 2 disks' 'print nobody' 'break Hanoi.java:2'
    assert_equal "$(sed -n 's/^  #[0-9]* *[^ ]* in \([A-Za-z.]*\)+.*\/\(.*\)/\1 \2/p' <<<"$output" | xargs)" \
        'Hanoi.move Hanoi.java:8 Hanoi.move Hanoi.java:7 Hanoi.move Hanoi.java:7 Hanoi.main Hanoi.java:14'
    assert_contains "$output" '      args = {}'
    refute_contains "$output" '      data '
    assert_contains "$output" $'\ndisks = 3\n'
    assert_contains "$output" "no local named 'nobody'"
    assert_contains "$output" 'the map has no code for Hanoi.java:2'
}

@test "locals of every type show their values, those that lie in RAM too" {
    debug Storage 'break Storage.java:32' continue locals delete 'break Storage.java:63' continue locals
    for line in 'depth = 2' 'a = 1' 'k = 11' 'o = 15' 'text = "depth 2"' 'b = {0, -100, 56, -44}' \
        "c = {'a', 'b', 'c', 'd'}" 'f = {0.0, 0.25, 0.5, 0.75}' 'o = {null, "oddb", null, "oddd"}'; do
        assert_contains "$output"$'\n' $'\n'"$line"$'\n'
    done
}

@test "next-line runs over calls, and finish leaves a method" {
    debug Hanoi 'break Hanoi.move' continue delete next-line '' '' finish
    assert_equal "$(sed -n 's/^  source  Hanoi.java:\([0-9]*\).*/\1/p' <<<"$output" | xargs)" '6 7 8 9 15'
}

@test "a reset starts the program afresh" {
    debug Hanoi continue reset continue
    assert_equal "$(grep -c '^7: disk 1 from left to right' <<<"$output")" 2
}

@test "the profiler counts the calls of each method" {
    run --separate-stderr ej32 run "$CLASSES/Hanoi.class" --profile -- 5
    assert_equal "$(awk '$NF == "Hanoi.move" { print $5 }' <<<"$stderr")" 63
}

@test "a waveform's word track names methods, and one can trigger it" {
    ej32 run "$CLASSES/Hanoi.class" --wave run.vcd --trigger Hanoi.main --span 200
    grep -q '^sHanoi.move ' run.vcd
    DISPLAY='' WAYLAND_DISPLAY='' ej32 view "$CLASSES/Hanoi.class" --wave view.vcd --trigger Hanoi.main --span 200 || true
    grep -q '^sHanoi.move ' view.vcd
}

@test "the panel runs a Java program" {
    [[ -f $BUILD/lib/ej32/panel.so ]] || skip "the panel is not built"
    SDL_VIDEODRIVER=offscreen ASAN_OPTIONS=detect_leaks=0 run --separate-stderr \
        ej32 panel "$CLASSES/Hanoi.class" --screenshot shot.png -- 1 </dev/null
    assert_equal "$output" '1: disk 1 from left to right'
}
