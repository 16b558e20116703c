#!/usr/bin/env bats
# The panel's LEDs and buttons, and its view of stacks that spill.
# shellcheck disable=SC2016 # Forth has dollar signs of its own

load panel

setup_file() {
    start_display
}

teardown_file() {
    stop_display
}

teardown() {
    stop_panel
}

@test "a click on a button reaches the program, which lights an LED; going back undoes both" {
    write_bare_image copy <<<': main  $ff 21 iostore  begin 19 ioload 8 rshift 20 iostore again ;'
    open_panel --image copy.bin --clock-rate 1000 --gpio-out driven
    expect_shown Pins "|LED 1=0|" "|button 9=0|"
    click_on Pins "button 9=0"
    expect_shown Pins "|LED 1=1|" "|button 9=1|"
    click_on Pins "button 8=0"
    expect_shown Pins "|LED 0=1|"
    press ctrl+Home
    expect_shown Pins "|button 1=0|" "|button 9=0|"
    press ctrl+End
    expect_shown Pins "|LED 1=1|" "|button 9=1|"
    assert_tidy
    close_panel
    assert_equal "$(cut -d' ' -f2 driven | xargs)" "0002 0003"
}

@test "spilled cells are listed under the resident ones, and counted" {
    write_bare_image deep <<<': main  spill  101 1 do i loop  70 0 do drop loop  0 halt ;'
    open_panel --image deep.bin
    expect_shown Status Halted
    expect_shown "Data stack" "|31 deep|" "|+ 29 in RAM|" "|live S31=30|" "|spilled to RAM|" \
        "|spilled S29=29|"
    assert_tidy
}

@test "the blinker goes on at the prompt, and Ctrl+C interrupts a word" {
    open_panel -i "$ROOT/firmware/examples/blink.fs"
    expect_shown Pins "|LED 0=1|"
    expect_shown Pins "|LED 0=0|"
    enter ': spin 6 7 * . begin again ; spin'
    expect_shown Terminal "|42"
    press ctrl+c
    expect_shown Terminal "spin: user interrupt (-28)"
    expect_shown Pins "|LED 0=1|"
    close_panel
}
