if HAVE_MPI
noinst_LTLIBRARIES += libcluster.la
libcluster_la_SOURCES = \
    src/mpi/cluster.c src/mpi/cluster.h \
    src/mpi/coordinator.c \
    src/mpi/crew.c src/mpi/crew.h \
    src/mpi/ranks.h \
    src/mpi/server.c
libcluster_la_CPPFLAGS = $(AM_CPPFLAGS) $(MPI_CFLAGS)

bin_PROGRAMS += echoball-mpi
echoball_mpi_SOURCES = $(cli_sources) src/mpi/main.c
echoball_mpi_LDADD = libcluster.la $(echoball_LDADD) $(MPI_LIBS)
endif
