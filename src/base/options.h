/* What a caller may choose about a computation. A plain value: copy it by assignment. */
#ifndef EB_BASE_OPTIONS_H
#define EB_BASE_OPTIONS_H

#include <stdbool.h>

#include "base/compat.h"
#include "base/quantity.h"

#define EBI_MAX_DIGITS 20000
#define EBI_MAX_BITS 131072
#define EBI_MAX_TERMS 2000000
#define EBI_MAX_THREADS 1024

typedef enum { EBI_DIGITS, EBI_BITS, EBI_DOUBLE, EBI_EMULATED } ebi_arithmetic;

typedef enum { EBI_PORTABLE, EBI_AVX2, EBI_AVX512 } ebi_instructions;

struct eb_options {
    ebi_arithmetic arithmetic;
    slong digits;                  /* EBI_DIGITS */
    slong bits;                    /* EBI_BITS, and the significand of EBI_EMULATED */
    slong emax;                    /* EBI_EMULATED: IEEE's emax, 1023 for binary64 */
    bool scaled;                   /* EBI_EMULATED */
    ebi_instructions instructions; /* EBI_DOUBLE */
    slong terms;                   /* 0: as many as the accuracy needs */
    slong threads;                 /* 0: all cores */
    slong proof_budget;
    bool require_proof;
    int quantity_count;
    ebi_quantity quantities[EBI_QUANTITIES];
    eb_part part;
    slong layer; /* from 1; 0: by radius */
    double surface_tolerance;
};

/* A copy of `options`, or the defaults if it is NULL. */
eb_options ebi_options_or_defaults(const eb_options *options);

#endif
