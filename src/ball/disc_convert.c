/* Discs to and from Arb's types. */
#include "ball/disc_internal.h"

static extent extent_of(const mag_t bound)
{
    if (mag_is_zero(bound))
        return (extent){0, NO_EXPONENT};
    if (mag_is_inf(bound) || mag_cmp_2exp_si(bound, EXPONENT_LIMIT) > 0)
        return (extent){INFINITY, 0};
    if (mag_cmp_2exp_si(bound, -EXPONENT_LIMIT) < 0)
        return (extent){1, -EXPONENT_LIMIT};
    return (extent){ldexp((double)MAG_MAN(bound), -MAG_BITS), fmpz_get_si(MAG_EXPREF(bound))};
}

ebi_disc *ebi_disc_from_radius(ebi_pool *pool, const mag_t radius)
{
    ebi_disc *r = pool_take(pool);
    mpn_zero(r->parts, 2 * r->limbs);
    return ebi_disc_normalise(r, 0, extent_of(radius), 0);
}

/* Returns whether the part was rounded, towards 0. */
static bool set_part(mp_limb_t *part, const arf_t value, slong exponent, slong n)
{
    fmpz_t whole;
    fmpz_init(whole);
    bool rounded = arf_get_fmpz_fixed_si(whole, value, exponent - 64 * n);
    bool negative = fmpz_sgn(whole) < 0;
    fmpz_abs(whole, whole);
    fmpz_get_ui_array(part, n, whole);
    if (negative)
        limbs_neg(part, part, n);
    fmpz_clear(whole);
    return rounded;
}

ebi_disc *ebi_disc_from_acb(ebi_pool *pool, const acb_t z)
{
    const arf_struct *re = arb_midref(acb_realref(z)), *im = arb_midref(acb_imagref(z));
    slong exponent = FLINT_MAX(arf_abs_bound_lt_2exp_si(re), arf_abs_bound_lt_2exp_si(im));
    slong n = pool->limbs;
    ebi_disc *r;
    mag_t bound;
    mag_init(bound);
    if (!acb_is_finite(z)) {
        mag_inf(bound);
        r = ebi_disc_from_radius(pool, bound);
    } else if (exponent > EXPONENT_LIMIT || exponent < -EXPONENT_LIMIT) {
        acb_get_mag(bound, z);
        r = ebi_disc_from_radius(pool, bound);
    } else {
        r = pool_take(pool);
        exponent += 2;
        bool rounded = set_part(r->parts, re, exponent, n);
        rounded |= set_part(r->parts + n, im, exponent, n);
        mag_hypot(bound, arb_radref(acb_realref(z)), arb_radref(acb_imagref(z)));
        extent radius = extent_of(bound);
        if (rounded)
            radius = extent_add(radius, ulps(1.5, exponent, n));
        disc_finish(pool, r, exponent, radius, n);
    }
    mag_clear(bound);
    return r;
}

static void get_part(arb_t value, const mp_limb_t *part, slong exponent, slong n)
{
    arb_zero(value);
    if (mpn_zero_p(part, n))
        return;
    fmpz_t whole;
    fmpz_init(whole);
    fmpz_set_signed_ui_array(whole, part, n);
    arf_set_fmpz(arb_midref(value), whole);
    arb_mul_2exp_si(value, value, exponent - 64 * n);
    fmpz_clear(whole);
}

void ebi_disc_get_midpoint(acb_t midpoint, const ebi_disc *a)
{
    get_part(acb_realref(midpoint), a->parts, a->exponent, a->limbs);
    get_part(acb_imagref(midpoint), a->parts + a->limbs, a->exponent, a->limbs);
}

void ebi_disc_get_acb(acb_t z, const ebi_disc *a)
{
    ebi_disc_get_midpoint(z, a);
    ebi_disc_get_radius(arb_radref(acb_realref(z)), a);
    ebi_disc_get_radius(arb_radref(acb_imagref(z)), a);
}

static void get_extent(mag_t bound, extent e)
{
    mag_set_d(bound, e.size);
    mag_mul_2exp_si(bound, bound, e.exponent);
}

void ebi_disc_get_radius(mag_t radius, const ebi_disc *a)
{
    get_extent(radius, disc_radius(a));
}

void ebi_disc_get_mag(mag_t upper, const ebi_disc *a)
{
    extent sum = extent_add(disc_modulus(a), disc_radius(a));
    sum.size *= ROUND_UP;
    get_extent(upper, sum);
}

void ebi_disc_get_mag_lower(mag_t lower, const ebi_disc *a)
{
    slong gap = FLINT_MIN(a->radius_exponent - a->exponent, 0);
    double clearance = a->modulus * (1 - 0x1p-45) - a->radius * power_of_two(gap);
    mag_set_d_lower(lower, clearance > 0 ? clearance : 0);
    mag_mul_2exp_si(lower, lower, a->exponent);
}

void ebi_disc_get_doubles(double *re, double *im, const ebi_disc *a)
{
    int exponent = (int)FLINT_MAX(-900, FLINT_MIN(a->exponent, 900)) - 64;
    *re = ldexp((double)(slong)a->parts[a->limbs - 1], exponent);
    *im = ldexp((double)(slong)a->parts[2 * a->limbs - 1], exponent);
}
