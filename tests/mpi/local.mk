if HAVE_MPI
EXTRA_PROGRAMS += tests/mpi/toy
CLEANFILES += tests/mpi/toy$(EXEEXT)
tests_mpi_toy_SOURCES = $(cli_sources) tests/cli/toy.c tests/mpi/toy_main.c
tests_mpi_toy_LDADD = $(echoball_mpi_LDADD)

script_tests += tests/mpi/ranks.py
tests/mpi/ranks.log: tests/cli/toy$(EXEEXT) tests/mpi/toy$(EXEEXT)
endif
