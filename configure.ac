AC_PREREQ([2.69])
AC_INIT([echoball], [0.1.0])
AC_CONFIG_SRCDIR([include/echoball.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIR([m4])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects no-define tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])
AM_MAINTAINER_MODE([enable])

AC_PROG_CC
AM_PROG_AR
LT_INIT([disable-static pic-only])

AC_DEFINE([_DEFAULT_SOURCE], [1], [Declare the usual extensions, such as M_PI, under -std=c11.])
AC_DEFINE([_XOPEN_SOURCE], [700], [Declare POSIX 2008 under -std=c11.])

EB_COMPILER_FLAGS
EB_OPENMP
EB_SIMD([AVX2], [-mavx2 -mfma],
  [__m256d x = _mm256_set1_pd(1); return _mm256_movemask_pd(_mm256_fmadd_pd(x, x, x));])
EB_SIMD([AVX512], [-mavx512f -mavx512dq],
  [__m512d x = _mm512_set1_pd(1); return (int)_mm512_reduce_add_pd(_mm512_xor_pd(x, x));])

AC_SEARCH_LIBS([cos], [m])
AC_SEARCH_LIBS([pthread_create], [pthread])
EB_REQUIRE_LIBRARY([GMP], [gmp.h], [gmp], [__gmpz_init], [libgmp-dev])
EB_REQUIRE_LIBRARY([MPFR], [mpfr.h], [mpfr], [mpfr_init2], [libmpfr-dev])
EB_REQUIRE_LIBRARY([MPC], [mpc.h], [mpc], [mpc_init2], [libmpc-dev])
EB_REQUIRE_LIBRARY([libyaml], [yaml.h], [yaml], [yaml_parser_initialize], [libyaml-dev])
EB_REQUIRE_LIBRARY([FFTW 3], [fftw3.h], [fftw3], [fftw_execute], [libfftw3-dev])
EB_REQUIRE_LIBRARY([FFTW 3 with threads], [fftw3.h], [fftw3_threads],
  [fftw_make_planner_thread_safe], [libfftw3-dev])
EB_ARB
EB_CHECK
EB_MPI

AC_ARG_VAR([PYTHON], [Python 3 interpreter for the tests of the command])
AC_PATH_PROG([PYTHON], [python3], [python3], [/usr/bin$PATH_SEPARATOR$PATH])

AC_CONFIG_FILES([Makefile echoball.pc])
AC_OUTPUT
