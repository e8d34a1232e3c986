/* The scales s_n(z) = exp(exponent) that remove the exponential behaviour of j_n, y_n and h_n. */
#ifndef EB_SPECIAL_SCALE_H
#define EB_SPECIAL_SCALE_H

#include "base/compat.h"

/* sigma = (2/3) nu zeta(z/nu)^(3/2) = nu log((nu + root)/z) - root, where nu = n + 1/2 and
 * root = sqrt(nu^2 - z^2), on the principal branches. `root` may be NULL. No aliasing. */
void ebi_scale_sigma(acb_t sigma, acb_t root, slong n, const acb_t z, slong prec);

/* The exponent of one kind's scale at z. It may alias `sigma`, but not `z`. */
void ebi_scale_exponent(acb_t exponent, eb_bessel_kind kind, const acb_t sigma, const acb_t z);

/* How many bits stand before the point in sigma: these are lost when it is exponentiated. */
slong ebi_scale_guard(slong n, const acb_t z);

#endif
