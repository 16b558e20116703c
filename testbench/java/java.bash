# What the Java tests share. javac is slow to start, so each file compiles once, in setup_file.
# shellcheck disable=SC2034,SC2154 # bats sets the folders; the tests use the paths

load ../cli/common

JAVA_TESTS=$ROOT/testbench/java
PROGRAMS=$JAVA_TESTS/programs
CLASSES=$BATS_FILE_TMPDIR/classes
QUICK_START=(-XX:TieredStopAtLevel=1 -XX:+UseSerialGC)

need_jdk() {
    command -v javac >/dev/null || skip "there is no javac"
}

compile() {
    javac "${QUICK_START[@]/#/-J}" -g -nowarn -encoding UTF-8 -d "$CLASSES" \
        -cp "$BUILD/lib/ej32/java/classes" "$@"
}

jvm() {
    java "${QUICK_START[@]}" -Xmx16m -Dfile.encoding=UTF-8 -Dstdout.encoding=UTF-8 -cp "$CLASSES" "$@"
}

# record NAME COMMAND...: NAME.out gets its stdout and its exit status, and NAME.err its stderr.
record() {
    local status=0
    "${@:2}" >"$1.out" 2>"$1.err" <"${INPUT:-/dev/null}" || status=$?
    echo "exit $status" >>"$1.out"
}

# same_as_jvm CLASS [ARG...], with further words for the linker in LINK and for ej32 in RUN.
same_as_jvm() {
    record jvm jvm "$@"
    # shellcheck disable=SC2086 # both are lists of words
    ej32-java "$CLASSES/$1.class" ${LINK:-} -o "$1.bin" --map "$1.map" --listing "$1.lst" &&
        record ej32 ej32 ${RUN:-run} --image "$1.bin" --max-cycles 2G /dev/null -- "${@:2}"
    diff -a jvm.out ej32.out >&2 || fail "$1 differs from the JVM" "$(cat ej32.err)"
}
