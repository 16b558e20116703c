#!/usr/bin/env bats
# Forth source, however it was saved, for the firmware and for the metacompiler.

load common

# Writes each way of saving plain.fs into saved/.
save_variants() {
    mkdir saved
    sed 's/$/\r/' plain.fs >saved/crlf.fs
    tr '\n' '\r' <plain.fs >saved/cr.fs
    printf '\xef\xbb\xbf' | cat - saved/crlf.fs >saved/bom.fs
    iconv -f utf-8 -t utf-16 saved/crlf.fs >saved/utf16.fs
    iconv -f utf-8 -t utf-16be plain.fs >saved/utf16be.fs
    head -c -1 plain.fs >saved/unended.fs
    { printf '\\ caf\xe9\n( \x93so\x94 )\n' && cat plain.fs; } >saved/LEGACY.FS
}

@test "the Forth reads a FILE and an included file the same" {
    printf '\\ Größe\n:\tgreet\t( → )\t." héllo\t€" ;\ngreet 6\n7 * .\n' >plain.fs
    save_variants
    for file in plain.fs saved/*; do
        assert_equal "$(ej32 "$file")" $'héllo\t€42 '
        assert_equal "$(ej32 -e "include $file")" $'héllo\t€42 '
    done
}

@test "the metacompiler makes the same image" {
    printf '\\ Größe\ncreate\ttext ," héllo\t€"\n:\tmain\t( → )\ttext bye ;\nentry main\n' >plain.fs
    save_variants
    ej32-meta plain.fs -o plain.bin
    grep -qaF $'héllo\t€' plain.bin
    for file in saved/*; do
        echo "include $file" >outer.fs
        for source in "$file" outer.fs; do
            ej32-meta "$source" -o out.bin
            cmp plain.bin out.bin
        done
    done
}

@test "UTF-16 with a byte-order mark may be piped to the Forth" {
    printf '.( café) 6 7 * .\r\n1 .' >piped.fs
    run -0 ej32 run -i -e '' < <(iconv -f utf-8 -t utf-16 piped.fs)
    assert_equal "$output" "café42 1 "
    run -2 ej32 run < <(printf '\xff\xfeodd')
    assert_contains "$output" "stdin"
}
