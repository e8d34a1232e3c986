/* Media and interfaces at one frequency. A viscous fluid is a solid with G = -i omega viscosity. */

typedef struct {
    int waves;
    num inertia;  /* rho omega^2 */
    num k[2];     /* wavenumbers */
    num shear;    /* G */
    num bulk;     /* K */
    num pressure; /* p / phi */
    num dilation; /* the stress that div u causes, over phi: -(K - 2G/3) k^2 */
} medium;

/* The interface under a medium. */
typedef struct {
    num radius;
    num density_ratio; /* inside over outside; 1 at a core */
    num contrast;      /* 2 (G_outside - G_inside) / (rho_outside omega^2 r^2) */
    num reaction;      /* an impedance core's phi / (r u_r) */
    bool sheared;      /* whether either side has G != 0 */
} face;

PHYSICS medium medium_at(context *cx, const ebi_layer *layer, num omega)
{
    medium m = {.waves = ebi_layer_waves(layer)};
    num damping = times_i(omega, 3);
    num third = inv(integer(3));
    num lossy = exact(&layer->longitudinal);
    num modulus = lossy; /* K + 4G/3 */
    if (layer->kind == EBI_SOLID) {
        m.shear = exact(&layer->shear);
        m.bulk = sub(modulus, mul(times(m.shear, 4), third));
    } else {
        m.shear = mul(damping, rational(layer->viscosity));
        m.bulk = add(lossy, mul(damping, rational(layer->bulk_viscosity)));
        modulus = add(m.bulk, mul(times(m.shear, 4), third));
    }
    num density = exact(&layer->density);
    num compliance = inv(modulus);
    m.inertia = mul(density, mul(omega, omega));
    num k_squared = mul(m.inertia, compliance);
    /* Separate roots continue to complex omega, where the root of rho / G would change its sign. */
    num scale = mul(omega, root(density));
    m.k[0] = mul(scale, root(compliance));
    m.k[1] = m.waves == 2 ? mul(scale, root(inv(m.shear))) : integer(0);
    m.pressure = mul(layer->kind == EBI_SOLID ? m.bulk : lossy, k_squared);
    m.dilation = sub(mul(times(m.shear, 2), k_squared), m.inertia);
    return m;
}

/* 2 shear / (rho omega^2 r^2) in a medium. */
PHYSICS num stiffness_at(context *cx, const medium *m, num shear, num radius)
{
    return mul(times(shear, 2), inv(mul(m->inertia, mul(radius, radius))));
}

/* `inside` is NULL if `under`, the layer inside, is a core. */
PHYSICS face face_at(context *cx, const medium *outside, const medium *inside,
                     const ebi_layer *under, num omega)
{
    face f = {.radius = rational(under->radius)};
    num lightness = inv(outside->inertia);
    num per_radius = inv(f.radius);
    num jump = inside ? sub(outside->shear, inside->shear) : outside->shear;
    f.density_ratio = inside ? mul(inside->inertia, lightness) : integer(1);
    f.contrast = stiffness_at(cx, outside, jump, f.radius);
    f.sheared = outside->waves == 2 || (inside && inside->waves == 2);
    /* p + z v_r = 0, with p = rho omega^2 phi and v_r = -i omega u_r. */
    f.reaction =
        under->kind != EBI_IMPEDANCE
            ? integer(0)
            : mul(times_i(mul(exact(&under->impedance), omega), 1), mul(lightness, per_radius));
    return f;
}
