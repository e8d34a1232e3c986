/* Near fields in the first layer, where most points are, in one pass without tables. Only outgoing
 * waves occur there, and in floating point their three-term recurrence is stable and needs no
 * division. Its variances would grow like a ball's radius, so they are given, not tracked. */

/* g_n = h_n(k r) / |h_n(k R)|, up to a constant phase: g_{n+1} = lead g_n / z - lag g_{n-1}. */
typedef struct {
    num z, inverse, now, before;
    lanes spread; /* the relative variance at order 0 */
} hankel_walk;

static void exterior_prepare(spectrum *own, int depth, bool is_fixed)
{
    const shell *host = own->stack.shells;
    slong width = own->stack.media * EBI_AMPLITUDES, last = ebi_last_terms(&own->stack.model->load);
    double largest = 0;
    for (int w = 0; w < host->medium.waves; w++) {
        num phase = num_integer(1), inverse = num_inv(host->inner[w].z);
        double step_before = 1;
        for (slong n = 0; n < own->orders; n++) {
            num a = num_mul(own->amplitudes[n * width + EBI_OUTGOING + w], phase);
            num ratio = num_mul(host->inner[w].t[n + 1], inverse);
            lanes step = lanes_sqrt(norm(ratio));
            own->exterior[2 * n + w] =
                (exterior_term){.re = a.re[0],
                                .im = a.im[0],
                                .norm = norm(a)[0],
                                .variance = a.variance[0] + norm(a)[0] * (double)(4 * n * n),
                                .step = step_before,
                                .lead = step[0] * (double)(2 * n + 1),
                                .lag = step[0] * step_before};
            step_before = step[0];
            phase = num_mul(phase, ratio);
            phase = rounded(phase.re / step, phase.im / step);
            largest = fmax(largest, norm(a)[0]);
        }
    }
    /* |g_n| <= 1, so an order whose amplitudes are negligible is so at every radius. */
    double negligible = largest * 1e-26 / pow((double)own->orders, 2 + 2 * depth);
    slong needed = 0;
    for (slong i = 0; i < 2 * own->orders; i++) {
        const exterior_term *term = own->exterior + i;
        if (!(term->norm + term->variance * 1e-30 < negligible))
            needed = i / 2 + 1;
    }
    own->exterior_orders = is_fixed ? own->orders : FLINT_MIN(needed + last, own->orders);
    for (slong i = 2 * FLINT_MAX(own->exterior_orders - last, 0); i < 2 * own->orders && !is_fixed;
         i++) {
        const exterior_term *term = own->exterior + i;
        own->exterior_rest[i % 2] += term->norm;
    }
}

PHYSICS_INLINE hankel_walk hankel_start(const shell *host, int w, num radius)
{
    num z = num_mul_real(host->medium.k[w], radius), inverse = num_inv(z), x = host->inner[w].z;
    num g = num_mul(num_exp_i(num_sub(z, x)), num_mul(x, inverse));
    return (hankel_walk){z, inverse, g, num_times_i(g, 1), z.variance + x.variance + 16};
}

/* The wave of order n; the walk moves on to the next. */
PHYSICS_INLINE wave hankel_step(hankel_walk *walk, const exterior_term *term, slong n, int depth)
{
    num g = walk->now, before = walk->before;
    num amplitude = {all(term->re), all(term->im), all(term->variance)};
    wave y = {.value = num_mul(amplitude, g)};
    y.value.variance = norm(g) * fused(all(term->norm), walk->spread, amplitude.variance);
    if (depth > 0) {
        lanes spread = walk->spread + (double)(4 * n * n);
        num lower = rounded(term->step * before.re, term->step * before.im);
        lower.variance *= spread;
        g.variance = norm(g) * spread;
        y.slope = num_mul(amplitude, num_sub(num_mul(walk->z, lower), num_times(g, n + 1)));
    }
    num over_z = num_mul(g, walk->inverse);
    walk->now.re = fused(all(term->lead), over_z.re, -term->lag * before.re);
    walk->now.im = fused(all(term->lead), over_z.im, -term->lag * before.im);
    walk->before = g;
    return y;
}

PHYSICS_INLINE void exterior_sums_of(num result[SUMS], const spectrum *own, num radius,
                                     num rotation, int waves, int depth)
{
    context *cx = NULL;
    hankel_walk first = hankel_start(own->stack.shells, 0, radius);
    hankel_walk second = waves == 2 ? hankel_start(own->stack.shells, 1, radius) : first;
    num square[2] = {mul(first.z, first.z), mul(second.z, second.z)}, sums[SUMS];
    legendre_walk legendre = legendre_start(cx, rotation);
    sums_start(cx, sums);
    for (slong n = 0; n < own->exterior_orders; n++) {
        num terms[RADIAL_TERMS];
        potentials y;
        y.of[0] = hankel_step(&first, own->exterior + 2 * n, n, depth);
        y.of[1] = waves == 2 ? hankel_step(&second, own->exterior + 2 * n + 1, n, depth) : y.of[0];
        radial_terms(cx, terms, y, square, n, waves, depth);
        add_order(cx, sums, terms, &legendre.now, depth);
        legendre_step(cx, &legendre, n, depth);
    }
    for (int i = 0; i < SUMS; i++)
        result[i] = sums[i];
    /* g does not grow with n, so its next value serves for all that follow. */
    lanes last[2] = {norm(first.now) * own->exterior_rest[0],
                     norm(second.now) * own->exterior_rest[1]};
    add_tail(result, last, square, own->exterior_orders, waves, depth);
}

static void exterior_sums(num sums[SUMS], const spectrum *own, num radius, num rotation, int depth)
{
    if (depth == 0)
        exterior_sums_of(sums, own, radius, rotation, 1, 0);
    else if (own->stack.shells->medium.waves == 2)
        exterior_sums_of(sums, own, radius, rotation, 2, 2);
    else if (depth == 1)
        exterior_sums_of(sums, own, radius, rotation, 1, 1);
    else
        exterior_sums_of(sums, own, radius, rotation, 1, 2);
}
