#!/usr/bin/env bash
# Packs the sources as BUILD/NAME.tar.gz. The same sources always give the same bytes.
# Usage: make-tarball.sh NAME BUILD
set -euo pipefail

name=$1
build=$2

# An unpacked tarball has no git, and holds nothing but sources and build output.
list_sources() {
    if [[ -e .git ]]; then
        git ls-files -z
    else
        find . \( -path ./build -o -path "./$build" \) -prune -o ! -type d -printf '%P\0'
    fi
}

release_time() {
    if [[ -e .git ]]; then
        git log -1 --format=%ct
    else
        stat -c %Y Makefile
    fi
}

mkdir -p "$build"
trap 'rm -f "$build/$name.part"' EXIT
list_sources | LC_ALL=C sort -z |
    tar --create --null --files-from=- --transform="s|^|$name/|S" --owner=0 --group=0 \
        --numeric-owner --mode=u=rwX,go=rX --mtime="@${SOURCE_DATE_EPOCH:-$(release_time)}" |
    gzip -9 --no-name >"$build/$name.part"
mv "$build/$name.part" "$build/$name.tar.gz"
