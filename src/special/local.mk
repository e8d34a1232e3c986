core_sources += src/special/airy.c src/special/bessel.c src/special/constants.c src/special/job.c \
    src/special/scale.c src/special/scale.h src/special/uniform.c src/special/uniform.h \
    src/special/walk.c src/special/walk.h
cli_sources += src/cli/commands/bessel.c
commands += bessel
