core_sources += src/ball/arithmetic.c src/ball/arithmetic.h src/ball/ball.h src/ball/bound.h \
    src/ball/climb.c src/ball/disc.c src/ball/disc.h src/ball/disc_convert.c \
    src/ball/disc_internal.h src/ball/disc_storage.c src/ball/far.c src/ball/field.c \
    src/ball/limbs.h src/ball/plan.c src/ball/proof.c src/ball/proof.h src/ball/radial.c \
    src/ball/radial.h src/ball/solver.c src/ball/solver.h src/ball/spectrum.c src/ball/spectrum.h \
    src/ball/tail.c src/ball/tail.h
