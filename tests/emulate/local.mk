check_PROGRAMS += tests/emulate/algorithm tests/emulate/format
