# Writes random definitions, w1 to wN, that each turn two small numbers into two. They are rich in
# what the compilers rewrite: swaps, comparisons, divisions and calls next to branch targets.

function pick(choices, parts) { return parts[1 + int(rand() * split(choices, parts, "|"))] }

function condition() {
    return pick("2dup <|2dup >|2dup =|2dup <>|dup 0=|dup 0<|dup 0>|over 0<>|dup 1 and|" \
                "dup 3 and over 4 and if 0= then|2dup < 0=")
}

function simple() {
    if (word > 1 && rand() < 0.1) return "w" (1 + int(rand() * (word > 9 ? 9 : word - 1)))
    return pick("swap|swap|swap over + 255 and|over - 127 and negate|1+|tuck xor|>r 1- r>|" \
                "1023 and 7 mod|1023 and 3 /|nip 70000|drop -300|swap drop 5 swap|2dup 2drop")
}

function phrase(depth, in_loop,    kind) {
    kind = depth > 0 ? int(rand() * 9) : 9
    if (kind == 0) return condition() " if " body(depth - 1, in_loop) " then"
    if (kind == 1) {
        return condition() " if " body(depth - 1, in_loop) " else " body(depth - 1, in_loop) " then"
    }
    if (kind == 2) return "dup 2 and ?dup if + " body(depth - 1, in_loop) " then"
    if (kind == 3) return pick("3 0 do|0 0 ?do|1 -1 ?do") " i + " body(depth - 1, 1) " loop"
    if (kind == 4) return condition() " if " simple() (in_loop ? " leave" : " exit") " then"
    return simple()
}

function body(depth, in_loop,    text, count) {
    for (count = 1 + int(rand() * 3); count > 0; count--) text = text " " phrase(depth, in_loop)
    return text
}

BEGIN {
    srand(1)
    for (word = 1; word <= words; word++) print ": w" word body(word > 9 ? 2 : 1, 0) " ;"
    print ": try ( xt -- ) 3 -3 do dup i 2 rot execute . . loop drop 10 emit ;"
    print ": main"
    for (word = 1; word <= words; word++) print "['] w" word " try"
    print ";"
}
