core_sources += src/precision/job.c src/precision/measure.c src/precision/measure.h
cli_sources += src/cli/commands/precision.c
commands += precision
