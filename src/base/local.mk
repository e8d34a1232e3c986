core_sources += \
    src/base/compat.h src/base/inline.h \
    src/base/error.c src/base/error.h \
    src/base/options.c src/base/options.h \
    src/base/quantity.c src/base/quantity.h \
    src/base/version.c
