core_sources += src/emulate/emulate.h src/emulate/engine.c \
    src/emulate/far.c src/emulate/field.c src/emulate/format.c \
    src/emulate/format.h src/emulate/modal.c src/emulate/modal.h src/emulate/series.c \
    src/emulate/series.h src/emulate/site.c src/emulate/site.h src/emulate/system.c \
    src/emulate/system.h src/emulate/vocabulary.h
