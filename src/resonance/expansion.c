#include "resonance/expansion.h"

#include <complex.h>

#include "ball/arithmetic.h"

bool ebi_disc_is_below(const ebi_disc *z)
{
    acb_t midpoint;
    acb_init(midpoint);
    ebi_disc_get_midpoint(midpoint, z);
    bool below = arb_is_negative(acb_imagref(midpoint));
    acb_clear(midpoint);
    return below;
}

/* The midpoint of z, mirrored if `below`, and then raised to Im >= 0. */
static num upper_point(context *cx, const ebi_disc *z, bool below)
{
    acb_t w;
    acb_init(w);
    ebi_disc_get_midpoint(w, z);
    if (below)
        acb_conj(w, w);
    if (arb_is_negative(acb_imagref(w)))
        arb_zero(acb_imagref(w));
    num point = ebi_disc_from_acb(cx, w);
    acb_clear(w);
    return point;
}

static ebi_seed mirrored(context *cx, ebi_seed seed)
{
    return (ebi_seed){seed.power, conjugate(seed.value), conjugate(seed.slope)};
}

/* The ladder holds for Im z >= 0 only. Below the axis, j_n and the second Hankel function are the
 * mirror images of j_n and the first. */
ebi_anchor ebi_anchor_at(ebi_pool *pool, const ebi_disc *z, slong n, bool below)
{
    context *cx = pool;
    num *memory = flint_malloc(2 * (size_t)(n + 2) * sizeof *memory);
    for (slong i = 0; i < 2 * (n + 2); i++)
        memory[i] = integer(0);
    ladder l = {.t = memory, .f = memory + n + 2};
    ladder_place(cx, &l, upper_point(cx, z, below));
    ladder_fill(cx, &l, n + 1);
    num hankel = times_i(exp_i(l.z), 3);
    marker height = mark();
    for (slong m = 0; m < n; m++) {
        set(hankel, mul(hankel, ladder_growth(cx, l.t[m], m)));
        release(height);
    }
    wave j = regular_wave(cx, &l, n);
    num scale = inv(times_i(hankel, 1));
    ebi_anchor a = {l.z,
                    {-n, mul(j.value, scale), mul(j.slope, scale)},
                    {n + 1, hankel, mul(hankel, outgoing_slope(cx, &l, n))}};
    flint_free(memory);
    if (below)
        a = (ebi_anchor){conjugate(a.z), mirrored(cx, a.regular), mirrored(cx, a.decaying)};
    return a;
}

ebi_seed ebi_anchor_growing(ebi_pool *pool, const ebi_anchor *anchor, slong power)
{
    context *cx = pool;
    ebi_seed j = anchor->regular, h = anchor->decaying;
    num of_j = times(ebi_disc_power(cx, anchor->z, power - j.power), 2);
    num of_h = inv(ebi_disc_power(cx, anchor->z, h.power - power));
    return (ebi_seed){power, sub(mul(of_j, j.value), mul(of_h, h.value)),
                      sub(mul(of_j, j.slope), mul(of_h, h.slope))};
}

static double complex roughly(const ebi_disc *a)
{
    double re, im;
    ebi_disc_get_doubles(&re, &im, a);
    return re + im * I;
}

/* Locally v is a sum of two exponentials, whose rates solve r^2 + 2 nu r/z + 1 = 0. This is the
 * rate of the one that dominates, or else their mean. It bears on the bounds' width, not their
 * truth. */
static num likely_rate(context *cx, num z, slong nu, num value, num derivative)
{
    double complex mean = -(double)nu / roughly(z), half_gap = csqrt(mean * mean - 1);
    double complex large = mean + (creal(mean * conj(half_gap)) < 0 ? -half_gap : half_gap);
    double complex rate = mean, roots[2] = {large, 1 / large};
    num seen = mul(derivative, inv(value));
    for (int i = 0; i < 2 && ebi_disc_is_finite(seen); i++)
        if (cabs(roughly(seen) - roots[i]) < cabs(half_gap) / 2)
            rate = roots[i];
    return isfinite(cabs(rate)) ? ebi_disc_from_doubles(cx, creal(rate), cimag(rate)) : integer(0);
}

/* v = z^p Z solves z v'' + 2 nu v' + z v = 0 with nu = 1 - p, so u's coefficients obey
 *   z0 (k + 1)(k + 2) c[k+2] + (k + 1)(k + g) c[k+1] + (2 rate k + b) c[k] + a c[k-1] = 0. */
typedef struct {
    num z, rate, g, b, a;
} recurrence;

/* Whether, from step k on, the terms at this reach stay under a series of ratio 3/4. */
static bool contracts(const recurrence *r, slong k, bound reach)
{
    bound x = up_div(reach, low(0.75)), next = low((double)k + 2);
    bound both = low((double)(k + 1) * (double)(k + 2));
    bound first = greater(up(1), up_div(up_add(up((double)k), up_disc(r->g)), next));
    bound second =
        up_add(up_div(times_2exp(up_disc(r->rate), 1), next), up_div(up_disc(r->b), both));
    bound third = up_div(up_disc(r->a), both);
    bound total = up_mul(x, up_add(first, up_mul(x, up_add(second, up_mul(x, third)))));
    return is_below(total, low_disc(r->z));
}

bool ebi_expand(ebi_expansion *e, ebi_pool *pool, ebi_disc *z0, ebi_seed seed, bound reach,
                int degree)
{
    context *cx = pool;
    slong nu = 1 - seed.power;
    num per_z = inv(z0), minus_per_z = neg(per_z);
    num derivative = mul(add(seed.slope, times(seed.value, seed.power)), per_z);
    recurrence r = {z0, likely_rate(cx, z0, nu, seed.value, derivative), NULL, NULL, NULL};
    r.g = times(plus(mul(r.rate, z0), nu), 2);
    r.a = plus(mul(r.rate, r.rate), 1);
    r.b = add(mul(z0, r.a), times(r.rate, 2 * nu));

    /* Rounding errors grow about as fast as the steps that are needed. */
    slong steps = degree + 4;
    for (; !contracts(&r, steps, reach); steps += 4)
        if (steps > degree + 24 * cx->limbs)
            return false;

    e->rate = r.rate;
    e->u_tail = e->derivative_tail = up(0);
    num c[3] = {integer(0), seed.value, sub(derivative, mul(r.rate, seed.value))};
    e->u[0] = c[1];
    bound power = up(1), recent[3] = {{0, 0}};
    for (slong k = 0;; k++) {
        /* Here c[2] is coefficient k + 1, and `power` is reach^k. */
        bound term = recent[k % 3] = up_mul(up_disc(c[2]), power);
        if (k < degree)
            e->u[k + 1] = c[2];
        else
            e->u_tail = up_add(e->u_tail, up_mul(term, reach));
        if (k <= degree)
            e->derivative[k] = times(c[2], k + 1);
        else
            e->derivative_tail = up_add(e->derivative_tail, up_mul(term, up((double)k + 1)));
        if (k == steps)
            break;
        num next = integer(0);
        marker height = mark();
        num total = add(mul(times(plus(r.g, k), k + 1), c[2]),
                        add(mul(add(times(r.rate, 2 * k), r.b), c[1]), mul(r.a, c[0])));
        set(next, mul(mul(total, minus_per_z), inv(integer((k + 1) * (k + 2)))));
        release(height);
        c[0] = c[1];
        c[1] = c[2];
        c[2] = next;
        power = up_mul(power, reach);
    }
    /* The sums of (3/4)^i and of i (3/4)^i over i >= 1 are 3 and 12. */
    bound last = greater(recent[0], greater(recent[1], recent[2]));
    e->u_tail = up_add(e->u_tail, up_mul(up_mul(last, reach), up(3)));
    e->derivative_tail = up_add(e->derivative_tail, up_mul(last, up(3 * (double)steps + 15)));
    return true;
}
