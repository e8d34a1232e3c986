check_PROGRAMS += tests/ball/disc tests/ball/recurrences tests/ball/tail
