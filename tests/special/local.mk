check_PROGRAMS += tests/special/bessel tests/special/uniform
noinst_HEADERS += tests/special/agreement.h
script_tests += tests/special/bessel_command.py
