/* The radial terms of every order at one radius, from a stack's amplitudes. Points of equal radius
 * share them. */

typedef struct {
    ladder at[2];
    /* Transfers from the inner face to the radius, and from there to the outer face. */
    num *from_inner[2], *to_outer[2];
    num spreading; /* r_in / r */
    num *terms;
    num *memory;
    slong capacity;
} profile;

enum { PROFILE_TABLES = 8 + RADIAL_TERMS };

PHYSICS void profile_clear(context *cx, profile *p)
{
    table_free(p->memory, p->capacity);
}

/* Lays the tables out for `count` orders in `layer`; false if out of memory. */
PHYSICS bool profile_reserve(context *cx, profile *p, const shell *layer, slong count)
{
    slong length = count + 1;
    if (PROFILE_TABLES * length > p->capacity) {
        profile_clear(cx, p);
        p->capacity = 0;
        p->memory = table_new(PROFILE_TABLES * length);
        if (!p->memory)
            return false;
        p->capacity = PROFILE_TABLES * length;
    }
    for (int w = 0; w < 2; w++) {
        num *tables = p->memory + 4 * length * w;
        p->at[w].t = tables;
        p->at[w].f = layer->has_outer ? tables + length : NULL;
        p->from_inner[w] = tables + 2 * length;
        p->to_outer[w] = tables + 3 * length;
    }
    p->terms = p->memory + 8 * length;
    return true;
}

PHYSICS_INLINE wave profile_wave(context *cx, const profile *p, const shell *layer,
                                 const num *amplitudes, slong n, int w, int depth)
{
    wave y = {integer(0), integer(0)};
    if (layer->has_inner) {
        y.value = mul(amplitudes[EBI_OUTGOING + w], mul_real(p->from_inner[w][n], p->spreading));
        if (depth > 0)
            y.slope = mul(y.value, outgoing_slope(cx, p->at + w, n));
    }
    if (layer->has_outer) {
        num weight = mul(amplitudes[EBI_REGULAR + w], p->to_outer[w][n]);
        y.value = add(y.value, mul(weight, p->at[w].f[n]));
        if (depth > 0)
            y.slope = add(y.slope, mul(weight, regular_wave(cx, p->at + w, n).slope));
    }
    return y;
}

/* How many waves make up the quantities of this depth: pressure has no shear part. */
PHYSICS_INLINE int profile_waves(const shell *layer, int depth)
{
    return depth == 0 ? 1 : layer->medium.waves;
}

/* Fills a reserved profile for orders n < count at `radius` > 0 in layer m. `amplitudes` holds
 * those of solve_inwards, order after order. The profile's constants stay in the pool. */
PHYSICS void profile_fill(context *cx, profile *p, const stack *s, const num *amplitudes, slong m,
                          num radius, slong count, int depth)
{
    const shell *layer = s->shells + m;
    int waves = profile_waves(layer, depth);
    if (layer->has_inner)
        p->spreading = mul(layer->under.radius, inv(radius));
    for (int w = 0; w < waves; w++) {
        ladder_place(cx, p->at + w, mul_real(layer->medium.k[w], radius));
        ladder_fill(cx, p->at + w, count);
        if (layer->has_inner)
            transfer_fill(cx, p->from_inner[w], layer->inner + w, p->at + w, count);
        if (layer->has_outer)
            transfer_fill(cx, p->to_outer[w], p->at + w, layer->outer + w, count);
    }
    num square[2] = {p->at[0].square, p->at[waves - 1].square};
    marker height = mark();
    for (slong n = 0; n < count; n++) {
        const num *own = amplitudes + (n * s->media + m) * EBI_AMPLITUDES;
        num *terms = p->terms + n * radial_term_count(depth);
        potentials y;
        y.of[0] = profile_wave(cx, p, layer, own, n, 0, depth);
        if (waves == 2) {
            y.of[1] = profile_wave(cx, p, layer, own, n, 1, depth);
            radial_terms(cx, terms, y, square, n, 2, depth);
        } else {
            radial_terms(cx, terms, y, square, n, 1, depth);
        }
        release(height);
    }
}

/* The field at the centre of a filled stack, from orders n < count. */
PHYSICS local_field profile_centre(context *cx, const stack *s, const num *amplitudes, slong count)
{
    const shell *layer = s->shells + s->media - 1;
    num coefficient[3][2];
    for (int w = 0; w < layer->medium.waves; w++) {
        num escape[3] = {copy(integer(0)), copy(integer(0)), copy(integer(0))};
        escape_fill(cx, escape, layer->outer + w, FLINT_MIN(count - 1, 2));
        for (slong n = 0; n < 3; n++) {
            slong own = ((n + 1) * s->media - 1) * EBI_AMPLITUDES + EBI_REGULAR + w;
            coefficient[n][w] = n < count ? mul(amplitudes[own], inv(escape[n])) : integer(0);
        }
    }
    return centre_field(cx, &layer->medium, coefficient);
}
