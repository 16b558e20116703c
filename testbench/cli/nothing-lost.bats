#!/usr/bin/env bats
# Every output of every program, against a full disk, a closed pipe, Ctrl-C and its own inputs.

load common

RUN_OUTPUTS=('--dump-ram out.bin' '--dump-ram out.mif' '--save out.snap' '--trace out.trace'
    '--wave out.vcd' '--wave out.fst' '--callgrind out.callgrind' '--profile-file out.profile')

setup() {
    # Prints A for ever: bipush 65; put; goto 0
    write_bytes chatter.bin 10 41 d1 a7 00 00
    echo ": main bye ; entry main" >source.fs
}

# Writes past 100 bytes fail, as on a disk that fills up halfway.
with_little_room() {
    prlimit --fsize=100 --pid "$BASHPID"
    "$@" >/dev/null
}

to_full_disk() {
    "$@" >/dev/full
}

assert_recordings_open() {
    ej32 diff out.trace out.trace
    local last
    last=$(grep -v '^#' out.trace | tail -n 1 | cut -d' ' -f1)
    ((last > 0))
    if [[ $1 == *.vcd ]]; then
        vcd2fst out.vcd out.fst
    fi
    (($(fst2vcd out.fst | grep -c '^#') >= last))
    ej32 --load out.snap --cycles 1 --trace next.trace >/dev/null
    assert_equal "$(grep -v '^#' next.trace | cut -d' ' -f1)" $((last + 1))
}

@test "a full device is an error for each file of a run" {
    for pair in "${RUN_OUTPUTS[@]}"; do
        ln -s /dev/full "${pair#* }"
        run -2 ej32 --image chatter.bin --cycles 50 "${pair% *}" "${pair#* }"
        assert_contains "$output" "${pair#* }"
    done
    [[ -c /dev/full ]]
}

@test "a disk that fills up is an error for each file of a run" {
    for pair in "${RUN_OUTPUTS[@]}"; do
        run -2 with_little_room ej32 --image chatter.bin --cycles 20000 "${pair% *}" "${pair#* }"
        assert_contains "$output" "${pair#* }: File too large"
    done
}

@test "a disk that fills up leaves old images and snapshots whole, and no temporary file" {
    mkdir kept
    for name in a.bin b.snap c.mif d.hex; do
        echo old >"kept/$name"
    done
    run -2 with_little_room ej32 --image chatter.bin --cycles 9 --dump-ram kept/a.bin --save kept/b.snap
    run -2 with_little_room ej32 convert chatter.bin kept/c.mif
    run -2 with_little_room ej32-meta source.fs -o kept/d.hex
    assert_equal "$(cat kept/*)" $'old\nold\nold\nold'
    assert_equal "$(find kept -type f | wc -l)" 4
}

@test "a full device is an error for each file of the metacompiler" {
    ln -s /dev/full full.bin
    run -2 ej32-meta source.fs -o full.bin
    run -2 ej32-meta source.fs -o out.bin --map /dev/full
    run -2 ej32-meta source.fs -o out.bin --listing /dev/full
}

@test "a full device is an error for a screenshot" {
    load ../panel/panel
    for name in full.png full.bmp; do
        ln -s /dev/full "$name"
        SDL_VIDEODRIVER=dummy run -2 ej32 panel --image chatter.bin --cycles 9 --screenshot "$name"
        assert_contains "$output" "$name: No space left"
    done
}

@test "a full stdout is an error for every command" {
    run -2 to_full_disk ej32 --image chatter.bin --cycles 50
    run -2 to_full_disk ej32 --image chatter.bin
    run -2 to_full_disk ej32 cosim --image chatter.bin --cycles 50
    run -2 to_full_disk ej32 debug --image chatter.bin <<<regs
    run -2 to_full_disk ej32 disasm chatter.bin
    run -2 to_full_disk ej32 stress --programs 1
    run -2 to_full_disk ej32 diff "$VECTORS"/sound-{1,2}.trace
    run -2 to_full_disk ej32 isa
    run -2 to_full_disk ej32 --help
    run -2 to_full_disk ej32-meta --help
}

@test "a folder that is not there is refused before the first clock" {
    for pair in "${RUN_OUTPUTS[@]}"; do
        run -2 ej32 --image chatter.bin --cycles 50 "${pair% *}" "none/${pair#* }"
        refute_contains "$output" AAA
        assert_contains "$output" "none/${pair#* }: No such file"
    done
}

@test "after a closed pipe, the trace, waveform and snapshot open" {
    for wave in out.fst out.vcd; do
        ej32 --image chatter.bin --clock-rate 20k --trace out.trace --wave "$wave" --save out.snap |
            head -c 10 >/dev/null
        assert_recordings_open "$wave"
    done
}

@test "after Ctrl-C or a kill, the trace, waveform and snapshot open" {
    mkfifo said
    for pair in INT:out.fst TERM:out.vcd HUP:out.fst; do
        rm -f out.*
        env --default-signal ej32 --image chatter.bin --clock-rate 20k --trace out.trace \
            --wave "${pair#*:}" --save out.snap >said &
        { read -r -n 10 && kill -s "${pair%:*}" $! && cat >/dev/null; } <said
        status=0
        wait $! || status=$?
        assert_status $((128 + $(kill -l "${pair%:*}")))
        assert_recordings_open "${pair#*:}"
    done
}

@test "an output that is an input is refused, under any name" {
    cp chatter.bin before.bin
    mkdir folder
    for pair in "${RUN_OUTPUTS[@]}"; do
        name=${pair#* }
        ln -s chatter.bin "soft-$name"
        ln chatter.bin "hard-$name"
        for path in "soft-$name" "folder/../hard-$name"; do
            run -2 ej32 --image chatter.bin --cycles 5 "${pair% *}" "$path"
            run -2 ej32 --image before.bin chatter.bin --cycles 5 "${pair% *}" "$path"
        done
    done
    run -2 ej32 convert chatter.bin ./chatter.bin
    run -2 ej32-meta source.fs --place 0x1000=chatter.bin -o chatter.bin
    cmp before.bin chatter.bin
}

@test "an output that is stdin, a map, a snapshot or an included file is refused" {
    echo 'word 0 6 chatter' >chatter.map
    echo 'include source.fs' >outer.fs
    echo typed >typed.txt
    ej32 --image chatter.bin --cycles 0 --save s.snap
    cksum chatter.map source.fs s.snap typed.txt >before

    run -2 ej32 --image chatter.bin --cycles 5 --map chatter.map --trace chatter.map
    run -2 ej32 --image chatter.bin --cycles 5 --trace chatter.map
    # shellcheck disable=SC2094 # the mistake under test
    run -2 ej32 --image chatter.bin --cycles 5 --trace typed.txt <typed.txt
    run -2 ej32 --load s.snap --cycles 5 --trace s.snap
    run -2 ej32-meta outer.fs -o out.bin --listing source.fs
    cksum chatter.map source.fs s.snap typed.txt | diff before -
}

@test "two outputs may not be one file" {
    ln -s out.bin link.bin
    run -2 ej32 --image chatter.bin --cycles 5 --save out.bin --dump-ram link.bin
    run -2 ej32-meta source.fs -o out.bin --map ./out.bin
    [[ ! -e out.bin ]]
}
