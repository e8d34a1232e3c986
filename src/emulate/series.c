#include "emulate/series.h"

#include "physics/orders.h"

/* Twice the largest k R of a wave that propagates, and then room for terms that fall by one per
 * cent an order. A series that needs more lies on or beside a loaded interface. */
static slong most_terms(const ebi_modal *modal, slong bits)
{
    double largest = 0;
    for (slong m = 0; m < modal->media; m++) {
        const ebi_domain *domain = modal->domains + m;
        const ebi_site *sites = domain->has_outer ? domain->outer.at : domain->inner.at;
        int slowest = modal->model->layers[m].kind == EBI_SOLID;
        largest = fmax(largest, fmax(sites[0].walk.size, sites[slowest].walk.size));
    }
    return (slong)fmin(2 * largest + 1000 + 70 * (double)bits, EBI_MAX_TERMS);
}

ebi_emulation *ebi_emulation_new(const eb_model *model, const arb_t omega,
                                 const eb_options *options)
{
    ebi_emulation *emulation = calloc(1, sizeof *emulation);
    if (!emulation)
        return NULL;
    context *cx = &emulation->format;
    emulation->options = *options;
    emulation->profile.layer = -1;
    fmpq_init(emulation->profile_radius_squared);
    ebi_format_init(cx, options->bits, options->emax);
    ebi_format_enter(cx);
    ebi_modal_init(cx, &emulation->modal, model, ebi_format_real_ball(cx, omega), options->scaled);
    ebi_format_leave(cx);
    if (cx->out_of_memory) {
        ebi_emulation_free(emulation);
        return NULL;
    }
    emulation->most_terms = most_terms(&emulation->modal, options->bits);
    return emulation;
}

static void profile_clear(ebi_profile *profile)
{
    for (int w = 0; w < 2; w++)
        ebi_site_clear(profile->at + w);
    ebi_orders_clear(&profile->orders);
}

void ebi_emulation_free(ebi_emulation *emulation)
{
    if (!emulation)
        return;
    profile_clear(&emulation->profile);
    fmpq_clear(emulation->profile_radius_squared);
    ebi_modal_clear(&emulation->modal);
    ebi_format_clear(&emulation->format);
    free(emulation);
}

ebi_series ebi_series_begin(ebi_emulation *emulation)
{
    context *cx = &emulation->format;
    ebi_format_enter(cx);
    cx->overflowed = false;
    return (ebi_series){.emulation = emulation, .start = mark()};
}

static bool is_sound(ebi_series *series)
{
    const ebi_emulation *emulation = series->emulation;
    if (emulation->format.out_of_memory ||
        (emulation->stop && __atomic_load_n(emulation->stop, __ATOMIC_RELAXED)))
        series->fault = EBI_INTERRUPTED;
    else if (emulation->format.overflowed && series->fault == EBI_SOUND)
        series->fault = EBI_OVERFLOWED;
    return series->fault == EBI_SOUND;
}

bool ebi_series_reach(ebi_series *series, slong n)
{
    ebi_modal *modal = &series->emulation->modal;
    while (is_sound(series) && modal->solved.count <= n) {
        if (modal->fault == EBI_SOUND)
            ebi_modal_extend(&series->emulation->format, modal);
        series->fault = modal->fault;
    }
    return series->fault == EBI_SOUND;
}

bool ebi_series_continues(ebi_series *series)
{
    const ebi_emulation *emulation = series->emulation;
    const ebi_load *load = &emulation->modal.model->load;
    slong wanted = emulation->options.terms;
    if (!is_sound(series))
        return false;
    if (series->terms == 1 && ebi_load_is_isotropic(load))
        return false;
    /* One negligible term is not enough: P_n(0), for one, vanishes at every odd order. */
    if (wanted ? series->terms == wanted : series->negligible == ebi_last_terms(load))
        return false;
    if (!wanted && series->terms == emulation->most_terms)
        series->fault = EBI_UNCONVERGED;
    return ebi_series_reach(series, series->terms);
}

void ebi_series_add(ebi_series *series, num *sums, const num *terms, int count)
{
    context *cx = &series->emulation->format;
    bool negligible = true;
    for (int i = 0; i < count; i++)
        set(sums[i], add(sums[i], terms[i]));
    if (cx->overflowed)
        return;
    for (int i = 0; i < count && negligible; i++)
        negligible = ebi_format_negligible(cx, terms[i], sums[i]);
    series->negligible = negligible ? series->negligible + 1 : 0;
    series->terms++;
}

static void explain(ebi_answer *answer, const ebi_series *series)
{
    static const char *const causes[] = {
        [EBI_SOUND] = "",
        [EBI_OVERFLOWED] = "the emulated format overflowed before the series converged",
        [EBI_SINGULAR] = "a modal system is singular in the emulated format",
        [EBI_UNCONVERGED] = "the series did not converge to the emulated format's precision",
        [EBI_INTERRUPTED] = "the series was interrupted"};
    answer->terms = series->terms;
    answer->unbounded = true;
    answer->status = series->fault == EBI_SOUND ? EB_ROW_FLOAT : EB_ROW_FAILED;
    if (answer->status == EB_ROW_FAILED)
        (void)snprintf(answer->note, sizeof answer->note, "%s, at order %ld", causes[series->fault],
                       (long)series->terms);
}

eb_status ebi_series_end(ebi_answer *answer, ebi_series *series, const num *values, int count)
{
    context *cx = &series->emulation->format;
    bool sound = is_sound(series);
    for (int i = 0; i < count; i++) {
        if (sound)
            ebi_mpc_get_acb(answer->values + i, values[i]);
        else
            acb_indeterminate(answer->values + i);
    }
    if (!sound)
        arb_indeterminate(answer->ts);
    explain(answer, series);
    release(series->start);
    ebi_format_leave(cx);
    if (cx->out_of_memory)
        return EB_ERROR_MEMORY;
    return series->fault == EBI_INTERRUPTED ? EB_STOPPED : EB_OK;
}

void ebi_profile_place(ebi_emulation *emulation, slong layer, const fmpq_t radius_squared,
                       num radius, int waves)
{
    context *cx = &emulation->format;
    ebi_profile *profile = &emulation->profile;
    if (profile->layer == layer && profile->waves == waves &&
        fmpq_equal(radius_squared, emulation->profile_radius_squared))
        return;
    profile_clear(profile);
    *profile = (ebi_profile){.layer = layer, .waves = waves};
    fmpq_set(emulation->profile_radius_squared, radius_squared);
    for (int w = 0; w < waves; w++)
        ebi_site_init(cx, profile->at + w,
                      mul_real(emulation->modal.domains[layer].medium.k[w], radius),
                      ebi_modal_kinds(&emulation->modal, layer), false);
}

static void profile_extend(ebi_emulation *emulation)
{
    context *cx = &emulation->format;
    ebi_profile *profile = &emulation->profile;
    wave found[2];
    for (int w = 0; w < profile->waves && !cx->overflowed; w++) {
        ebi_site_advance(cx, profile->at + w, &emulation->modal.formulation);
        if (!cx->overflowed)
            found[w] = ebi_modal_wave(cx, &emulation->modal, profile->at + w, profile->layer, w);
    }
    if (cx->overflowed) {
        profile->fault = EBI_OVERFLOWED;
        return;
    }
    num *row = ebi_orders_append(cx, &profile->orders, 2 * (slong)profile->waves);
    for (int w = 0; row && w < profile->waves; w++, row += 2) {
        set(row[0], found[w].value);
        set(row[1], found[w].slope);
    }
}

bool ebi_profile_get(potentials *p, ebi_series *series)
{
    ebi_profile *profile = &series->emulation->profile;
    if (is_sound(series) && series->terms == profile->orders.count) {
        if (profile->fault == EBI_SOUND)
            profile_extend(series->emulation);
        series->fault = profile->fault;
    }
    if (!is_sound(series))
        return false;
    const num *row = profile->orders.rows[series->terms];
    const num *last = row + 2 * (slong)(profile->waves - 1);
    *p = (potentials){{{row[0], row[1]}, {last[0], last[1]}}};
    return true;
}
