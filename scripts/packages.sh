# shellcheck shell=bash
# The Debian and Ubuntu packages that each task needs, and how to get them. Sourced by dev and CI.

build_packages=(gcc libc6-dev make autoconf automake libtool pkg-config libgmp-dev libmpfr-dev
    libmpc-dev libflint-dev libyaml-dev libfftw3-dev)
test_packages=(check python3 python3-numpy python3-scipy python3-mpmath python3-meshio)

is_installed() {
    dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null | grep -x installed >/dev/null
}

as_root() {
    if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# Installs those of its arguments that are missing. Without apt, configure says what to get.
install_packages() {
    command -v apt-get >/dev/null || return 0
    local name missing=()
    for name in "$@"; do
        is_installed "$name" || missing+=("$name")
    done
    ((${#missing[@]})) || return 0
    if ((EUID != 0)) && ! command -v sudo >/dev/null; then
        echo "echoball: there is no sudo; if the build fails, run as root: apt-get install ${missing[*]}"
        return 0
    fi
    echo "echoball: installing ${missing[*]}"
    if [[ ! ${package_lists_updated-} ]]; then
        # One unreachable source need not stop the installation.
        as_root apt-get -qq update || true
        package_lists_updated=yes
    fi
    as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120 \
        -o Dpkg::Use-Pty=0 install --no-install-recommends "${missing[@]}"
}

# FLINT 3 includes Arb; beside FLINT 2 it is a package of its own.
install_arb() {
    local version
    version=$(dpkg-query -W -f '${Version}' libflint-dev 2>/dev/null) || return 0
    if [[ ${version#*:} == 2.* ]]; then install_packages libflint-arb-dev; fi
}

install_for_build() {
    install_packages "${build_packages[@]}" "$@"
    install_arb
}

install_for_tests() {
    # Any gnuplot will do, and installing one would remove another.
    command -v gnuplot >/dev/null || set -- gnuplot-nox "$@"
    install_for_build "${test_packages[@]}" "$@"
}
