#!/usr/bin/env bash
set -u
# shellcheck source=scripts/completion.bash
source "${top_srcdir:?}/scripts/completion.bash"

# expect OFFERS WORD...: completing the last word offers just these.
expect() {
    COMP_WORDS=("${ECHOBALL:?}" "${@:2}")
    COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
    _echoball "$ECHOBALL" "${COMP_WORDS[COMP_CWORD]}" "${COMP_WORDS[COMP_CWORD - 1]}"
    if [[ ${COMPREPLY[*]} != "$1" ]]; then
        echo "echoball ${*:2}: offered '${COMPREPLY[*]}', not '$1'"
        exit 1
    fi
}

expect far fa
expect --version --v
expect --digits far model.yaml --dig
expect "" far --freq ""
expect "" nonsense --dig
expect "--point --points" field --poi
