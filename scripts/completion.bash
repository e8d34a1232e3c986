# shellcheck shell=bash
# Bash completion for echoball. It reads commands and options from --help, and leaves
# everything else to the shell's completion of file names.

_echoball() {
    local program=${1/#\~/$HOME} word=$2 command=${COMP_WORDS[1]} choices=
    if ((COMP_CWORD == 1)); then
        choices=$("$program" --help 2>/dev/null | awk '/^  (--)?[a-z]+  / { print $1 }')
    elif [[ $word == -* ]]; then
        choices="--help $("$program" "$command" --help 2>/dev/null | awk '/^  --/ { print $1 }')"
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -o bashdefault -F _echoball echoball
