#!/usr/bin/env bats
# The bash completion and the manual pages, both of which are made from --help.

load common

# What the last word may become.
complete_words() {
    # shellcheck source=../../scripts/install/completion.bash
    source "$ROOT/scripts/install/completion.bash"
    COMP_WORDS=("$@")
    COMP_CWORD=$(($# - 1))
    _ej32 "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
    echo "${COMPREPLY[*]}"
}

redirect_warnings() {
    "$@" 2>warnings
}

@test "commands, options and their choices complete" {
    assert_equal "$(complete_words ej32 co)" "cosim convert"
    assert_equal "$(complete_words ej32 help conv)" convert
    assert_equal "$(complete_words ej32 --max)" --max-cycles
    assert_equal "$(complete_words ej32 stress --see)" --seed
    assert_equal "$(complete_words ej32 convert --out-r)" "--out-radix"
    assert_equal "$(complete_words ej32 run --io '')" "uart buffer"
    assert_equal "$(complete_words ej32 run --engine = r)" rtl
    assert_equal "$(complete_words ej32-meta --dialect t)" ting
    assert_equal "$(complete_words ej32 run --image '')" ""
}

@test "Tab completes an option and then a file name in a real shell" {
    touch 'my image.mif'
    ROOT=$ROOT expect -f - <<'END'
set timeout 60
spawn bash --noprofile --norc
send {source "$ROOT/scripts/install/completion.bash"}
send "\rej32 cos\t--ima\tmy\t"
expect -ex {ej32 cosim --image my\ image.mif} { exit 0 }
exit 1
END
}

@test "each command's manual page renders cleanly, with all its options and examples" {
    for name in meta java $(complete_words ej32 ''); do
        case $name in
        help) help=$(ej32 --help) page=ej32 ;;
        meta) help=$(ej32-meta --help) page=ej32-meta ;;
        java) help=$(ej32-java --help) page=ej32-java ;;
        *) help=$(ej32 "$name" --help) page=ej32-$name ;;
        esac
        run -0 redirect_warnings env MANWIDTH=200 man --warnings -l "$BUILD/man/man1/$page.1"
        assert_equal "$(<warnings)" ""
        assert_contains "$output" EXAMPLES
        while read -r term; do
            assert_contains "$output" "$term"
        done < <(sed -n 's/^  \(-[^ ]*\).*/\1/p; s/^  \(ej32.*\)/\1/p' <<<"$help")
    done
}
