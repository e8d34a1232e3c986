core_sources += \
    src/table/cells.h \
    src/table/decimal.c src/table/decimal.h \
    src/table/powers.h \
    src/table/round.c \
    src/table/table.c src/table/table.h \
    src/table/text.c
