#!/usr/bin/env bash
# Removes from $INSTALL_ROOT what install.sh listed. A folder that holds anything else stays.
set -euo pipefail

root=${INSTALL_ROOT?}
manifest=$root/share/ej32/installed-files
if [[ ! -f $manifest ]]; then
    echo "ej32 is not installed in $root; give the PREFIX and DESTDIR of make install" >&2
    exit 1
fi

mapfile -t paths <"$manifest"
files=()
folders=()
for path in "${paths[@]}"; do
    if [[ $path != */ ]]; then
        files+=("$root/$path")
    elif [[ -d $root/$path ]]; then
        folders+=("$root/$path")
    fi
done
rm -f -- "${files[@]}"
rmdir --ignore-fail-on-non-empty -- "${folders[@]}"
echo "Removed ej32 from $root"
