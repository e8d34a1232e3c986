/* Near fields. Each point has a series of its own, which ends when all of its sums have converged.
 */
#include "emulate/series.h"

#include "physics/place.h"

static place place_of(context *cx, const fmpq *point, const fmpq *direction)
{
    arb_ptr entries = _arb_vec_init(EBI_PLACE);
    ebi_place_enclose(entries, point, direction, cx->bits + EBI_FORMAT_GUARD);
    place at = {.radius = ebi_format_real_ball(cx, entries + EBI_RADIUS),
                .cosine = ebi_format_real_ball(cx, entries + EBI_COSINE),
                .sine = ebi_format_real_ball(cx, entries + EBI_SINE)};
    for (int i = 0; i < 3; i++) {
        at.e[i] = ebi_format_real_ball(cx, entries + EBI_E + i);
        at.t[i] = ebi_format_real_ball(cx, entries + EBI_T + i);
    }
    _arb_vec_clear(entries, EBI_PLACE);
    return at;
}

static local_field field_at_centre(context *cx, ebi_series *series, slong layer)
{
    const ebi_modal *modal = &series->emulation->modal;
    num coefficient[3][2];
    for (slong n = 0; n < 3; n++) {
        bool summed = series->terms == n && ebi_series_continues(series);
        for (int w = 0; w < 2; w++)
            coefficient[n][w] =
                summed ? ebi_modal_amplitude(cx, modal, n, layer, EBI_REGULAR + w) : integer(0);
        series->terms += summed;
    }
    return centre_field(cx, &modal->domains[layer].medium, coefficient);
}

static local_field field_from_series(context *cx, ebi_series *series, const place *at, int depth)
{
    const ebi_profile *profile = &series->emulation->profile;
    if (cx->out_of_memory)
        return no_field(cx);
    num square[2], sums[SUMS], steps[SUMS], terms[RADIAL_TERMS];
    for (int w = 0; w < 2; w++)
        square[w] =
            depth == 2 && w < profile->waves ? mul(profile->at[w].z, profile->at[w].z) : integer(0);
    for (int i = 0; i < RADIAL_TERMS; i++)
        terms[i] = copy(integer(0));
    sums_start(cx, sums);
    legendre_walk legendre = legendre_start(cx, add(at->cosine, times_i(at->sine, 1)));
    potentials p;
    for (marker height = mark(); ebi_series_continues(series) && ebi_profile_get(&p, series);
         release(height)) {
        slong n = series->terms;
        radial_terms(cx, terms, p, square, n, profile->waves, depth);
        sums_start(cx, steps);
        add_order(cx, steps, terms, &legendre.now, depth);
        ebi_series_add(series, sums, steps, depth == 0 ? SUM_PHI + 1 : SUMS);
        legendre_step(cx, &legendre, n, depth);
    }
    return local_field_of(cx, sums, at->radius, at->cosine);
}

static local_field scattered_field(context *cx, ebi_series *series, const fmpq *point,
                                   const place *at, slong layer)
{
    ebi_emulation *emulation = series->emulation;
    int depth = 0;
    for (int q = 0; q < emulation->options.quantity_count; q++)
        depth = FLINT_MAX(depth, ebi_quantity_depth(emulation->options.quantities[q]));
    fmpq_t radius_squared;
    fmpq_init(radius_squared);
    ebi_dot(radius_squared, point, point);
    bool at_centre = fmpq_is_zero(radius_squared);
    if (!at_centre)
        ebi_profile_place(emulation, layer, radius_squared, at->radius,
                          depth == 0 ? 1 : emulation->modal.domains[layer].medium.waves);
    fmpq_clear(radius_squared);
    return at_centre ? field_at_centre(cx, series, layer)
                     : field_from_series(cx, series, at, depth);
}

eb_status ebi_emulate_field(ebi_answer *answer, ebi_emulation *emulation, const fmpq *point,
                            slong layer)
{
    context *cx = &emulation->format;
    const eb_options *options = &emulation->options;
    const ebi_load *load = &emulation->modal.model->load;
    const medium *m = &emulation->modal.domains[layer].medium;
    ebi_series series = ebi_series_begin(emulation);
    place at = place_of(cx, point, load->direction);
    local_field f = options->part == EB_PART_INCIDENT
                        ? no_field(cx)
                        : scattered_field(cx, &series, point, &at, layer);
    if (options->part != EB_PART_SCATTERED && ebi_load_is_wave(load) && load->layer == layer)
        add_incident(cx, &f, load, m, &at);
    num values[EBI_ALL_COMPONENTS];
    int count = 0;
    for (int q = 0; q < options->quantity_count; q++) {
        ebi_quantity quantity = options->quantities[q];
        quantity_components(cx, values + count, quantity, &f, m, emulation->modal.omega, &at);
        count += ebi_quantity_table[quantity].components;
    }
    return ebi_series_end(answer, &series, values, count);
}
