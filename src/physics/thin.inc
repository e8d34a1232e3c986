/* Through a solid in which neither wave decays much, by its transfer matrix. Where n is above k r
 * a solid's two waves are nearly parallel; reflection then loses that factor twice, and this once.
 */

/* The least transfer, over a run of thin layers, that may be divided by. The matrix loses its
 * square, which pays as the waves become parallel: mu n^2 is 2 (n / k r)^2. */
PHYSICS_INLINE double least_transfer(const shell *layer, slong n)
{
    double unit = 1 / (double)(n * n);
    if (!exceeds(layer->stiffness_in, 3 * unit))
        return 1.0 / 2;
    return exceeds(layer->stiffness_in, 32 * unit) ? 1.0 / 32 : 1.0 / 6;
}

/* A wave at the outer face, from its value and from its slope at the inner one. */
typedef struct {
    wave by_value, by_slope;
} propagator;

/* Whether the layer is thin; if so, the family's decay takes it in. */
PHYSICS_INLINE bool admit_thin(context *cx, family *y, const shell *layer, slong n)
{
    double least = least_transfer(layer, n);
    num decay[2];
    EACH_WAVE (w, 2) {
        decay[w] = y->has_decay ? mul(y->decay[w], layer->transfer[w][n]) : layer->transfer[w][n];
        if (!exceeds(decay[w], least))
            return false;
    }
    y->decay[0] = decay[0];
    y->decay[1] = decay[1];
    y->has_decay = true;
    return true;
}

PHYSICS_INLINE propagator propagator_of(context *cx, const shell *layer, slong n, int w)
{
    wave j_in = regular_wave(cx, layer->inner + w, n), j = regular_wave(cx, layer->outer + w, n);
    num slope_in = outgoing_slope(cx, layer->inner + w, n), growth = inv(layer->transfer[w][n]);
    j = (wave){mul(j.value, growth), mul(j.slope, growth)};
    wave h = {.value = mul_real(layer->transfer[w][n], layer->thinness)};
    h.slope = mul(h.value, outgoing_slope(cx, layer->outer + w, n));
    return (propagator){
        {sub(mul(h.value, j_in.slope), mul(j.value, slope_in)),
         sub(mul(h.slope, j_in.slope), mul(j.slope, slope_in))},
        {sub(j.value, mul(h.value, j_in.value)), sub(j.slope, mul(h.slope, j_in.value))}};
}

/* The bare motion at the outer face when, at the inner one, its component k is 1 and the others 0.
 * The components are radial, polar, phi and psi. */
PHYSICS_INLINE motion unit_image(context *cx, const shell *layer, const propagator *through,
                                 slong s2, int k)
{
    motion unit = {integer(k == 0), integer(k == 1), integer(k == 2), integer(k == 3)};
    if (k == 0)
        unit = stiffen(cx, layer->stiffness_in, unit, s2, 1);
    if (k == 1)
        unit = slip(cx, &(face){.contrast = layer->stiffness_in}, s2);
    potentials p = potentials_of(cx, unit, s2, 2);
    EACH_WAVE (w, 2) {
        wave y = p.of[w], a = through[w].by_value, b = through[w].by_slope;
        p.of[w] = (wave){add(mul(a.value, y.value), mul(b.value, y.slope)),
                         add(mul(a.slope, y.value), mul(b.slope, y.slope))};
    }
    return leave(cx, layer, p, s2, 2);
}

/* The image of a motion, given those of unit radial, polar, phi and psi. One that comes from an
 * ideal fluid or a soft core has no polar part and no psi. */
PHYSICS_INLINE motion combine(context *cx, const motion images[4], motion m, int inside)
{
    motion sum = {mul(m.radial, images->radial), mul(m.radial, images->polar),
                  mul(m.radial, images->phi), mul(m.radial, images->psi)};
    sum = add_motion(cx, sum, m.phi, images + 2);
    if (inside == 2)
        sum = add_motion(cx, add_motion(cx, sum, m.polar, images + 1), m.psi, images + 3);
    return sum;
}

/* The potentials would magnify the errors that the family brings, though the layer does not. So the
 * matrix is finished first, and only then applied. `under` is the layer inside. */
PHYSICS_INLINE void transmit(context *cx, family *y, const shell *layer, const ebi_layer *under,
                             slong n, int inside)
{
    slong s2 = n * (n + 1);
    propagator through[2] = {propagator_of(cx, layer, n, 0), propagator_of(cx, layer, n, 1)};
    if (inside == 0 && !y->is_forced) {
        /* A hard core allows the unit tractions, and a soft one the unit displacements. */
        bool hard = under->kind == EBI_HARD;
        y->free[0] =
            hard ? unit_image(cx, layer, through, s2, 2) : unit_image(cx, layer, through, s2, 0);
        y->free[1] =
            hard ? unit_image(cx, layer, through, s2, 3) : unit_image(cx, layer, through, s2, 1);
        return;
    }
    motion images[4] = {unit_image(cx, layer, through, s2, 0),
                        unit_image(cx, layer, through, s2, 1),
                        unit_image(cx, layer, through, s2, 2)};
    if (inside == 2)
        images[3] = unit_image(cx, layer, through, s2, 3);
    y->free[0] = combine(cx, images, y->free[0], inside);
    y->free[1] = inside == 2 ? combine(cx, images, y->free[1], inside) : images[1];
    if (y->is_forced)
        y->forced = combine(cx, images, y->forced, inside);
}

/* The way back in: sets the layer's amplitudes from the family's coefficients. */
PHYSICS void thin_inwards(context *cx, num *amplitudes, const num coefficients[2],
                          const shell *layer, const family *inner, slong n)
{
    num zero = integer(0);
    motion m = inner->is_forced ? inner->forced : (motion){zero, zero, zero, zero};
    for (int c = 0; c < 2; c++)
        m = add_motion(cx, m, coefficients[c], inner->free + c);
    potentials p = enter(cx, layer, m, n * (n + 1), 2);
    for (int w = 0; w < 2; w++) {
        num regular, outgoing;
        split(cx, &regular, &outgoing, p.of[w], regular_wave(cx, layer->inner + w, n),
              outgoing_slope(cx, layer->inner + w, n));
        set(amplitudes[EBI_REGULAR + w], mul(regular, inv(layer->transfer[w][n])));
        set(amplitudes[EBI_OUTGOING + w], outgoing);
    }
}
