#!/usr/bin/env bats
# The package installer, against mock package tools.

mock() {
    printf '#!/bin/sh\n%s\n' "$2" >"mocks/$1"
    chmod +x "mocks/$1"
}

setup() {
    load common
    mkdir mocks
    awk '$1 == "run" { for (i = 2; i <= NF; i++) print "installed", $i }' \
        "$ROOT/scripts/packages.txt" >all-installed
    sed 's/^installed verilator$/config-files verilator/' all-installed >installed
    mock dpkg-query 'cat installed'
    mock apt-get 'echo "apt-get $*" >>calls'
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

@test "NO_INSTALL names the missing packages and installs none" {
    NO_INSTALL=1 run -0 "$ROOT/scripts/install-packages.sh" run
    assert_contains "$output" "stay missing: verilator"
    [[ ! -e calls ]]
}
