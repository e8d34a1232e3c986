core_sources += \
    src/sonar/band.c src/sonar/band.h \
    src/sonar/band_average.c \
    src/sonar/cross_sections.c \
    src/sonar/power.h src/sonar/power_ball.c src/sonar/power_fast.c \
    src/sonar/quadrature.c src/sonar/quadrature.h
