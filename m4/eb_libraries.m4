# EB_REQUIRE_LIBRARY(NAME, HEADER, LIBRARY, FUNCTION, PACKAGE): adds LIBRARY to LIBS, or stops.
AC_DEFUN([EB_REQUIRE_LIBRARY], [
  eb_found=no
  AC_CHECK_HEADER([$2], [AC_SEARCH_LIBS([$4], [$3], [eb_found=yes])])
  AS_IF([test "$eb_found" = no],
    [AC_MSG_ERROR([$1 was not found. On Debian or Ubuntu, install $5.])])
])

# EB_ARB: finds FLINT 3, or Arb 2.x with FLINT 2, and adds it to ARB_LIBS and LIBS.
# FLINT's version picks the header, since a machine may have both generations installed.
AC_DEFUN([EB_ARB], [
  m4_define([eb_arb_includes], [[
#include <stdio.h>
#include <string.h>
#include <gmp.h>
#include <mpfr.h>
#include <flint/flint.h>
#if __FLINT_RELEASE >= 30000
#include <flint/acb.h>
#else
#include <acb.h>
#endif
]])
  AC_MSG_CHECKING([for FLINT 3 or Arb 2])
  eb_saved_LIBS=$LIBS
  ARB_LIBS=
  for eb_candidate in "-lflint" "-lflint-arb -lflint" "-larb -lflint"; do
    LIBS="$eb_candidate $eb_saved_LIBS"
    AC_LINK_IFELSE([AC_LANG_PROGRAM([eb_arb_includes], [[acb_t z; acb_init(z); acb_exp(z, z, 64);]])],
      [ARB_LIBS=$eb_candidate; break])
  done
  AC_MSG_RESULT([${ARB_LIBS:-no}])
  AS_IF([test -z "$ARB_LIBS"], [AC_MSG_ERROR([neither FLINT 3 nor Arb 2 was found. On Debian or
Ubuntu, install libflint-dev, and also libflint-arb-dev if that is FLINT 2.])])
  AC_SUBST([ARB_LIBS])

  AC_MSG_CHECKING([whether FLINT's headers and library are of one version])
  AC_RUN_IFELSE([AC_LANG_PROGRAM([eb_arb_includes], [[return strcmp(FLINT_VERSION, flint_version) != 0;]])],
    [AC_MSG_RESULT([yes])],
    [AC_MSG_RESULT([no])
     AC_MSG_ERROR([the FLINT library that runs is not the one whose headers were found. For a FLINT
under DIR, pass CPPFLAGS=-IDIR/include LDFLAGS="-LDIR/lib -Wl,-rpath,DIR/lib".])],
    [AC_MSG_RESULT([assumed])])
])

# EB_CHECK: sets CHECK_CFLAGS, CHECK_LIBS and the conditional HAVE_CHECK. Only the tests need it.
AC_DEFUN([EB_CHECK], [
  AC_CHECK_TOOL([PKG_CONFIG], [pkg-config], [false])
  AC_MSG_CHECKING([for Check])
  AS_IF([$PKG_CONFIG --exists check], [
    eb_have_check=yes
    CHECK_CFLAGS=`$PKG_CONFIG --cflags-only-I check`
    CHECK_LIBS=`$PKG_CONFIG --libs check`], [eb_have_check=no])
  AC_MSG_RESULT([$eb_have_check])
  AC_SUBST([CHECK_CFLAGS])
  AC_SUBST([CHECK_LIBS])
  AM_CONDITIONAL([HAVE_CHECK], [test "$eb_have_check" = yes])
])

# EB_MPI: sets MPI_CFLAGS, MPI_LIBS and the conditional HAVE_MPI. The library never links MPI.
AC_DEFUN([EB_MPI], [
  AC_REQUIRE([EB_CHECK])
  AC_ARG_WITH([mpi], [AS_HELP_STRING([--without-mpi], [do not use MPI even if it is installed])],
    [], [with_mpi=auto])
  AC_ARG_VAR([MPI_CFLAGS], [compiler flags for MPI, overriding pkg-config])
  AC_ARG_VAR([MPI_LIBS], [linker flags for MPI, overriding pkg-config])
  eb_have_mpi=no
  AC_MSG_CHECKING([for MPI])
  AS_IF([test "$with_mpi" != no], [
    for eb_candidate in mpi-c ompi-c mpich; do
      AS_IF([test -z "$MPI_LIBS" && $PKG_CONFIG --exists $eb_candidate], [
        MPI_CFLAGS=`$PKG_CONFIG --cflags $eb_candidate`
        MPI_LIBS=`$PKG_CONFIG --libs $eb_candidate`])
    done
    eb_saved_CFLAGS=$CFLAGS
    eb_saved_LIBS=$LIBS
    CFLAGS="$CFLAGS $MPI_CFLAGS"
    LIBS="$MPI_LIBS $LIBS"
    AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <mpi.h>]], [[return MPI_Finalize();]])],
      [eb_have_mpi=yes])
    CFLAGS=$eb_saved_CFLAGS
    LIBS=$eb_saved_LIBS])
  AC_MSG_RESULT([$eb_have_mpi])
  AS_IF([test "$with_mpi,$eb_have_mpi" = yes,no],
    [AC_MSG_ERROR([MPI was not found. On Debian or Ubuntu, install libopenmpi-dev.])])
  AM_CONDITIONAL([HAVE_MPI], [test "$eb_have_mpi" = yes])
])
