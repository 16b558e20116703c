# Writes `count` random programs from `seed` that go hundreds of cells deep on both stacks. Each prints
# one line. The numbers are kept to 16 bits, so the size of a cell makes no difference.

function below(limit) { return int(rand() * limit) }

# A depth that often lies at the edge of a ring of 32.
function some(most) { return below(2) ? 1 + below(most) : 28 + 32 * below(most / 40) + below(8) }

# Each step leaves at least one item more than none, and `depth_now` follows the stack.
function step(    kind, n) {
    kind = below(13)
    n = below(depth_now)
    if (kind <= 1 && depth_now < 400) {
        n = some(300)
        depth_now += n
        return n " spread"
    }
    if (kind == 2) {
        depth_now -= n
        return n " gather"
    }
    if (kind == 3) return n " pick mix"
    if (kind == 4) return n " roll"
    if (kind == 5) return "depth mix"
    if (kind == 6) return (n % 300) " park"
    if (kind == 7) return some(300) " sum-down mix"
    if (kind == 8) return some(250) " with-locals mix"
    if (kind == 9) return some(120) " in-loops mix"
    if (kind == 10) return some(100) " " some(100) " dive mix"
    if (kind == 11) return some(40) " rethrow mix"
    return some(200) " evaluate-at mix"
}

BEGIN {
    srand(seed)
    print ": mix ( x1 x2 -- x3 ) swap 31 * + $ffff and ;"
    print ": spread ( x n -- x ... x ) 0 ?do dup i mix loop ;"
    print ": gather ( x ... x n -- x ) 0 ?do mix loop ;"
    print ": sum-down ( n -- x ) dup if dup >r dup 1- recurse mix r> mix then ;"
    print ": with-locals { n } n if n 3 * 7 and else 0 then { m } n if n 1- recurse else 1 then"
    print "    n mix m mix ;"
    print ": in-loops ( n -- x ) dup 0= if exit then"
    print "    4 2 do 7 6 do j 2 = if 1- recurse then i mix j mix loop loop ;"
    print "[undefined] n>r [if]"
    print ": park ( i*x n -- i*x ) 0 ?do loop 40 sum-down drop ;"
    print "[else]"
    print ": park ( i*x n -- i*x ) n>r 40 sum-down drop nr> drop ;"
    print "[then]"
    print ": sink ( n -- ) dup if dup 1- recurse then 1+ depth + throw ;"
    print ": dive ( n1 n2 -- x ) over if swap 1- over recurse mix exit then"
    print "    ['] sink catch nip nip ;"
    print "defer again-throw"
    print ":noname ( n -- ) dup if dup 1- ['] again-throw catch nip mix then 1+ throw ;"
    print "is again-throw  : rethrow ( n -- x ) ['] again-throw catch nip ;"
    print ": evaluate-at ( n -- x ) dup if dup 1- recurse mix else s\" 50 sum-down +\" evaluate then ;"
    for (program = 1; program <= count; program++) {
        compiled = below(2)
        depth_now = 1
        print (compiled ? ":noname " : "") program
        for (steps = 0; steps < 25; steps++) print step()
        print "depth 1- gather . cr" (compiled ? " ; execute" : "")
    }
}
