#!/usr/bin/env bash
# Makes a plugin from a user's folder of RTL, or finds it in the cache. ej32 runs this for --rtl.
#
#   cached-build.sh quick|full FOLDER BUILD EARLIER   EARLIER is a plugin whose warnings were shown
#   cached-build.sh optimize FOLDER PLUGIN            compiles the code of a quick plugin again
#
# Stdout gets the plugin's path, or the cause of a failure. Progress and warnings go to stderr.
# Each entry of the cache is a folder, named by a hash of all that decides what it holds.
set -euo pipefail
unset MAKEFLAGS MAKELEVEL MFLAGS CDPATH
export LC_ALL=C

kit=$(realpath "$(dirname "$0")")
mode=$1
name=$2
entries_kept=40

fail() {
    printf '%s' "$*"
    exit 1
}

progress() {
    printf 'ej32: %s\n' "$*" >&2
}

hash_of() {
    sha256sum | cut -c-32
}

# hash_sources FOLDER
hash_sources() {
    (cd "$1" && find -L . -maxdepth 2 -name '.?*' -prune -o -type f \
        -regex '.*\.\(sv\|svh\|v\|vh\)' -print0 | sort -z | xargs -0r sha256sum)
}

check_tools() {
    local tool
    for tool in verilator make "${CXX:-g++}"; do
        command -v "${tool%% *}" >/dev/null ||
            fail "--rtl needs verilator, g++ and make, and $tool is missing"
    done
    version=$(verilator --version) || fail "verilator --version does not work"
    printf '%s\n' "Verilator $(<"$kit/oldest-verilator")" "$version" | sort -CV ||
        fail "--rtl needs Verilator $(<"$kit/oldest-verilator") or later, and this is $version"
    tools=$(echo "$version ${CXX:-}" | cat - "$kit/hash" | hash_of)
}

# The key covers the folder. This also covers what Verilator found through other names and paths.
is_current() {
    [[ -f $entry/read.sha256 ]] && (cd "$folder" && sha256sum --status -c "$entry/read.sha256")
}

find_entry() {
    local sources
    sources=$(hash_sources "$folder") || fail "cannot read all of $name"
    [[ $sources ]] || fail "$name holds no .sv, .svh, .v or .vh file"
    entry=$cache/rtl-$({ echo "$tools $build $sources" && hash_sources "$kit/rtl"; } | hash_of)
}

lock_cache() {
    { mkdir -p "$cache" && exec 9>"$cache/lock"; } 2>/dev/null ||
        fail "cannot write to $cache; set XDG_CACHE_HOME to another folder"
    flock -n 9 || { progress "waiting for another build in $cache" && flock 9; }
}

# Verilator's messages, with the paths that the user knows, less its advice that comes every time.
show_messages() {
    USERS=${name%/}/ OURS=$kit/ awk '
        function replace(from, to,    at, done) {
            while (at = index($0, from)) {
                done = done substr($0, 1, at - 1) to
                $0 = substr($0, at + length(from))
            }
            $0 = done $0
        }
        /^make|\.\.\. (For .* see|Use "|See the manual)/ { next }
        { replace("bridge/", ENVIRON["OURS"]); replace("users-rtl/", ENVIRON["USERS"]); print }
    ' "$1" >&2
}

# make_in_entry TARGET LOG
make_in_entry() {
    # The kit's objects suit only the Verilator that they were built with.
    local archive=bridge/support.a
    if [[ $version != "$(<"$kit/verilator-version")" ]]; then
        archive=support/support.a
        mkdir -p "$cache/support-$tools"
        ln -sfn "../support-$tools" "$entry/support"
    fi
    ln -sfn "$kit" "$entry/bridge"
    make -s -C "$entry" -j "$(nproc)" -f bridge/sim/engine/verilator/cached-build.mk \
        RTL_MODE="$mode" RTL_BUILD="$build" SUPPORT_ARCHIVE="$archive" "$1" >"$2" 2>&1
}

# Lists the files outside the kit that Verilator read, as seen from the user's folder.
files_read() {
    sed 's/.* : //' "$entry/models/$build"/*__ver.d | tr ' ' '\n' |
        sed -n 's|^users-rtl/||p; \|^/|{/verilator/!p}' | sort -u
}

# is_copy_of_any FILE OTHER...
is_copy_of_any() {
    local other
    for other in "${@:2}"; do
        ! cmp -s -- "$1" "$other" || return 0
    done
    return 1
}

# These would be left out in silence: a file that replaces none of ours and that nothing instantiates,
# and a change to one of ours that lies too deep or behind another of its name.
note_unused_files() {
    local file namesakes used
    used=$(files_read)
    while IFS= read -r file; do
        if [[ -e $kit/rtl/$file ]] || grep -qxF -- "$file" <<<"$used"; then
            continue
        fi
        mapfile -t namesakes < <(find "$kit/rtl/" -name "${file##*/}")
        if [[ $file != */* || ${namesakes[*]} ]] && ! is_copy_of_any "$folder/$file" "${namesakes[@]}"; then
            echo "ej32: warning: users-rtl/$file is not part of this design"
        fi
    done < <(find -L "$folder/" -mindepth 1 \( -name '.*' -o -name users-rtl \) -prune -o -type f \
        -regex '.*\.s?vh?' -printf '%P\n' | sort)
}

verilate() {
    local before=$entry
    rm -rf "$entry"
    mkdir "$entry"
    echo "$build" >"$entry/build"
    ln -s "$folder" "$entry/users-rtl"
    if ! make_in_entry "models/$build/generated.h" "$entry/warnings"; then
        show_messages "$entry/warnings"
        rm -rf "$entry"
        fail "$name does not compile"
    fi
    if [[ ! $(files_read) ]]; then
        rm -rf "$entry"
        fail "no file in $name is part of $([[ $build == soc ]] && echo the SoC || echo the core):" \
            "a module must lie in a file of its own name, such as ej32_alu.sv"
    fi
    note_unused_files >>"$entry/warnings"
    files_read | (cd "$folder" && xargs -d '\n' sha256sum --) >"$entry/read.new"
    find_entry
    [[ $entry == "$before" ]] || fail "$name changed while it was being built; try again"
    mv "$entry/read.new" "$entry/read.sha256"
}

compile() {
    rm -f "$entry"/models/*.o
    if ! make_in_entry "$mode.so" "$entry/log"; then
        show_messages "$entry/log"
        fail "the C++ that Verilator made from $name does not compile"
    fi
    rm -f "$entry"/models/*.o
}

drop_old_entries() {
    find "$cache" -mindepth 1 -maxdepth 1 -name 'rtl-*' -printf '%T@ %f\n' | sort -rn |
        tail -n +$((entries_kept + 1)) | while read -r _ old; do rm -rf "${cache:?}/$old"; done
}

# An optimized one will always do.
find_plugin() {
    plugin=$entry/full.so
    [[ -f $plugin ]] || plugin=$entry/$mode.so
    [[ -f $plugin ]] && is_current
}

build_plugin() {
    progress "building $name with Verilator (${build/_/, }; ${mode/full/optimized})"
    is_current || verilate
    compile
    drop_old_entries
    progress "built in $SECONDS s"
    plugin=$entry/$mode.so
}

optimize() {
    entry=${1%/*}
    cache=${entry%/*}
    build=$(<"$entry/build")
    mode=full
    lock_cache
    if [[ ! -f $entry/full.so ]]; then
        progress "this is a long run, so $name gets its optimized build"
        compile
    fi
    printf '%s' "$entry/full.so"
}

# load BUILD EARLIER
load() {
    [[ -d $name ]] || fail "--rtl needs a folder, and $name is none"
    folder=$(realpath -- "$name")
    build=$1
    cache=${XDG_CACHE_HOME:-${HOME:-}/.cache}/ej32
    [[ $cache == /* ]] || cache=$PWD/$cache
    find_entry
    if ! find_plugin; then
        lock_cache
        find_entry
        find_plugin || build_plugin
    fi
    if [[ -s $entry/warnings ]] && ! cmp -s "$entry/warnings" "${2%/*}/warnings"; then
        show_messages "$entry/warnings"
    fi
    touch "$entry" 2>/dev/null || true
    printf '%s' "$plugin"
}

check_tools
if [[ $mode == optimize ]]; then
    optimize "$3"
else
    load "$3" "$4"
fi
