core_sources += \
    src/resonance/cell.c src/resonance/cell.h \
    src/resonance/determinant.c src/resonance/determinant.h \
    src/resonance/expansion.c src/resonance/expansion.h \
    src/resonance/job.c \
    src/resonance/radial.c src/resonance/radial.h \
    src/resonance/refine.c \
    src/resonance/search.c src/resonance/search.h \
    src/resonance/taylor.c src/resonance/taylor.h \
    src/resonance/vocabulary.h \
    src/resonance/zero.c src/resonance/zero.h
cli_sources += src/cli/commands/resonances.c
commands += resonances
