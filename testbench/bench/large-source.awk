# Writes the Forth source that compile.fs compiles: 400 varied definitions, each of them run once.

# Not rand(), which differs from one awk to another.
function pick(count) {
    seed = (seed * 1021 + 24631) % 1048576
    return int(seed / 16) % count
}

function one_of(list,    items) {
    return items[1 + pick(split(list, items, ","))]
}

function name(number) {
    return prefixes[1 + number % 7] "-" number
}

# Each phrase takes one number and leaves one.
function phrase(word,    kind) {
    kind = pick(9)
    if (kind == 0) return "dup " pick(5000) " > if 2/ else " pick(90) " + then"
    if (kind == 1) return 2 + pick(4) " 0 do i " one_of("+,xor") " loop"
    if (kind == 2) return "begin dup 999 > while 2/ repeat"
    if (kind == 3) return "dup store-" int(word / 20) " +!"
    if (kind == 4) return "limit-" int(word / 20) " " one_of("min,max,xor,+")
    if (kind == 5) return "dup >r " 1 + pick(7) " rshift r> " one_of("+,or,xor")
    if (kind == 6) return one_of("dup 1+ swap over + nip,dup 2* +,negate abs,1 swap tuck + or")
    if (kind == 7 && word >= 20) return name(pick(20))
    return pick(300) " " one_of("+,or,xor")
}

BEGIN {
    seed = 1
    split("scale,adjust,mix,fold,next-value,clip,weigh", prefixes, ",")
    for (word = 0; word < 400; word++) {
        if (word % 20 == 0) {
            printf "variable store-%d  %d constant limit-%d\n", word / 20, pick(9000), word / 20
        }
        if (pick(3) == 0) {
            print "\\ A comment, as a careful author would write one here."
        }
        printf ": %s  ( u1 -- u2 )\n", name(word)
        for (lines = 1 + pick(2); lines > 0; lines--) {
            first = phrase(word)
            printf "    %s  %s\n", first, phrase(word)
        }
        printf "    $ffff and ;\n%d %s total +!\n\n", pick(1000), name(word)
    }
}
