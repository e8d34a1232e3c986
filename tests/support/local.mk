noinst_HEADERS += tests/support/random.h tests/support/test.h tests/support/bessel.h \
    tests/support/rows.h tests/support/stacks.h
