core_sources += src/physics/all.inc src/physics/engine.h src/physics/family.inc \
    src/physics/far.inc src/physics/interface.inc src/physics/ladder.inc src/physics/legendre.inc \
    src/physics/load.inc src/physics/media.inc src/physics/orders.c src/physics/orders.h \
    src/physics/physics.h src/physics/place.c src/physics/place.h src/physics/profile.inc \
    src/physics/quantities.inc src/physics/solve.inc src/physics/stack.inc \
    src/physics/synthesis.inc src/physics/thick.inc src/physics/thin.inc
