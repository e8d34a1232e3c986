check_PROGRAMS += tests/run/stream
