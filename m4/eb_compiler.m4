# EB_TRY_CFLAG(FLAG): adds FLAG to EB_CFLAGS if the compiler takes it without complaint.
AC_DEFUN([EB_TRY_CFLAG], [
  AC_MSG_CHECKING([whether $CC accepts $1])
  eb_saved_CFLAGS=$CFLAGS
  CFLAGS="$CFLAGS -Werror $1"
  AC_COMPILE_IFELSE([AC_LANG_SOURCE([int main(void) { return 0; }])],
    [eb_accepted=yes; EB_CFLAGS="$EB_CFLAGS $1"], [eb_accepted=no])
  CFLAGS=$eb_saved_CFLAGS
  AC_MSG_RESULT([$eb_accepted])
])

# EB_COMPILER_FLAGS: sets EB_CFLAGS. Contraction is off so that every fused multiply-add is one
# that the source asks for, and results do not depend on the compiler.
AC_DEFUN([EB_COMPILER_FLAGS], [
  EB_CFLAGS=
  EB_TRY_CFLAG([-std=c11])
  EB_TRY_CFLAG([-ffp-contract=off])
  EB_TRY_CFLAG([-fno-math-errno])
  EB_TRY_CFLAG([-fno-semantic-interposition])
  EB_TRY_CFLAG([-Wall])
  EB_TRY_CFLAG([-Wextra])
  dnl GCC 11 and later misjudge the sizes of Arb's one-element array parameters.
  EB_TRY_CFLAG([-Wno-stringop-overflow])
  EB_TRY_CFLAG([-Wno-stringop-overread])
  AC_SUBST([EB_CFLAGS])
])

# EB_OPENMP: sets OPENMP_CFLAGS, or stops.
AC_DEFUN([EB_OPENMP], [
  AC_OPENMP
  AS_IF([test "$ac_cv_prog_c_openmp" = unsupported],
    [AC_MSG_ERROR([$CC has no OpenMP. For clang on Debian or Ubuntu, install libomp-dev.])])
])

# EB_SIMD(NAME, FLAGS, BODY): if BODY compiles with FLAGS, defines EBI_HAVE_NAME and sets
# NAME_CFLAGS and the conditional HAVE_NAME. Whether the processor has NAME is asked at run time.
AC_DEFUN([EB_SIMD], [
  AC_MSG_CHECKING([whether $CC can compile for $1])
  eb_saved_CFLAGS=$CFLAGS
  CFLAGS="$CFLAGS $2"
  AC_COMPILE_IFELSE([AC_LANG_PROGRAM([[#include <immintrin.h>]], [[$3]])],
    [eb_have_$1=yes], [eb_have_$1=no])
  CFLAGS=$eb_saved_CFLAGS
  AC_MSG_RESULT([$eb_have_$1])
  AS_IF([test "$eb_have_$1" = yes], [
    AC_DEFINE([EBI_HAVE_$1], [1], [The fast path is also compiled for $1.])
    $1_CFLAGS="$2"])
  AC_SUBST([$1_CFLAGS])
  AM_CONDITIONAL([HAVE_$1], [test "$eb_have_$1" = yes])
])
