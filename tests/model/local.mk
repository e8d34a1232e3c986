check_PROGRAMS += tests/model/number tests/model/text tests/model/list tests/model/model \
    tests/model/refusals
noinst_HEADERS += tests/model/expect.h
script_tests += tests/model/limits.py
