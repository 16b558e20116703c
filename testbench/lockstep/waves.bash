# Reads waveforms back: as text through fst2vcd, and as GTKWave shows them.
# shellcheck disable=SC2016 # awk and Tcl have dollar signs of their own

load ../cli/common

need_rtl() {
    [[ -f $BUILD/lib/ej32/rtl.so && -f $BUILD/lib/ej32/fst.so ]] || skip "built without Verilator"
}

# wave_values FILE SIGNAL... prints a line for each clock, with the values just after its rising
# edge: numbers in hex without leading zeros, and text as a VCD spells it.
wave_values() {
    local file=$1
    shift
    if [[ $file == *.fst ]]; then fst2vcd "$file"; else cat "$file"; fi | awk -v wanted="$*" '
        function hex(bits,    text, digit, i, n) {
            while (length(bits) % 4) bits = "0" bits
            for (n = 0; n < length(bits); n += 4) {
                digit = 0
                for (i = 1; i <= 4; i++) digit = digit * 2 + substr(bits, n + i, 1)
                if (digit || text != "") text = text sprintf("%x", digit)
            }
            return text == "" ? 0 : text
        }
        function print_clock(    line, i) {
            for (i = 1; i <= count; i++) {
                if (!(names[i] in ids)) { print "no signal " names[i]; exit 1 }
                v = value[ids[names[i]]]
                line = line (i > 1 ? " " : "") (v ~ /^s/ ? substr(v, 2) : hex(substr(v, 2)))
            }
            print line
        }
        BEGIN { count = split(wanted, names) }
        $1 == "$scope" { scope = scope $3 "." }
        $1 == "$upscope" { sub(/[^.]*\.$/, "", scope) }
        $1 == "$var" { ids[scope $5] = $4 }
        /^#[0-9]*500$/ { print_clock() }
        /^[01]/ { value[substr($1, 2)] = "b" substr($1, 1, 1) }
        /^[bs]/ { value[$2] = $1 }'
}

# The columns of a trace, as wave_values prints them.
trace_values() {
    awk '!/^#/ {
        for (i = 1; i <= 11; i++) {
            if (i == 1 || i == 7 || i == 8) $i = sprintf("%x", $i)
            sub(/^0+/, "", $i)
            if ($i == "") $i = 0
        }
        print
    }' "$1"
}

# wave_as_trace FILE SCOPE
wave_as_trace() {
    wave_values "$1" "$2".{cycle,p,a,t,code,phase,sp,rp,addr,we,data}
}

# Runs a command in which GTKWave lists what it shows, into the file `shown`, and then quits.
# The values are those at the marker, which AT moves to that clock.
with_gtkwave() {
    mkdir -p bin
    cat >bin/list.tcl <<'TCL'
set shown [open shown w]
puts $shown "marker [gtkwave::getMarker] named [gtkwave::getNamedMarker A]"
puts $shown "window [gtkwave::getWindowStartTime] [gtkwave::getWindowEndTime]"
if {[info exists env(AT)]} { gtkwave::setMarker [expr {$env(AT) * 1000}] }
for {set i 0} {$i < [gtkwave::getTotalNumTraces]} {incr i} {
    puts $shown "[gtkwave::getTraceNameFromIndex $i]=[gtkwave::getTraceValueAtMarkerFromIndex $i]"
}
close $shown
gtkwave::/File/Quit
TCL
    printf '#!/bin/sh\nexec %q -S bin/list.tcl "$@"\n' "$(command -v gtkwave)" >bin/gtkwave
    chmod +x bin/gtkwave
    rm -f shown
    PATH=$PWD/bin:$PATH HOME=$PWD NO_AT_BRIDGE=1 WAYLAND_DISPLAY='' \
        timeout 120 xvfb-run -a -s '-screen 0 1500x1000x24' "$@"
}

assert_shown() {
    local row
    for row in "$@"; do
        grep -qxF -- "$row" shown || fail "GTKWave does not show: $row" "$(cat shown)"
    done
}

# wait_until COMMAND...
wait_until() {
    local deadline=$((SECONDS + 120))
    until "$@"; do
        ((SECONDS < deadline)) || fail "timed out waiting for: $*"
        sleep 0.05
    done
}
