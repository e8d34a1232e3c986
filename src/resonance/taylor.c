#include "resonance/taylor.h"

#include "ball/arithmetic.h"

#define MOST_TERMS (EBI_TAYLOR_MAX_DEGREE + 1)

static const bound nothing = {0, 0};

void ebi_taylor_pool_init(ebi_taylor_pool *pool)
{
    *pool = (ebi_taylor_pool){.base = flint_calloc(1, sizeof(ebi_taylor))};
    ebi_pool_init(&pool->discs, 2);
}

void ebi_taylor_pool_clear(ebi_taylor_pool *pool)
{
    for (ebi_taylor *a = pool->base, *next; a; a = next) {
        next = a->next;
        flint_free(a);
    }
    ebi_pool_clear(&pool->discs);
}

void ebi_taylor_pool_reset(ebi_taylor_pool *pool, slong limbs, int degree)
{
    if (limbs != pool->discs.capacity) {
        ebi_pool_clear(&pool->discs);
        ebi_pool_init(&pool->discs, limbs);
    }
    ebi_taylor_release(pool, (ebi_taylor_height){pool->discs.base, pool->base});
    pool->degree = degree;
    pool->failed = false;
}

ebi_taylor *ebi_taylor_make(ebi_taylor_pool *pool, ebi_disc *const *c, int length, bound remainder)
{
    if (!pool->top->next)
        pool->top->next = flint_calloc(1, sizeof(ebi_taylor));
    ebi_taylor *r = pool->top = pool->top->next;
    pool->failed |= !is_finite(remainder);
    for (int j = 0; j < length; j++) {
        pool->failed |= !ebi_disc_is_finite(c[j]);
        r->c[j] = c[j];
        r->size[j] = up_disc(c[j]);
    }
    /* After a failure every result is 0, which costs nothing to work with. */
    r->length = pool->failed ? 0 : length;
    r->remainder = pool->failed ? nothing : remainder;
    return r;
}

static ebi_taylor *failure(ebi_taylor_pool *pool)
{
    return ebi_taylor_make(pool, NULL, 0, up(INFINITY));
}

ebi_taylor *ebi_taylor_constant(ebi_taylor_pool *pool, ebi_disc *value)
{
    return ebi_taylor_make(pool, &value, is_positive(up_disc(value)), nothing);
}

ebi_taylor *ebi_taylor_integer(ebi_taylor_pool *pool, slong k)
{
    return ebi_taylor_constant(pool, ebi_disc_integer(&pool->discs, k));
}

ebi_taylor *ebi_taylor_from_fmpq(ebi_taylor_pool *pool, const fmpq *re, const fmpq *im)
{
    return ebi_taylor_constant(pool, ebi_disc_from_fmpq(&pool->discs, re, im));
}

ebi_taylor *ebi_taylor_variable(ebi_taylor_pool *pool)
{
    ebi_taylor *r = ebi_taylor_make(pool, NULL, 0, nothing);
    for (int j = 0; j <= pool->degree; j++)
        r->c[j] = ebi_disc_integer(&pool->discs, 0);
    return r;
}

void ebi_taylor_set(ebi_taylor *variable, const ebi_taylor *a)
{
    variable->length = a->length;
    variable->remainder = a->remainder;
    for (int j = 0; j < a->length; j++) {
        set(variable->c[j], a->c[j]);
        variable->size[j] = a->size[j];
    }
}

bound ebi_taylor_norm(const ebi_taylor *a, int first)
{
    bound sum = a->remainder;
    for (int j = first; j < a->length; j++)
        sum = up_add(sum, a->size[j]);
    return sum;
}

ebi_disc *ebi_taylor_centre(ebi_taylor_pool *pool, const ebi_taylor *a)
{
    return a->length ? a->c[0] : ebi_disc_integer(&pool->discs, 0);
}

static ebi_taylor *sum(ebi_taylor_pool *pool, const ebi_taylor *a, const ebi_taylor *b, bool minus)
{
    context *cx = &pool->discs;
    num c[MOST_TERMS];
    int length = FLINT_MAX(a->length, b->length);
    for (int j = 0; j < length; j++) {
        if (j >= b->length)
            c[j] = copy(a->c[j]);
        else if (j >= a->length)
            c[j] = minus ? neg(b->c[j]) : copy(b->c[j]);
        else
            c[j] = minus ? sub(a->c[j], b->c[j]) : add(a->c[j], b->c[j]);
    }
    return ebi_taylor_make(pool, c, length, up_add(a->remainder, b->remainder));
}

ebi_taylor *ebi_taylor_add(ebi_taylor_pool *pool, const ebi_taylor *a, const ebi_taylor *b)
{
    return sum(pool, a, b, false);
}

ebi_taylor *ebi_taylor_sub(ebi_taylor_pool *pool, const ebi_taylor *a, const ebi_taylor *b)
{
    return sum(pool, a, b, true);
}

/* The sum of a[i] b[k - i] over first <= i <= last. */
static num convolve(context *cx, const num *a, const num *b, int k, int first, int last)
{
    num result = integer(0);
    if (first > last)
        return result;
    marker height = mark();
    num total = mul(a[first], b[k - first]);
    for (int i = first + 1; i <= last; i++)
        total = add(total, mul(a[i], b[k - i]));
    set(result, total);
    release(height);
    return result;
}

/* Bounds all of the product but the terms up to the degree that its polynomials give. Only b may
 * be of a higher degree. */
static bound overflow(const ebi_taylor *a, const ebi_taylor *b, int degree)
{
    bound total = up_mul(a->remainder, ebi_taylor_norm(b, 0));
    bound beyond = ebi_taylor_norm(b, degree + 2);
    for (int i = 0; i < a->length; i++) {
        if (degree + 1 - i < b->length)
            beyond = up_add(beyond, b->size[degree + 1 - i]);
        total = up_add(total, up_mul(a->size[i], beyond));
    }
    return total;
}

ebi_taylor *ebi_taylor_mul(ebi_taylor_pool *pool, const ebi_taylor *a, const ebi_taylor *b)
{
    num c[MOST_TERMS];
    bool is_empty = !a->length || !b->length || pool->failed;
    int length = is_empty ? 0 : FLINT_MIN(a->length + b->length - 1, pool->degree + 1);
    for (int k = 0; k < length; k++)
        c[k] = convolve(&pool->discs, a->c, b->c, k, FLINT_MAX(0, k - b->length + 1),
                        FLINT_MIN(k, a->length - 1));
    return ebi_taylor_make(pool, c, length, overflow(a, b, pool->degree));
}

ebi_taylor *ebi_taylor_times(ebi_taylor_pool *pool, const ebi_taylor *a, slong k)
{
    context *cx = &pool->discs;
    num c[MOST_TERMS];
    int length = k ? a->length : 0;
    for (int j = 0; j < length; j++)
        c[j] = times(a->c[j], k);
    return ebi_taylor_make(pool, c, length, up_mul(a->remainder, up(fabs((double)k))));
}

ebi_taylor *ebi_taylor_times_i(ebi_taylor_pool *pool, const ebi_taylor *a, slong k)
{
    context *cx = &pool->discs;
    num c[MOST_TERMS];
    for (int j = 0; j < a->length; j++)
        c[j] = times_i(a->c[j], k);
    return ebi_taylor_make(pool, c, a->length, a->remainder);
}

/* How many terms a function of a has. */
static int series_length(const ebi_taylor_pool *pool, const ebi_taylor *a)
{
    return a->length > 1 ? pool->degree + 1 : 1;
}

/* With p the series of the reciprocal of a's polynomial, a p = 1 - e and 1/a - p = p e/(1 - e). */
ebi_taylor *ebi_taylor_inv(ebi_taylor_pool *pool, const ebi_taylor *a)
{
    context *cx = &pool->discs;
    num c[MOST_TERMS] = {inv(ebi_taylor_centre(pool, a))};
    num scale = neg(c[0]);
    int length = series_length(pool, a);
    for (int k = 1; k < length; k++)
        c[k] = mul(scale, convolve(cx, a->c, c, k, 1, FLINT_MIN(k, a->length - 1)));
    ebi_taylor *p = ebi_taylor_make(pool, c, length, nothing);
    bound e = overflow(a, p, pool->degree);
    if (pool->failed || !is_below(e, low(0.5)))
        return failure(pool);
    p->remainder = times_2exp(up_mul(ebi_taylor_norm(p, 0), e), 1);
    return p;
}

static bound distance_from_cut(const ebi_disc *a)
{
    acb_t z;
    acb_init(z);
    ebi_disc_get_acb(z, a);
    bound distance = arb_is_positive(acb_realref(z)) ? low_disc(a) : low_arb(acb_imagref(z));
    acb_clear(z);
    return distance;
}

/* With p the series of the root of a's polynomial, a = p^2 (1 + e) and |root - p| <= |p e|. */
static ebi_taylor *principal_root(ebi_taylor_pool *pool, const ebi_taylor *a)
{
    context *cx = &pool->discs;
    if (!a->length || !is_below(ebi_taylor_norm(a, 1), distance_from_cut(a->c[0])))
        return failure(pool);
    num c[MOST_TERMS] = {root(a->c[0])};
    num scale = inv(times(c[0], 2));
    int length = series_length(pool, a);
    for (int k = 1; k < length; k++) {
        num known = convolve(cx, c, c, k, 1, k - 1);
        c[k] = mul(scale, k < a->length ? sub(a->c[k], known) : neg(known));
    }
    ebi_taylor *p = ebi_taylor_make(pool, c, length, nothing);
    bound residual = up_add(a->remainder, overflow(p, p, pool->degree));
    bound least = low_sub(low_disc(c[0]), ebi_taylor_norm(p, 1));
    if (pool->failed || !is_below(times_2exp(residual, 1), low_mul(least, least)))
        return failure(pool);
    p->remainder = up_div(residual, least);
    return p;
}

ebi_taylor *ebi_taylor_root(ebi_taylor_pool *pool, const ebi_taylor *a)
{
    double re, im;
    ebi_disc_get_doubles(&re, &im, ebi_taylor_centre(pool, a));
    if (!pool->any_root || re >= 0)
        return principal_root(pool, a);
    return ebi_taylor_times_i(pool, principal_root(pool, ebi_taylor_times_i(pool, a, 2)), 1);
}

/* With q the polynomial of a and p the series of exp(q), the defect t (p' - q' p) starts past the
 * degree. Integrating it along a ray bounds p - exp(q). */
ebi_taylor *ebi_taylor_exp(ebi_taylor_pool *pool, const ebi_taylor *a)
{
    context *cx = &pool->discs;
    num c[MOST_TERMS] = {ebi_disc_apply(cx, acb_exp, ebi_taylor_centre(pool, a))};
    num slopes[MOST_TERMS];
    bound spread = ebi_taylor_norm(a, 1);
    if (!is_below(spread, low(0x1p40)))
        return failure(pool);
    bound growth = up_exp(spread), most = up_mul(up_disc(c[0]), growth);
    if (!is_below(spread, low(pool->degree)))
        return ebi_taylor_make(pool, NULL, 0, most);
    for (int j = 0; j < a->length; j++)
        slopes[j] = times(a->c[j], j);
    int length = series_length(pool, a);
    for (int k = 1; k < length; k++)
        c[k] = mul(inv(integer(k)), convolve(cx, slopes, c, k, 1, FLINT_MIN(k, a->length - 1)));
    ebi_taylor *p = ebi_taylor_make(pool, c, length, nothing);
    bound defect = overflow(ebi_taylor_make(pool, slopes, a->length, nothing), p, pool->degree);
    bound remainder =
        up_add(up_div(up_mul(defect, growth), low(pool->degree + 1)), up_mul(most, a->remainder));
    if (!is_below(remainder, most))
        return ebi_taylor_make(pool, NULL, 0, most);
    p->remainder = remainder;
    return p;
}

ebi_disc *ebi_disc_from_doubles(ebi_pool *pool, double x, double y)
{
    acb_t z;
    acb_init(z);
    acb_set_d_d(z, x, y);
    ebi_disc *r = ebi_disc_from_acb(pool, z);
    acb_clear(z);
    return r;
}

ebi_disc *ebi_disc_power(ebi_pool *pool, ebi_disc *a, slong k)
{
    context *cx = pool;
    num r = integer(1);
    for (; k; k /= 2) {
        if (k % 2)
            r = mul(r, a);
        if (k > 1)
            a = mul(a, a);
    }
    return r;
}
