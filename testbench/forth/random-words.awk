# Writes `words` random definitions from `seed`, w1 to wN, that each turn two small numbers into two.
# They are rich in what the compilers rewrite: swaps, comparisons, divisions, calls next to branch
# targets, recursion, and uses of the return stack in branches and loops.
#
# `held` says that the code has cells of its own on the return stack, `in_loop` that it may `leave`.
# reach[N] counts the callers that wN may leave early.

function pick(choices, parts) { return parts[1 + int(rand() * split(choices, parts, "|"))] }

function condition() {
    return pick("2dup <|2dup >|2dup =|2dup <>|dup 0=|dup 0<|dup 0>|over 0<>|dup 1 and|" \
                "dup 3 and over 4 and if 0= then|2dup < 0=")
}

function reaches(count) {
    if (count > reach[word]) reach[word] = count
}

# Only the first words call nothing but each other, which bounds the run time.
function call(held,    callee) {
    callee = 1 + int(rand() * (word > 30 ? 30 : word - 1))
    if (held && reach[callee] > 0) return "1+"
    reaches(reach[callee] - 1)
    # The manual rules out that a word run by EXECUTE takes a tail-recursive word's return address.
    return rand() < 0.15 && reach[callee] < 2 ? "['] w" callee " execute" : "w" callee
}

function simple(held,    kind) {
    kind = rand()
    if (word > 1 && kind < (word > 30 ? 0.3 : 0.15)) return call(held)
    if (kind > 0.95 && !held) return "refuel if recurse " pick("|else 1+|exit") " then"
    return pick("swap|swap|swap over + 255 and|over - 127 and negate|1+|tuck xor|>r 1- r>|" \
                "1023 and 7 mod|1023 and 3 /|nip 70000|drop -300|swap drop 5 swap|2dup 2drop")
}

function leave_callers(    count) {
    count = 1 + int(rand() * 2)
    reaches(count)
    return count == 1 ? "r> drop exit" : pick("r> r> 2drop exit|r> drop r> drop exit")
}

function return_idiom(depth, held,    kind, rest) {
    kind = int(rand() * 7)
    rest = body(depth - 1, 1, 0) " r> xor"
    if (kind == 0) return condition() " if 1 >r else 2 >r then " rest
    if (kind == 1) return "dup 1 and case 0 of 3 >r endof 4 >r endcase " rest
    if (kind == 2) return "dup stash " body(depth - 1, 1, 0) " unstash +"
    if (kind == 3) return "dup >r " condition() " if r> + else r> - then"
    if (kind == 4) return "2 for r@ + " body(depth - 1, 1, 0) " next"
    if (kind == 5) return "dup 1 and dup if 9 >r then if r> + then"
    return "0 >r 5 >r 6 >r begin r> ?dup while + repeat"
}

function phrase(depth, held, in_loop,    kind) {
    kind = depth > 0 ? int(rand() * 14) : 14
    if (kind == 0) return condition() " if " body(depth - 1, held, in_loop) " then"
    if (kind <= 2) {
        return condition() " if " body(depth - 1, held, in_loop) \
            " else " body(depth - 1, held, in_loop) " then"
    }
    if (kind == 3) return "dup 2 and ?dup if + " body(depth - 1, held, in_loop) " then"
    if (kind == 4) return pick("3 0 do|0 0 ?do|1 -1 ?do") " i + " body(depth - 1, 1, 1) " loop"
    if (kind == 5 && in_loop) return condition() " if " simple(held) " leave then"
    if (kind == 5 && !held) return condition() " if " simple(held) " exit then"
    if (kind == 6) {
        return "dup 3 and case 0 of " body(depth - 1, held, in_loop) " endof 1 of " simple(held) \
            " endof endcase"
    }
    if (kind == 7 || kind == 8) return return_idiom(depth, held)
    if (kind == 9 && !held) return condition() " if " leave_callers() " then"
    if (kind == 10 && !held) {
        return "4 0 do 2 0 do i j + + " condition() " if unloop unloop " simple(0) \
            " exit then loop 2 +loop"
    }
    return simple(held)
}

function body(depth, held, in_loop,    text, count) {
    for (count = 1 + int(rand() * 2.5); count > 0; count--) {
        text = text " " phrase(depth, held, in_loop)
    }
    return text
}

# What comes last decides whether a word ends in a jump, and whether it may be jumped to.
function ending(    kind) {
    kind = int(rand() * 8)
    if (kind == 0) return return_idiom(1, 0) " " leave_callers()
    if (kind == 1) return "refuel if recurse exit then " leave_callers()
    if (word == 1 || kind == 2) return ""
    return kind < 6 ? call(0) : condition() " if " call(0) " else " call(0) " then"
}

BEGIN {
    srand(seed)
    print "variable fuel  : refuel fuel @ dup if -1 fuel +! then ;"
    print ": stash r> swap >r >r ;  : unstash r> r> swap >r ;"
    for (word = 1; word <= words; word++) {
        definition = ": w" word body(word > 30 ? 2 : 1, 0, 0) " " ending() " ;"
        gsub(/ then/, " then\n", definition)
        print definition
    }
    print ": inner execute 1+ ;  : middle inner 2 + ;  : outer middle 4 + ;"
    print ": try ( xt -- ) 3 -3 do 3 fuel ! dup i 2 rot outer . . loop drop 10 emit ;"
    print ": main"
    for (word = 1; word <= words; word++) print "['] w" word " try"
    print ";"
}
