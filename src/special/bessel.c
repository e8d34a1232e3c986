/* The public Bessel functions and their scales, one value at a time. */
#include "base/options.h"
#include "special/scale.h"
#include "special/walk.h"

static bool in_range(acb_t result, eb_bessel_kind kind, slong n)
{
    bool valid = n >= 0 && n <= EBI_MAX_TERMS && (unsigned)kind < EBI_BESSEL_KINDS;
    if (!valid)
        acb_indeterminate(result);
    return valid;
}

static void walk_orders(acb_ptr values, eb_bessel_kind kind, slong first, slong count,
                        const acb_t z, slong prec)
{
    ebi_bessel_walk walk;
    acb_ptr all = _acb_vec_init(EBI_BESSEL_KINDS);
    ebi_bessel_walk_init(&walk, z, prec + EBI_WALK_GUARD);
    for (slong i = 0; i < count; i++) {
        if (in_range(values + i, kind, first + i)) {
            ebi_bessel_walk_get(all, &walk, first + i);
            acb_set_round(values + i, all + kind, prec);
        }
    }
    ebi_bessel_walk_clear(&walk);
    _acb_vec_clear(all, EBI_BESSEL_KINDS);
}

void eb_bessel(acb_t value, eb_bessel_kind kind, slong n, const acb_t z, slong prec)
{
    walk_orders(value, kind, n, 1, z, prec);
}

void eb_bessel_vec(acb_ptr values, eb_bessel_kind kind, slong count, const acb_t z, slong prec)
{
    walk_orders(values, kind, 0, count, z, prec);
}

/* With an absolute error near 2^-prec. */
static void scale_exponent(acb_t exponent, eb_bessel_kind kind, slong n, const acb_t z, slong prec)
{
    acb_t sigma;
    acb_init(sigma);
    ebi_scale_sigma(sigma, NULL, n, z, prec + ebi_scale_guard(n, z));
    ebi_scale_exponent(sigma, kind, sigma, z);
    acb_swap(exponent, sigma);
    acb_clear(sigma);
}

void eb_bessel_scale_exponent(acb_t exponent, eb_bessel_kind kind, slong n, const acb_t z,
                              slong prec)
{
    if (in_range(exponent, kind, n))
        scale_exponent(exponent, kind, n, z, prec);
}

void eb_bessel_scaled(acb_t value, eb_bessel_kind kind, slong n, const acb_t z, slong prec)
{
    if (!in_range(value, kind, n))
        return;
    acb_t scale;
    acb_init(scale);
    scale_exponent(scale, kind, n, z, prec);
    acb_exp(scale, scale, prec + 8);
    eb_bessel(value, kind, n, z, prec + 8);
    acb_mul(value, value, scale, prec);
    acb_clear(scale);
}

/* s_m(x)/s_n(y) */
static void scale_quotient(acb_t quotient, eb_bessel_kind kind, slong m, const acb_t x, slong n,
                           const acb_t y, slong prec)
{
    if (!in_range(quotient, kind, m))
        return;
    slong wide = prec + FLINT_MAX(ebi_scale_guard(m, x), ebi_scale_guard(n, y));
    acb_t below;
    acb_init(below);
    scale_exponent(below, kind, n, y, prec);
    scale_exponent(quotient, kind, m, x, prec);
    acb_sub(quotient, quotient, below, wide);
    acb_exp(quotient, quotient, prec);
    acb_clear(below);
}

void eb_bessel_weight(acb_t w, eb_bessel_kind kind, slong n, const acb_t x, const acb_t y,
                      slong prec)
{
    scale_quotient(w, kind, n, x, n, y, prec);
}

void eb_bessel_scale_ratio(acb_t g, eb_bessel_kind kind, slong n, const acb_t z, slong prec)
{
    if (in_range(g, kind, n))
        scale_quotient(g, kind, n, z, n + 1, z, prec);
}
