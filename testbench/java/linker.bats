#!/usr/bin/env bats
# ej32-java: its inputs, its outputs and its refusals.
# shellcheck disable=SC2154,SC2016 # bats sets stderr; nested classes have $ in their names

load java

# Six methods of 11 KiB each.
write_large_program() {
    awk 'BEGIN {
        print "public class Large { static int x;"
        for (method = 0; method < 6; method++) {
            print "static void part" method "() {"
            for (line = 0; line < 700; line++) print "x = x * 1234567 + 1;"
            print "}"
        }
        print "public static void main(String[] a) { part0(); part1(); part2(); part3(); part4(); part5(); } }"
    }' >Large.java
}

setup_file() {
    need_jdk
    write_large_program
    compile "$PROGRAMS"/{Hello,Small,Classes,packaged/Base}.java "$JAVA_TESTS"/{Assembler,linking/*}.java Large.java
    jvm Assembler "$CLASSES"
    rm "$CLASSES"/'Refused$Deleted.class'
}

# refused STATUS MESSAGE INPUT...
refused() {
    echo kept >a.bin
    run --separate-stderr ej32-java "${@:3}" -o a.bin
    assert_status "$1"
    assert_contains "$stderr" "$2"
    assert_equal "$(cat a.bin)" kept
}

@test "ej32 runs a source file, and leaves nothing behind" {
    mkdir temporary
    cp "$PROGRAMS/Hello.java" .
    TMPDIR=temporary run ej32 run Hello.java
    assert_status 0
    assert_equal "$output" 'Hello, world!'
    assert_equal "$(find . -mindepth 1 | sort | xargs)" './Hello.java ./temporary'
}

@test "a source in a package finds its neighbours, and one that does not compile is exit 1" {
    mkdir -p 'my code/a/b'
    echo 'package a.b; public class Main { public static void main(String[] x) { a.Other.go(); } }' >'my code/a/b/Main.java'
    echo 'package a; public class Other { public static void go() { System.out.println(42); } }' >'my code/a/Other.java'
    assert_equal "$(ej32 'my code/a/b/Main.java')" 42
    echo 'class Wrong { int x = "text"; }' >Wrong.java
    run -1 --separate-stderr ej32 run Wrong.java
    assert_contains "$stderr" 'Wrong.java:1: error:'
    assert_equal "$output" ''
}

@test "a source may be saved with a byte-order mark, or in UTF-16" {
    mkdir marked wide
    { printf '\xef\xbb\xbf'; sed 's/world/wörld/; s/$/\r/' "$PROGRAMS/Hello.java"; } >marked/Hello.java
    echo 'class Wide {}' | iconv -t UTF-16 >wide/Wide.java
    assert_equal "$(ej32 run marked/Hello.java wide/Wide.java)" 'Hello, wörld!'
}

@test "only a source needs a JDK, and then the package is named" {
    mkdir bin
    PATH=$PWD/bin run "$BUILD/ej32" run "$CLASSES/Hello.class"
    assert_equal "$output" 'Hello, world!'
    PATH=$PWD/bin run -2 "$BUILD/ej32" run "$PROGRAMS/Hello.java"
    assert_contains "$output" 'needs javac: install default-jdk-headless'
}

@test "Hello takes under 8 KiB, and links the same every time" {
    run ej32-java "$CLASSES/Hello.class" -o hello.bin --stats
    [[ $output =~ program\ ([0-9]+) ]]
    ((BASH_REMATCH[1] < 2048))
    assert_equal "$(wc -c <hello.bin)" 8192
    assert_equal "$(ej32 run --image hello.bin)" 'Hello, world!'
    ej32-java "$CLASSES/Classes.class" -o first.hex
    ej32-java "$CLASSES/Classes.class" -o second.hex
    cmp first.hex second.hex
}

@test "a jar runs by its manifest, or by --main" {
    jar "${QUICK_START[@]/#/-J}" --create --file app.jar --main-class Classes -C "$CLASSES" .
    assert_equal "$(ej32 run app.jar)" "$(jvm Classes)"
    ej32-java app.jar --main Hello -o hello.mif
    assert_equal "$(ej32 run --image hello.mif)" 'Hello, world!'
    refused 1 'the class no.Such is missing' app.jar --main no.Such
    head -c 3000 app.jar >short.jar
    refused 2 'short.jar is damaged' short.jar
    printf 'XXXX' | dd of=app.jar bs=1 seek=1000 conv=notrunc status=none
    refused 2 'app.jar is damaged' app.jar
}

@test "a source without a class is refused as that" {
    echo '// nothing yet' >Empty.java
    refused 1 'no source defines one' Empty.java
}

@test "a native method is a Forth word" {
    assert_equal "$(ej32 run "$CLASSES/Natives.class" "$JAVA_TESTS/linking/natives.fs")" $'12 true 200000001 12 77\ncaught'
    run -1 ej32 run "$CLASSES/Natives.class" "$JAVA_TESTS/linking/natives.fs" -- runaway
    assert_contains "$output" 'java.lang.StackOverflowError: in a native method'
    refused 1 "Natives.java:15: in Natives.main: the native method Natives.gcd needs a Forth word 'gcd'" "$CLASSES/Natives.class"
    echo ': gcd oops ;' >bad.fs
    refused 1 "bad.fs:1:7: error: undefined word 'oops'" "$CLASSES/Natives.class" bad.fs
}

@test "what is left out or missing is refused with its class, method and line" {
    while IFS='|' read -r class message; do
        refused 1 "ej32-java: Refused.java:$message" "$CLASSES/Refused\$$class.class"
    done <<'END'
Threads|4: in Refused$Threads.main: java.lang.Thread: threads are not supported
Waiting|7: in Refused$Waiting.main: java.lang.Object.wait(): threads are not supported
Reflection|10: in Refused$Reflection.lambda$main$0: java.lang.Class.getMethods(): reflection is not supported
Loading|13: in Refused$Loading.main: java.lang.Class.forName(java.lang.String): class loading is not supported
Method|16: in Refused$Method.main: the method java.lang.String.regionMatches(int, java.lang.String, int, int) is not in
Library|19: in Refused$Library.main: the class java.io.File is not in the eJ32's class library
Absent|22: in Refused$Absent.main: the class Refused$Deleted is missing
END
    assert_equal "$(ej32 run "$CLASSES"/'Refused$Unreached.class')" linked
    refused 1 "Refused has no method 'static void main(String[])'" "$CLASSES/Refused.class"
    run -1 ej32 run "$CLASSES"/'Refused$Threads.class'
}

@test "code past 64 KiB, or a RAM that is too small, is refused" {
    refused 1 'in Large.part5: the code passes 64 KiB here' "$CLASSES/Large.class"
    [[ $stderr =~ Large.java:[0-9]+: ]]
    refused 1 'bytes of RAM to start, and has 8192' "$CLASSES/Small.class" --ram 8K
}

@test "unsound code is refused with its class, method and line" {
    while IFS='|' read -r class message; do
        refused 2 "$class.j:7: in $class.main: $CLASSES/$class.class is damaged: $message" "$CLASSES/$class.class"
    done <<'END'
Underflow|the operand stack underflows
WrongType|an instruction is given a value of the wrong type
WrongTarget|no instruction begins at offset 1
Growing|two paths meet with operand stacks of different depths
Endless|the code runs on past its end
Unknown|$fe is no JVM opcode
END
}

@test "a damaged class file is refused, with the line that needs it" {
    cp -r "$CLASSES"/{Classes*,packaged} .
    head -c 200 "$CLASSES"/'Classes$Tile.class' >'Classes$Tile.class'
    refused 2 'Classes.java:39: in Classes.main: Classes$Tile.class is damaged: it ends too soon' Classes.class
    echo text >Text.class
    refused 2 'Text.class is damaged: it does not begin as a class file does' Text.class
    refused 2 'cannot read None.class' None.class
    refused 2 'notes.txt is no .java' notes.txt
}

@test "an output may not replace a file of the program" {
    cp -r "$CLASSES"/{Classes*,packaged} .
    refused 2 'Base.class' Classes.class --map packaged/Base.class
    cmp packaged/Base.class "$CLASSES/packaged/Base.class"
}

@test "the listing shows each JVM instruction beside what it became" {
    cp "$CLASSES/Hello.class" "$PROGRAMS/Hello.java" .
    ej32-java Hello.class -o hello.bin --listing hello.lst
    grep -qF 'Hello.java:3: System.out.println("Hello, world!");' hello.lst
    grep -qE '^ +5 invokevirtual PrintStream.println +[0-9a-f]{4}  b6 .. .. +3  invokevirtual \$[0-9a-f]+ <PrintStream.println>' hello.lst
}

@test "Pins and Clock reach the devices" {
    echo '50000 0100' >pins.in
    assert_equal "$(ej32 run "$CLASSES/Board.class" --gpio-in pins.in --gpio-out pins.out)" '2 6'
    assert_equal "$(awk '!/^#/ { print int($1 / 10000), $2 }' pins.out | tail -n 2 | xargs)" '0 0080 6 0082'
}

@test "the same .mif boots on the SoC" {
    ej32-java "$CLASSES/Small.class" -o small.mif
    assert_equal "$(ej32 run --soc --image small.mif </dev/null)" "$(jvm Small)"
}
