core_sources += \
    src/io/cell.c \
    src/io/cell.h \
    src/io/fields.c \
    src/io/fields.h \
    src/io/grid.c \
    src/io/layout.c \
    src/io/layout.h \
    src/io/lines.c \
    src/io/lines.h \
    src/io/list_file.c \
    src/io/list_file.h \
    src/io/names.c \
    src/io/names.h \
    src/io/npy.c \
    src/io/point_store.h \
    src/io/points.c \
    src/io/points.h \
    src/io/points_file.c \
    src/io/reader.c \
    src/io/reader.h \
    src/io/spool.c \
    src/io/spool.h \
    src/io/survey.c \
    src/io/text_table.c \
    src/io/text_table.h
