/* The incident wave in closed form, and the quantities that users ask for. */

/* A point, in the frame that local_field describes. */
typedef struct {
    num radius, cosine, sine, e[3], t[3];
} place;

PHYSICS local_field no_field(context *cx)
{
    num zero = integer(0);
    return (local_field){zero, {zero, zero}, {zero, zero}, zero, zero, zero, zero, zero};
}

/* Adds the incident wave's own field. Its gradient is slope m for a unit vector
 * m = along[0] e + along[1] t, and its Hessian is spread I + bend m m. */
PHYSICS void add_incident(context *cx, local_field *f, const ebi_load *load, const medium *m,
                          const place *at)
{
    num k = m->k[0], strength = load_strength(cx, load, m);
    num phi, slope, spread, bend, along[2];
    if (load->kind == EBI_PLANE) {
        phi = mul(strength, exp_i(mul_real(k, mul(at->radius, at->cosine))));
        slope = times_i(mul(k, phi), 1);
        spread = integer(0);
        bend = times_i(mul(k, slope), 1);
        along[0] = at->cosine;
        along[1] = integer(1);
    } else {
        if (load->kind == EBI_CONVERGING)
            k = neg(k);
        num source = rational(load->radius);
        num radial = sub(at->radius, mul(source, at->cosine)), sideways = mul(source, at->sine);
        num distance = root(add(mul(radial, radial), mul(sideways, sideways)));
        num nearness = inv(distance);
        phi = mul(strength, mul_real(exp_i(mul_real(k, distance)), nearness));
        slope = mul(phi, sub(times_i(k, 1), nearness));
        spread = mul_real(slope, nearness);
        bend = neg(add(mul(mul(k, k), phi), times(spread, 3)));
        along[0] = mul(radial, nearness);
        along[1] = neg(mul(source, nearness));
    }
    f->phi = add(f->phi, phi);
    for (int i = 0; i < 2; i++) {
        num gradient = mul_real(slope, along[i]);
        f->grad_phi[i] = add(f->grad_phi[i], gradient);
        f->u[i] = add(f->u[i], gradient);
    }
    num mixed = mul_real(bend, mul(along[0], along[1]));
    f->ee = add(f->ee, add(spread, mul_real(bend, mul(along[0], along[0]))));
    f->et = add(f->et, mixed);
    f->te = add(f->te, mixed);
    f->around = add(f->around, spread);
    f->tt = add(f->tt, mul_real(bend, mul(along[1], along[1])));
}

PHYSICS void vector_components(context *cx, num *out, const num v[2], num factor, const place *at,
                               bool spherical)
{
    num radial = mul(factor, v[0]), tangential = mul(factor, v[1]);
    if (spherical) {
        out[0] = radial;
        out[1] = neg(mul_real(tangential, at->sine));
        return;
    }
    for (int i = 0; i < 3; i++)
        out[i] = add(mul_real(radial, at->e[i]), mul_real(tangential, at->t[i]));
}

/* du_i/dx_j */
PHYSICS num gradient_component(context *cx, const local_field *f, const place *at, int i, int j)
{
    num by_e = add(mul_real(sub(f->ee, f->around), at->e[i]), mul_real(f->te, at->t[i]));
    num by_t = add(mul_real(f->et, at->e[i]), mul_real(f->tt, at->t[i]));
    num sum = add(mul_real(by_e, at->e[j]), mul_real(by_t, at->t[j]));
    return i == j ? add(sum, f->around) : sum;
}

/* Hooke's law: from twice the strain's components, the three normal ones first, to the stress. */
PHYSICS void hooke(context *cx, num *components, int count, const local_field *f, const medium *m)
{
    num isotropic = mul(m->dilation, f->phi);
    for (int c = 0; c < count; c++) {
        num elastic = m->waves == 2 ? mul(m->shear, components[c]) : integer(0);
        components[c] = c < 3 ? add(elastic, isotropic) : elastic;
    }
}

/* A quantity's components, in the order of its columns. */
PHYSICS void quantity_components(context *cx, num *out, ebi_quantity quantity, const local_field *f,
                                 const medium *m, num omega, const place *at)
{
    static const int voigt[6][2] = {{0, 0}, {1, 1}, {2, 2}, {1, 2}, {0, 2}, {0, 1}};
    switch (quantity) {
    case EBI_GRAD_P:
        vector_components(cx, out, f->grad_phi, m->pressure, at, false);
        break;
    case EBI_U:
    case EBI_U_SPHERICAL:
        vector_components(cx, out, f->u, integer(1), at, quantity == EBI_U_SPHERICAL);
        break;
    case EBI_V:
    case EBI_V_SPHERICAL:
        vector_components(cx, out, f->u, times_i(omega, 3), at, quantity == EBI_V_SPHERICAL);
        break;
    case EBI_GRAD_U:
        for (int c = 0; c < 9; c++)
            out[c] = gradient_component(cx, f, at, c / 3, c % 3);
        break;
    case EBI_STRESS:
        for (int c = 0; c < 6; c++) {
            num one_way = gradient_component(cx, f, at, voigt[c][0], voigt[c][1]);
            out[c] = c < 3 ? times(one_way, 2)
                           : add(one_way, gradient_component(cx, f, at, voigt[c][1], voigt[c][0]));
        }
        hooke(cx, out, 6, f, m);
        break;
    case EBI_STRESS_SPHERICAL:
        out[0] = times(f->ee, 2);
        out[1] = times(add(f->around, mul_real(f->tt, mul(at->sine, at->sine))), 2);
        out[2] = times(f->around, 2);
        out[3] = neg(mul_real(add(f->et, f->te), at->sine));
        hooke(cx, out, 4, f, m);
        break;
    default:
        out[0] = mul(m->pressure, f->phi);
    }
}
