/* The physics on discs. */
#ifndef EB_BALL_ARITHMETIC_H
#define EB_BALL_ARITHMETIC_H

#include "ball/bound.h"
#include "physics/orders.h"
#include "physics/physics.h"

typedef ebi_pool context;
typedef ebi_disc *num;
typedef struct ebi_pool_node *marker;

/* The precision at which Arb computes what is then rounded to a disc. */
static inline slong ebi_pool_precision(const ebi_pool *pool)
{
    return 64 * pool->limbs;
}

num ebi_disc_from_arb(ebi_pool *pool, const arb_t x);
/* `im` may be NULL. */
num ebi_disc_from_fmpq(ebi_pool *pool, const fmpq *re, const fmpq *im);
num ebi_disc_pi(ebi_pool *pool);
num ebi_disc_turn(ebi_pool *pool, const fmpq_t degrees);
num ebi_disc_apply(ebi_pool *pool, void (*function)(acb_t, const acb_t, slong), const ebi_disc *a);

static inline num ebi_disc_times_i(ebi_pool *pool, num a, slong k)
{
    static const ebi_disc_part parts[5] = {EBI_PLUS_IM, EBI_PLUS_RE, EBI_MINUS_IM, EBI_MINUS_RE,
                                           EBI_PLUS_IM};
    return ebi_disc_pick(pool, a, parts[k % 4 + 1], parts[k % 4]);
}

static inline ebi_argument ebi_disc_argument(const ebi_disc *a)
{
    ebi_argument z;
    ebi_disc_get_doubles(&z.re, &z.im, a);
    return (ebi_argument){fabs(z.re), fabs(z.im)};
}

#define mark() (cx->top)
#define release(height) (cx->top = (height))
#define copy(a) ebi_disc_copy(cx, a)
#define set(variable, a) ebi_disc_set(variable, a)
#define table_new(count) ebi_disc_table(cx->capacity, count)
#define table_free(table, count) ((void)cx, free(table))
#define integer(k) ebi_disc_integer(cx, k)
#define rational(q) ebi_disc_from_fmpq(cx, q, NULL)
#define exact(z) ebi_disc_from_fmpq(cx, (z)->re, (z)->im)
#define pi() ebi_disc_pi(cx)
#define turn(degrees) ebi_disc_turn(cx, degrees)
#define add(a, b) ebi_disc_add(cx, a, b)
#define sub(a, b) ebi_disc_sub(cx, a, b)
#define mul(a, b) ebi_disc_mul(cx, a, b)
#define mul_real(a, b) ebi_disc_mul(cx, a, b)
#define inv(a) ebi_disc_inv(cx, a)
#define neg(a) ebi_disc_pick(cx, a, EBI_MINUS_RE, EBI_MINUS_IM)
#define conjugate(a) ebi_disc_pick(cx, a, EBI_PLUS_RE, EBI_MINUS_IM)
#define real_part(a) ebi_disc_pick(cx, a, EBI_PLUS_RE, EBI_NO_PART)
#define imag_part(a) ebi_disc_pick(cx, a, EBI_PLUS_IM, EBI_NO_PART)
#define times(a, k) ebi_disc_times(cx, a, k)
#define plus(a, k) add(a, integer(k))
#define times_i(a, k) ebi_disc_times_i(cx, a, k)
#define shrink_imag(a, k) ebi_disc_shrink_imag(cx, a, k)
#define exceeds(a, x) (is_below(low(x), low_disc(a)))
#define root(a) ebi_disc_apply(cx, acb_sqrt, a)
#define exp_i(a) ebi_disc_apply(cx, acb_exp, times_i(a, 1))

#include "physics/all.inc"

void ebi_ball_ladder_start(context *cx, ladder *l, slong top);

PHYSICS void ladder_start(context *cx, ladder *l, slong top)
{
    ebi_ball_ladder_start(cx, l, top);
}

#endif
