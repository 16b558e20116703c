# shellcheck shell=bash
# Bash completion for ej32, ej32-meta and ej32-java. It asks --help, so it is always current.

# _ej32_offer WORD CHOICES
_ej32_offer() {
    mapfile -t COMPREPLY < <(compgen -W "$2" -- "$1")
}

_ej32_commands() {
    "$1" --help 2>/dev/null | sed -n '/^Commands:/,/^$/s/^  \([a-z-]*\) .*/\1/p'
}

# Prints a line for each option: its name, and the name of its value if it takes one.
_ej32_options() {
    "$@" --help 2>/dev/null |
        sed -n '/^Examples:/q; s/^  \(-[-a-z0-9]*\( [^ ][^ ]*\)\{0,1\}\).*/\1/p'
}

# An empty COMPREPLY leaves the word to readline, which completes file names.
_ej32_complete_value() {
    case $2 in
    *'|'*) _ej32_offer "$1" "${2//|/ }" ;;&
    FOLDER) compopt +o default -o dirnames 2>/dev/null || true ;;
    *FILE* | IMAGE) ;;
    *) compopt +o default 2>/dev/null || true ;;
    esac
}

_ej32() {
    local program=${1/#\~\//$HOME/} word=$2 previous=$3
    local command=("$program") name value names=''
    COMPREPLY=()

    # Bash splits --name=value at the sign.
    if [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    word=${word#=}

    if [[ $program != *ej32-meta && $program != *ej32-java ]]; then
        local commands
        commands=$(_ej32_commands "$program")
        if [[ $word != -* ]] && { ((COMP_CWORD == 1)) || [[ ${COMP_WORDS[1]} == help ]]; }; then
            _ej32_offer "$word" "$commands help"
            return
        fi
        if [[ $'\n'$commands$'\n' == *$'\n'"${COMP_WORDS[1]}"$'\n'* ]]; then
            command+=("${COMP_WORDS[1]}")
        else
            command+=(run)
        fi
    fi

    while read -r name value; do
        if [[ $name == "$previous" && -n $value ]]; then
            _ej32_complete_value "$word" "$value"
            return
        fi
        names+=" $name"
    done < <(_ej32_options "${command[@]}")
    if [[ $word == -* ]]; then
        _ej32_offer "$word" "$names"
    fi
}

complete -o default -F _ej32 ej32 ej32-meta ej32-java
