core_sources += src/run/job.c src/run/job.h src/run/stream.c
