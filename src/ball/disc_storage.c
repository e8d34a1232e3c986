/* Pools, tables, copies and normalisation of discs. */
#include <stdlib.h>

#include "ball/disc_internal.h"

static size_t disc_size(slong limbs)
{
    return sizeof(ebi_disc) + 2 * (size_t)limbs * sizeof(mp_limb_t);
}

void ebi_pool_init(ebi_pool *pool, slong limbs)
{
    *pool = (ebi_pool){.limbs = limbs, .capacity = limbs};
    pool->base = pool->top = flint_calloc(1, sizeof *pool->base);
    pool->scratch = flint_malloc(SCRATCH_LIMBS * (size_t)limbs * sizeof(mp_limb_t));
}

void ebi_pool_init_bits(ebi_pool *pool, slong bits)
{
    ebi_pool_init(pool, ebi_limbs_for(bits));
    pool->dropped = 64 * pool->limbs - 2 - bits;
}

void ebi_pool_init_like(ebi_pool *pool, const ebi_pool *other)
{
    ebi_pool_init(pool, other->capacity);
    pool->dropped = other->dropped;
}

/* Nodes come in runs of this many, each run in one allocation. */
enum { RUN = 64 };

static struct ebi_pool_node *node_at(const ebi_pool *pool, struct ebi_pool_node *run, size_t index)
{
    return (struct ebi_pool_node *)((char *)run +
                                    index * (sizeof *run + disc_size(pool->capacity)));
}

struct ebi_pool_node *ebi_pool_grow(ebi_pool *pool)
{
    struct ebi_pool_node *run = flint_malloc(RUN * (sizeof *run + disc_size(pool->capacity)));
    for (size_t i = 0; i < RUN; i++)
        node_at(pool, run, i)->next = i + 1 < RUN ? node_at(pool, run, i + 1) : NULL;
    pool->top->next = run;
    return run;
}

void ebi_pool_clear(ebi_pool *pool)
{
    for (struct ebi_pool_node *run = pool->base->next; run;) {
        struct ebi_pool_node *next = node_at(pool, run, RUN - 1)->next;
        flint_free(run);
        run = next;
    }
    flint_free(pool->base);
    flint_free(pool->scratch);
}

double ebi_disc_table_bytes(slong limbs, double count)
{
    return count * (double)(sizeof(ebi_disc *) + disc_size(limbs));
}

ebi_disc **ebi_disc_table(slong limbs, slong count)
{
    ebi_disc **table = malloc((size_t)ebi_disc_table_bytes(limbs, (double)FLINT_MAX(count, 1)));
    for (slong i = 0; table && i < count; i++) {
        table[i] = (ebi_disc *)((char *)(table + count) + (size_t)i * disc_size(limbs));
        table[i]->limbs = limbs;
    }
    return table;
}

static void resize(ebi_disc *target, const ebi_disc *a)
{
    slong to = target->limbs, from = a->limbs;
    for (slong i = 1; i <= to; i++) {
        target->parts[to - i] = i <= from ? a->parts[from - i] : 0;
        target->parts[2 * to - i] = i <= from ? a->parts[2 * from - i] : 0;
    }
    extent radius = disc_radius(a);
    if (to < from)
        radius = extent_add(radius, ulps(1.5, a->exponent, to));
    static const ebi_pool exact = {0};
    disc_finish(&exact, target, a->exponent, radius, to);
}

void ebi_disc_set(ebi_disc *target, const ebi_disc *a)
{
    if (target->limbs != a->limbs)
        resize(target, a);
    else if (a->limbs == 2)
        memmove(target, a, disc_size(2));
    else
        memmove(target, a, disc_size(a->limbs));
}

ebi_disc *ebi_disc_copy(ebi_pool *pool, const ebi_disc *a)
{
    ebi_disc *r = pool_take(pool);
    ebi_disc_set(r, a);
    return r;
}

/* Shifts the parts, not both 0, until they are normalised; returns the exponent's change. */
static slong align(mp_limb_t *re, mp_limb_t *im, slong n)
{
    mp_limb_t re_sign = limbs_sign(re, n), im_sign = limbs_sign(im, n);
    slong i = n - 1, signs = 0;
    for (; i >= 0 && re[i] == re_sign && im[i] == im_sign; i--)
        signs += 64;
    if (i >= 0)
        signs += __builtin_clzll((re[i] ^ re_sign) | (im[i] ^ im_sign));
    slong shift = signs - 2;
    for (int p = 0; p < 2; p++) {
        mp_limb_t *part = p ? im : re;
        if (shift < 0) {
            limbs_shift_down(part, part, 1, n);
            continue;
        }
        size_t whole = (size_t)shift / 64;
        memmove(part + whole, part, ((size_t)n - whole) * sizeof *part);
        memset(part, 0, whole * sizeof *part);
        limbs_shift_up(part, part, (unsigned)shift % 64, n);
    }
    return -shift;
}

static void clear_low_bits(mp_limb_t *part, slong bits)
{
    memset(part, 0, (size_t)(bits / 64) * sizeof *part);
    part[bits / 64] &= ~(mp_limb_t)0 << (bits % 64);
}

ebi_disc *ebi_disc_normalise(ebi_disc *r, slong exponent, extent radius, slong dropped)
{
    slong n = r->limbs;
    bool is_zero = mpn_zero_p(r->parts, 2 * n);
    if (!is_zero) {
        slong change = align(r->parts, r->parts + n, n);
        exponent += change;
        if (change > 0)
            radius = extent_add(radius, ulps(1.5, exponent, n));
        if (dropped) {
            clear_low_bits(r->parts, dropped);
            clear_low_bits(r->parts + n, dropped);
            radius = extent_add(radius, ulps(1.5, exponent + dropped, n));
        }
    }
    bool is_infinite = !(radius.size < INFINITY) || radius.exponent > EXPONENT_LIMIT ||
                       (!is_zero && exponent > EXPONENT_LIMIT);
    if (!is_zero && exponent < -EXPONENT_LIMIT) {
        radius = extent_add(radius, (extent){1, exponent});
        is_zero = true;
    }
    if (is_zero || is_infinite) {
        mpn_zero(r->parts, 2 * n);
        exponent = NO_EXPONENT;
    }
    bool is_exact = radius.exponent < NO_EXPONENT / 2;
    radius.exponent = FLINT_MAX(radius.exponent, -EXPONENT_LIMIT);
    disc_store(r, exponent, radius, n);
    if (is_infinite || is_exact) {
        r->radius = is_infinite ? INFINITY : 0;
        r->radius_exponent = is_infinite ? 0 : NO_EXPONENT;
    }
    return r;
}
