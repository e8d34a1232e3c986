#!/usr/bin/env bash
# `make installcheck`: uses the installed copy as its users would, from an empty folder.
set -euo pipefail
: "${bindir:?}" "${libdir:?}" "${datadir:?}" "${mandir:?}"

examples=$datadir/echoball/examples
export PATH=$bindir:$PATH
export PKG_CONFIG_PATH=$libdir/pkgconfig${PKG_CONFIG_PATH:+:$PKG_CONFIG_PATH}
read -ra cc <<<"${CC:-cc}"
read -ra flags <<<"${CPPFLAGS-} $(pkg-config --cflags echoball)"
read -ra libraries <<<"${LDFLAGS-} -Wl,-rpath,$libdir $(pkg-config --libs echoball)"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
    echo "installcheck: $*" >&2
    exit 1
}

have() {
    command -v "$1" >/dev/null && return
    [[ ! ${CI-} ]] || fail "there is no $1"
    echo "installcheck: skipping what needs $1"
    return 1
}

model=$examples/skelton.yaml
echoball far "$model" --freq 18000,38000,70000 >far.csv
awk -F, 'NR > 1 { printf "%.0f Hz %.6f dB\n", $1, $6 }' far.csv >expected

agrees_with_the_command() {
    "$1" "$model" | cut -d' ' -f1-4 | sed -E 's/ (-?)\./ \10./' | diff expected - ||
        fail "$1 differs from the command"
    if "$1" missing.yaml 2>message || ! grep -q missing.yaml message; then
        fail "$1 does not report a missing file"
    fi
}

"${cc[@]}" -Wall "${flags[@]}" "$examples/c/target_strength.c" "${libraries[@]}" -o from_c
agrees_with_the_command ./from_c
if have c++; then
    c++ -Wall "${flags[@]}" -x c++ "$examples/c/target_strength.c" "${libraries[@]}" -o from_c++
    agrees_with_the_command ./from_c++
fi
if have gfortran; then
    gfortran -std=f2008 "$examples/fortran/target_strength.f90" "${libraries[@]}" -o from_fortran
    agrees_with_the_command ./from_fortran
fi

readelf -d "$libdir/libechoball.so" | grep -E 'SONAME.*libechoball\.so\.[0-9]+' >/dev/null ||
    fail "the library has no versioned name"
echo '#include <echoball.h>' | "${cc[@]}" "${flags[@]}" -E -P - |
    grep -oE '\beb_[a-z0-9_]+\([^*]' | cut -d'(' -f1 | sort -u >declared
nm -D --defined-only "$libdir/libechoball.so" | awk '{ print $3 }' | sort -u >exported
diff declared exported || fail "the header's functions (<) are not the library's symbols (>)"

grep -q 'echoball far' "$mandir/man1/echoball.1" || fail "the man page lacks the commands"
[[ -s $datadir/bash-completion/completions/echoball ]] || fail "there is no completion"
echo "installcheck: passed"
