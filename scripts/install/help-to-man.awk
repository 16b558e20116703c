# Turns the output of --help into a manual page. Set name, related, version and date with -v.
#
# That output is paragraphs: the usage, a summary, then prose, indented text, or a list. A list has
# a title that ends in a colon, and entries of a term and, after two spaces or a line, its meaning.

function escape(text) {
    gsub(/\\/, "\\e", text)
    gsub(/-/, "\\-", text)
    gsub(/'/, "\\(aq", text)
    gsub(/`/, "\\(ga", text)
    gsub(/~/, "\\(ti", text)
    gsub(/\^/, "\\(ha", text)
    return "\\&" text
}

function begin_section(title) {
    if (title != section) {
        print ".SH " title
    } else {
        print ".PP"
    }
    section = title
}

function print_verbatim(first,    i) {
    print ".nf"
    for (i = first; i <= NF; i++) {
        print escape($i)
    }
    print ".fi"
}

function print_entries(    i, line, gap) {
    for (i = 2; i <= NF; i++) {
        line = substr($i, 3)
        gap = index(line "  ", "  ")
        if (gap > 1) {
            print ".TP\n\\fB" escape(substr(line, 1, gap - 1)) "\\fR"
        }
        line = substr(line, gap)
        sub(/^ +/, "", line)
        if (line != "") {
            print escape(line)
        }
    }
}

function print_prose(    i) {
    for (i = 1; i <= NF; i++) {
        print escape($i)
    }
}

BEGIN {
    RS = ""
    FS = "\n"
    printf ".TH %s 1 %s \"ej32 %s\" \"ej32 manual\"\n.nh\n.ad l\n", toupper(name), date, version
}

NR == 1 {
    usage = substr($0, length("Usage: ") + 1)
    next
}

NR == 2 {
    summary = tolower(substr($0, 1, 1)) substr($0, 2, length($0) - 2)
    print ".SH NAME\n" name " \\- " substr(escape(summary), 3)
    print ".SH SYNOPSIS\n" escape(usage)
    next
}

$1 == "Examples:" {
    begin_section("EXAMPLES")
    print_verbatim(2)
    next
}

$1 == "Commands:" {
    begin_section("COMMANDS")
    print_entries()
    next
}

# Only a list of options has a title so short that it ends no sentence.
$1 ~ /^[^.,]*:$/ && $2 ~ /^  (-|[A-Z]+( |$))/ {
    if (section != "OPTIONS") {
        begin_section("OPTIONS")
    }
    print ".SS " escape(substr($1, 1, length($1) - 1))
    print_entries()
    next
}

{
    begin_section(section == "" ? "DESCRIPTION" : section)
    if ($0 ~ /(^|\n) /) {
        print_verbatim(1)
    } else {
        print_prose()
    }
}

END {
    print ".SH SEE ALSO"
    gsub(/ /, ", ", related)
    print escape(related)
    print ".PP\nThe full manual is in share/doc/ej32 under the prefix of the installation."
}
