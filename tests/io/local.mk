check_PROGRAMS += tests/io/cell tests/io/points tests/io/tables
noinst_HEADERS += tests/io/files.h
