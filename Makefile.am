ACLOCAL_AMFLAGS = -I m4

AM_CPPFLAGS = -include config.h -I$(srcdir)/include -I$(srcdir)/src -I$(srcdir)/tests \
    $(CHECK_CFLAGS)
## CI sets WERROR while it builds the library and the command.
AM_CFLAGS = $(EB_CFLAGS) $(OPENMP_CFLAGS) $(WERROR)

# Each folder's local.mk appends to these.
## The library's sources and headers, and convenience libraries that need flags of their own.
core_sources =
core_libadd =
## The command's sources and headers, and the names of its subcommands.
cli_sources =
commands =
## Shell or Python tests of the command.
script_tests =
bin_PROGRAMS = echoball
check_PROGRAMS =
check_LTLIBRARIES =
noinst_PROGRAMS =
noinst_HEADERS =
noinst_LTLIBRARIES = libcore.la
EXTRA_PROGRAMS =
BUILT_SOURCES = commands.def
CLEANFILES = commands.def
# These folders are distributed whole, less what dist-hook removes.
EXTRA_DIST = LICENSE MANIFEST.in dev pyproject.toml setup.py \
    docs examples fuzz include python scripts src tests validation

# The command and the unit tests link libcore.la statically. The installed library is the same
# code with only the eb_ symbols exported.
libcore_la_SOURCES = $(core_sources)
libcore_la_LIBADD = $(core_libadd)

lib_LTLIBRARIES = libechoball.la
libechoball_la_SOURCES =
libechoball_la_LIBADD = libcore.la
libechoball_la_LDFLAGS = -version-info 0:0:0 -no-undefined -export-symbols-regex '^eb_'

include_HEADERS = include/echoball.h

pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = echoball.pc

echoball_SOURCES = $(cli_sources)
echoball_LDADD = libcore.la

commands.def: Makefile
	$(AM_V_GEN)for name in $(commands); do echo "COMMAND($$name)"; done > $@

# A word of check_PROGRAMS is built from the C file of that name.
LDADD = libcore.la $(CHECK_LIBS)
TESTS = $(check_PROGRAMS) $(script_tests)
TEST_EXTENSIONS = .sh .py
SH_LOG_COMPILER = bash
PY_LOG_COMPILER = $(PYTHON)
AM_TESTS_ENVIRONMENT = export ECHOBALL='$(abs_builddir)/echoball' top_srcdir='$(abs_srcdir)' \
    top_builddir='$(abs_builddir)' PYTHON='$(PYTHON)' PYTHONDONTWRITEBYTECODE=1;

# A build in the source tree leaves its products in the distributed folders.
dist-hook:
	chmod -R u+w '$(distdir)'
	cd '$(distdir)' && rm -f $(check_PROGRAMS) $(noinst_PROGRAMS) $(EXTRA_PROGRAMS) $(TEST_LOGS)
	find '$(distdir)' \( -name .deps -o -name .libs -o -name .dirstamp -o -name __pycache__ \
	    -o -name '*.egg-info' -o -name '*.o' -o -name '*.l[ao]' -o -name '*.so' -o -name '*.trs' \) \
	    -prune -exec rm -rf {} +

include src/base/local.mk
include src/model/local.mk
include src/io/local.mk
include src/table/local.mk
include src/run/local.mk
include src/physics/local.mk
include src/special/local.mk
include src/ball/local.mk
include src/fast/local.mk
include src/emulate/local.mk
include src/jobs/local.mk
include src/residuals/local.mk
include src/compare/local.mk
include src/sonar/local.mk
include src/resonance/local.mk
include src/pulse/local.mk
include src/precision/local.mk
include src/views/local.mk
include src/cli/local.mk
include src/mpi/local.mk

include tests/support/local.mk
include tests/base/local.mk
include tests/model/local.mk
include tests/io/local.mk
include tests/table/local.mk
include tests/run/local.mk
include tests/physics/local.mk
include tests/special/local.mk
include tests/ball/local.mk
include tests/fast/local.mk
include tests/emulate/local.mk
include tests/jobs/local.mk
include tests/residuals/local.mk
include tests/compare/local.mk
include tests/sonar/local.mk
include tests/resonance/local.mk
include tests/pulse/local.mk
include tests/precision/local.mk
include tests/views/local.mk
include tests/cli/local.mk
include tests/mpi/local.mk
include tests/docs/local.mk
include tests/install/local.mk

include fuzz/local.mk
include bench/local.mk
include validation/local.mk
include examples/local.mk
include docs/local.mk
