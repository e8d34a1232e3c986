/* Residuals of the paper's algorithm, in an emulated format. */
#include "emulate/series.h"
#include "model/list.h"
#include "residuals/engines.h"
#include "residuals/sample.h"

#define box(a) ((ebi_scalar)(a))
#define unbox(scalar) ((num)(scalar))

#include "residuals/operations.inc"

typedef struct {
    ebi_solution solution;
    ebi_series series;
    ebi_modal *modal;
    /* On entry to order n, each site is at that order. */
    ebi_site sites[EBI_SIDES][2], source;
    slong layers[2];
    ebi_face face;
} emulated_solution;

static ebi_height pool_height(void *pool)
{
    context *cx = pool;
    return (ebi_height){.count = mark()};
}

static void pool_lower(void *pool, ebi_height height)
{
    context *cx = pool;
    release(height.count);
}

static void enclose(acb_t midpoint, mag_t radius, ebi_scalar a)
{
    ebi_mpc_get_acb(midpoint, a);
    mag_zero(radius);
}

static bool is_negligible(void *pool, ebi_scalar term, ebi_scalar sum)
{
    return ebi_format_negligible(pool, term, sum);
}

static bool move_site(emulated_solution *self, ebi_site *site, num z, unsigned kinds)
{
    context *cx = self->solution.pool;
    ebi_site_clear(site);
    ebi_site_init(cx, site, z, kinds, false);
    ebi_site_advance(cx, site, &self->modal->formulation);
    return !cx->out_of_memory;
}

static bool place_side(ebi_solution *solution, ebi_side side, slong layer, ebi_scalar radius)
{
    emulated_solution *self = (emulated_solution *)solution;
    context *cx = solution->pool;
    const medium *m = &self->modal->domains[layer].medium;
    self->layers[side] = layer;
    for (int w = 0; w < m->waves; w++) {
        if (!move_site(self, self->sites[side] + w, mul_real(m->k[w], radius),
                       ebi_modal_kinds(self->modal, layer)))
            return false;
    }
    return true;
}

/* The incident wave's function on this face; its source has the other face's. */
static eb_bessel_kind kind_on(ebi_face face)
{
    return face == EBI_INNER_FACE ? EB_BESSEL_J : EB_BESSEL_H;
}

static bool place_incident(ebi_solution *solution, ebi_face face, ebi_scalar radius)
{
    emulated_solution *self = (emulated_solution *)solution;
    context *cx = solution->pool;
    num k = self->modal->domains[solution->model->load.layer].medium.k[0];
    unsigned kinds = 1U << kind_on(face);
    if (solution->model->load.kind == EBI_CONVERGING)
        kinds |= 1U << EB_BESSEL_H;
    self->face = face;
    return move_site(self, self->sites[EBI_INCIDENT_WAVE], mul_real(k, radius), kinds) &&
           (!self->modal->source.memory ||
            move_site(self, &self->source, self->modal->source.z, 1U << kind_on(!face)));
}

static ebi_radial_wave with_next(context *cx, wave y, wave next, const ebi_site *site)
{
    return (ebi_radial_wave){y.value, y.slope, mul(site->z, add(next.value, next.slope))};
}

/* The incident wave's radial function at its site's order. */
static wave incident_function(context *cx, const emulated_solution *self, num factor, num exponent)
{
    const ebi_site *site = self->sites[EBI_INCIDENT_WAVE];
    wave y = ebi_site_wave(cx, site, kind_on(self->face), exponent);
    if (self->modal->model->load.kind == EBI_CONVERGING) {
        wave h = ebi_site_wave(cx, site, EB_BESSEL_H, exponent);
        y = (wave){sub(y.value, ebi_format_times_2exp(cx, h.value, -1)),
                   sub(y.slope, ebi_format_times_2exp(cx, h.slope, -1))};
    }
    return (wave){mul(factor, y.value), mul(factor, y.slope)};
}

static ebi_radial_wave incident_wave(context *cx, emulated_solution *self, slong n)
{
    ebi_modal *modal = self->modal;
    ebi_site *site = self->sites[EBI_INCIDENT_WAVE];
    const ebi_load *load = &modal->model->load;
    num k = modal->domains[load->layer].medium.k[0], exponent = integer(0);
    num factor = load->kind == EBI_PLANE ? plane_coefficient(cx, modal->strength, n)
                 : load->kind == EBI_CONVERGING
                     ? converging_coefficient(cx, modal->strength, k)
                     : mul(source_coefficient(cx, modal->strength, n), times_i(k, 1));
    if (self->source.memory) {
        if (n > 0)
            ebi_site_advance(cx, &self->source, &modal->formulation);
        factor = mul(factor, self->source.of[kind_on(!self->face)].value);
        exponent = neg(self->source.of[kind_on(!self->face)].exponent);
    }
    wave y = incident_function(cx, self, factor, exponent);
    ebi_site_advance(cx, site, &modal->formulation);
    return with_next(cx, y, incident_function(cx, self, factor, exponent), site);
}

static void side_waves(ebi_radial_wave waves[2], ebi_solution *solution, ebi_side side, slong n)
{
    emulated_solution *self = (emulated_solution *)solution;
    context *cx = solution->pool;
    if (side == EBI_INCIDENT_WAVE) {
        waves[0] = incident_wave(cx, self, n);
        return;
    }
    slong layer = self->layers[side];
    for (int w = 0; w < self->modal->domains[layer].medium.waves; w++) {
        ebi_site *site = self->sites[side] + w;
        wave y = ebi_modal_wave(cx, self->modal, site, layer, w);
        ebi_site_advance(cx, site, &self->modal->formulation);
        /* The functions of order n + 1, with the amplitudes of order n. */
        ebi_site lagging = *site;
        lagging.order = n;
        waves[w] = with_next(cx, y, ebi_modal_wave(cx, self->modal, &lagging, layer, w), site);
    }
}

static ebi_scalar traction(ebi_solution *solution, slong n)
{
    return ((const emulated_solution *)solution)->modal->traction[n];
}

static bool continues(ebi_solution *solution, slong n, int negligible)
{
    ebi_series *series = &((emulated_solution *)solution)->series;
    series->terms = n;
    series->negligible = negligible;
    return ebi_series_continues(series);
}

static bool is_broken(ebi_solution *solution)
{
    return !ebi_series_reach(&((emulated_solution *)solution)->series, 0);
}

static ebi_emulation *emulation_for(const ebi_residual_task *task)
{
    slong prec = task->options.bits + EBI_FORMAT_GUARD;
    arb_t omega;
    arb_init(omega);
    ebi_omega_unit(omega, task->kind, task->model, prec);
    arb_mul_fmpz(omega, omega, fmpq_numref(task->frequency), prec);
    arb_div_fmpz(omega, omega, fmpq_denref(task->frequency), prec);
    ebi_emulation *emulation = ebi_emulation_new(task->model, omega, &task->options);
    arb_clear(omega);
    return emulation;
}

eb_status ebi_residuals_emulated(ebi_findings *findings, const ebi_residual_task *task)
{
    ebi_emulation *emulation = emulation_for(task);
    if (!emulation)
        return EB_ERROR_MEMORY;
    emulation->stop = task->worker->stop;
    emulated_solution self = {
        .solution = {.model = task->model,
                     .omega = emulation->modal.omega,
                     .pool = &emulation->format,
                     .apply = apply,
                     .height = pool_height,
                     .lower = pool_lower,
                     .enclose = enclose,
                     .place = place_side,
                     .place_incident = place_incident,
                     .continues = continues,
                     .is_negligible = task->options.terms ? NULL : is_negligible,
                     .waves = side_waves,
                     .traction = traction,
                     .is_broken = is_broken},
        .series = ebi_series_begin(emulation),
        .modal = &emulation->modal};
    bool allocated = ebi_sample_solution(findings, &self.solution, task->sample);
    for (int side = 0; side < EBI_SIDES; side++) {
        ebi_site_clear(self.sites[side]);
        ebi_site_clear(self.sites[side] + 1);
    }
    ebi_site_clear(&self.source);

    ebi_answer verdict = {0};
    arb_init(verdict.ts);
    eb_status status = ebi_series_end(&verdict, &self.series, NULL, 0);
    memcpy(findings->failure, verdict.note, sizeof findings->failure);
    arb_clear(verdict.ts);
    ebi_emulation_free(emulation);
    return allocated ? status : EB_ERROR_MEMORY;
}
