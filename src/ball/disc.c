/* The arithmetic of discs. Rounding errors are counted in units in the last place (ulps) of the
 * fractions before they are normalised. */
#include "ball/disc_internal.h"

/* Calls a kernel with the number of limbs as a constant, where it is small. */
#define DISPATCH(kernel, ...)                                                                      \
    (pool->limbs == 2   ? kernel(pool, __VA_ARGS__, 2)                                             \
     : pool->limbs == 3 ? kernel(pool, __VA_ARGS__, 3)                                             \
     : pool->limbs == 4 ? kernel(pool, __VA_ARGS__, 4)                                             \
                        : kernel(pool, __VA_ARGS__, pool->limbs))

/* Declares `name`: room for n limbs, in registers if they are few. */
#define TEMPORARY(name, slot)                                                                      \
    mp_limb_t name##_few[FEW_LIMBS] = {0};                                                         \
    mp_limb_t *const name = n <= FEW_LIMBS ? name##_few : pool->scratch + (slot)*n

EBI_INLINE const ebi_disc *fitted(ebi_pool *pool, const ebi_disc *a, slong n)
{
    return __builtin_expect(a->limbs == n, 1) ? a : ebi_disc_copy(pool, a);
}

EBI_INLINE ebi_disc *integer(ebi_pool *pool, slong k, slong n)
{
    ebi_disc *r = pool_take(pool);
    memset(r->parts, 0, 2 * (size_t)n * sizeof(mp_limb_t));
    r->radius = r->modulus = 0;
    r->radius_exponent = r->exponent = NO_EXPONENT;
    if (k == 0)
        return r;
    int signs = __builtin_clrsbll(k) + 1;
    r->parts[n - 1] = (mp_limb_t)k;
    if (signs < 2 || pool->dropped > 64 * (n - 1) + signs - 2)
        return ebi_disc_normalise(r, 64, disc_radius(r), pool->dropped);
    r->parts[n - 1] <<= signs - 2;
    r->exponent = 66 - signs;
    r->modulus = fabs((double)(slong)r->parts[n - 1]) * (0x1p-64 * ROUND_UP);
    return r;
}

ebi_disc *ebi_disc_integer(ebi_pool *pool, slong k)
{
    return DISPATCH(integer, k);
}

EBI_INLINE ebi_disc *sum(ebi_pool *pool, const ebi_disc *a, const ebi_disc *b, bool subtract,
                         slong n)
{
    a = fitted(pool, a, n);
    b = fitted(pool, b, n);
    ebi_disc *r = pool_take(pool);
    slong exponent = FLINT_MAX(a->exponent, b->exponent) + 1;
    TEMPORARY(x, 0);
    TEMPORARY(y, 1);
    UNROLLED
    for (int p = 0; p < 2; p++) {
        limbs_shift_down(x, a->parts + p * n, exponent - a->exponent, n);
        limbs_shift_down(y, b->parts + p * n, exponent - b->exponent, n);
        if (subtract)
            limbs_sub(r->parts + p * n, x, y, n);
        else
            limbs_add(r->parts + p * n, x, y, n);
    }
    /* Each part is off by less than 2. */
    extent radius = extent_sum(disc_radius(a), disc_radius(b), ulps(3, exponent, n));
    return disc_finish(pool, r, exponent, radius, n);
}

ebi_disc *ebi_disc_add(ebi_pool *pool, const ebi_disc *a, const ebi_disc *b)
{
    return DISPATCH(sum, a, b, false);
}

ebi_disc *ebi_disc_sub(ebi_pool *pool, const ebi_disc *a, const ebi_disc *b)
{
    return DISPATCH(sum, a, b, true);
}

EBI_INLINE ebi_disc *product(ebi_pool *pool, const ebi_disc *a, const ebi_disc *b, slong n)
{
    a = fitted(pool, a, n);
    b = fitted(pool, b, n);
    ebi_disc *r = pool_take(pool);
    /* A real factor goes second. */
    bool swap = limbs_are_zero(a->parts + n, n);
    const mp_limb_t *x = swap ? b->parts : a->parts, *y = swap ? a->parts : b->parts;
    mp_limb_t *wide = pool->scratch + 4 * n;
    TEMPORARY(first, 0);
    TEMPORARY(second, 1);
    TEMPORARY(x_sum, 2);
    TEMPORARY(y_sum, 3);
    if (limbs_are_zero(y + n, n)) {
        limbs_mul(r->parts, x, y, n, wide);
        limbs_mul(r->parts + n, x + n, y, n, wide);
    } else {
        /* Gauss's three products. */
        limbs_mul(first, x, y, n, wide);
        limbs_mul(second, x + n, y + n, n, wide);
        limbs_sub(r->parts, first, second, n);
        limbs_add(first, first, second, n);
        limbs_add(x_sum, x, x + n, n);
        limbs_add(y_sum, y, y + n, n);
        limbs_mul(second, x_sum, y_sum, n, wide);
        limbs_sub(r->parts + n, second, first, n);
    }
    /* The real part is off by less than 4, and the imaginary one by less than 8. */
    slong exponent = a->exponent + b->exponent;
    extent from_a = extent_mul(disc_radius(a), extent_add(disc_modulus(b), disc_radius(b)));
    extent from_b = extent_mul(disc_modulus(a), disc_radius(b));
    return disc_finish(pool, r, exponent, extent_sum(from_a, from_b, ulps(9, exponent, n)), n);
}

ebi_disc *ebi_disc_mul(ebi_pool *pool, const ebi_disc *a, const ebi_disc *b)
{
    return DISPATCH(product, a, b);
}

EBI_INLINE ebi_disc *inverse(ebi_pool *pool, const ebi_disc *a, slong n)
{
    a = fitted(pool, a, n);
    ebi_disc *r = pool_take(pool);
    /* |1/(m + e) - 1/m| <= |e| / (|m| (|m| - |e|)), here in units of 2^exponent. */
    double least = a->modulus * (1 - 0x1p-45);
    slong gap = a->radius_exponent - a->exponent;
    double clearance = least - a->radius * power_of_two(FLINT_MIN(gap, 0));
    if (!(clearance > least / 16)) {
        memset(r->parts, 0, 2 * (size_t)n * sizeof(mp_limb_t));
        return ebi_disc_normalise(r, 0, (extent){INFINITY, 0}, 0);
    }
    const mp_limb_t *x = a->parts;
    mp_limb_t *norm = pool->scratch, *quotient = norm + n, *rest = quotient + 2 * n;
    mp_limb_t *wide = rest + n;
    limbs_mul(norm, x, x, n, wide);
    limbs_mul(rest, x + n, x + n, n, wide);
    limbs_add(norm, norm, rest, n);
    /* The norm is at least 1/64 and off by less than 8, so quotient = 1 / (256 norm) is at most
     * about 1/4 and off by less than 520 in proportion, plus 1. The result is at most 1/32 in size,
     * and so off by less than 520/32 + 1 + 4 sqrt 2. */
    memset(wide, 0, 2 * (size_t)n * sizeof(mp_limb_t));
    wide[2 * n - 1] = (mp_limb_t)1 << 56;
    mpn_tdiv_qr(quotient, rest, 0, wide, 2 * n, norm, n);
    limbs_mul(r->parts, x, quotient, n, wide);
    limbs_mul(rest, x + n, quotient, n, wide);
    limbs_neg(r->parts + n, rest, n);
    slong exponent = 8 - a->exponent;
    extent carried = {a->radius / (least * clearance), gap - a->exponent};
    return disc_finish(pool, r, exponent, extent_add(carried, ulps(24, exponent, n)), n);
}

ebi_disc *ebi_disc_inv(ebi_pool *pool, const ebi_disc *a)
{
    return DISPATCH(inverse, a);
}

EBI_INLINE ebi_disc *multiple(ebi_pool *pool, const ebi_disc *a, slong k, slong n)
{
    a = fitted(pool, a, n);
    ebi_disc *r = pool_take(pool);
    mp_limb_t size = k < 0 ? (mp_limb_t)0 - (mp_limb_t)k : (mp_limb_t)k;
    int zeros = __builtin_clzll(size);
    UNROLLED
    for (int p = 0; p < 2; p++) {
        limbs_scale(r->parts + p * n, a->parts + p * n, size << zeros, n);
        if (k < 0)
            limbs_neg(r->parts + p * n, r->parts + p * n, n);
    }
    slong exponent = a->exponent + 64 - zeros;
    extent carried = {a->radius * (double)size, a->radius_exponent};
    return disc_finish(pool, r, exponent, extent_add(carried, ulps(1.5, exponent, n)), n);
}

ebi_disc *ebi_disc_times(ebi_pool *pool, const ebi_disc *a, slong k)
{
    return k == 0 ? ebi_disc_integer(pool, 0) : DISPATCH(multiple, a, k);
}

ebi_disc *ebi_disc_shrink_imag(ebi_pool *pool, const ebi_disc *a, slong k)
{
    slong n = pool->limbs;
    ebi_disc *r = ebi_disc_copy(pool, a);
    mp_limb_t *im = r->parts + n, *share = pool->scratch;
    if (mpn_zero_p(im, n))
        return r;
    bool negative = limbs_sign(im, n);
    if (negative)
        limbs_neg(im, im, n);
    mpn_divrem_1(share, 0, im, n, (mp_limb_t)k);
    limbs_sub(im, negative ? share : im, negative ? im : share, n);
    return disc_finish(pool, r, r->exponent, extent_add(disc_radius(r), ulps(1, r->exponent, n)),
                       n);
}

EBI_INLINE ebi_disc *selection(ebi_pool *pool, const ebi_disc *a, ebi_disc_part re,
                               ebi_disc_part im, slong n)
{
    a = fitted(pool, a, n);
    ebi_disc *r = pool_take(pool);
    UNROLLED
    for (int p = 0; p < 2; p++) {
        ebi_disc_part part = p ? im : re;
        const mp_limb_t *from = a->parts + (part >= EBI_PLUS_IM ? n : 0);
        if (part == EBI_NO_PART)
            memset(r->parts + p * n, 0, (size_t)n * sizeof *from);
        else if (part == EBI_MINUS_RE || part == EBI_MINUS_IM)
            limbs_neg(r->parts + p * n, from, n);
        else
            memcpy(r->parts + p * n, from, (size_t)n * sizeof *from);
    }
    return disc_finish(pool, r, a->exponent, disc_radius(a), n);
}

ebi_disc *ebi_disc_pick(ebi_pool *pool, const ebi_disc *a, ebi_disc_part re, ebi_disc_part im)
{
    return DISPATCH(selection, a, re, im);
}
