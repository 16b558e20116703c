#!/usr/bin/env bats
# JAVA_SEED and JAVA_PROGRAMS choose a longer campaign.

load java

@test "seeded random programs agree with the JVM, half of them with a collection at each allocation" {
    need_jdk
    local first=${JAVA_SEED:-1} count=${JAVA_PROGRAMS:-12} modes=('' '--collect-always')
    compile "$JAVA_TESTS/RandomPrograms.java"
    jvm RandomPrograms . "$first" "$count"
    compile Random*.java
    for ((seed = first; seed < first + count; seed++)); do
        LINK=${modes[seed % 2]} same_as_jvm "Random$seed"
        assert_equal "$(wc -l <ej32.out)" 17
    done
    RUN=cosim same_as_jvm "Random$first"
}
