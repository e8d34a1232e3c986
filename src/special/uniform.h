/* The uniform expansions of large-order Bessel functions in Airy functions (DLMF 10.20). */
#ifndef EB_SPECIAL_UNIFORM_H
#define EB_SPECIAL_UNIFORM_H

#include "base/compat.h"

/* Terms up to B_k need U_m, u_m and v_m up to m = 2k + 1. */
#define EBI_UNIFORM_LENGTH ((slong)2 * EB_UNIFORM_MAX_TERMS)

/* The expansions' constants, rounded on first use and again whenever more bits are needed. A
 * zeroed struct is ready for use. */
typedef struct {
    slong prec;
    acb_ptr u, v;
    acb_ptr debye; /* U_m(p)/p^m in powers of p^2, from index m (m + 1)/2 on */
} ebi_uniform_constants;

void ebi_uniform_constants_fit(ebi_uniform_constants *constants, slong prec);
void ebi_uniform_constants_clear(ebi_uniform_constants *constants);

/* As eb_bessel_scaled_uniform, for each kind whose bit is set in `kinds`. `values` is indexed by
 * eb_bessel_kind. */
void ebi_uniform_scaled(acb_ptr values, unsigned kinds, slong n, const acb_t z, slong terms,
                        ebi_uniform_constants *constants, slong prec);

/* Ai or Bi, and the derivative, times exp(exponent). */
void ebi_airy_times_exp(acb_t value, acb_t derivative, int second_kind, const acb_t y,
                        const acb_t exponent, slong prec);

#endif
