#!/usr/bin/env bats
# Builds and installs a git clone and a tarball, deletes both trees, and uses what was installed.

load common

# Nothing here may lean on the build that the other tests use.
PATH=${PATH//"$BUILD:"/}
unset BUILD
export DBUS_SESSION_BUS_ADDRESS=disabled: DBUS_SYSTEM_BUS_ADDRESS=disabled:

WORK=$BATS_FILE_TMPDIR
FROM_CLONE="$WORK/clone's prefix"
FROM_TARBALL=$WORK/prefix

# Unoptimised, to be quick. Only the first build compiles Verilator's output; the tests check that
# the second has the same sources.
build() {
    make -s -C "$1" CFLAGS=-O0 CXXFLAGS=-O0 RTL_WORK="$WORK/models" "${@:2}" >>"$WORK/log"
}

# With the edits that are not committed yet. A tree without git stands in for its own clone.
clone_sources() {
    if [[ -e $ROOT/.git ]]; then
        git clone -q "$ROOT" clone
        git -C "$ROOT" diff --binary HEAD | git -C clone apply --whitespace=nowarn --index --allow-empty
    else
        make -s -C "$ROOT" dist BUILD="$WORK/outer"
        mkdir clone
        tar -xf outer/*.tar.gz -C clone --strip-components=1
    fi
}

setup() {
    [[ -z ${SANITIZE:-} ]] || skip "these builds have no sanitizers"
}

setup_file() {
    [[ -z ${SANITIZE:-} ]] || return 0
    cd "$WORK" || return
    clone_sources
    build clone dist
    mv clone/build/*.tar.gz .
    tar -xf ej32-*.tar.gz
    mv ej32-*/ tarball
    diff -r -x .git -x build clone tarball >differences || true

    build clone install PREFIX="$FROM_CLONE"
    rm -rf clone
    build tarball install PREFIX="$FROM_TARBALL"

    mkdir -p staged/usr/bin
    touch staged/usr/bin/other
    build tarball install DESTDIR="$WORK/staged" PREFIX=/usr
    cp -a staged removed
    build tarball install DESTDIR="$WORK/removed" PREFIX=/usr
    build tarball dist
    mv tarball/build/*.tar.gz again.tar.gz
    build tarball clean
    build tarball uninstall DESTDIR="$WORK/removed" PREFIX=/usr
    rm -rf tarball models
}

use() {
    PREFIX=$1
    PATH=$PREFIX/bin:$PATH
    export PKG_CONFIG_PATH=$PREFIX/lib/pkgconfig
    assert_equal "$(command -v ej32)" "$PREFIX/bin/ej32"
}

does_its_work() {
    use "$1"
    assert_equal "$(ej32 -e '6 7 * .')" "42 "
    assert_equal "$(ej32 cosim -e '2 3 + .' 2>/dev/null)" "5 "
    assert_contains "$(ej32 debug <<<list)" "cold goto"

    ej32-meta "$PREFIX/share/ej32/firmware/forth.fs" -o forth.bin
    cmp forth.bin "$PREFIX/share/ej32/images/forth.bin"
    assert_equal "$(ej32 --image "$PREFIX/share/ej32/images/small.mif" -e '1 2 + .')" "3 "
    if command -v javac >/dev/null; then
        assert_contains "$(ej32 "$PREFIX/share/ej32/firmware/examples/Hanoi.java")" "7: disk 1"
    fi

    # The real GTKWave, with a script that reports what it shows and quits.
    cat >show.tcl <<'END'
puts "shown: [gtkwave::getDisplayedSignals]"
gtkwave::/File/Quit
END
    mkdir viewer
    printf '#!/bin/sh\nexec %s -S show.tcl "$@"\n' "$(command -v gtkwave)" >viewer/gtkwave
    chmod +x viewer/gtkwave
    PATH=$PWD/viewer:$PATH run -0 timeout 120 xvfb-run -a ej32 view --engine rtl --cycles 200 -e ''
    assert_contains "$(grep '^shown:' <<<"$output")" phase
}

@test "installed from a git clone, it boots, co-simulates, compiles firmware and opens waves" {
    does_its_work "$FROM_CLONE"
}

@test "installed from the tarball, it does the same" {
    does_its_work "$FROM_TARBALL"
}

@test "the installed RTL runs under Icarus, and the installed plugins load" {
    use "$FROM_TARBALL"
    data=$PREFIX/share/ej32
    iverilog -g2012 -I"$data/rtl" -s ej32_tb -o tb "$data"/rtl/*.sv "$data"/testbench/ej32_*.sv
    vvp -n tb "+image=$data/images/small.hex" +input=/dev/null +cycles=300
    ej32 --image "$data/images/small.hex" --cycles 300 --trace model.trace
    ej32 diff model.trace rtl.trace

    ej32 --soc --cycles 100
    SDL_VIDEODRIVER=dummy ej32 panel --cycles 100 --screenshot panel.png
    [[ -s panel.png ]]
}

@test "the tarball holds exactly the sources, and makes itself again" {
    assert_equal "$(<"$WORK/differences")" ""
    cmp "$WORK"/ej32-*.tar.gz "$WORK/again.tar.gz"
}

@test "DESTDIR stages an install that does not mention it" {
    [[ -x $WORK/staged/usr/bin/ej32 ]]
    assert_equal "$(head -n 1 "$WORK/staged/usr/lib/pkgconfig/ej32.pc")" prefix=/usr
    run -1 grep -rlF "$WORK/staged" "$WORK/staged"
}

@test "uninstall removes all that was installed, and nothing else" {
    assert_equal "$(cd "$WORK/removed" && find . -mindepth 1)" $'./usr\n./usr/bin\n./usr/bin/other'
}

@test "man, pkg-config and the completion find their files" {
    use "$FROM_TARBALL"
    assert_contains "$(MANPATH=$PREFIX/share/man man ej32-run)" --max-cycles
    assert_contains "$(MANPATH=$PREFIX/share/man man libej32)" ej32_tick_pins
    assert_equal "ej32 $(pkg-config --modversion ej32)" "$(ej32 --version)"
    [[ -f $PREFIX/share/bash-completion/completions/ej32-meta ]]
    [[ -f $PREFIX/share/doc/ej32/docs/library.md ]]
}

@test "both libraries show exactly the functions of the header, and neither prints nor exits" {
    lib=$FROM_TARBALL/lib
    cc -E -P "$FROM_TARBALL/include/ej32.h" | grep -o 'ej32_[a-z_]*(' | tr -d '(' | sort >declared
    nm -D -j --defined-only "$lib/libej32.so" | sort | diff declared -
    nm -g -j --defined-only "$lib/libej32.a" | sort | diff declared -
    nm -D -j -u "$lib/libej32.so" | cut -d@ -f1 >used
    grep -qx malloc used
    run -1 grep -Ex '_?exit|abort|stdout|stderr|(__)?printf(_chk)?|puts|putchar|perror' used
}

@test "the library has no variables of its own" {
    run -0 size -A "$FROM_TARBALL/lib/libej32.a"
    assert_equal "$(awk '$1 ~ /^\.t?(data|bss)(\.rel(\.local)?)?$/ { sum += $2 } END { print sum }' \
        <<<"$output")" 0
}

@test "the embedding example runs on the shared and the static library, and as C++" {
    use "$FROM_TARBALL"
    cp -r "$PREFIX"/share/ej32/examples/embed/* .
    make -s embed embed-static
    expected=$(./embed)
    assert_contains "$expected" $'49 \n144 \nsquare begins with dup\n'
    assert_equal "$(./embed rtl)" "$expected"
    assert_equal "$(./embed-static rtl)" "$expected"

    echo '#include <ej32.h>
int main() { ej32_destroy(ej32_create()); }' >user.cpp
    c++ -Wall -Wextra -Werror -I"$PREFIX/include" user.cpp "$PREFIX/lib/libej32.a" -o user
    ./user
}

@test "the DPI-C example passes the installed core, and catches a broken one" {
    use "$FROM_TARBALL"
    cp -r "$PREFIX"/share/ej32/examples/golden-model/* .
    cp -r "$PREFIX/share/ej32/rtl" .
    run -0 make -s run RTL=rtl VERILATOR_FLAGS="-MAKEFLAGS 'OPT_FAST=-O0 OPT_GLOBAL=-O0'"
    assert_contains "$output" $'6 7 * .\r\n42 '
    assert_contains "$output" "clocks agree"

    sed -i "s/32'd0 : 32'd2/32'd0 : 32'd3/" rtl/ej32_core.sv
    run -2 make -s run RTL=rtl VERILATOR_FLAGS="-MAKEFLAGS 'OPT_FAST=-O0 OPT_GLOBAL=-O0'"
    [[ $output =~ cycle\ [0-9]+:\ [a-z]+\ is\  ]]
}
