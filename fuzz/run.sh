#!/usr/bin/env bash
# usage: run.sh quick|long [TARGET...]
# Builds the libFuzzer targets under ASan and UBSan, and runs them. `make fuzz-quick` and
# `make fuzz-long` call it from the build folder. A faulty input is saved as fuzzing/TARGET-*, and
# `fuzzing/TARGET FILE` repeats the fault.
set -euo pipefail
: "${srcdir:?}" "${FUZZ_CPPFLAGS:?}" "${FUZZ_LIBS:?}"
export FUZZ_CC="${FUZZ_CC:-clang} -std=c11 -O1 -gline-tables-only -fno-sanitize-recover=all \
    -fsanitize=address,undefined,float-cast-overflow"
export UBSAN_OPTIONS=print_stacktrace=1

export mode=$1
shift
if (($#)); then targets=("$@"); else targets=(number list model table npy); fi
jobs=${JOBS:-2}

# shellcheck disable=SC2086,SC2317 # Flags split into words; xargs calls these functions.
compile() {
    local name=${1#"$srcdir"/}
    $FUZZ_CC -fsanitize=fuzzer-no-link $FUZZ_CPPFLAGS -c "$1" -o "fuzzing/objects/${name//\//-}.o"
}

# A quick run starts from the seeds alone, ends within seconds and looks for leaks only at exit.
# A long one keeps its corpus.
# shellcheck disable=SC2086,SC2317
fuzz() {
    local corpus=fuzzing/corpus/$1 effort=(-max_total_time="${FUZZ_SECONDS:-600}")
    if [[ $mode == quick ]]; then
        corpus=fuzzing/objects/corpus-$1 effort=(-seed=1 -runs=20000 -max_total_time=4 -detect_leaks=0)
    fi
    mkdir -p "$corpus"
    $FUZZ_CC -fsanitize=fuzzer "fuzzing/objects/fuzz-$1.c.o" fuzzing/objects/src-*.o $FUZZ_LIBS \
        -o "fuzzing/$1" || return 1
    if ! "fuzzing/$1" "${effort[@]}" -max_len=2048 -timeout=10 -rss_limit_mb=1024 \
        -dict="$srcdir/fuzz/tokens.dict" -artifact_prefix="fuzzing/$1-" \
        "$corpus" "fuzzing/objects/seeds/$1" >"fuzzing/$1.log" 2>&1; then
        tail -n 60 "fuzzing/$1.log"
        return 1
    fi
    echo "$1: $(tail -n 1 "fuzzing/$1.log")"
}
export -f compile fuzz

each() {
    local action=$1
    shift
    printf '%s\0' "$@" | xargs -0 -n1 -P"$jobs" bash -c "$action \"\$1\"" bash
}

rm -rf fuzzing/objects
mkdir -p fuzzing/objects
"${PYTHON:-python3}" "$srcdir/fuzz/seeds.py" fuzzing/objects/seeds
each compile "$srcdir"/src/base/error.c "$srcdir"/src/{model,io}/*.c "$srcdir"/fuzz/*.c
each fuzz "${targets[@]}"
