#!/usr/bin/env bash
# Installs the missing Debian packages of the given groups in packages.txt.
# NO_INSTALL=1 only names them.
set -euo pipefail

wanted_packages() {
    local group
    for group in "$@"; do
        awk -v group="$group" '$1 == group { for (i = 2; i <= NF; i++) print $i }' \
            "$(dirname "$0")/packages.txt"
    done | sort -u
}

installed_packages() {
    dpkg-query --show --showformat '${db:Status-Status} ${Package}\n' |
        awk '$1 == "installed" { print $2 }' | sort -u
}

if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian, so nothing is installed; scripts/packages.txt lists what is needed." >&2
    exit 0
fi

mapfile -t missing < <(comm -23 <(wanted_packages "$@") <(installed_packages))
if ((${#missing[@]} == 0)); then
    exit 0
fi
if [[ ${NO_INSTALL:-0} != 0 ]]; then
    echo "NO_INSTALL is set, so these packages stay missing: ${missing[*]}" >&2
    exit 0
fi

as_root=()
if (($(id -u) != 0)); then
    if ! command -v sudo >/dev/null; then
        echo "Packages are missing and there is no sudo. As root: apt-get install ${missing[*]}" >&2
        exit 1
    fi
    as_root=(sudo)
fi

echo "Installing ${as_root[*]:+with sudo }(NO_INSTALL=1 turns this off): ${missing[*]}" >&2
"${as_root[@]}" apt-get update -qq </dev/null >&2
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" </dev/null >&2
