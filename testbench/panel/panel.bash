# Drives the real window on an X server of its own, and reads it back as --screen-text and pixels.
# shellcheck disable=SC2016,SC2034 # awk has dollar signs of its own; the tests use the colours

load ../cli/common

LIT=FFC552
FETCH=5CB1FF
WRITE=FF8F5E
ALARM=FF6675

unset WAYLAND_DISPLAY SDL_VIDEODRIVER GDK_SCALE XMODIFIERS
export DBUS_SESSION_BUS_ADDRESS=disabled: DBUS_SYSTEM_BUS_ADDRESS=disabled:
export LSAN_OPTIONS=suppressions=$ROOT/testbench/panel/system-leaks.txt:print_suppressions=0

need_panel() {
    [[ -f $BUILD/lib/ej32/panel.so ]] || skip "built without SDL2"
}

wait_until() {
    local deadline=$((SECONDS + 60))
    until "$@"; do
        if ((SECONDS >= deadline)); then
            fail "timed out waiting for: $*" "$(cat err 2>&1)" "$(shown Status)" "$(shown Terminal)"
            return
        fi
        sleep 0.05
    done
}

# For setup_file and teardown_file. Keys do not repeat, however long a busy machine holds one.
start_display() {
    Xvfb -displayfd 1 -screen 0 1920x1200x24 -nolisten tcp -noreset -r >display 2>/dev/null 3>&- &
    export SERVER=$!
    wait_until test -s display
    DISPLAY=:$(<display)
    export DISPLAY
}

stop_display() {
    kill "$SERVER"
}

# There is no window manager, so nothing else would give the window the keyboard.
open_panel() {
    need_panel
    rm -f screen
    xdotool mousemove 1919 1199
    ej32 panel --screen-text screen --stats "$@" </dev/null >out 2>err 3>&- &
    PANEL=$!
    wait_until test -s screen
    WINDOW=$(xdotool search --sync --onlyvisible --name '^ej32 panel$')
    xdotool windowfocus --sync "$WINDOW"
}

open_forth() {
    open_panel "$@"
    expect_shown Status "Waiting for input"
}

# await_exit STATUS
await_exit() {
    local status=0
    wait "$PANEL" || status=$?
    PANEL=
    ((status == $1)) || fail "expected exit $1, not $status" "$(cat err)"
}

close_panel() {
    press ctrl+shift+q
    await_exit "${1:-0}"
}

# For teardown.
stop_panel() {
    if [[ -n ${PANEL:-} ]]; then
        kill -KILL "$PANEL" 2>/dev/null || true
        wait "$PANEL" 2>/dev/null || true
    fi
}

press() {
    xdotool key --delay 2 "$@"
}

type_text() {
    xdotool type --delay 2 -- "$1"
}

enter() {
    type_text "$1"
    press Return
}

# The texts and marks in one part of the window, each followed by a bar.
shown() {
    awk -F'\t' -v part="$1" '$1 == part { printf "%s|", $7 }' screen
}

is_shown() {
    [[ "|$(shown "$1")" == *"$2"* ]]
}

is_not_shown() {
    ! is_shown "$@"
}

# expect_shown PART TEXT...
expect_shown() {
    local part=$1 text
    shift
    for text in "$@"; do
        wait_until is_shown "$part" "$text" || fail "$(shown "$part")"
    done
}

expect_clock() {
    expect_shown Status "|clock $1|"
}

clock_shown() {
    shown Status | sed 's/.*|clock \([0-9,]*\)|.*/\1/; s/,//g'
}

# place_of PART TEXT [SHARE] prints x and y, that share of the way across the first such text.
place_of() {
    awk -F'\t' -v part="$1" -v text="$2" -v share="${3:-0.5}" '
        $1 == part && $7 "" == text "" { print int($3 + $5 * share), int($4 + $6 / 2); found = 1; exit }
        END { exit !found }' screen
}

point_at() {
    local x y
    read -r x y < <(place_of "$@") || fail "nothing to point at: $*"
    xdotool mousemove --window "$WINDOW" "$x" "$y"
}

click_on() {
    point_at "$@"
    xdotool click 1
}

# The colour that the X server shows in the middle of a mark.
colour_at() {
    local x y
    read -r x y < <(place_of "$@")
    import -window "$WINDOW" -crop "1x1+$x+$y" -depth 8 txt:- | sed -n '$s/.*#\([0-9A-F]\{6\}\).*/\1/p'
}

# has_colour PART MARK COLOUR
has_colour() {
    [[ $(colour_at "$1" "$2") == "$3" ]]
}

lit_paths() {
    awk -F'\t' '$1 == "Datapath" && sub(/^lit /, "", $7) { print $7 }' screen | LC_ALL=C sort | xargs
}

# Every text lies inside its part and clear of every other text, and no two parts overlap.
assert_tidy() {
    awk -F'\t' '
        function overlap(i, j) {
            return left[i] < right[j] && left[j] < right[i] && top[i] < bottom[j] && top[j] < bottom[i]
        }
        $2 == "mark" || $1 == "Window" { next }
        { n++; part[n] = $1; kind[n] = $2; text[n] = $7 }
        { left[n] = $3; top[n] = $4; right[n] = $3 + $5; bottom[n] = $4 + $6 }
        $2 == "part" { frame = n }
        left[n] < left[frame] || top[n] < top[frame] || right[n] > right[frame] ||
        bottom[n] > bottom[frame] { print "clipped: " $0; bad = 1 }
        END {
            for (i = 1; i <= n; i++) for (j = i + 1; j <= n; j++) {
                if (kind[i] == kind[j] && (part[i] == "Help") == (part[j] == "Help") && overlap(i, j)) {
                    print "overlap: " part[i] " " text[i] " and " text[j]; bad = 1
                }
            }
            exit bad || n < 50
        }' screen
}

# main calls add, stores the sum at $0100, prints it as a digit and halts with status 7.
write_sum_image() {
    write_bytes sum.bin 11 01 00 05 06 b6 00 14 5c 54 10 30 60 d1 10 07 d7 00 00 00 60 b1
    printf '# ej32 map 1\nword 0 11 main\nword 14 16 add\n' >sum.map
}
