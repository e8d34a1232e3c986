/* The motions on a sphere that everything inside it allows, and how they cross an interface. */

/* forced + the sum of c[w] free[w], with one free motion for each wave of the medium. The motions
 * are bare: their phi and psi are those of a medium with the same density and G = 0, and so are the
 * tractions themselves, -sigma_rr and sigma_rtheta over rho omega^2. */
typedef struct {
    motion free[2], forced;
    bool is_forced;
    /* Each wave's transfer through the thin layers just passed, if there were any. */
    num decay[2];
    bool has_decay;
} family;

/* What the way back in needs to know of a layer. */
typedef struct {
    /* A thin layer keeps the family's coefficients, and `inner` is the family at its inner face. */
    bool is_thin;
    family inner;
    /* In any other they become the regular amplitudes. With x those at the inner face,
     *   outgoing = reflection x + emitted,   the coefficients there = scale adjugate (x + offset).
     */
    num reflection[2][2], adjugate[2][2], scale, emitted[2], offset[2];
    bool is_forced;
    /* For an ideal fluid on a solid, the solid's coefficients are blend coefficient + shift. */
    num blend[2], shift[2];
} passage;

PHYSICS_INLINE int waves_at(const shell *layer, slong n)
{
    return n == 0 ? 1 : layer->medium.waves;
}

PHYSICS_INLINE num dot(context *cx, const num *a, const num *b, int count)
{
    num first = mul(a[0], b[0]);
    return count == 1 ? first : add(first, mul(a[1], b[1]));
}

/* sum + weight m */
PHYSICS_INLINE motion add_motion(context *cx, motion sum, num weight, const motion *m)
{
    return (motion){add(sum.radial, mul(weight, m->radial)), add(sum.polar, mul(weight, m->polar)),
                    add(sum.phi, mul(weight, m->phi)), add(sum.psi, mul(weight, m->psi))};
}

/* A bare motion's potentials at a layer's inner face. */
PHYSICS_INLINE potentials enter(context *cx, const shell *layer, motion m, slong s2, int waves)
{
    if (layer->medium.waves == 2)
        m = stiffen(cx, layer->stiffness_in, m, s2, waves);
    return potentials_of(cx, m, s2, waves);
}

/* The bare motion of potentials at its outer face. */
PHYSICS_INLINE motion leave(context *cx, const shell *layer, potentials p, slong s2, int waves)
{
    motion m = motion_of(cx, p, s2, waves);
    return layer->medium.waves == 2 ? stiffen(cx, layer->stiffness_out, m, s2, waves) : m;
}

/* Of a solid's two motions, keeps the combination that puts no shear traction on an ideal fluid. */
PHYSICS_INLINE void free_the_slip(context *cx, family *y, passage *record)
{
    num phi[2] = {y->free[0].phi, y->free[1].phi};
    num radial[2] = {y->free[0].radial, y->free[1].radial};
    num shear[2] = {y->free[0].psi, y->free[1].psi};
    if (y->is_forced) {
        /* Any shift that cancels the forced shear will do; the least one needs no pivot. */
        num mirror[2] = {conjugate(shear[0]), conjugate(shear[1])};
        num amount = neg(mul(y->forced.psi, inv(dot(cx, mirror, shear, 2))));
        for (int w = 0; w < 2; w++)
            record->shift[w] = mul(amount, mirror[w]);
        y->forced.phi = add(y->forced.phi, dot(cx, phi, record->shift, 2));
        y->forced.radial = add(y->forced.radial, dot(cx, radial, record->shift, 2));
    }
    record->blend[0] = shear[1];
    record->blend[1] = neg(shear[0]);
    y->free[0].phi = dot(cx, phi, record->blend, 2);
    y->free[0].radial = dot(cx, radial, record->blend, 2);
}

/* Takes the family from a medium of `inside` waves into the one outside it. */
PHYSICS_INLINE void cross_family(context *cx, family *y, passage *record, const face *bare,
                                 slong s2, int inside, int outside)
{
    int shared = FLINT_MIN(inside, outside);
    if (inside > outside)
        free_the_slip(cx, y, record);
    EACH_WAVE (c, shared)
        y->free[c] = cross(cx, bare, y->free[c], s2, shared);
    if (y->is_forced)
        y->forced = cross(cx, bare, y->forced, s2, shared);
    if (inside < outside)
        y->free[1] = slip(cx, bare, s2);
}

PHYSICS_INLINE num regular_part_of(context *cx, wave y, num h_slope)
{
    return sub(y.slope, mul(y.value, h_slope));
}

/* Splits a wave into regular and outgoing parts, whose Wronskian is 1. */
PHYSICS_INLINE void split(context *cx, num *regular, num *outgoing, wave y, wave j, num h_slope)
{
    *regular = regular_part_of(cx, y, h_slope);
    *outgoing = sub(mul(y.value, j.slope), mul(y.slope, j.value));
}
