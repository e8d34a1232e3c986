check_PROGRAMS += tests/table/doubles tests/table/rounding
