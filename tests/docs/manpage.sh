#!/usr/bin/env bash
# The man page typesets without a warning, and has every command with all of its options.
set -euo pipefail
command -v groff >/dev/null || exit 77

page=${top_builddir:?}/echoball.1
warnings=$(groff -man -k -Tutf8 -ww -z "$page" 2>&1)
[[ ! $warnings ]] || { echo "$warnings"; exit 1; }

text=$(groff -man -k -Tascii -P-cbou -rLL=1000n "$page")
commands=$(sed 's/COMMAND(\(.*\))/\1/' "$top_builddir/commands.def")
[[ $commands ]]
for name in $commands; do
    while read -r phrase; do
        [[ $text == *"$phrase"* ]] || { echo "$name: the page lacks '$phrase'"; exit 1; }
    done < <("${ECHOBALL:?}" "$name" --help | grep -oE '^  (--[a-z-]+|echoball .*)')
done
