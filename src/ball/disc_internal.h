/* What the files that implement discs share: the pool's nodes, radii, and normalisation. */
#ifndef EB_BALL_DISC_INTERNAL_H
#define EB_BALL_DISC_INTERNAL_H

#include "ball/disc.h"
#include "ball/limbs.h"

/* The exponent of a midpoint or radius that is 0. Others stay within EXPONENT_LIMIT, so a sum of
 * two exponents is below NO_EXPONENT / 2 only if it belongs to a product that is exactly 0. */
#define NO_EXPONENT (-((slong)1 << 58))
#define EXPONENT_LIMIT ((slong)1 << 50)

/* Covers the rounding of a dozen operations on doubles, in any rounding mode. */
#define ROUND_UP (1 + 0x1p-48)

/* Limbs of scratch space for each limb of precision. */
#define SCRATCH_LIMBS 10

struct ebi_pool_node {
    struct ebi_pool_node *next; /* a disc follows */
};

struct ebi_pool_node *ebi_pool_grow(ebi_pool *pool);

EBI_INLINE ebi_disc *pool_take(ebi_pool *pool)
{
    struct ebi_pool_node *node = pool->top->next;
    if (__builtin_expect(!node, 0))
        node = ebi_pool_grow(pool);
    pool->top = node;
    ebi_disc *disc = (ebi_disc *)(node + 1);
    disc->limbs = pool->limbs;
    return disc;
}

/* An upper bound size 2^exponent, where size is of moderate magnitude or exponent is that of 0. */
typedef struct {
    double size;
    slong exponent;
} extent;

/* At least 2^exponent, for exponent <= 0. */
EBI_INLINE double power_of_two(slong exponent)
{
    uint64_t bits = (uint64_t)(FLINT_MAX(exponent, -300) + 1023) << 52;
    double power;
    memcpy(&power, &bits, sizeof power);
    return power;
}

EBI_INLINE extent extent_add(extent a, extent b)
{
    slong top = FLINT_MAX(a.exponent, b.exponent);
    return (extent){
        a.size * power_of_two(a.exponent - top) + b.size * power_of_two(b.exponent - top), top};
}

EBI_INLINE extent extent_sum(extent a, extent b, extent c)
{
    slong top = FLINT_MAX(FLINT_MAX(a.exponent, b.exponent), c.exponent);
    return (extent){a.size * power_of_two(a.exponent - top) +
                        b.size * power_of_two(b.exponent - top) +
                        c.size * power_of_two(c.exponent - top),
                    top};
}

EBI_INLINE extent extent_mul(extent a, extent b)
{
    return (extent){a.size * b.size, a.exponent + b.exponent};
}

EBI_INLINE extent disc_radius(const ebi_disc *a)
{
    return (extent){a->radius, a->radius_exponent};
}

EBI_INLINE extent disc_modulus(const ebi_disc *a)
{
    return (extent){a->modulus, a->exponent};
}

/* That many units in the last place of n limbs. */
EBI_INLINE extent ulps(double count, slong exponent, slong n)
{
    return (extent){count, exponent - 64 * n};
}

EBI_INLINE void disc_store(ebi_disc *r, slong exponent, extent radius, slong n)
{
    double re = (double)(slong)r->parts[n - 1], im = (double)(slong)r->parts[2 * n - 1];
    double size = radius.size * ROUND_UP;
    uint64_t bits;
    memcpy(&bits, &size, sizeof bits);
    r->exponent = exponent;
    r->modulus = __builtin_sqrt(re * re + im * im) * (0x1p-64 * ROUND_UP);
    r->radius_exponent = radius.exponent + (slong)(bits >> 52) - 1023;
    bits = (bits & ~((uint64_t)0xfff << 52)) | (uint64_t)1023 << 52;
    memcpy(&r->radius, &bits, sizeof bits);
}

/* disc_finish for every case. */
ebi_disc *ebi_disc_normalise(ebi_disc *r, slong exponent, extent radius, slong dropped);

/* Makes r, whose parts are set to any fractions, a normalised disc. */
EBI_INLINE ebi_disc *disc_finish(const ebi_pool *pool, ebi_disc *r, slong exponent, extent radius,
                                 slong n)
{
    mp_limb_t *re = r->parts, *im = re + n;
    mp_limb_t lead = (re[n - 1] ^ limbs_sign(re, n)) | (im[n - 1] ^ limbs_sign(im, n));
    bool ordinary = lead - 1 < ((mp_limb_t)1 << 62) - 1 && radius.size < INFINITY &&
                    (ulong)(exponent + EXPONENT_LIMIT / 2) < (ulong)EXPONENT_LIMIT &&
                    (ulong)(radius.exponent + EXPONENT_LIMIT / 2) < (ulong)EXPONENT_LIMIT;
    if (__builtin_expect(!ordinary || pool->dropped, 0))
        return ebi_disc_normalise(r, exponent, radius, pool->dropped);
    unsigned shift = (unsigned)__builtin_clzll(lead) - 2;
    limbs_shift_up(re, re, shift, n);
    limbs_shift_up(im, im, shift, n);
    disc_store(r, exponent - shift, radius, n);
    return r;
}

#endif
