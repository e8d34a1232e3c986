echoball_SOURCES += src/cli/main.c

cli_sources += \
    src/cli/cli.h \
    src/cli/commands.c \
    src/cli/dispatch.c \
    src/cli/frame.h \
    src/cli/groups.c \
    src/cli/hash.c \
    src/cli/help.c \
    src/cli/report.c \
    src/cli/request.c \
    src/cli/values.c \
    src/cli/writer.h \
    src/cli/delivery/delivery.c src/cli/delivery/delivery.h \
    src/cli/delivery/output.c src/cli/delivery/output.h \
    src/cli/delivery/piece.c src/cli/delivery/piece.h \
    src/cli/delivery/plan.c \
    src/cli/delivery/record.c src/cli/delivery/record.h \
    src/cli/delivery/sources.c \
    src/cli/delivery/watch.c src/cli/delivery/watch.h \
    src/cli/writers/bytes.c \
    src/cli/writers/csv.c \
    src/cli/writers/json.c \
    src/cli/writers/npy.c \
    src/cli/writers/writers.c

cli_sources += src/cli/commands/far.c src/cli/commands/modes.c
commands += far modes
cli_sources += src/cli/commands/field.c
commands += field
