noinst_HEADERS += tests/support/random.h tests/support/test.h
