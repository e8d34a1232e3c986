/* Taylor models: enclosures of functions of t that are analytic on |t| <= 1. Unlike a plain ball
 * over a region, they keep track of what cancels. */
#ifndef EB_RESONANCE_TAYLOR_H
#define EB_RESONANCE_TAYLOR_H

#include "ball/bound.h"
#include "model/model.h"

#define EBI_TAYLOR_MAX_DEGREE 48

/* For some fixed numbers c_j in the discs c[j], |f(t) - sum of c_j t^j| <= remainder. */
typedef struct ebi_taylor {
    int length;
    bound remainder;
    ebi_disc *c[EBI_TAYLOR_MAX_DEGREE + 1];
    bound size[EBI_TAYLOR_MAX_DEGREE + 1]; /* of each coefficient */
    struct ebi_taylor *next;               /* in its pool */
} ebi_taylor;

/* The degree, the precision and a stack of temporaries. An operation that cannot show its result to
 * be analytic and bounded sets `failed`, and all later results are meaningless. */
typedef struct {
    ebi_pool discs;
    int degree;
    bool failed;
    bool any_root; /* whether either sign of a square root will do */
    ebi_taylor *base, *top;
} ebi_taylor_pool;

typedef struct {
    struct ebi_pool_node *discs;
    ebi_taylor *models;
} ebi_taylor_height;

void ebi_taylor_pool_init(ebi_taylor_pool *pool);
void ebi_taylor_pool_clear(ebi_taylor_pool *pool);
/* Drops every temporary and any failure. The degree is at least 1. */
void ebi_taylor_pool_reset(ebi_taylor_pool *pool, slong limbs, int degree);

static inline ebi_taylor_height ebi_taylor_mark(const ebi_taylor_pool *pool)
{
    return (ebi_taylor_height){pool->discs.top, pool->top};
}

static inline void ebi_taylor_release(ebi_taylor_pool *pool, ebi_taylor_height height)
{
    pool->discs.top = height.discs;
    pool->top = height.models;
}

/* The discs are shared, not copied. */
ebi_taylor *ebi_taylor_make(ebi_taylor_pool *pool, ebi_disc *const *c, int length, bound remainder);
ebi_taylor *ebi_taylor_constant(ebi_taylor_pool *pool, ebi_disc *value);
ebi_taylor *ebi_taylor_integer(ebi_taylor_pool *pool, slong k);
/* `im` may be NULL. */
ebi_taylor *ebi_taylor_from_fmpq(ebi_taylor_pool *pool, const fmpq *re, const fmpq *im);
/* A variable has discs of its own, so that its value outlives the temporaries above it. */
ebi_taylor *ebi_taylor_variable(ebi_taylor_pool *pool);
void ebi_taylor_set(ebi_taylor *variable, const ebi_taylor *a);

/* A bound on the remainder plus the terms from t^first on: on |f| if `first` is 0. */
bound ebi_taylor_norm(const ebi_taylor *a, int first);
/* The constant coefficient. */
ebi_disc *ebi_taylor_centre(ebi_taylor_pool *pool, const ebi_taylor *a);

ebi_taylor *ebi_taylor_add(ebi_taylor_pool *pool, const ebi_taylor *a, const ebi_taylor *b);
ebi_taylor *ebi_taylor_sub(ebi_taylor_pool *pool, const ebi_taylor *a, const ebi_taylor *b);
ebi_taylor *ebi_taylor_mul(ebi_taylor_pool *pool, const ebi_taylor *a, const ebi_taylor *b);
ebi_taylor *ebi_taylor_times(ebi_taylor_pool *pool, const ebi_taylor *a, slong k);
/* a i^k, for k >= 0. */
ebi_taylor *ebi_taylor_times_i(ebi_taylor_pool *pool, const ebi_taylor *a, slong k);
ebi_taylor *ebi_taylor_inv(ebi_taylor_pool *pool, const ebi_taylor *a);
/* Unless `any_root` is set, the principal root, which fails near the negative real axis. */
ebi_taylor *ebi_taylor_root(ebi_taylor_pool *pool, const ebi_taylor *a);
ebi_taylor *ebi_taylor_exp(ebi_taylor_pool *pool, const ebi_taylor *a);

/* A disc that holds x + i y. */
ebi_disc *ebi_disc_from_doubles(ebi_pool *pool, double x, double y);
/* a^k, for k >= 0. */
ebi_disc *ebi_disc_power(ebi_pool *pool, ebi_disc *a, slong k);

#endif
