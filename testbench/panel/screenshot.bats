#!/usr/bin/env bats
# The panel from scripts: --screenshot, exit codes and errors. None of it needs a display.
# shellcheck disable=SC2154 # bats sets stderr

setup() {
    load panel
    need_panel
    write_sum_image
    unset DISPLAY
    export SDL_VIDEODRIVER=offscreen
}

@test "with no display it says so and exits 2" {
    unset SDL_VIDEODRIVER
    run -2 --separate-stderr ej32 panel --screenshot shot.png
    assert_contains "$stderr" "there is no display"
    assert_equal "$output" ""
    [[ ! -e shot.png ]]
    XDG_RUNTIME_DIR=$PWD WAYLAND_DISPLAY=absent run -2 --separate-stderr ej32 panel
    assert_contains "$stderr" "there is no display"
}

@test "a script or a pipe gives the output and the clocks of run" {
    ej32 run -e '2 3 + .' --stats >expected 2>&1
    ej32 panel -e '2 3 + .' --stats --screenshot shot.png >actual 2>&1
    cmp expected actual
    assert_equal "$(identify -format '%m %wx%h' shot.png)" "PNG 1280x720"

    echo '6 7 * .' | ej32 run --stats >expected 2>&1
    echo '6 7 * .' | ej32 panel --stats --screenshot shot.png --screen-text screen >actual 2>&1
    cmp expected actual
    is_shown Terminal "6 7 * .|42"
}

@test "a snapshot from the middle of a script goes on as under run" {
    ej32 run -e ': count-up 50 0 do i . loop ; count-up' --cycles 30000 --save s.snap
    echo '6 7 * .' | ej32 run --load s.snap --stats >expected 2>&1
    echo '6 7 * .' | ej32 panel --load s.snap --stats --screenshot shot.png >actual 2>&1
    assert_contains "$(<expected)" "49 42 "
    cmp expected actual
}

@test "--paused with nobody to go on gives a picture of the first clock" {
    run -0 ej32 panel --image sum.bin --paused --screenshot shot.png --screen-text screen </dev/null
    assert_equal "$(clock_shown)" 0
}

@test "a halt, --cycles and a breakpoint each end the run with a picture of that clock" {
    run -7 ej32 panel --image sum.bin --screenshot halt.bmp --screen-text screen --size 1920x1080
    assert_equal "$(identify -format '%wx%h' bmp:halt.bmp)" 1920x1080
    is_shown Status "|Halted|"

    run -0 ej32 panel --image sum.bin --cycles 10 --screenshot add.png --screen-text screen
    read -r x y < <(place_of Datapath "lit t→ALU")
    assert_equal "$(convert add.png -format "%[hex:p{$x,$y}]" info:)" "$LIT"

    run -0 ej32 panel --image sum.bin --break 14 --screenshot break.png --screen-text screen
    assert_equal "$(clock_shown)" 9
}

@test "--cycles and the watchdog end a run without --screenshot too" {
    run -0 ej32 panel --image sum.bin --cycles 5 --stats
    assert_contains "$output" "cycles 5"
    run -4 ej32 panel --image sum.bin --max-cycles 5
}

@test "a script's error shows in the terminal and on stderr, and is exit 1" {
    run -1 --separate-stderr ej32 panel -e nonesuch --screenshot shot.png --screen-text screen
    assert_contains "$stderr" nonesuch
    is_shown Terminal nonesuch
}

@test "a snapshot is drawn as it was saved" {
    ej32 run --image sum.bin --cycles 9 --save add.snap </dev/null
    run -0 ej32 panel --load add.snap --cycles 1 --screenshot shot.png --screen-text screen
    is_shown Datapath "|t=00000005|"
}

@test "bad options are refused before the machine runs" {
    while IFS='|' read -r option value cause; do
        run -2 --separate-stderr ej32 panel --image sum.bin "$option" "$value"
        assert_contains "$stderr" "$cause"
        assert_equal "$output" ""
    done <<'CASES'
--screenshot|shot.jpg|must end in .png or .bmp
--screenshot|missing/shot.png|missing/shot.png
--size|100x100|--size needs WIDTHxHEIGHT
--size|1280|--size needs WIDTHxHEIGHT
--scale|nan|--scale needs a number
--clock-rate|quick|--clock-rate needs
--break|nonesuch|neither a word
--break|2000|neither a word
--font|No Such Font|no font family is named
--font|DejaVu Sans|not monospace
CASES
}

@test "a picture or output that cannot be written is an error" {
    ln -s /dev/full full.png
    run -2 ej32 panel --image sum.bin --screenshot full.png
    assert_contains "$output" "No space left"
    run -2 sh -c 'ej32 panel --image sum.bin --screenshot shot.png >/dev/full'
}
