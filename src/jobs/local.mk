core_sources += src/jobs/far.c src/jobs/field.c src/jobs/locate.c src/jobs/locate.h \
    src/jobs/modes.c src/jobs/sweep.c src/jobs/sweep.h
