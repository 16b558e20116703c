#!/usr/bin/env bats
# The panel's controls and views, on small programs whose every clock is known.
# shellcheck disable=SC2016 # addresses are written with a dollar sign

load panel

setup_file() {
    start_display
}

teardown_file() {
    stop_display
}

setup() {
    write_sum_image
}

teardown() {
    stop_panel
}

@test "each clock shows the registers of the trace, and closing leaves the same trace" {
    ej32 run --image sum.bin --cycles 13 --trace expected </dev/null
    open_panel --image sum.bin --paused --trace actual
    while read -r cycle p a t _ phase _; do
        expect_clock "$cycle"
        expect_shown Datapath "|p=$p|" "|a=$a|" "|t=$t|" "|phase=$phase|"
        press F6
    done < <(grep -v '^#' expected)
    expect_clock 13
    close_panel
    ej32 diff expected actual
}

@test "the paths of the clock just run are lit, in the window's own pixels" {
    open_panel --image sum.bin --paused
    assert_equal "$(lit_paths)" ""
    press F6 F6 F6 F6 F6 F6 F6
    expect_clock 7
    assert_equal "$(lit_paths)" "d→a p→address p→r"
    press F6 F6 F6
    expect_clock 10
    assert_equal "$(lit_paths)" "ALU→t d→code p→address s→ALU t→ALU"
    expect_shown Datapath "2 + 3 = 5"
    wait_until has_colour Datapath "lit t→ALU" "$LIT"
    wait_until has_colour Datapath "lit d→code" "$FETCH"
    expect_shown Waveform "|iconst_3|invokevirtual|iadd|" "|0014|0015|"

    press F7 F7 F6 F6
    expect_clock 18
    assert_equal "$(lit_paths)" "a→address s→t t→RAM"
    wait_until has_colour Datapath "lit t→RAM" "$WRITE"
    run ! has_colour Datapath "dark t→ALU" "$LIT"
    expect_shown Memory "|write 0100|" "|fetch 0000|" "|0100|05|00|"
    close_panel
}

@test "the stacks tell live from stale, and name return addresses" {
    open_panel --image sum.bin --break add
    expect_shown Status '|Breakpoint|in add at $0014'
    expect_shown "Data stack" "|3 deep|" "|sp|3|" "|live t=3|" "|live S3=2|" "|live S2=256|" "|stale S1=0|"
    expect_shown "Return stack" "|rp|1|" "|R1|main|+8|live R1=8|" "|stale R0=0|"
    press F9
    expect_shown "Return stack" "|0 deep|" "|stale R0=0|"
    expect_shown "Data stack" "|2 deep|" "|live t=5|"
    close_panel
}

@test "every button does what its key does" {
    open_panel --image sum.bin --paused
    for step in Clock:1 Instruction:4 Over:5 Over:6 Over:12 Back:11 Back:10 Out:12; do
        click_on Toolbar "${step%:*}"
        expect_clock "${step#*:}"
    done
    click_on Toolbar Reset
    expect_shown Datapath "|p=00000000|"
    press F6 F7 F8 F8 F8 F4 F4 F9
    expect_clock 24
    expect_shown Code "|current 0008|"
    press shift+F4
    expect_shown Code "|current 0015|"
    press F12
    expect_shown Datapath "|p=00000000|"
    click_on Toolbar Run
    expect_shown Status "|Halted|with status 7"
    close_panel 7
    assert_equal "$(<out)" 5
}

@test "a click on an instruction sets a breakpoint, and a second clears it" {
    open_panel --image sum.bin --paused
    click_on Code 000c
    expect_shown Code "|breakpoint 000c|"
    wait_until has_colour Code "breakpoint 000c" "$ALARM"
    press F5
    expect_shown Status '|Breakpoint|in main at $000c'
    press F5
    expect_shown Status "|Halted|"
    press shift+F5
    expect_shown Code "|current 000c|"
    click_on Code 000c
    wait_until is_not_shown Code "breakpoint"
    close_panel
    assert_contains "$(<err)" "cycles 21"
}

@test "dragging the timeline moves through history, and the terminal goes with it" {
    open_panel --image sum.bin
    expect_shown Terminal "|5|"
    expect_clock 28
    point_at Timeline slider 1
    xdotool mousedown 1
    point_at Timeline slider 0.5
    expect_clock 14
    point_at Timeline slider 0.25
    expect_clock 7
    xdotool mouseup 1
    expect_shown Status "|In the past|"
    is_not_shown Terminal "|5|"
    click_on Waveform iconst_2
    expect_clock 5
    press ctrl+Home
    expect_clock 0
    press F5
    expect_shown Terminal "|5|"
    close_panel 7
    assert_equal "$(<out)" 5
}

@test "the speed goes from one clock a second to unlimited" {
    write_bytes loop.bin a7 00 00
    open_panel --image loop.bin --paused
    click_on Toolbar slider 0
    expect_shown Toolbar "|1 clock/s|"
    started=$SECONDS
    press F5
    wait_until is_not_shown Status "|clock 0|"
    press F5
    expect_shown Status "|Paused|"
    (($(clock_shown) <= SECONDS - started + 1))

    press F3 F3 F2
    expect_shown Toolbar "|2 clocks/s|"
    click_on Toolbar slider 1
    expect_shown Toolbar "|Full speed|"
    press F5
    expect_shown Memory "|(sampled)|"
    press F5
    expect_shown Status "|Paused|"
    clock=$(clock_shown)
    close_panel
    assert_contains "$(<err)" "cycles $clock"$'\n'
}

@test "the model, the RTL and lockstep show the same machine" {
    [[ -f $BUILD/lib/ej32/rtl.so ]] || skip "built without Verilator"
    for engine in model rtl lockstep; do
        open_panel --image sum.bin --engine $engine --break add
        expect_clock 9
        press F6 F6 F4
        expect_shown Status "|In the past|"
        expect_clock 10
        grep -v '^Toolbar' screen >$engine
        close_panel
    done
    cmp model rtl
    cmp model lockstep
}

# shift.bin shifts -1 right, and the RTL of this ej32 forgets the sign.
use_faulty_rtl() {
    [[ -f $BUILD/faulty/lib/ej32/rtl.so ]] || skip "built without Verilator"
    mkdir -p lib/ej32
    cp "$BUILD/ej32" .
    ln -s "$BUILD/faulty/lib/ej32/rtl.so" "$BUILD/lib/ej32/panel.so" lib/ej32
    write_bytes shift.bin 02 04 7a 57 cf
    PATH=$PWD:$PATH
}

@test "stepping the RTL shows the RTL's own clocks" {
    use_faulty_rtl
    open_panel --image shift.bin --engine rtl --paused
    press F6 F6 F6 F6 F6
    expect_clock 5
    expect_shown Datapath "Dropped \$7fffffff"
    close_panel
}

@test "a mismatch pauses and marks the field, and is exit 1 even after going back" {
    use_faulty_rtl
    open_panel --image shift.bin --engine lockstep
    expect_shown Status "|Mismatch|"
    expect_shown Datapath "|t=ffffffff differs|" "|≠ 7fffffff|" "t: model ffffffff ≠ rtl 7fffffff"
    assert_equal "$(grep -c ' differs$' screen)" 1
    assert_tidy
    press F4
    wait_until is_not_shown Datapath differs
    close_panel 1
    assert_contains "$(<err)" "model and rtl differ at cycle 4"
}

@test "a machine stopped by an illegal opcode stays on view" {
    write_bytes bad.bin 04 fe
    open_panel --image bad.bin
    expect_shown Status '|Illegal opcode|$fe'
    close_panel 3
}
