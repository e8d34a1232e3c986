#include "special/scale.h"

#include "base/options.h"

void ebi_scale_sigma(acb_t sigma, acb_t root, slong n, const acb_t z, slong prec)
{
    acb_t nu, w;
    acb_init(nu);
    acb_init(w);
    acb_set_si(nu, 2 * n + 1);
    acb_mul_2exp_si(nu, nu, -1);
    if (arb_is_zero(acb_realref(z))) { /* the product below would not be exactly real */
        acb_mul(w, z, z, prec);
        acb_neg(w, w);
        acb_addmul(w, nu, nu, prec);
    } else {
        acb_sub(w, nu, z, prec);
        acb_add(sigma, nu, z, prec);
        acb_mul(w, w, sigma, prec);
    }
    acb_sqrt(w, w, prec);
    acb_add(sigma, nu, w, prec);
    acb_div(sigma, sigma, z, prec);
    if (acb_is_real(z) && arb_is_zero(acb_realref(w))) { /* the quotient has modulus 1 */
        acb_arg(acb_imagref(sigma), sigma, prec);
        arb_zero(acb_realref(sigma));
    } else {
        acb_log(sigma, sigma, prec);
    }
    acb_mul(sigma, sigma, nu, prec);
    acb_sub(sigma, sigma, w, prec);
    if (root)
        acb_swap(root, w);
    acb_clear(nu);
    acb_clear(w);
}

void ebi_scale_exponent(acb_t exponent, eb_bessel_kind kind, const acb_t sigma, const acb_t z)
{
    if (kind == EB_BESSEL_J) {
        acb_set(exponent, sigma);
    } else if (kind == EB_BESSEL_H && arb_is_nonnegative(acb_imagref(z))) {
        acb_neg(exponent, sigma);
    } else if (kind == EB_BESSEL_Y || arb_is_negative(acb_imagref(z))) {
        arb_abs(acb_realref(exponent), acb_realref(sigma));
        arb_neg(acb_realref(exponent), acb_realref(exponent));
        arb_zero(acb_imagref(exponent));
    } else { /* z lies across the line where the scale of h_n jumps */
        mag_t size;
        mag_init(size);
        acb_get_mag(size, sigma);
        acb_zero(exponent);
        acb_add_error_mag(exponent, size);
        mag_clear(size);
    }
}

slong ebi_scale_guard(slong n, const acb_t z)
{
    mag_t size;
    mag_init(size);
    acb_get_mag(size, z);
    double bits = mag_is_special(size) ? 0 : mag_get_d_log2_approx(size);
    mag_clear(size);
    return 16 + (slong)FLINT_BIT_COUNT((ulong)n) + (slong)fmin(fmax(bits, 0), EBI_MAX_BITS);
}
