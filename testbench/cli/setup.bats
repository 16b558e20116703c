#!/usr/bin/env bats
# The package installer, against mock package tools.

mock() {
    printf '#!/bin/sh\n%s\n' "$2" >"mocks/$1"
    chmod +x "mocks/$1"
}

setup() {
    load common
    mkdir mocks
    awk '$1 == "run" { for (i = 2; i <= NF; i++) { sub(/[?|].*/, "", $i); print "installed", $i } }' \
        "$ROOT/scripts/packages.txt" >all-installed
    sed 's/^installed verilator$/config-files verilator/' all-installed >installed
    mock dpkg-query 'cat installed'
    mock apt-get 'echo "apt-get $*" >>calls'
    mock apt-cache 'echo offered'
    mock sudo 'echo sudo >>calls; exec "$@"'
    mock id 'echo 0'
    PATH=$PWD/mocks:$PATH
    unset NO_INSTALL
}

@test "only what is missing is installed, after saying so, and root needs no sudo" {
    run -0 "$ROOT/scripts/install-packages.sh" run
    assert_equal "$output" "Installing (NO_INSTALL=1 turns this off): verilator"
    assert_equal "$(cat calls)" $'apt-get update -qq\napt-get install -y -qq --no-install-recommends verilator'
}

@test "other users install through sudo" {
    mock id 'echo 1000'
    run -0 "$ROOT/scripts/install-packages.sh" run
    assert_contains "$output" "with sudo"
    assert_equal "$(grep -c '^sudo$' calls)" 2
}

@test "nothing is run when nothing is missing" {
    cp all-installed installed
    mock id 'echo 1000'
    run -0 "$ROOT/scripts/install-packages.sh" run
    assert_equal "$output" ""
    [[ ! -e calls ]]
}

# A copy of the installer with this list, on a release that offers the named packages.
use_list() {
    cp "$ROOT/scripts/install-packages.sh" .
    echo "run $1" >packages.txt
    printf '%s\n' dpkg "${@:2}" >offered
    : >installed
    # shellcheck disable=SC2016 # the mock expands it
    mock apt-cache 'grep -x -- "$2" offered'
}

@test "an optional package is installed where it exists, and named where it does not" {
    use_list 'needed here? gone?' needed here
    run -0 ./install-packages.sh run
    assert_contains "$output" "This release has no gone;"
    assert_contains "$(tail -n 1 calls)" "--no-install-recommends here needed"

    rm calls
    printf 'installed %s\n' needed here >installed
    run -0 ./install-packages.sh run
    assert_equal "$output" "This release has no gone; what needs that is skipped."
    [[ ! -e calls ]]
}

@test "no package counts as absent before apt has fetched its lists" {
    use_list 'here?'
    : >offered
    mock apt-get 'echo "apt-get $*" >>calls; echo here >offered'
    run -0 ./install-packages.sh run
    assert_contains "$(tail -n 1 calls)" "--no-install-recommends here"
}

@test "of two names for a package, the one that the release has is taken" {
    use_list 'new|old' old
    run -0 ./install-packages.sh run
    assert_contains "$(tail -n 1 calls)" "--no-install-recommends old"
    echo 'installed old' >installed
    run -0 ./install-packages.sh run
    assert_equal "$output" ""
}

@test "a system without apt is told what to install, and the build goes on" {
    use_list 'needed here?'
    mkdir bare
    for tool in bash awk dirname sort fold sed; do
        ln -s "$(command -v "$tool")" bare/
    done
    run -0 env PATH="$PWD/bare" ./install-packages.sh run
    assert_contains "$output" "There is no apt here"
    assert_contains "$output" "here? needed"
}

@test "NO_INSTALL names the missing packages and installs none" {
    NO_INSTALL=1 run -0 "$ROOT/scripts/install-packages.sh" run
    assert_contains "$output" "stay missing: verilator"
    [[ ! -e calls ]]
}
