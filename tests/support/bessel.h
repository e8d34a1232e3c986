/* Spherical Bessel functions straight from Arb, to set beside the recurrences. */
#ifndef EB_TESTS_SUPPORT_BESSEL_H
#define EB_TESTS_SUPPORT_BESSEL_H

#include "base/compat.h"

#include EBI_ARB_HEADER(acb_hypgeom.h)

/* j_n(z) and h_n(z) to `bits` bits or better, for an exact z with Re z > 0. */
static inline void arb_spherical(acb_t j, acb_t h, slong n, const acb_t z, slong bits)
{
    acb_t order, w;
    acb_init(order);
    acb_init(w);
    acb_set_d(order, (double)n + 0.5);
    for (slong prec = 2 * bits;; prec *= 2) {
        acb_const_pi(w, prec);
        acb_div(w, w, z, prec);
        acb_mul_2exp_si(w, w, -1);
        acb_sqrt(w, w, prec);
        acb_hypgeom_bessel_j(j, order, z, prec);
        acb_mul(j, j, w, prec);
        /* h_n(z) = sqrt(pi / 2z) (2 / pi) i^(-n - 3/2) K(-i z) = -(-i)^n sqrt(2 / (pi u)) K(u). */
        acb_div_onei(w, z);
        acb_hypgeom_bessel_k(h, order, w, prec);
        acb_t scale;
        acb_init(scale);
        acb_const_pi(scale, prec);
        acb_mul(scale, scale, w, prec);
        acb_mul_2exp_si(scale, scale, -1);
        acb_rsqrt(scale, scale, prec);
        acb_mul(h, h, scale, prec);
        acb_clear(scale);
        for (slong k = 0; k < (n + 2) % 4; k++)
            acb_div_onei(h, h);
        if (acb_rel_accuracy_bits(j) >= bits && acb_rel_accuracy_bits(h) >= bits)
            break;
    }
    acb_clear(order);
    acb_clear(w);
}

#endif
