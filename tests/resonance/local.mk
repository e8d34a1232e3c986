check_PROGRAMS += tests/resonance/known tests/resonance/models
noinst_HEADERS += tests/resonance/direct.h tests/resonance/find.h
script_tests += tests/resonance/command.py
