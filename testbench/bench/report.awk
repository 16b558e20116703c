# Turns the lines that run.sh gathers into tables:
#
#   rate WORKLOAD PATH CLOCKS USER-SECONDS SYSTEM-SECONDS
#   memory WORKLOAD KIB
#   start true|ej32 SECONDS

# Keeps each key's samples in rising order, and as they came.
function add(key, sample,    i) {
    for (i = ++count[key]; i > 1 && samples[key, i - 1] > sample; i--) {
        samples[key, i] = samples[key, i - 1]
    }
    samples[key, i] = sample
    in_order[key, count[key]] = sample
}

function median(key) {
    return (samples[key, int((count[key] + 1) / 2)] + samples[key, int(count[key] / 2) + 1]) / 2
}

function heading(title, last,    i) {
    printf "\n%-28s", title
    for (i = 1; i <= workload_count; i++) {
        printf "%10s", workloads[i]
    }
    print last
}

function rate_row(label, path,    i) {
    printf "%-28s", label
    for (i = 1; i <= workload_count; i++) {
        printf "%10.1f", median(workloads[i] " " path) / 1e6
    }
    print ""
}

function verdict(target, missed) {
    printf "   %s%s\n", target, missed == "" ? "" : ": MISSED" missed
}

# Each run gives one ratio, of two times taken close together.
function median_ratio(key, base,    run) {
    for (run = 1; run <= count[key]; run++) {
        add(key "/" base, in_order[key, run] / in_order[base, run])
    }
    return median(key "/" base)
}

function ratio_row(path, base, target,    i, ratio, missed) {
    printf "%-28s", path " / " base
    for (i = 1; i <= workload_count; i++) {
        ratio = median_ratio(workloads[i] " " path, workloads[i] " " base)
        printf "%10.2f", ratio
        missed = missed (ratio < target ? " " workloads[i] : "")
    }
    verdict("at least " target, missed)
}

function memory_row(limit,    i, missed) {
    printf "%-28s", "peak memory of fast, MiB"
    for (i = 1; i <= workload_count; i++) {
        printf "%10.1f", memory[workloads[i]]
        missed = missed (memory[workloads[i]] >= limit ? " " workloads[i] : "")
    }
    verdict("under " limit, missed)
}

function start_up_row(limit,    ratio) {
    ratio = median_ratio("ej32", "true")
    printf "\nej32 run -e bye takes %.0f us, %.2f times /bin/true", median("ej32") * 1e6, ratio
    verdict("at most " limit, ratio > limit ? " " : "")
}

# The timer counts milliseconds.
$1 == "rate" { add($2 " " $3, $4 / ($5 + $6 > 0 ? $5 + $6 : 0.001)) }
$1 == "start" { add($2, $3) }
$1 == "memory" { workloads[++workload_count] = $2; memory[$2] = $3 / 1024 }

END {
    heading("Million clocks a CPU second", "")
    rate_row("rtl", "rtl")
    rate_row("cosim", "cosim")
    rate_row("model, with a text trace", "trace")
    rate_row("model", "model")
    rate_row("fast", "fast")
    rate_row("fast, on rtl's short run", "fast-short")
    if (count[workloads[1] " gforth"]) {
        rate_row("gforth, for the same work", "gforth")
    }

    heading("Ratio", "   Target")
    ratio_row("model", "rtl", 20)
    ratio_row("fast", "rtl", 100)
    ratio_row("fast", "model", 4)
    ratio_row("cosim", "rtl", 0.8)
    ratio_row("trace", "rtl", 1)
    memory_row(32)
    start_up_row(3)
}
