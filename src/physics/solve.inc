/* The solve for one order. From the centre outwards, it carries the family of motions that
 * everything inside a sphere allows. In each layer that family fixes the outgoing amplitudes as an
 * affine function of the regular ones; the first layer has no regular wave but the incident one. */

/* The motions forced + sum of c[w] free[w], where c holds the regular amplitudes of the layer. */
typedef struct {
    potentials free[2], forced;
    bool is_forced;
} family;

/* The same just outside an interface, with coefficients of its own. */
typedef struct {
    motion free[2], forced;
} crossed_family;

/* What the way back in needs to know of a layer. With x its regular amplitudes at its inner face,
 *   outgoing = reflection x + emitted,   coefficients of the crossed family = entry (x + offset).
 * Where a solid lies under an ideal fluid, the solid's amplitudes are blend * coefficient + shift.
 */
typedef struct {
    num reflection[2][2], entry[2][2], emitted[2], offset[2], blend[2], shift[2];
    bool is_forced;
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

/* Of a solid's two motions, keeps the combination that puts no shear traction on an ideal fluid. */
PHYSICS_INLINE void free_the_slip(context *cx, crossed_family *y, passage *record, bool is_forced)
{
    num phi[2] = {y->free[0].phi, y->free[1].phi};
    num radial[2] = {y->free[0].radial, y->free[1].radial};
    num shear[2] = {y->free[0].psi, y->free[1].psi};
    if (is_forced) {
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

PHYSICS_INLINE void cross_family(context *cx, crossed_family *out, passage *record, const face *f,
                                 const family *y, slong s2, int inside, int outside)
{
    for (int c = 0; c < inside; c++)
        out->free[c] = cross(cx, f, motion_of(cx, y->free[c], s2, inside), s2, inside);
    if (y->is_forced)
        out->forced = cross(cx, f, motion_of(cx, y->forced, s2, inside), s2, inside);
    if (inside < outside)
        out->free[1] = slip(cx, f, s2);
    else if (inside > outside)
        free_the_slip(cx, out, record, y->is_forced);
}

/* Splits a wave into regular and outgoing parts, whose Wronskian is 1. */
PHYSICS_INLINE void split(context *cx, num *regular, num *outgoing, wave y, wave j, num h_slope)
{
    *regular = sub(y.slope, mul(y.value, h_slope));
    *outgoing = sub(mul(y.value, j.slope), mul(y.slope, j.value));
}

/* Finds a layer's passage from the family at its inner face. `incident` is a source's or a plane
 * wave's regular amplitude there, or NULL. */
PHYSICS_INLINE void reflect(context *cx, passage *record, const shell *layer,
                            const crossed_family *y, bool is_forced, const num *incident, slong n,
                            int waves)
{
    slong s2 = n * (n + 1);
    wave j[2];
    num h_slope[2], regular[2][2], outgoing[2][2];
    for (int w = 0; w < waves; w++) {
        j[w] = regular_wave(cx, layer->inner + w, n);
        h_slope[w] = outgoing_slope(cx, layer->inner + w, n);
    }
    for (int c = 0; c < waves; c++) {
        potentials p = potentials_of(cx, y->free[c], s2, waves);
        for (int w = 0; w < waves; w++)
            split(cx, &regular[w][c], &outgoing[w][c], p.of[w], j[w], h_slope[w]);
    }
    if (waves == 1) {
        record->entry[0][0] = inv(regular[0][0]);
    } else {
        num scale = inv(sub(mul(regular[0][0], regular[1][1]), mul(regular[0][1], regular[1][0])));
        record->entry[0][0] = mul(regular[1][1], scale);
        record->entry[0][1] = neg(mul(regular[0][1], scale));
        record->entry[1][0] = neg(mul(regular[1][0], scale));
        record->entry[1][1] = mul(regular[0][0], scale);
    }
    for (int c = 0; c < waves; c++) {
        num column[2] = {record->entry[0][c], record->entry[waves - 1][c]};
        for (int w = 0; w < waves; w++)
            record->reflection[w][c] = dot(cx, outgoing[w], column, waves);
    }

    record->is_forced = is_forced || incident;
    if (is_forced) {
        potentials p = potentials_of(cx, y->forced, s2, waves);
        for (int w = 0; w < waves; w++) {
            split(cx, record->offset + w, record->emitted + w, p.of[w], j[w], h_slope[w]);
            record->offset[w] = neg(record->offset[w]);
        }
        for (int w = 0; w < waves; w++)
            record->emitted[w] =
                add(record->emitted[w], dot(cx, record->reflection[w], record->offset, waves));
    } else if (incident) {
        for (int w = 0; w < waves; w++) {
            record->offset[w] = w == 0 ? *incident : integer(0);
            record->emitted[w] = mul(record->reflection[w][0], *incident);
        }
    }
}

/* The family at a layer's outer face. `source` is a source's outgoing amplitude there, or NULL. */
PHYSICS_INLINE void emerge(context *cx, family *y, const shell *layer, const passage *record,
                           const num *source, slong n, int waves)
{
    y->is_forced = source || record->is_forced;
    for (int w = 0; w < waves; w++) {
        wave j = regular_wave(cx, layer->outer + w, n);
        num h_slope = outgoing_slope(cx, layer->outer + w, n);
        num emitted = source && w == 0 ? *source : integer(0);
        if (layer->has_inner) {
            num leaving = mul_real(layer->transfer[w][n], layer->thinness);
            for (int c = 0; c < waves; c++) {
                num echo = mul(mul(leaving, record->reflection[w][c]), layer->transfer[c][n]);
                wave h = {echo, mul(echo, h_slope)};
                y->free[c].of[w] =
                    c == w ? (wave){add(h.value, j.value), add(h.slope, j.slope)} : h;
            }
            if (record->is_forced)
                emitted = add(emitted, mul(leaving, record->emitted[w]));
        } else {
            for (int c = 0; c < waves; c++)
                y->free[c].of[w] = c == w ? j : (wave){integer(0), integer(0)};
        }
        if (y->is_forced)
            y->forced.of[w] = (wave){emitted, mul(emitted, h_slope)};
    }
}

/* Carries the family through layer m. `inside` counts the waves under it: 0 if that is a core or
 * the centre. */
PHYSICS_INLINE void pass_layer(context *cx, family *y, passage *record, const stack *s, slong m,
                               slong n, int inside, int waves)
{
    const shell *layer = s->shells + m;
    const ebi_load *load = &s->model->load;
    bool loaded = load->layer == m;
    slong s2 = n * (n + 1);
    record->is_forced = false;
    if (layer->has_inner) {
        crossed_family crossed = {0};
        bool is_forced = y->is_forced;
        if (inside == 0)
            core_motions(cx, crossed.free, &layer->under, s->model->layers[m + 1].kind, s2, waves);
        else
            cross_family(cx, &crossed, record, &layer->under, y, s2, inside, waves);
        const num *incident = loaded ? s->inward + n : NULL;
        if (loaded && !ebi_load_is_wave(load)) {
            crossed.forced = (motion){integer(0), integer(0), *incident, integer(0)};
            is_forced = true;
            incident = NULL;
        }
        reflect(cx, record, layer, &crossed, is_forced, incident, n, waves);
    }
    if (layer->has_outer)
        emerge(cx, y, layer, record, loaded && s->outward ? s->outward + n : NULL, n, waves);
}

/* Solves order n outwards, and returns the first layer's outgoing compressional amplitude.
 * `records` gets one passage a medium, if it is not NULL. */
PHYSICS num solve_outwards(context *cx, passage *records, const stack *s, slong n)
{
    family y;
    passage scratch;
    int inside = 0;
    y.is_forced = false;
    for (slong m = s->media - 1; m >= 0; m--) {
        passage *record = records ? records + m : &scratch;
        int waves = waves_at(s->shells + m, n);
        /* Constant counts let the compiler unroll each case. */
        if (waves == 1 && inside == 0)
            pass_layer(cx, &y, record, s, m, n, 0, 1);
        else if (waves == 1 && inside == 1)
            pass_layer(cx, &y, record, s, m, n, 1, 1);
        else if (waves == 1)
            pass_layer(cx, &y, record, s, m, n, 2, 1);
        else if (inside == 0)
            pass_layer(cx, &y, record, s, m, n, 0, 2);
        else if (inside == 1)
            pass_layer(cx, &y, record, s, m, n, 1, 2);
        else
            pass_layer(cx, &y, record, s, m, n, 2, 2);
        inside = waves;
    }
    num *outgoing = (records ? records : &scratch)->emitted;
    if (s->model->load.kind == EBI_CONVERGING)
        *outgoing = sub(*outgoing, s->outward[n]);
    return *outgoing;
}

/* Sets all EBI_AMPLITUDES of every medium, from the records of solve_outwards. */
PHYSICS void solve_inwards(context *cx, num *amplitudes, const passage *records, const stack *s,
                           slong n)
{
    num zero = integer(0);
    num regular[2] = {zero, zero};
    for (slong m = 0; m < s->media; m++) {
        const shell *layer = s->shells + m;
        const passage *record = records + m;
        num *own = amplitudes + m * EBI_AMPLITUDES;
        int waves = waves_at(layer, n);
        for (int w = 0; w < 2; w++) {
            set(own[EBI_REGULAR + w], w < waves ? regular[w] : zero);
            set(own[EBI_OUTGOING + w], zero);
        }
        if (!layer->has_inner)
            break;
        num arriving[2] = {zero, zero};
        for (int w = 0; w < waves && layer->has_outer; w++)
            arriving[w] = mul(layer->transfer[w][n], regular[w]);
        for (int w = 0; w < waves; w++) {
            num echo = layer->has_outer ? dot(cx, record->reflection[w], arriving, waves) : zero;
            set(own[EBI_OUTGOING + w], record->is_forced ? add(echo, record->emitted[w]) : echo);
        }
        if (m + 1 == s->media)
            break;
        for (int w = 0; w < waves && record->is_forced; w++)
            arriving[w] = add(arriving[w], record->offset[w]);
        for (int w = 0; w < waves; w++)
            regular[w] = dot(cx, record->entry[w], arriving, waves);
        if (waves_at(layer + 1, n) > waves) {
            num coefficient = regular[0];
            for (int w = 0; w < 2; w++) {
                regular[w] = mul(record->blend[w], coefficient);
                if (s->model->load.layer > m)
                    regular[w] = add(regular[w], record->shift[w]);
            }
        }
    }
}

/* The far field's term, less its P_n, over far_scale: h_n(k r) tends to (-i)^(n+1) e^(ikr)/(k r).
 */
PHYSICS_INLINE num far_term(context *cx, const stack *s, num outgoing, slong n)
{
    return times_i(mul(outgoing, s->escape[n]), 3 * n);
}

PHYSICS num far_scale(context *cx, const stack *s)
{
    return mul(s->shells[0].medium.inertia, s->shells[0].under.radius);
}

/* T_n, from the outgoing amplitude under a plane wave. */
PHYSICS num modal_coefficient(context *cx, const stack *s, num outgoing, slong n)
{
    const shell *host = s->shells;
    num strength = load_strength(cx, &s->model->load, &host->medium);
    num inverse_hankel = times_i(mul(host->inner[0].z, s->escape[n]), 1);
    return mul(mul(outgoing, inverse_hankel), inv(plane_coefficient(cx, strength, n)));
}
