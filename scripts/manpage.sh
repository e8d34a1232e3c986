#!/bin/sh
# usage: manpage.sh ECHOBALL VERSION DOCDIR EXAMPLEDIR COMMAND...
# Prints the man page, made from the command's own --help.
set -eu
echoball=$1 version=$2 docdir=$3 exampledir=$4
shift 4

escape() {
    sed -e 's/\\/\\e/g' -e 's/-/\\-/g' -e "s/^[.']/\\\\\\&&/"
}

# Help has a usage line, paragraphs, and titled lists whose entries are indented by two spaces.
# An entry's text follows after two more spaces, or on lines indented further.
to_roff() {
    escape | awk '
        function end_example() { if (example) print ".fi\n.RE"; example = 0 }
        /^Usage: / { print "\\fB" substr($0, 8) "\\fR"; next }
        /^ *$/ { end_example(); blank = 1; next }
        /^[^ ].*:$/ && blank {
            blank = 0
            print ".PP\n\\fI" $0 "\\fR"
            if ($0 == "Example:") { example = 1; print ".RS\n.nf" }
            next
        }
        blank { blank = 0; print ".PP" }
        example { print "\\&" substr($0, 3); next }
        /^  [^ ]/ {
            entry = substr($0, 3)
            gap = index(entry "  ", "  ")
            print ".TP\n\\fB" substr(entry, 1, gap - 1) "\\fR"
            $0 = substr(entry, gap)
        }
        { sub(/^ +/, ""); if ($0 != "") print "\\&" $0 }
        END { end_example() }'
}

cat <<END
.TH ECHOBALL 1 "" "echoball $version" "User Commands"
.nh
.ad l
.SH NAME
echoball \\- exact acoustic and elastic scattering by layered spheres
.SH SYNOPSIS
END
help=$("$echoball" --help)
printf '%s\n' "$help" | sed 1q | to_roff
echo .SH DESCRIPTION
printf '%s\n' "$help" | sed 1d | to_roff
echo .SH COMMANDS
for name in "$@"; do
    echo ".SS $name"
    help=$("$echoball" "$name" --help)
    printf '%s\n' "$help" | to_roff
done
cat <<END
.SH FILES
.TP
$(printf '%s\n' "$docdir" | escape)
The manual, which describes model files, conventions and what each status promises.
.TP
$(printf '%s\n' "$exampledir" | escape)
Example models and programs.
END
