#!/usr/bin/env bats
# The check of includes that `make lint` makes.

setup() {
    load common
    mkdir -p sim/{base,host,record} metacompiler
    echo '#include "base/error.h"' | tee sim/host/fine.c >metacompiler/fine.c
}

@test "an include may go down, but not up, sideways or past the metacompiler's folders" {
    "$ROOT/scripts/check-layout.sh" .
    echo '#include "host/host.h"' | tee sim/base/up.c sim/record/sideways.c >metacompiler/far.c
    run "$ROOT/scripts/check-layout.sh" .
    assert_status 1
    assert_contains "$output" "sim/base/up.c:1: host/host.h: host/ is not below base/"
    assert_contains "$output" "sim/record/sideways.c:1: host/host.h: host/ is not below record/"
    assert_contains "$output" "metacompiler/far.c:1: host/host.h: the metacompiler uses only"
    refute_contains "$output" fine.c
}
