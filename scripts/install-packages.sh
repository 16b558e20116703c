#!/usr/bin/env bash
# Installs the missing Debian packages of the given groups in packages.txt.
# NO_INSTALL=1 only names them.
set -euo pipefail

wanted_entries() {
    local group
    for group in "$@"; do
        awk -v group="$group" '$1 == group { for (i = 2; i <= NF; i++) print $i }' \
            "$(dirname "$0")/packages.txt"
    done | sort -u
}

installed_packages() {
    dpkg-query --show --showformat '${db:Status-Status} ${Package}\n' |
        awk '$1 == "installed" { print $2 }'
}

# The names in an entry, one to a line.
names_in() {
    tr '|' '\n' <<<"${1%\?}"
}

is_offered() {
    [[ -n $(apt-cache madison "$1" 2>/dev/null) ]]
}

# Sets `chosen` to a package for each missing entry, and `absent` to the optional ones that apt
# does not offer. For a required one that it does not offer, apt-get will give the error.
choose_packages() {
    local entry name
    chosen=() absent=()
    for entry in "${missing[@]}"; do
        for name in $(names_in "$entry"); do
            if is_offered "$name"; then
                chosen+=("$name")
                continue 2
            fi
        done
        if [[ $entry == *\? ]]; then
            absent+=("$name")
        else
            chosen+=("$name")
        fi
    done
}

report_absent() {
    if ((${#absent[@]} > 0)); then
        echo "This release has no ${absent[*]}; what needs that is skipped." >&2
    fi
}

mapfile -t wanted < <(wanted_entries "$@")
if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "There is no apt here, so nothing is installed. Install what your system calls these" \
        "Debian packages (a|b is either one, and ? marks an optional one):" >&2
    fold -s -w 100 <<<"${wanted[*]}" | sed 's/^/    /' >&2
    exit 0
fi

installed=$(installed_packages)
missing=()
for entry in "${wanted[@]}"; do
    grep -qxF "$(names_in "$entry")" <<<"$installed" || missing+=("$entry")
done
if ((${#missing[@]} == 0)); then
    exit 0
fi

# Until apt has fetched its lists it offers nothing, and no package can be called absent.
choose_packages
if ! is_offered dpkg; then
    chosen+=("${absent[@]}")
elif ((${#chosen[@]} == 0)); then
    report_absent
    exit 0
fi
if [[ ${NO_INSTALL:-0} != 0 ]]; then
    echo "NO_INSTALL is set, so these packages stay missing: ${chosen[*]}" >&2
    exit 0
fi

as_root=()
if (($(id -u) != 0)); then
    if ! command -v sudo >/dev/null; then
        echo "Packages are missing and there is no sudo. As root: apt-get install ${chosen[*]}" >&2
        exit 1
    fi
    as_root=(sudo)
fi

echo "Installing ${as_root[*]:+with sudo }(NO_INSTALL=1 turns this off): ${chosen[*]}" >&2
"${as_root[@]}" apt-get update -qq </dev/null >&2
choose_packages
report_absent
if ((${#chosen[@]} > 0)); then
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${chosen[@]}" </dev/null >&2
fi
