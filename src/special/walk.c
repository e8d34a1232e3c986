#include "special/walk.h"

/* The downward recurrence starts above |z|, so it is not used for arguments larger than this. */
#define LARGEST_DOWNWARD_ARGUMENT 4e6
#define LARGEST_WINDOW 65536
/* The natural logarithm of the growth in error that the upward recurrence for j_n may cause. */
#define UPWARD_LOSS 12

typedef ebi_walk_disc disc;

static void disc_init(disc *x)
{
    acb_init(x->centre);
    mag_init(x->radius);
}

static void disc_clear(disc *x)
{
    acb_clear(x->centre);
    mag_clear(x->radius);
}

/* Moves the rectangle that rounding left around the centre into the radius. */
static void disc_absorb(disc *x)
{
    mag_add(x->radius, x->radius, arb_radref(acb_realref(x->centre)));
    mag_add(x->radius, x->radius, arb_radref(acb_imagref(x->centre)));
    mag_zero(arb_radref(acb_realref(x->centre)));
    mag_zero(arb_radref(acb_imagref(x->centre)));
}

static void disc_set_acb(disc *x, const acb_t value)
{
    acb_set(x->centre, value);
    mag_zero(x->radius);
    disc_absorb(x);
}

static void disc_get_acb(acb_t value, const disc *x)
{
    acb_set(value, x->centre);
    acb_add_error_mag(value, x->radius);
}

static void disc_multiply(disc *x, const disc *factor, slong prec)
{
    mag_t size;
    mag_init(size);
    acb_get_mag(size, factor->centre);
    mag_add(size, size, factor->radius);
    mag_mul(x->radius, x->radius, size);
    acb_get_mag(size, x->centre);
    mag_addmul(x->radius, size, factor->radius);
    acb_mul(x->centre, x->centre, factor->centre, prec);
    disc_absorb(x);
    mag_clear(size);
}

/* |1/(c + e) - 1/c| <= r/(|c| (|c| - r)) for |e| <= r < |c|. */
static void disc_invert(disc *x, slong prec)
{
    mag_t size, gap;
    mag_init(size);
    mag_init(gap);
    acb_get_mag_lower(size, x->centre);
    mag_sub_lower(gap, size, x->radius);
    mag_mul_lower(gap, gap, size);
    mag_div(x->radius, x->radius, gap);
    acb_inv(x->centre, x->centre, prec);
    disc_absorb(x);
    mag_clear(size);
    mag_clear(gap);
}

/* x = (2n + 1)/z - x, the step of Z_{n+1} + Z_{n-1} = (2n + 1) Z_n / z in either direction. */
static void disc_recur(disc *x, slong n, const disc *inverse_z, slong prec)
{
    mag_t spread;
    mag_init(spread);
    mag_mul_ui(spread, inverse_z->radius, 2 * n + 1);
    mag_add(x->radius, x->radius, spread);
    acb_neg(x->centre, x->centre);
    acb_addmul_ui(x->centre, inverse_z->centre, 2 * n + 1, prec);
    disc_absorb(x);
    mag_clear(spread);
}

/* h_0 = -i exp(iz)/z and h_1/h_0 = 1/z - i. */
static void hankel_init(ebi_hankel_walk *walk, const acb_t z, slong prec)
{
    acb_t inverse, value;
    acb_init(inverse);
    acb_init(value);
    disc_init(&walk->inverse_z);
    disc_init(&walk->value);
    disc_init(&walk->ratio);
    walk->order = 0;
    acb_inv(inverse, z, prec);
    disc_set_acb(&walk->inverse_z, inverse);
    acb_mul_onei(value, z);
    acb_exp(value, value, prec);
    acb_mul(value, value, inverse, prec);
    acb_div_onei(value, value);
    disc_set_acb(&walk->value, value);
    acb_onei(walk->ratio.centre);
    disc_recur(&walk->ratio, 0, &walk->inverse_z, prec);
    acb_clear(inverse);
    acb_clear(value);
}

static void hankel_clear(ebi_hankel_walk *walk)
{
    disc_clear(&walk->inverse_z);
    disc_clear(&walk->value);
    disc_clear(&walk->ratio);
}

static void hankel_get(acb_t value, ebi_hankel_walk *walk, slong n, slong prec)
{
    while (walk->order < n) {
        disc_multiply(&walk->value, &walk->ratio, prec);
        disc_invert(&walk->ratio, prec);
        disc_recur(&walk->ratio, ++walk->order, &walk->inverse_z, prec);
    }
    disc_get_acb(value, &walk->value);
}

void ebi_bessel_walk_init(ebi_bessel_walk *walk, const acb_t z, slong prec)
{
    acb_t mirror;
    acb_init(mirror);
    acb_init(walk->z);
    acb_set(walk->z, z);
    acb_conj(mirror, z);
    walk->reflected = arf_sgn(arb_midref(acb_imagref(z))) < 0;
    if (walk->reflected)
        acb_swap(walk->z, mirror);
    mag_t size;
    mag_init(size);
    acb_get_mag(size, z);
    walk->size = mag_get_d(size);
    arb_get_mag(size, acb_imagref(z));
    walk->height = mag_get_d(size);
    mag_clear(size);
    walk->prec = prec;
    walk->ratios = NULL;
    walk->first = walk->count = 0;
    hankel_init(&walk->at_z, walk->z, prec);
    hankel_init(&walk->at_mirror, mirror, prec);
    acb_clear(mirror);
}

void ebi_bessel_walk_clear(ebi_bessel_walk *walk)
{
    acb_clear(walk->z);
    hankel_clear(&walk->at_z);
    hankel_clear(&walk->at_mirror);
    if (walk->ratios)
        _acb_vec_clear(walk->ratios, walk->count);
}

/* An order above both `last` and |z|, from which the downward recurrence forgets its start. */
static slong starting_order(slong last, double size, slong prec)
{
    slong n = FLINT_MAX(last, (slong)size + 2);
    for (double gained = 0; gained < (double)prec; n++)
        gained += 2 * acosh(((double)n + 0.5) / fmax(size, 1e-300)) / log(2.0);
    return n + 1;
}

/* Where (2k + 1)/|z| >= 2 for all k > n, every approximant of the continued fraction for
 * j_{n+1}/j_n lies in the unit disc, and hence so does the ratio. */
static void fill_window(ebi_bessel_walk *walk, slong first)
{
    if (walk->ratios)
        _acb_vec_clear(walk->ratios, walk->count);
    slong below_argument = FLINT_MAX(0, (slong)walk->size - first);
    walk->first = first;
    walk->count = FLINT_MIN(below_argument + 32 + first / 8, LARGEST_WINDOW);
    walk->ratios = _acb_vec_init(walk->count);
    disc ratio;
    disc_init(&ratio);
    mag_one(ratio.radius);
    for (slong n = starting_order(first + walk->count, walk->size, walk->prec); n > first; n--) {
        disc_recur(&ratio, n, &walk->at_z.inverse_z, walk->prec);
        disc_invert(&ratio, walk->prec);
        if (n - 1 - first < walk->count)
            disc_get_acb(walk->ratios + (n - 1 - first), &ratio);
    }
    disc_clear(&ratio);
}

/* From the Wronskian j_{n+1} h_n - j_n h_{n+1} = i/z^2. */
static void j_from_ratio(acb_t j, ebi_bessel_walk *walk, const acb_t h, slong n)
{
    if (n >= walk->first + walk->count)
        fill_window(walk, n);
    disc_get_acb(j, &walk->at_z.ratio);
    acb_sub(j, walk->ratios + (n - walk->first), j, walk->prec);
    acb_mul(j, j, h, walk->prec);
    acb_mul(j, j, walk->z, walk->prec);
    acb_mul(j, j, walk->z, walk->prec);
    acb_inv(j, j, walk->prec);
    acb_mul_onei(j, j);
}

/* Below the turning point, the error in the second Hankel function grows upwards by about
 * exp(n^2 Im z/|z|^2). */
static bool upward_is_stable(const ebi_bessel_walk *walk, slong n)
{
    double order = (double)n;
    if (walk->size > LARGEST_DOWNWARD_ARGUMENT)
        return true;
    if (acb_is_real(walk->z))
        return order + 1 < walk->size;
    return 2 * order + 1 < walk->size &&
           order * order * walk->height < UPWARD_LOSS * walk->size * walk->size;
}

void ebi_bessel_walk_get(acb_ptr values, ebi_bessel_walk *walk, slong n)
{
    acb_ptr j = values + EB_BESSEL_J, y = values + EB_BESSEL_Y, h = values + EB_BESSEL_H;
    slong prec = walk->prec;
    if (!acb_is_finite(walk->z) || acb_contains_zero(walk->z)) {
        for (int kind = 0; kind < EBI_BESSEL_KINDS; kind++)
            acb_indeterminate(values + kind);
        if (acb_is_zero(walk->z))
            acb_set_ui(j, n == 0);
        return;
    }
    hankel_get(h, &walk->at_z, n, prec);
    if (!upward_is_stable(walk, n)) {
        j_from_ratio(j, walk, h, n);
    } else if (acb_is_real(walk->z)) {
        acb_set(j, h);
    } else {
        hankel_get(j, &walk->at_mirror, n, prec);
        acb_conj(j, j);
        acb_add(j, j, h, prec);
        acb_mul_2exp_si(j, j, -1);
    }
    if (acb_is_real(walk->z)) {
        arb_zero(acb_imagref(j));
        acb_set_arb(y, acb_imagref(h));
        arb_set(acb_realref(h), acb_realref(j));
        return;
    }
    acb_sub(y, h, j, prec);
    acb_div_onei(y, y);
    if (walk->reflected) {
        acb_conj(j, j);
        acb_conj(y, y);
        acb_mul_onei(h, y);
        acb_add(h, h, j, prec);
    }
}
