#!/usr/bin/env bats
# `ej32 view`, in the real GTKWave.
# shellcheck disable=SC2154,SC2016 # bats sets stderr; addresses are written with a dollar sign

setup() {
    load waves
    need_rtl
    unset DISPLAY WAYLAND_DISPLAY
    mkdir temporary
    export TMPDIR=$PWD/temporary
    write_bytes echo.bin d0 d1 a7 00 00
}

@test "a run opens grouped, in the trace's radixes, zoomed in on its first clock" {
    ej32 run -e ': square dup * ; 26 square .' --trigger square --span 1 --trace first
    local -i first
    first=$(awk 'END { print $1 }' first)
    AT=$((first + 2)) run -0 --separate-stderr with_gtkwave \
        ej32 view -e ': square dup * ; 26 square .' --trigger square
    assert_shown "cycle[63:0]=$((first + 2))" word=square instruction=return 'code[7:0]=B1' \
        't[31:0]=000002A4' 'sp[4:0]=1' clk=1 we=0 Registers= Bus= UART=
    read -r _ left right < <(grep ^window shown)
    ((left == first * 1000 && right - left > 5000 && right - left < 40000))

    # GTKWave drops a signal that it does not know, without a word.
    ej32 view --image echo.bin -e x --wave kept.vcd
    assert_equal "$(($(wc -l <shown) - 2))" "$(grep -c '^ej32\|^-' kept.gtkw)"
    assert_equal "$(find temporary -name 'ej32*')" ""
}

@test "odd names of files and words, and UART characters, come through as they are" {
    printf '# ej32 map 1\nword 0 5 ?red?$end\\n"é\n' >echo.map
    for wave in '-a $(touch oops) "b".fst' "-c;touch oops'.vcd"; do
        printf '\\\n' | ej32 run --image echo.bin --wave="$wave"
        AT=11 with_gtkwave ej32 view -- "$wave"
        assert_shown 'word= ?red?$end\n"<c3><a9>' 'instruction=get' 'rx_char=<LF>' "tx_char=\\"
    done
    [[ ! -e oops ]]
}

@test "with no display the files are kept, and the printed command opens them" {
    run -0 --separate-stderr ej32 view --engine rtl --image echo.bin -e hi
    assert_equal "$output" hi
    assert_equal "${stderr_lines[0]}" "ej32: there is no display. To open the waveform:"
    AT=6 with_gtkwave sh -c "${stderr_lines[1]}"
    assert_shown tx_char=h
}

@test "a missing or failing GTKWave is named, and the files are kept" {
    run -2 env DISPLAY=:unused PATH=/nowhere "$BUILD/ej32" view --image echo.bin -e x
    assert_contains "$output" "GTKWave is not installed; it is in the gtkwave package"
    mkdir bin
    ln -s "$(type -P false)" bin/gtkwave
    run -2 env DISPLAY=:unused PATH="$PWD/bin" "$BUILD/ej32" view --image echo.bin -e x
    assert_contains "$output" "GTKWave failed"
    assert_equal "$(find temporary -name run.fst | wc -l)" 2
}

@test "a layout that the user saved is used and left alone" {
    ej32 run --image echo.bin -e x --wave run.fst
    echo 'ej32.t[31:0]' >run.gtkw
    run -0 ej32 view run.fst
    assert_contains "$output" "gtkwave run.fst run.gtkw"
    assert_equal "$(cat run.gtkw)" 'ej32.t[31:0]'
}

@test "another program's waveform opens as it is, and anything else is refused" {
    printf '$var wire 1 ! x $end\n$enddefinitions $end\n#0\n0!\n#1\n' >other.vcd
    run -0 ej32 view other.vcd
    assert_equal "${lines[1]}" "  gtkwave other.vcd"
    echo hello | tee text.fst >text.vcd
    for wave in text.fst text.vcd missing.fst; do
        run -2 ej32 view $wave
        assert_contains "$output" $wave
    done
    run -2 ej32 view other.vcd --cycles 5
}

@test "a run that ends badly can be seen, and keeps its exit status" {
    write_bytes illegal.bin 04 fe
    run -3 ej32 view --image illegal.bin
    assert_contains "$output" "To open the waveform"
    run -2 ej32 view --image missing.bin
    refute_contains "$output" "To open the waveform"
}
