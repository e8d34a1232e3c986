check_PROGRAMS += tests/emulate/format
