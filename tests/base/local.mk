check_PROGRAMS += tests/base/error
