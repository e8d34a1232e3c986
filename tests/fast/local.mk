check_PROGRAMS += tests/fast/agreement
