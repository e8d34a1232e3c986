cli_sources += \
    src/views/figure.c src/views/figure.h \
    src/views/gnuplot.c src/views/gnuplot.h \
    src/views/grid.c src/views/grid.h \
    src/views/mesh.c src/views/mesh.h \
    src/views/quantities.c src/views/quantities.h \
    src/views/rows.c src/views/rows.h \
    src/views/script.c \
    src/views/views.h \
    src/views/vtk.c src/views/vtk.h \
    src/views/xml.c src/views/xml.h \
    src/views/plots/comparison.c \
    src/views/plots/far.c \
    src/views/plots/field.c src/views/plots/field.h \
    src/views/plots/modes.c \
    src/views/plots/precision.c \
    src/views/plots/resonances.c \
    src/views/plots/slice.c
