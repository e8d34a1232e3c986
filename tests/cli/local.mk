EXTRA_PROGRAMS += tests/cli/toy
CLEANFILES += tests/cli/toy$(EXEEXT)
tests_cli_toy_SOURCES = $(cli_sources) tests/cli/toy.c tests/cli/toy.h tests/cli/toy_main.c
tests_cli_toy_LDADD = $(echoball_LDADD)

script_tests += tests/cli/commands.py tests/cli/frame.py tests/cli/long_runs.py
tests/cli/frame.log tests/cli/long_runs.log: tests/cli/toy$(EXEEXT)
EXTRA_DIST += tests/cli/harness.py
