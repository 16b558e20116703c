#!/usr/bin/env bash
# Gives Yosys the files of a user's folder that `ej32 --rtl` would choose. Yosys cannot simply search
# that folder first: it takes paths apart at spaces, and looks for a header beside the file that
# includes it. So it runs in a tree of links, WORK.
#
#   users-rtl.sh link FOLDER WORK             makes the tree
#   users-rtl.sh checksum FOLDER WORK         of all that Yosys may read there
#   users-rtl.sh check FOLDER WORK [FILE...]  warns of files in FOLDER that were left out, and fails if
#                                             all were. Used are the FILEs, and what Yosys's -E has
#                                             listed in WORK/*.d
#
# WORK has our files under their own paths, with the user's in their places. The user's other files
# are in WORK/added, and WORK/users-rtl is FOLDER, for includes that name a subfolder.
set -euo pipefail
export LC_ALL=C

root=$(realpath "$(dirname "$0")/..")
command=$1
folder=${2%/}
work=$3
shift 3

fail() {
    echo "$*" >&2
    exit 2
}

# Sets `name`. A module is the same in NAME.v and in NAME.sv.
name_of() {
    name=${1##*/}
    [[ $name != *.v ]] || name=${name%.v}.sv
}

# list_files FOLDER [FIND-OPTION...] gives paths within it, in the order of Verilator's search.
list_files() {
    (cd -- "$1" && find -L . "${@:2}" \( -name '.?*' -o -name users-rtl \) -prune -o -type f \
        -regex '.*\.\(sv\|svh\|v\|vh\|pcf\|ys\)' -printf '%d\t%h\t%P\n') |
        sort -t $'\t' -k 1,2 -k 3r | cut -f 3-
}

# hash_files FOLDER [FIND-OPTION...] gives a hash and a path on each line.
hash_files() {
    list_files "$@" | (cd -- "$1" && xargs -rd '\n' sha256sum --)
}

link() {
    local -A is_taken
    local file
    rm -rf "${work:?}"/{rtl,testbench,added,users-rtl,*.d}
    mkdir -p "$work"/{testbench,added}
    cp -rs "$root/rtl" "$work"
    cp -rs "$root/testbench/proof" "$work/testbench"
    ln -s "$(realpath -- "$folder")" "$work/users-rtl"
    while IFS= read -r file; do
        name_of "$file"
        [[ ! ${is_taken[$name]:-} ]] || continue
        is_taken[$name]=yes
        if [[ ! ${ours[$name]:-} ]]; then
            ln -s "../users-rtl/$file" "$work/added"
        elif ! cmp -s -- "$folder/$file" "$root/${ours[$name]}"; then
            echo "$folder/$file takes the place of ${ours[$name]}" >&2
            ln -sf "$(realpath -- "$folder/$file")" "$work/${ours[$name]}"
        fi
    done < <(list_files "$folder" -maxdepth 2)
}

# Files are known by their contents, whatever links led to them. Those with whole paths are Yosys's own.
check() {
    local used shipped hash file
    used=$(cd "$work" && cut -d: -f2- ./*.d | tr ' ' '\n' | grep '^[^/]' | xargs sha256sum -- "$@")
    shipped=$(hash_files "$root/rtl")
    hash_files "$folder" -maxdepth 2 | cut -d' ' -f1 | grep -Ff - <(echo "$used") >/dev/null ||
        fail "No file in $folder or its subfolders is part of this design. A module must lie in a" \
            "file of its own name, such as ej32_alu.sv."
    hash_files "$folder" | while read -r hash file; do
        name_of "$file"
        if [[ $used$shipped != *"$hash"* && ($file != */* || ${ours[$name]:-}) ]]; then
            echo "Warning: $folder/$file is not part of this design" >&2
        fi
    done
}

[[ -d $folder ]] || fail "$folder is not a folder"
declare -A ours
for path in "$root"/rtl/{,soc/,boards/}*.* "$root"/testbench/proof/relation.*; do
    name_of "$path"
    ours[$name]=${path#"$root"/}
done

case $command in
link) link ;;
checksum) { hash_files "$root/rtl" && hash_files "$folder"; } | cksum ;;
check) check "$@" ;;
*) fail "users-rtl.sh: '$command' is not link, checksum or check" ;;
esac
