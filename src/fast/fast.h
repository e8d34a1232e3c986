/* The fast path: the physics on vectors of doubles, compiled once for each instruction set. */
#ifndef EB_FAST_FAST_H
#define EB_FAST_FAST_H

#include "physics/engine.h"

/* Where results go. Row i's values start at values[i * stride]: for a far field p0_re, p0_im,
 * p0_err and ts; else each quantity's components and then its err, which is NaN. terms[i] is 0 if
 * the row cannot be trusted to 9 digits, and its values are then meaningless. */
typedef struct {
    double *values;
    slong stride;
    slong *terms;
} ebi_fast_rows;

typedef struct {
    double omega;
    slong frequency; /* its index: two frequencies may round to one double */
    slong count;
    const double *xyz;
    const slong *layers; /* from 0; a point whose layer is negative is left alone */
    /* A ball solver for EBI_FIELD, tuned to omega, or NULL. Where points are many it pays to take
     * the amplitudes from balls, so that no row is lost to cancellation in the solve. */
    void *balls;
} ebi_fast_points;

/* The calls return EB_OK, EB_STOPPED or EB_ERROR_MEMORY. They expect rounding to nearest. */
typedef struct {
    void *(*create)(const eb_model *model, const eb_options *options);
    void (*destroy)(void *solver);
    /* Rows by frequency, then by angle. */
    eb_status (*far)(ebi_fast_rows rows, void *solver, const double *omegas, slong frequencies,
                     const double *degrees, slong angles);
    eb_status (*modes)(ebi_fast_rows rows, void *solver, double omega, slong count);
    eb_status (*field)(ebi_fast_rows rows, void *solver, const ebi_fast_points *points,
                       const ebi_worker *worker);
} ebi_fast_kernels;

extern const ebi_fast_kernels ebi_fast_portable, ebi_fast_avx2, ebi_fast_avx512;

static inline const ebi_fast_kernels *ebi_fast_kernels_for(ebi_instructions instructions)
{
#ifdef EBI_HAVE_AVX512
    if (instructions == EBI_AVX512)
        return &ebi_fast_avx512;
#endif
#ifdef EBI_HAVE_AVX2
    if (instructions == EBI_AVX2)
        return &ebi_fast_avx2;
#endif
    (void)instructions;
    return &ebi_fast_portable;
}

#endif
