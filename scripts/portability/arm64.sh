#!/usr/bin/env bash
# Cross-builds for ARM64, without plugins, and runs the engines' tests under qemu-user.
# Usage: arm64.sh FOLDER REGEX, where REGEX picks test files by path.
set -euo pipefail
cd "$(dirname "$0")/../.."

folder=$(realpath -m "$1")
tests=$2
cmocka=$folder/cmocka/usr
libraries=$cmocka/lib/aarch64-linux-gnu
emulator="qemu-aarch64 -L /usr/aarch64-linux-gnu -E LD_LIBRARY_PATH=$libraries"

# With package lists of its own, so that this system need not take on a second architecture.
unpack_cmocka() (
    mkdir -p "$folder/apt/lists/partial"
    cd "$folder/apt"
    apt=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64
        -o "Dir::State::Lists=$PWD/lists" -o "Dir::Cache=$PWD" -o Dir::State::status=/dev/null)
    "${apt[@]}" update
    "${apt[@]}" download libcmocka0 libcmocka-dev
    for package in *.deb; do
        dpkg-deb --extract "$package" "$folder/cmocka"
    done
)

[[ -e $libraries/libcmocka.so ]] || unpack_cmocka

mapfile -t programs < <(find testbench/unit -name 'test_*.c' | grep -E -- "$tests" |
    sed 's|^testbench/||; s|\.c$||')
programs+=(ej32 ej32-meta)
make BUILD="$folder/cross" CC=aarch64-linux-gnu-gcc AR=aarch64-linux-gnu-ar EMULATOR="$emulator" \
    CPPFLAGS="-isystem $cmocka/include" LDFLAGS="-L$libraries" "${programs[@]/#/$folder/cross/}" \
    "$folder"/cross/firmware/{forth,small}.mif

# The tests get a build folder in which each program is a script that starts the emulator.
mkdir -p "$folder/emulated/unit"
ln -sfn ../cross/firmware "$folder/emulated/firmware"
for program in "${programs[@]}"; do
    printf '#!/bin/sh\nexec %s %q "$@"\n' "$emulator" "$folder/cross/$program" \
        >"$folder/emulated/$program"
    chmod +x "$folder/emulated/$program"
done
BUILD=$folder/emulated scripts/run-tests.sh "$tests"
