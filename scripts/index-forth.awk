# Prints the C source that defines the tables of sim/guest/forth_source.h and glossary.h.
# Usage: LC_ALL=C awk -f index-forth.awk firmware/FILE.fs...
#
# A definition starts in the first column. Its stack effect is the comment after its name. Its
# summary is a whole sentence on one comment line before it, which begins with its name in capitals,
# or with several names. The nearest comment wins, and within a comment the first such line.

function quoted(text,    i, character, result) {
    for (i = 1; i <= length(text); i++) {
        character = substr(text, i, 1)
        result = result (character ~ /["\\?]/ ? "\\" : "") character
    }
    return "\"" result "\""
}

function place_of(text) {
    if (!(text in places)) {
        places[text] = text_bytes + 0
        texts[++text_count] = text
        text_bytes += length(text) + 1
    }
    return places[text]
}

function note_summary(    i) {
    for (i = 2; i <= NF && ($i !~ /[a-z]/ || ($i == "and" && i > 2)); i++) {
        if ($i != "and" && !(tolower($i) in summarized)) {
            summarized[tolower($i)] = 1
            summaries[tolower($i)] = substr($0, 3)
        }
    }
}

# The comments in parentheses that follow a field, or else the line's last stack comment.
function stack_effect(field,    i, effect) {
    for (i = field + 1; $i == "("; i++) {
        for (; i < NF && $i != ")"; i++) {
            effect = effect $i " "
        }
        effect = effect ") "
    }
    if (effect == "" && match($0, /\( [^()]*--[^()]*\)( +\( F: [^()]*\))?/)) {
        return substr($0, RSTART, RLENGTH)
    }
    return substr(effect, 1, length(effect) - 1)
}

# Keeps the entries sorted by name.
function add_entry(field, kind,    name, i) {
    name = tolower($field) ""
    for (i = ++entry_count; i > 1 && names[i - 1] > name; i--) {
        names[i] = names[i - 1]
        entries[i] = entries[i - 1]
    }
    names[i] = name
    entries[i] = sprintf("{%d, ENTRY_%s, %d, %d, %d, %d}", place_of(name), kind, file_count - 1, FNR,
                         place_of(stack_effect(field)), place_of(summaries[name]))
}

function is_defining(word) {
    return word ~ /:$/ ||
           word ~ /^([2f]?(constant|variable|value)|create|defer|synonym|user|code|macro)$/
}

function note_definitions(    i, kind) {
    kind = list_kind
    for (i = 1; i < NF && $i != "\\"; i++) {
        if ($i == "(") {
            while (i < NF && $i !~ /\)$/) {
                i++
            }
        } else if ($i == "private" || $i == "query") {
            kind = toupper($i)
        } else if (is_defining($i)) {
            add_entry(i + 1, $i == "macro" || $i in makes_private ? "PRIVATE" : kind)
            if ($i ~ /^(:|code|macro)$/) {
                return
            }
            i++
        }
    }
}

BEGIN {
    print "#include \"guest/glossary.h\"\n\nconst struct forth_source forth_sources[] = {"
}

FNR == 1 {
    printf "%s{FORTH_SOURCE_ROOT %s,\n", (file_count++ ? "},\n" : ""),
           quoted(substr(FILENAME, length("firmware/") + 1))
    list_kind = "WORD"
    split("", summaries)
}

{ print quoted($0) " \"\\n\"" }

/^[^\\ :]/ && / set-current( |$)/ && !/^(private|macro)/ {
    list_kind = /system-(word)?list set-current/ ? "PRIVATE" : \
                /assembler-list set-current/ ? "ASSEMBLER" : \
                /environment-list set-current/ ? "QUERY" : "WORD"
}

/^\\ .*\.$/ && $2 != "A" { note_summary() }
!/^\\ / { split("", summarized) }
$1 == "macro" && / private / { makes_private[$2] = 1 }
/^[^\\ ]/ { note_definitions() }

END {
    print "}};\nconst size_t forth_source_count = " file_count ";\n"
    print "const char glossary_texts[] ="
    for (i = 1; i <= text_count; i++) {
        print quoted(texts[i]) " \"\\0\""
    }
    print ";\n"
    print "const struct glossary_entry glossary[] = {"
    for (i = 1; i <= entry_count; i++) {
        print entries[i] ","
    }
    print "};\nconst size_t glossary_size = " entry_count ";"
}
