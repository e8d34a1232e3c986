check_PROGRAMS += tests/run/stream tests/run/user_threads
