core_sources += src/fast/arithmetic.inc src/fast/far.inc src/fast/fast.h src/fast/field.inc \
    src/fast/kernels.inc src/fast/ladder_start.inc src/fast/portable.c src/fast/solver.inc \
    src/fast/spectrum.inc src/fast/exterior.inc src/fast/portable.h

if HAVE_AVX2
noinst_LTLIBRARIES += libavx2.la
libavx2_la_SOURCES = src/fast/avx2.c
libavx2_la_CFLAGS = $(AM_CFLAGS) $(AVX2_CFLAGS)
core_libadd += libavx2.la
endif

if HAVE_AVX512
noinst_LTLIBRARIES += libavx512.la
libavx512_la_SOURCES = src/fast/avx512.c
libavx512_la_CFLAGS = $(AM_CFLAGS) $(AVX512_CFLAGS)
core_libadd += libavx512.la
endif
