#!/usr/bin/env bats
# Each program in programs/ prints the same as on the JVM, and ends with the same status.

load java

setup_file() {
    need_jdk
    compile "$PROGRAMS"/*.java "$PROGRAMS"/packaged/*.java "$JAVA_TESTS/Assembler.java"
    jvm Assembler "$CLASSES"
}

# The JVM instructions of the program's own methods that have run. One that became nothing has run
# if the code after it has.
list_executed() {
    awk 'FNR == NR { if (/^0x/) ran[sprintf("%04s", substr($1, 3))] = 1; next }
        /^\(/ { exit }
        /^ *[0-9]+ [a-z]/ { waiting = waiting " " $2 ($2 == "wide" ? " " $3 : "") }
        (address = substr($0, 45, 5)) ~ /^[0-9a-f]+ $/ {
            sub(/^0+/, "", address)
            sub(/ /, "", address)
            if (address in ran) print waiting
            waiting = ""
        }' "$1.callgrind" "$1.lst"
}

@test "the language tests agree with the JVM, and between them execute every JVM opcode" {
    for name in Primitives Storage Classes Initialization Exceptions Lambdas Small Handmade; do
        RUN="run --callgrind $name.callgrind" same_as_jvm "$name"
        list_executed "$name" | tr ' ' '\n' >>executed
    done
    sed -n 's/^BYTECODE(\([a-z0-9_]*\),.*/\1/p' "$ROOT/metacompiler/java/input/bytecodes.def" >all
    assert_equal "$(wc -l <all)" 202
    assert_equal "$(grep -vxFf executed all | xargs)" ''
}

@test "the class library agrees with the JDK's" {
    for name in Texts Reals Containers; do
        same_as_jvm "$name"
    done
}

@test "Math's functions are within an ulp of the JVM's, and the same at the edges" {
    ej32 run "$CLASSES/Functions.class" >results
    run jvm Functions check <results
    assert_status 0
    assert_contains "$output" ' results, 0 wrong'
}

@test "the collector keeps all that is alive, and frees the rest" {
    same_as_jvm Garbage
    LINK='--ram 16M' same_as_jvm Garbage
}

@test "results are the same when the collector runs at every allocation" {
    for name in Storage Classes Initialization Exceptions Lambdas Containers; do
        LINK=--collect-always same_as_jvm "$name"
    done
    LINK='--collect-always --ram 32K' same_as_jvm Garbage 12
}

@test "a program goes on after StackOverflowError and OutOfMemoryError" {
    same_as_jvm Exhaustion
    LINK='--ram 1M' same_as_jvm Exhaustion
}

@test "the C model and the RTL run Java in lockstep" {
    RUN=cosim same_as_jvm Classes
    RUN=cosim same_as_jvm Initialization
    RUN=cosim LINK='--collect-always --ram 32K' same_as_jvm Small
    RUN=cosim LINK='--ram 16K' same_as_jvm Overflow
}

@test "an uncaught exception is exit 1, with the JVM's stack trace on stderr" {
    same_as_jvm Exceptions
    assert_equal "$(head -n 5 ej32.err)" "$(head -n 4 jvm.err; sed -n 2p jvm.err)"
    same_as_jvm Overflow
    assert_equal "$(head -n 3 ej32.err)" "$(head -n 3 jvm.err)"
    same_as_jvm Hoarder
    assert_equal "$(cat ej32.err)" $'Exception in thread "main" java.lang.OutOfMemoryError: Java heap space\n\tat Hoarder.main(Hoarder.java:6)'
}

@test "arguments and UTF-8 input arrive, and the input ends" {
    printf '41 x\r\n\xc3\xa9\xe2\x82\xac\xf0\x9f\x98\x80\n\nlast' >input
    INPUT=input record jvm jvm Streams a 'b c' --d
    INPUT=input record ej32 ej32 run "$CLASSES/Streams.class" -- a 'b c' --d
    diff jvm.out ej32.out
    assert_equal "$(cat ej32.err)" 'lines: 4'
    run ej32 run "$CLASSES/Streams.class" -e 1 -- é
    assert_equal "$output" $'é\n> 1 1 2\nlines: 1'
}

@test "patterns in switches agree with the JVM" {
    [[ $(javac "${QUICK_START[@]/#/-J}" -version) =~ \ ([0-9]+) ]]
    ((BASH_REMATCH[1] >= 21)) || skip "this javac is older than 21"
    compile "$PROGRAMS"/21/Patterns.java
    same_as_jvm Patterns
}
