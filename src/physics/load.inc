/* The loads' expansions in Legendre polynomials. `m` is the medium that the model names as the
 * load's layer. */

/* The factor of an incident wave's potential, or of a traction's jump in phi. */
PHYSICS num load_strength(context *cx, const ebi_load *load, const medium *m)
{
    return mul(exact(&load->amplitude), inv(m->inertia));
}

/* A plane wave is the sum of these times j_n(k r) P_n. */
PHYSICS_INLINE num plane_coefficient(context *cx, num strength, slong n)
{
    return times_i(times(strength, 2 * n + 1), n);
}

/* A point source is the sum of these times i k j_n(k r_<) h_n(k r_>) P_n. */
PHYSICS_INLINE num source_coefficient(context *cx, num strength, slong n)
{
    return times(strength, 2 * n + 1);
}

/* A converging wave e^(-ikr)/r is this times j_0(k r) - h_0(k r)/2. */
PHYSICS num converging_coefficient(context *cx, num strength, num k)
{
    return times_i(times(mul(strength, k), 2), 3);
}

/* A point force's or a band's radial traction over rho omega^2, orders 0 ... top. It adds to the
 * phi of the motion outside its interface. */
PHYSICS void traction_fill(context *cx, num *traction, const ebi_load *load, const medium *m,
                           slong top)
{
    marker start = mark();
    num strength = load_strength(cx, load, m);
    if (load->kind == EBI_POINT_FORCE) {
        num radius = rational(load->radius);
        num spread = mul(strength, inv(times(mul(pi(), mul(radius, radius)), 4)));
        marker height = mark();
        for (slong n = 0; n <= top; n++) {
            set(traction[n], times(spread, 2 * n + 1));
            release(height);
        }
    } else {
        /* (2n + 1)/2 times the integral of P_n over the band. From theta to 0 that integral is
         * sin(theta) Im w_n / n. */
        num edge[2] = {turn(load->theta), turn(load->theta + 1)};
        num sine[2] = {imag_part(edge[0]), imag_part(edge[1])};
        num w[2] = {copy(integer(1)), copy(integer(1))};
        num half = mul(strength, inv(integer(2)));
        set(traction[0], mul(half, real_part(sub(edge[0], edge[1]))));
        marker height = mark();
        for (slong n = 1; n <= top; n++) {
            for (int e = 0; e < 2; e++)
                set(w[e], legendre_next(cx, w[e], edge[e], n - 1));
            num band = sub(mul(sine[1], imag_part(w[1])), mul(sine[0], imag_part(w[0])));
            set(traction[n], mul(times(half, 2 * n + 1), mul(band, inv(integer(n)))));
            release(height);
        }
    }
    release(start);
}
