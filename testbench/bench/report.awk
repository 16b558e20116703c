# Turns the lines that run.sh gathers into Markdown tables:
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

# Each run gives one ratio, of two times taken close together.
function median_ratio(key, base,    run) {
    for (run = 1; run <= count[key]; run++) {
        add(key "/" base, in_order[key, run] / in_order[base, run])
    }
    return median(key "/" base)
}

function rounded(number) {
    return sprintf(number >= 100 ? "%.0f" : number >= 10 ? "%.1f" : number >= 1 ? "%.2f" : "%.2g", number)
}

function judged(number, misses) {
    return misses ? "**" rounded(number) "**" : rounded(number)
}

function heading(title, last,    i, rule) {
    printf "\n| %s |", title
    for (i = 1; i <= workload_count; i++) {
        printf " %s |", workloads[i]
        rule = rule " --: |"
    }
    print last == "" ? "\n| --- |" rule : last "\n| --- |" rule " --: | --- |"
}

function rate_row(label, path,    i, key) {
    printf "| %s |", label
    for (i = 1; i <= workload_count; i++) {
        key = workloads[i] " " path
        printf " %s |", (key in count) ? rounded(median(key) / 1e6) : "-"
    }
    print ""
}

# `least` is the target for each workload, and `least_mean` that for their geometric mean; or 0.
function ratio_row(label, path, base, least, least_mean,    i, ratio, logs, ratios, missed, mean) {
    printf "| %s |", label
    for (i = 1; i <= workload_count; i++) {
        if (!((workloads[i] " " base) in count)) {
            printf " - |"
            continue
        }
        ratio = median_ratio(workloads[i] " " path, workloads[i] " " base)
        printf " %s |", judged(ratio, ratio < least)
        missed += ratio < least
        logs += log(ratio)
        ratios++
    }
    mean = ratios > 0 ? exp(logs / ratios) : 0
    printf " %s | ", (ratios > 0 ? judged(mean, mean < least_mean) : "-")
    printf "%s%s", least ? "each " least : "", least_mean ? ", mean " least_mean : ""
    print (missed || mean < least_mean ? ": **missed**" : "") " |"
}

function memory_row(    i) {
    printf "| peak memory of fast, in MiB |"
    for (i = 1; i <= workload_count; i++) {
        printf " %.1f |", memory[workloads[i]]
    }
    print ""
}

function start_up_row(limit,    ratio) {
    ratio = median_ratio("ej32", "true")
    printf "\n`ej32 run -e bye` takes %.0f µs, %.2f times `/bin/true`.", median("ej32") * 1e6, ratio
    print " The target is at most " limit (ratio > limit ? ": **missed**." : ".")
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
    rate_row("`--profile`", "profile")
    rate_row("model", "model")
    rate_row("fast, without native code", "portable")
    rate_row("fast, short run", "fast-short")
    rate_row("fast, long run", "fast")
    rate_row("`gforth-fast`, same work", "gforth-fast")
    rate_row("C, same work", "c")
    memory_row()

    heading("Ratio", " geometric mean | Target, at least |")
    ratio_row("fast, long run / rtl", "fast", "rtl", 300, 600)
    ratio_row("fast / rtl, the same short run", "fast-short", "rtl")
    ratio_row("fast / `gforth-fast`", "fast", "gforth-fast", 1)
    ratio_row("fast / C", "fast", "c")
    ratio_row("fast / without native code", "fast-medium", "portable", 1.5)
    ratio_row("fast / model", "fast-medium", "model", 1)
    ratio_row("model / rtl", "model", "rtl", 20)
    ratio_row("`--profile` / rtl", "profile", "rtl", 20)
    ratio_row("text trace / rtl", "trace", "rtl", 1)
    ratio_row("cosim / rtl", "cosim", "rtl", 0.8)
    start_up_row(3)
    print ""
}
