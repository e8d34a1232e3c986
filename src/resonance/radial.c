#include "resonance/radial.h"

#include "resonance/expansion.h"

/* A wave times exp(exponent). */
typedef struct {
    wave wave;
    num exponent;
} scaled_wave;

/* Without viscosity d is d_1 t, but for a shift from rounding, whose effect the slope bounds. */
static num substitute_line(context *cx, ebi_disc *const *c, bound tail, num d)
{
    ebi_disc *scaled[EBI_TAYLOR_MAX_DEGREE + 1] = {c[0]}, *power = d->c[1];
    bound reach = ebi_taylor_norm(d, 0), shift = up_add(d->size[0], d->remainder);
    for (int k = 1; k <= cx->degree; k++) {
        scaled[k] = ebi_disc_mul(&cx->discs, c[k], power);
        power = ebi_disc_mul(&cx->discs, power, d->c[1]);
        tail = up_add(tail, up_mul(up_mul(up_disc(c[k]), up(k)), shift));
        shift = up_mul(shift, reach);
    }
    return ebi_taylor_make(cx, scaled, cx->degree + 1, tail);
}

/* The polynomial c at d, plus a tail. */
static num substitute(context *cx, ebi_disc *const *c, bound tail, num d)
{
    if (d->length == 2)
        return substitute_line(cx, c, tail, d);
    num total = ebi_taylor_variable(cx);
    marker height = mark();
    /* Horner's rule. What is yet to be multiplied by d^k needs k terms fewer. */
    for (int degree = cx->degree, k = degree; k >= 0; k--) {
        cx->degree = degree - k;
        set(total, add(mul(total, d), constant(c[k])));
        release(height);
    }
    total->remainder = up_add(total->remainder, tail);
    return total;
}

static scaled_wave expanded(context *cx, num z, const ebi_anchor *anchor, ebi_seed seed)
{
    ebi_expansion e;
    num d = sub(z, constant(anchor->z));
    if (cx->failed ||
        !ebi_expand(&e, &cx->discs, anchor->z, seed, ebi_taylor_norm(d, 0), cx->degree)) {
        cx->failed = true;
        return (scaled_wave){{d, d}, d};
    }
    num u = substitute(cx, e.u, e.u_tail, d), rate = constant(e.rate);
    num derivative = add(substitute(cx, e.derivative, e.derivative_tail, d), mul(rate, u));
    return (scaled_wave){{u, sub(mul(z, derivative), times(u, seed.power))}, mul(rate, d)};
}

/* Whether the closed forms of the Hankel functions cancel little at z, and are worth their cost
 * for an argument that varies as much as `widest`. */
static bool is_far(context *cx, num z, num widest, slong n)
{
    return is_below(up((double)n * (double)(n + 1) / 2 + 8), low_disc(ebi_taylor_centre(cx, z))) &&
           is_below(up(2), ebi_taylor_norm(widest, 1));
}

/* z Z(z) = exp(+-i z) times the sum of (n + k)! / (k! (n - k)!) (+-i / 2z)^k: first with the minus
 * sign, then with the plus. */
static void closed_forms(context *cx, scaled_wave pair[2], num z, slong n)
{
    num step = inv(times(z, 2)), term = integer(1);
    num sums[2] = {term, integer(0)}, moments[2] = {sums[1], sums[1]}; /* even and odd terms */
    bound ratio = up_mul(ebi_taylor_norm(step, 0), up((double)n * (double)(n + 1)));
    bound tail = up(0), negligible = times_2exp(up(1), -64 * cx->discs.limbs);
    for (slong k = 1; k <= n && !cx->failed; k++) {
        num factor = mul(integer((n + k) * (n - k + 1)), inv(integer(k)));
        term = times_i(mul(mul(term, step), factor), 1);
        sums[k % 2] = add(sums[k % 2], term);
        moments[k % 2] = add(moments[k % 2], times(term, k));
        bound size = ebi_taylor_norm(term, 0);
        /* Each later term is at most half the one before. */
        if (is_below(size, negligible) && is_below(times_2exp(ratio, 1), low((double)k + 1))) {
            tail = up_mul(size, up((double)k + 2));
            break;
        }
    }
    num rest = ebi_taylor_make(cx, NULL, 0, tail);
    for (int plus = 0; plus < 2; plus++) {
        num value = add(add(sums[0], rest), times(sums[1], 2 * plus - 1));
        num moment = add(add(moments[0], rest), times(moments[1], 2 * plus - 1));
        num phase = times_i(z, plus ? 1 : 3);
        pair[plus] = (scaled_wave){{value, sub(mul(sub(phase, integer(1)), value), moment)}, phase};
    }
}

static double log_size(context *cx, wave w)
{
    return M_LN2 * log2_of(up_add(up_disc(ebi_taylor_centre(cx, w.value)),
                                  up_disc(ebi_taylor_centre(cx, w.slope))));
}

/* Writes exp(exponents[i]) as exp(result) weights[i], for two terms whose other factors have
 * logarithms that differ by `lead`. The result is the dominant term's exponent, or else the mean.
 */
static num common_exponent(context *cx, num weights[2], const num exponents[2], double lead)
{
    num gap = sub(exponents[0], exponents[1]);
    double re, im;
    ebi_disc_get_doubles(&re, &im, ebi_taylor_centre(cx, gap));
    if (fabs(lead + re) > exp2(log2_of(ebi_taylor_norm(gap, 1))) / 2) {
        int dominant = lead + re < 0;
        weights[dominant] = integer(1);
        weights[!dominant] = ebi_taylor_exp(cx, dominant ? gap : neg(gap));
        return exponents[dominant];
    }
    num half = mul(gap, inv(integer(2)));
    weights[0] = ebi_taylor_exp(cx, half);
    weights[1] = ebi_taylor_exp(cx, neg(half));
    return add(exponents[1], half);
}

static wave weighted(context *cx, wave w, num weight)
{
    return (wave){mul(w.value, weight), mul(w.slope, weight)};
}

wave ebi_regular_model(context *cx, num z, slong n)
{
    if (cx->failed)
        return (wave){z, z};
    ebi_disc *centre = ebi_taylor_centre(cx, z);
    if (!is_far(cx, z, z, n)) {
        ebi_anchor anchor = ebi_anchor_at(&cx->discs, centre, n, ebi_disc_is_below(centre));
        return expanded(cx, z, &anchor, anchor.regular).wave;
    }
    scaled_wave pair[2];
    num weights[2];
    closed_forms(cx, pair, z, n);
    common_exponent(cx, weights, (num[]){pair[0].exponent, pair[1].exponent}, 0);
    wave a = weighted(cx, pair[0].wave, times_i(weights[0], 2 * n + 2));
    wave b = weighted(cx, pair[1].wave, weights[1]);
    return (wave){add(a.value, b.value), add(a.slope, b.slope)};
}

wave ebi_outgoing_model(context *cx, num z, slong n)
{
    if (cx->failed)
        return (wave){z, z};
    if (is_far(cx, z, z, n)) {
        scaled_wave pair[2];
        closed_forms(cx, pair, z, n);
        return pair[1].wave;
    }
    ebi_disc *centre = ebi_taylor_centre(cx, z);
    bool below = ebi_disc_is_below(centre);
    ebi_anchor anchor = ebi_anchor_at(&cx->discs, centre, n, below);
    ebi_seed seed = below ? ebi_anchor_growing(&cx->discs, &anchor, n + 1) : anchor.decaying;
    return expanded(cx, z, &anchor, seed).wave;
}

/* Two solutions f and g at a layer's inner and outer faces. The propagator takes y to
 *   factors[0] f_out (y g' - y' g)_in + factors[1] g_out (y' f - y f')_in. */
typedef struct {
    scaled_wave at[2][2]; /* by face, then f or g */
    num factors[2];
} basis;

static basis far_basis(context *cx, const num z[2], slong n)
{
    basis b;
    for (int side = 0; side < 2; side++)
        closed_forms(cx, b.at[side], z[side], n);
    b.factors[0] = b.factors[1] = inv(times_i(times(z[1], 2), 1));
    return b;
}

/* g is the decaying Hankel function. f is j_n where the Hankel functions are nearly parallel, and
 * elsewhere the growing one, which does not oscillate. */
static basis near_basis(context *cx, const num z[2], num thickness, slong n)
{
    basis b;
    ebi_pool *discs = &cx->discs;
    ebi_disc *inner = ebi_taylor_centre(cx, z[0]);
    bool below = ebi_disc_is_below(inner), travels = is_below(up((double)n + 2), low_disc(inner));
    for (int side = 0; side < 2; side++) {
        ebi_anchor anchor = ebi_anchor_at(discs, ebi_taylor_centre(cx, z[side]), n, below);
        ebi_seed f = travels ? ebi_anchor_growing(discs, &anchor, -n) : anchor.regular;
        b.at[side][0] = expanded(cx, z[side], &anchor, f);
        b.at[side][1] = expanded(cx, z[side], &anchor, anchor.decaying);
    }
    num per_wronskian = inv(times_i(integer(travels ? 2 : 1), below ? 3 : 1));
    num rise = constant(ebi_disc_power(discs, ebi_taylor_centre(cx, thickness), n));
    b.factors[0] = mul(per_wronskian, rise);
    b.factors[1] = mul(per_wronskian, inv(mul(rise, thickness)));
    return b;
}

ebi_propagator ebi_propagator_model(context *cx, num z_in, num thickness, slong n)
{
    num z[2] = {z_in, mul(z_in, thickness)}, exponents[2], weights[2];
    if (cx->failed)
        return (ebi_propagator){{{z_in, z_in}, {z_in, z_in}}, z_in};
    basis b = is_far(cx, z[0], z[1], n) ? far_basis(cx, z, n) : near_basis(cx, z, thickness, n);
    double sizes[2];
    for (int i = 0; i < 2; i++) {
        exponents[i] = add(b.at[1][i].exponent, b.at[0][!i].exponent);
        sizes[i] = log_size(cx, b.at[1][i].wave) + log_size(cx, b.at[0][!i].wave) +
                   M_LN2 * log2_of(ebi_taylor_norm(b.factors[i], 0));
    }
    ebi_propagator p = {.exponent = common_exponent(cx, weights, exponents, sizes[0] - sizes[1])};
    wave f_in = b.at[0][0].wave, f = weighted(cx, b.at[1][0].wave, mul(weights[0], b.factors[0]));
    wave g_in = b.at[0][1].wave, g = weighted(cx, b.at[1][1].wave, mul(weights[1], b.factors[1]));
    for (int row = 0; row < 2; row++) {
        num f_out = row ? f.slope : f.value, g_out = row ? g.slope : g.value;
        p.matrix[row][0] = sub(mul(f_out, g_in.slope), mul(g_out, f_in.slope));
        p.matrix[row][1] = sub(mul(g_out, f_in.value), mul(f_out, g_in.value));
    }
    return p;
}
