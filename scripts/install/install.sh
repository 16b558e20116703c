#!/usr/bin/env bash
# Copies a finished build into $INSTALL_ROOT, which will be $INSTALL_PREFIX when it is in use, and
# lists each file and new folder for uninstall.sh.
# Usage: install.sh BUILD VERSION SONAME PLUGIN...
set -euo pipefail
shopt -s nullglob
umask 022

build=$1
version=$2
soname=$3
plugins=("${@:4}")
root=${INSTALL_ROOT?}
manifest=share/ej32/installed-files

stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

# add FOLDER SOURCE...
add() {
    mkdir -p "$stage/$1"
    if (($# > 1)); then
        cp -RL "${@:2}" "$stage/$1/"
    fi
}

add_images() {
    local image format
    for image in "$build"/firmware/*.mif; do
        add share/ej32/images "$image" "${image%.mif}.map"
        for format in bin hex coe; do
            "$build/ej32" convert "$image" "$stage/share/ej32/images/$(basename "$image" .mif).$format"
        done
    done
}

add_pkg_config() {
    add lib/pkgconfig
    cat >"$stage/lib/pkgconfig/ej32.pc" <<END
prefix=${INSTALL_PREFIX// /\\ }
libdir=\${prefix}/lib
includedir=\${prefix}/include
pkgdatadir=\${prefix}/share/ej32

Name: ej32
Description: Cycle-accurate simulator of the eJ32 Forth CPU
Version: $version
Cflags: -I\${includedir}
Libs: -L\${libdir} -lej32
END
}

fill_stage() {
    add bin "$build/ej32" "$build/ej32-meta"
    add include sim/lib/ej32.h
    add lib "$build/lib/$soname" "$build/lib/libej32.a"
    ln -s "$soname" "$stage/lib/libej32.so"
    add lib/ej32 "${plugins[@]}"
    add_pkg_config

    add share/ej32 firmware rtl
    add share/ej32/testbench testbench/rtl/*.sv
    add share/ej32/examples sim/lib/examples/*
    add_images

    add share/doc/ej32 ./*.md LICENSE docs
    add share/man "$build"/man/*
    add share/bash-completion/completions
    cp scripts/install/completion.bash "$stage/share/bash-completion/completions/ej32"
    ln -s ej32 "$stage/share/bash-completion/completions/ej32-meta"
    if [[ -x $build/ej32-java ]]; then
        add bin "$build/ej32-java"
        ln -s ej32 "$stage/share/bash-completion/completions/ej32-java"
    fi
    chmod -R u=rwX,go=rX "$stage"
}

# Deepest first, which is the order of removal. Folders that others made are not ours to remove.
write_manifest() {
    local path
    touch "$stage/$manifest"
    while IFS= read -r path; do
        if [[ -L $stage/$path || ! -d $stage/$path ]]; then
            printf '%s\n' "$path"
        elif [[ ! -d $root/$path || $path == *ej32* ]]; then
            printf '%s/\n' "$path"
        fi
    done < <(find "$stage" -mindepth 1 -depth -printf '%P\n') >"$stage/$manifest"
}

# The manifest goes first, so that even an install that fails halfway can be undone.
copy_stage() {
    local path
    install -D -m 644 "$stage/$manifest" "$root/$manifest"
    while IFS= read -r path; do
        if [[ $path == */ ]]; then
            mkdir -p "$root/$path"
        else
            cp -P --remove-destination "$stage/$path" "$root/$path"
        fi
    done < <(tac "$stage/$manifest")
}

fill_stage
if ! mkdir -p "$root/" || [[ ! -w $root/ && ! -w $root/bin ]]; then
    echo "Cannot write to $root; use sudo, or make install PREFIX=~/.local" >&2
    exit 1
fi

# An earlier install may hold files, such as plugins, that this one must not meet.
if [[ -f $root/$manifest ]]; then
    scripts/install/uninstall.sh >/dev/null
fi
write_manifest
copy_stage
echo "Installed ej32 $version in $root"
