/* Airy functions with their exponential behaviour removed. */
#include "special/scale.h"
#include "special/uniform.h"

#include EBI_ARB_HEADER(acb_hypgeom.h)

void ebi_airy_times_exp(acb_t value, acb_t derivative, int second_kind, const acb_t y,
                        const acb_t exponent, slong prec)
{
    acb_t scale;
    acb_init(scale);
    acb_exp(scale, exponent, prec);
    if (second_kind)
        acb_hypgeom_airy(NULL, NULL, value, derivative, y, prec);
    else
        acb_hypgeom_airy(value, derivative, NULL, NULL, y, prec);
    acb_mul(value, value, scale, prec);
    acb_mul(derivative, derivative, scale, prec);
    acb_clear(scale);
}

/* Ai is scaled like j_n and Bi like y_n, with 2 y^(3/2) / 3 for sigma. */
static void airy_scaled(acb_t value, acb_t derivative, eb_bessel_kind like, const acb_t y,
                        slong prec)
{
    slong wide = prec + 2 * ebi_scale_guard(0, y);
    acb_t argument, exponent;
    acb_init(argument);
    acb_init(exponent);
    acb_set(argument, y);
    acb_sqrt(exponent, y, wide);
    acb_mul(exponent, exponent, y, wide);
    acb_mul_2exp_si(exponent, exponent, 1);
    acb_div_ui(exponent, exponent, 3, wide);
    ebi_scale_exponent(exponent, like, exponent, y);
    ebi_airy_times_exp(value, derivative, like == EB_BESSEL_Y, argument, exponent, wide);
    acb_set_round(value, value, prec);
    acb_set_round(derivative, derivative, prec);
    acb_clear(argument);
    acb_clear(exponent);
}

void eb_airy_ai_scaled(acb_t value, acb_t derivative, const acb_t y, slong prec)
{
    airy_scaled(value, derivative, EB_BESSEL_J, y, prec);
}

void eb_airy_bi_scaled(acb_t value, acb_t derivative, const acb_t y, slong prec)
{
    airy_scaled(value, derivative, EB_BESSEL_Y, y, prec);
}
