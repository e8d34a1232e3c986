check_PROGRAMS += tests/compare/library
script_tests += tests/compare/command.py
