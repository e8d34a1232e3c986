core_sources += src/residuals/ball.c src/residuals/ball.h src/residuals/checks.c \
    src/residuals/checks.h src/residuals/doubles.c src/residuals/duals.c src/residuals/duals.h \
    src/residuals/emulated.c src/residuals/engines.h src/residuals/findings.c \
    src/residuals/findings.h src/residuals/job.c src/residuals/ladders.inc \
    src/residuals/operations.inc src/residuals/sample.c src/residuals/sample.h \
    src/residuals/solution.h
cli_sources += src/cli/commands/residuals.c
commands += residuals
