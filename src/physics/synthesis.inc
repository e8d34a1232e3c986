/* Near fields from the potentials of each order. `depth` counts the derivatives that are wanted:
 * 0 for pressure, 1 for its gradient and displacement, 2 for strain and stress. */

/* One order at one radius. STRETCH and TWIST are r^2 du_r/dr and r^2 du_theta/dr. */
enum { PHI, PHI_SLOPE, RADIAL, POLAR, STRETCH, TWIST, RADIAL_TERMS };

/* Sums over the orders of a radial term times P_n (no suffix), P_n' (_1) or P_n'' (_2). */
enum {
    SUM_PHI,
    SUM_PHI_SLOPE,
    SUM_PHI_1,
    SUM_RADIAL,
    SUM_POLAR_1,
    SUM_STRETCH,
    SUM_TWIST_1,
    SUM_RADIAL_1,
    SUM_POLAR_2,
    SUMS
};

/* A field in the frame of e, the radial unit vector, and t = d - e cos(theta), where d is the
 * load's direction. Unlike e_theta, t is smooth on the axis. A vector is v[0] e + v[1] t, and
 *   grad u = ee e e + et e t + te t e + around (I - e e) + tt t t,
 * with the component first and the derivative second. */
typedef struct {
    num phi, grad_phi[2], u[2], ee, et, te, around, tt;
} local_field;

PHYSICS_INLINE int radial_term_count(int depth)
{
    return depth == 0 ? PHI + 1 : depth == 1 ? POLAR + 1 : RADIAL_TERMS;
}

/* Sets radial_term_count(depth) terms. `square` holds (k r)^2 for each wave. No two terms of a
 * formula are merged, so that on discs round zero it gives a bound that grows with n. */
PHYSICS_INLINE void radial_terms(context *cx, num *terms, potentials p, const num *square, slong n,
                                 int waves, int depth)
{
    slong s2 = n * (n + 1);
    wave phi = p.of[0], psi = p.of[waves - 1];
    set(terms[PHI], phi.value);
    if (depth == 0)
        return;
    motion m = motion_of(cx, p, s2, waves);
    set(terms[PHI_SLOPE], phi.slope);
    set(terms[RADIAL], m.radial);
    set(terms[POLAR], waves == 2 ? m.polar : phi.value);
    if (depth == 1)
        return;
    num stretch = sub(sub(times(phi.value, s2), mul(square[0], phi.value)), times(phi.slope, 2));
    num twist = sub(phi.slope, phi.value);
    if (waves == 2) {
        stretch = sub(stretch, times(sub(psi.slope, psi.value), s2));
        twist = add(add(twist, add(psi.value, psi.slope)),
                    sub(mul(square[1], psi.value), times(psi.value, s2)));
    }
    set(terms[STRETCH], stretch);
    set(terms[TWIST], twist);
}

PHYSICS_INLINE void sums_start(context *cx, num sums[SUMS])
{
    for (int i = 0; i < SUMS; i++)
        sums[i] = copy(integer(0));
}

PHYSICS_INLINE void accumulate(context *cx, num *sum, num term, num weight)
{
    set(*sum, add(*sum, mul_real(term, weight)));
}

PHYSICS_INLINE void add_order(context *cx, num sums[SUMS], const num *terms, const angular *a,
                              int depth)
{
    const num *legendre = a->derivative;
    accumulate(cx, sums + SUM_PHI, terms[PHI], legendre[0]);
    if (depth == 0)
        return;
    accumulate(cx, sums + SUM_PHI_SLOPE, terms[PHI_SLOPE], legendre[0]);
    accumulate(cx, sums + SUM_PHI_1, terms[PHI], legendre[1]);
    accumulate(cx, sums + SUM_RADIAL, terms[RADIAL], legendre[0]);
    accumulate(cx, sums + SUM_POLAR_1, terms[POLAR], legendre[1]);
    if (depth == 1)
        return;
    accumulate(cx, sums + SUM_STRETCH, terms[STRETCH], legendre[0]);
    accumulate(cx, sums + SUM_TWIST_1, terms[TWIST], legendre[1]);
    accumulate(cx, sums + SUM_RADIAL_1, terms[RADIAL], legendre[1]);
    accumulate(cx, sums + SUM_POLAR_2, terms[POLAR], legendre[2]);
}

/* Adds one order on the axis, where P_n and its derivatives are largest. Given potentials that are
 * errors round zero, it adds their worst effect at any angle. */
PHYSICS void add_axial_order(context *cx, num sums[SUMS], potentials p, const num *square, slong n,
                             int waves, int depth)
{
    slong half = n * (n + 1) / 2;
    num terms[RADIAL_TERMS];
    for (int i = 0; i < RADIAL_TERMS; i++)
        terms[i] = copy(integer(0));
    radial_terms(cx, terms, p, square, n, waves, depth);
    angular peak = {
        {integer(1), integer(half), mul(times(integer(half), half - 1), inv(integer(2)))}};
    add_order(cx, sums, terms, &peak, depth);
}

PHYSICS_INLINE void sum_orders_to_depth(context *cx, num result[SUMS], const num *terms,
                                        slong count, num rotation, int depth)
{
    num sums[SUMS];
    sums_start(cx, sums);
    legendre_walk walk = legendre_start(cx, rotation);
    marker height = mark();
    for (slong n = 0; n < count; n++) {
        add_order(cx, sums, terms + n * radial_term_count(depth), &walk.now, depth);
        legendre_step(cx, &walk, n, depth);
        release(height);
    }
    for (int i = 0; i < SUMS; i++)
        result[i] = sums[i];
}

/* Makes the sums over n < count, given each order's radial terms in turn and e^(i theta). */
PHYSICS void sum_orders(context *cx, num sums[SUMS], const num *terms, slong count, num rotation,
                        int depth)
{
    if (depth == 0)
        sum_orders_to_depth(cx, sums, terms, count, rotation, 0);
    else if (depth == 1)
        sum_orders_to_depth(cx, sums, terms, count, rotation, 1);
    else
        sum_orders_to_depth(cx, sums, terms, count, rotation, 2);
}

PHYSICS local_field local_field_of(context *cx, const num sums[SUMS], num radius, num cosine)
{
    num once = inv(radius), twice = mul(once, once);
    return (local_field){
        .phi = sums[SUM_PHI],
        .grad_phi = {mul_real(sums[SUM_PHI_SLOPE], once), mul_real(sums[SUM_PHI_1], once)},
        .u = {mul_real(sums[SUM_RADIAL], once), mul_real(sums[SUM_POLAR_1], once)},
        .ee = mul_real(sums[SUM_STRETCH], twice),
        .et = mul_real(sub(sums[SUM_RADIAL_1], sums[SUM_POLAR_1]), twice),
        .te = mul_real(sums[SUM_TWIST_1], twice),
        .around = mul_real(sub(sums[SUM_RADIAL], mul_real(sums[SUM_POLAR_1], cosine)), twice),
        .tt = mul_real(sums[SUM_POLAR_2], twice)};
}

/* The field at the centre, with e = d and t = 0. coefficient[n][w] multiplies j_n(k r), which is
 * (k r)^n / (2n + 1)!! there. Order n gives the n-th derivatives, as its leading term does at
 * r = 1 without inertia; order 0 also dilates. */
PHYSICS local_field centre_field(context *cx, const medium *m, num coefficient[3][2])
{
    local_field order[3];
    num zero = integer(0), one = integer(1);
    num power[2] = {one, one}, still[2] = {zero, zero};
    for (int n = 0; n < 3; n++) {
        potentials p;
        for (int w = 0; w < 2; w++) {
            num value = w < m->waves ? mul(coefficient[n][w], power[w]) : zero;
            p.of[w] = (wave){value, times(value, n)};
            power[w] = mul(power[w], mul(m->k[w], inv(integer(2 * n + 3))));
        }
        num sums[SUMS];
        sums_start(cx, sums);
        add_axial_order(cx, sums, p, still, n, 2, 2);
        order[n] = local_field_of(cx, sums, one, one);
    }
    num dilation = mul(mul(order[0].phi, mul(m->k[0], m->k[0])), inv(integer(-3)));
    return (local_field){.phi = order[0].phi,
                         .grad_phi = {order[1].grad_phi[0], zero},
                         .u = {order[1].u[0], zero},
                         .ee = add(order[2].ee, dilation),
                         .et = zero,
                         .te = zero,
                         .around = add(order[2].around, dilation),
                         .tt = zero};
}
