core_sources += \
    src/compare/comparison.c \
    src/compare/comparison.h \
    src/compare/diagnose.c \
    src/compare/explain.c \
    src/compare/fit.c \
    src/compare/frequencies.c \
    src/compare/frequencies.h \
    src/compare/hypothesis.h \
    src/compare/measure.c \
    src/compare/places.c \
    src/compare/places.h \
    src/compare/plan.c \
    src/compare/plan.h \
    src/compare/positions.c \
    src/compare/records.c \
    src/compare/reference.c \
    src/compare/reference.h \
    src/compare/results.c \
    src/compare/results.h \
    src/compare/rounding.c \
    src/compare/rounding.h \
    src/compare/rows.c \
    src/compare/settings.c \
    src/compare/settings.h \
    src/compare/value_names.c

cli_sources += \
    src/cli/commands/compare.c \
    src/cli/commands/compare.h \
    src/cli/commands/compare_json.c \
    src/cli/commands/compare_text.c
commands += compare
