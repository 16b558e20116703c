#!/usr/bin/env bash
# Writes a manual page for each program and command from its --help, and one from ej32.h.
# Usage: make-manual.sh BUILD VERSION FOLDER
set -euo pipefail

build=$1
version=$2
folder=$3
here=$(dirname "$0")
date=$(date -u +%F -d "@${SOURCE_DATE_EPOCH:-$(stat -c %Y "$0")}")

# write_page NAME 'RELATED PAGES' COMMAND...
write_page() {
    "${@:3}" --help | awk -v name="$1" -v related="$2" -v version="$version" -v date="$date" \
        -f "$here/help-to-man.awk" >"$folder/man1/$1.1"
}

write_library_page() {
    printf '%s\n' ".TH LIBEJ32 3 $date \"ej32 $version\" \"ej32 manual\"" \
        .SH\ NAME 'libej32 \- the eJ32 Forth machine as a C library' \
        .SH\ SYNOPSIS '.B #include <ej32.h>' \
        .SH\ DESCRIPTION 'The header is the reference:' .PP .nf
    sed 's/\\/\\e/g; s/-/\\-/g; s/^/\\\&/' sim/lib/ej32.h
    printf '%s\n' .fi '.SH SEE ALSO' '.BR ej32 (1)'
}

rm -rf "$folder"
mkdir -p "$folder"/man{1,3}
write_library_page >"$folder/man3/libej32.3"
write_page ej32-meta 'ej32(1)' "$build/ej32-meta"

related=
if [[ -x $build/ej32-java ]]; then
    write_page ej32-java 'ej32(1)' "$build/ej32-java"
    related+="ej32-java(1) "
fi
for command in $("$build/ej32" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z-]*\) .*/\1/p'); do
    write_page "ej32-$command" 'ej32(1)' "$build/ej32" "$command"
    related+="ej32-$command(1) "
done
write_page ej32 "${related}ej32-meta(1) libej32(3)" "$build/ej32"
