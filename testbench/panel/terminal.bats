#!/usr/bin/env bats
# The panel as a newcomer meets it: Forth in the terminal, the overlay, and windows of each size.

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

# Copies the UART's input to its output.
write_echo_image() {
    write_bytes echo.bin d0 d1 a7 00 00
}

@test "typing, with a correction, reaches Forth and stdout" {
    open_forth
    type_text '20 3 + x'
    press BackSpace
    enter .
    expect_shown Terminal "20 3 + .|23"
    enter bye
    expect_shown Status "|Halted|with status 0"
    close_panel
    assert_contains "$(<out)" $'\n23 '
}

@test "the overlay's tour works as it says" {
    open_forth
    type_text '2 3 + .'
    press shift+Return
    expect_shown Status "at your word ‘+’"
    expect_shown "Data stack" "|2 deep|" "|live t=3|" "|live S2=2|"
    press F6
    expect_shown Datapath "2 + 3 = 5"
    press F4
    expect_shown "Data stack" "|live t=3|"
    press F10
    expect_shown Status "at your word ‘.’"
    press F5
    expect_shown Terminal "2 3 + .|5"
    close_panel
}

@test "keys that control the machine are not typed, and all others are" {
    write_echo_image
    open_panel --image echo.bin
    press F1 Escape F2 F3 F5 F6 F7 shift+F9 shift+F9 shift+Prior shift+Next F5
    type_text 'rsq ?+-'
    press ctrl+c Tab Up Escape Return
    printf 'rsq ?+-\003\t\033[A\033\n' >expected
    wait_until cmp -s out expected
    close_panel
}

@test "keys typed at a paused machine wait, and are read when it runs" {
    open_forth
    press F5
    enter '6 7 * .'
    expect_shown Terminal "8 typed, not read yet"
    press F5
    expect_shown Terminal "6 7 * .|42"
    close_panel
}

@test "paste takes the clipboard or the selection, with any line ends" {
    write_echo_image
    open_panel --image echo.bin
    printf 'one\r\ntwo é\n' | xclip -selection clipboard >/dev/null 2>&1 3>&-
    wait_until xclip -selection clipboard -o
    press ctrl+shift+v
    expect_shown Terminal "|one|two é|"
    printf 'three' | xclip >/dev/null 2>&1 3>&-
    wait_until xclip -o
    point_at Terminal one
    xdotool click 2
    expect_shown Terminal "|three|"
    close_panel
    assert_equal "$(<out)" $'one\ntwo é\nthree'
}

clipboard_holds() {
    [[ $(xclip -selection clipboard -o) == "$1" ]]
}

@test "a drag selects text to copy" {
    write_echo_image
    open_panel --image echo.bin -e 'first row' -e 'second row'
    expect_shown Terminal "|second row|"
    point_at Terminal "second row" 0.075
    xdotool mousedown 1
    point_at Terminal "first row" 0.075
    xdotool mouseup 1
    press ctrl+shift+c
    wait_until clipboard_holds $'row\nsecond'
    close_panel
}

@test "reset gets Forth out of an endless loop, and its output stays" {
    open_forth
    enter ': forever begin again ; 6 7 * . forever'
    expect_shown Terminal "|42"
    expect_shown Status "|Running|"
    press F12
    expect_shown Status "|Waiting for input|"
    enter '8 9 * .'
    expect_shown Terminal "|42" "8 9 * .|72"
    close_panel
}

@test "scrollback answers to keys and the wheel, and typing returns from it" {
    write_echo_image
    seq -f 'line %g' 100 >lines
    open_panel --image echo.bin lines
    expect_shown Terminal "|line 100|"
    is_not_shown Terminal "|line 80|"
    press shift+Prior
    expect_shown Terminal "|line 80|"
    point_at Terminal "line 80"
    xdotool click --repeat 30 --delay 2 4
    expect_shown Terminal "lines up|line 1|line 2|"
    type_text x
    expect_shown Terminal "|line 100|x|"
    close_panel
}

@test "escape sequences move the cursor and set colours, and no bytes upset the terminal" {
    write_echo_image
    {
        printf '\033[5b\033[%s1m\033[999999999999@\033[0;0r\033[99;2r\n' "$(printf '1;%.0s' {1..40})"
        printf '\033[?6h\033[H\302\233\302\233\033[4hx'
        head -c 20000 "$BUILD/ej32"
        printf '\033\\\033cgone\033[2J\033[3;5H\033[41m   \033[mhere'
    } >bytes
    open_panel --image echo.bin bytes
    expect_shown Terminal "|       here|"
    is_not_shown Terminal gone
    assert_equal "$(colour_at Terminal '       here' 0.07)" "$ALARM"
    close_panel
    cmp bytes out
}

@test "the overlay lists every key of the manual" {
    open_forth
    press F1
    expect_shown Help "|Keys|"
    keys=$(grep -o '<kbd>[^<]*' "$ROOT/docs/panel.md" | cut -d'>' -f2 | sort -u)
    assert_equal "$(shown Help | tr '|' '\n' | grep -E '^(F[0-9]+|(Shift|Ctrl)\+.*)$' | sort -u)" "$keys"
    xdotool mousemove --window "$WINDOW" 5 5 click 1
    wait_until is_not_shown Help Keys
    close_panel
}

@test "nothing is clipped or overlaps, at any size of the window" {
    open_forth -e ': a-word-with-a-very-long-name -2147483648 dup 1 2 3 4 5 6 7 8 9 depth . ;'
    type_text a-word-with-a-very-long-name
    press shift+Return
    expect_shown Status "at your word"
    press F7 F7 F7 F7 F7 F1
    expect_shown Help "|Keys|"
    for size in 1920x1080 800x560 1024x768 1366x768 900x1150 1900x600 1280x720; do
        xdotool windowsize "$WINDOW" "${size%x*}" "${size#*x}"
        wait_until grep -qP "^Window\tpart\t0\t0\t${size/x/\\t}\t" screen
        assert_tidy
    done
    close_panel
}

@test "a dense display gets a larger window with larger text" {
    GDK_SCALE=1.5 open_forth
    grep -qP '^Window\tpart\t0\t0\t1920\t1080\t' screen
    grep -qP '^Code\ttext\t\d+\t\d+\t48\t\d+\tCode$' screen
    assert_tidy
    click_on Toolbar Pause
    expect_shown Status "|Paused|"
    close_panel
}

@test "a signal ends the run and its files" {
    open_forth --save end.snap
    kill -TERM "$PANEL"
    await_exit 143
    test -s end.snap
}
