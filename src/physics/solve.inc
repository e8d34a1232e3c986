/* The solve for one order. From the centre outwards, it carries the family of motions that
 * everything inside a sphere allows. The first layer has no regular wave but the incident one,
 * which fixes its outgoing waves, and from there each layer's record leads back in. */

/* Carries the family through layer m. `inside` counts the waves under it: 0 if that is a core or
 * the centre. The record leads back in only if `returns`. */
PHYSICS_INLINE void pass_layer(context *cx, family *y, passage *record, bool returns,
                               const stack *s, slong m, slong n, int inside, int waves)
{
    const shell *layer = s->shells + m;
    const ebi_load *load = &s->model->load;
    bool has_source = load->layer == m && ebi_load_is_wave(load);
    slong s2 = n * (n + 1);
    record->is_forced = record->is_thin = false;
    if (layer->has_inner) {
        if (inside == 0)
            core_motions(cx, y->free, &layer->bare, s->model->layers[m + 1].kind, s2, waves);
        else
            cross_family(cx, y, record, &layer->bare, s2, inside, waves);
        if (load->layer == m && !has_source) {
            y->forced = (motion){integer(0), integer(0), s->inward[n], integer(0)};
            y->is_forced = true;
        }
        if (waves == 2 && layer->has_outer && !has_source && admit_thin(cx, y, layer, n)) {
            record->is_thin = true;
            if (returns)
                record->inner = *y;
            transmit(cx, y, layer, s->model->layers + m + 1, n, inside);
            return;
        }
        reflect(cx, record, layer, y, has_source ? s->inward + n : NULL, n, waves);
    }
    if (layer->has_outer)
        emerge(cx, y, layer, record, has_source ? s->outward + n : NULL, n, waves);
}

/* Solves order n outwards, and returns the first layer's outgoing compressional amplitude.
 * `records` gets one passage a medium, if it is not NULL. */
PHYSICS num solve_outwards(context *cx, passage *records, const stack *s, slong n)
{
    family y;
    passage scratch;
    bool returns = records != NULL;
    int inside = 0;
    y.is_forced = y.has_decay = false;
    for (slong m = s->media - 1; m >= 0; m--) {
        passage *record = returns ? records + m : &scratch;
        int waves = waves_at(s->shells + m, n);
        /* Constant counts let the compiler unroll each case. */
        if (waves == 1 && inside == 0)
            pass_layer(cx, &y, record, returns, s, m, n, 0, 1);
        else if (waves == 1 && inside == 1)
            pass_layer(cx, &y, record, returns, s, m, n, 1, 1);
        else if (waves == 1)
            pass_layer(cx, &y, record, returns, s, m, n, 2, 1);
        else if (inside == 0)
            pass_layer(cx, &y, record, returns, s, m, n, 0, 2);
        else if (inside == 1)
            pass_layer(cx, &y, record, returns, s, m, n, 1, 2);
        else
            pass_layer(cx, &y, record, returns, s, m, n, 2, 2);
        inside = waves;
    }
    num *outgoing = (returns ? records : &scratch)->emitted;
    if (s->model->load.kind == EBI_CONVERGING)
        *outgoing = sub(*outgoing, s->outward[n]);
    return *outgoing;
}

/* Sets all EBI_AMPLITUDES of every medium, from the records of solve_outwards. */
PHYSICS void solve_inwards(context *cx, num *amplitudes, const passage *records, const stack *s,
                           slong n)
{
    num zero = integer(0);
    num coefficients[2] = {zero, zero};
    for (slong m = 0; m < s->media; m++) {
        const shell *layer = s->shells + m;
        const passage *record = records + m;
        num *own = amplitudes + m * EBI_AMPLITUDES;
        int waves = waves_at(layer, n);
        for (int i = 0; i < EBI_AMPLITUDES; i++)
            set(own[i], zero);
        if (record->is_thin)
            thin_inwards(cx, own, coefficients, layer, &record->inner, n);
        else
            thick_inwards(cx, own, coefficients, layer, record, n, waves);
        if (m + 1 == s->media || waves_at(layer + 1, n) <= waves)
            continue;
        num coefficient = coefficients[0];
        for (int w = 0; w < 2; w++) {
            coefficients[w] = mul(record->blend[w], coefficient);
            if (s->model->load.layer > m)
                coefficients[w] = add(coefficients[w], record->shift[w]);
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
