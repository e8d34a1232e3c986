/* The job of target strength averaged over a band. */
#include <stdlib.h>

#include "base/error.h"
#include "jobs/sweep.h"
#include "model/exact.h"
#include "model/list.h"
#include "sonar/band.h"
#include "sonar/quadrature.h"
#include "table/table.h"

enum { FREQUENCY, THETA, LOW, HIGH, TS, SAMPLES, STATUS };

#define BACKSCATTER 180
#define SAMPLE_DIGITS 10
#define MOST_SAMPLES 4000000
/* The first panels span this much of kR, about one swing of the echo's interference. */
#define PANEL_KR 2
/* A row fails unless its estimated relative error is below this: 4e-6 dB. */
#define ACCEPTED 1e-6
#define STEPS_PER_DB 1e6

typedef struct {
    ebi_sweep sweep;
    ebi_band band;
} band_job;

typedef struct {
    ebi_workspace *space;
    ebi_block block;
    double degrees[EBI_INTEGRANDS];
    /* Powers are relative to each angle's first finite ts, to keep them in range. */
    double reference[EBI_INTEGRANDS];
    char failure[EBI_NOTE_SIZE];
} sampler;

static eb_status precise_ts(double *ts, sampler *s, double omega, slong angle)
{
    ebi_workspace *space = s->space;
    fmpq_t degrees;
    fmpq_init(degrees);
    if (space->sweep->items)
        ebi_list_get_exact(degrees, space->sweep->items, s->block.first_item + angle);
    else
        fmpq_set_si(degrees, BACKSCATTER, 1);
    ebi_rational_set_double(space->frequency, omega);
    space->engine->tune(space->solver, space->frequency, EB_LIST_OMEGA, space->worker);
    space->answer.note[0] = '\0';
    eb_status status = space->engine->far(&space->answer, space->solver, degrees);
    fmpq_clear(degrees);
    if (status != EB_OK)
        return status;
    *ts = acb_is_zero(space->answer.values) ? -INFINITY
                                            : arf_get_d(arb_midref(space->answer.ts), ARF_RND_NEAR);
    if (space->answer.status == EB_ROW_FAILED) {
        *ts = NAN;
        (void)snprintf(s->failure, sizeof s->failure, "a sample failed: %.200s",
                       space->answer.note);
    }
    return EB_OK;
}

static eb_status sample(double *powers, const double omegas[EBI_NODES], void *data)
{
    enum { FAST_TS = 3, FAST_COLUMNS };
    sampler *s = data;
    const ebi_workspace *space = s->space;
    slong angles = s->block.items, terms[EBI_NODES * EBI_INTEGRANDS] = {0};
    double cells[EBI_NODES * EBI_INTEGRANDS * FAST_COLUMNS];
    eb_status status = ebi_worker_stopped(space->worker) ? EB_STOPPED : EB_OK;
    if (status == EB_OK && space->fast)
        status = space->kernels->far((ebi_fast_rows){cells, FAST_COLUMNS, terms}, space->fast,
                                     omegas, EBI_NODES, s->degrees, angles);
    for (slong i = 0; status == EB_OK && i < EBI_NODES * angles; i++) {
        double ts = terms[i] ? cells[i * FAST_COLUMNS + FAST_TS] : NAN;
        double *reference = s->reference + i % angles;
        if (!terms[i])
            status = precise_ts(&ts, s, omegas[i / angles], i % angles);
        if (isnan(*reference) && isfinite(ts))
            *reference = ts;
        powers[i] = isfinite(ts) ? pow(10, (ts - *reference) / 10) : ts < 0 ? 0 : NAN;
    }
    return status;
}

static void write_result(eb_table *rows, slong angle, const sampler *s, const ebi_quadrature *q)
{
    double *cells = ebi_table_row(rows, angle), mean = q->mean[angle];
    double ts = mean == 0 ? -INFINITY : s->reference[angle] + 10 * log10(mean);
    bool converged = isfinite(mean) && q->doubt[angle] <= ACCEPTED * mean;
    cells[THETA] = s->degrees[angle];
    cells[TS] = round(ts * STEPS_PER_DB) / STEPS_PER_DB;
    cells[SAMPLES] = (double)q->samples;
    cells[STATUS] = converged ? EB_ROW_FLOAT : EB_ROW_FAILED;
    if (!converged)
        ebi_table_set_note(rows, angle,
                           s->failure[0] ? s->failure
                                         : "the average did not converge; try a narrower band");
}

static eb_status fill(eb_table **rows, ebi_workspace *space, ebi_block block, eb_error *error)
{
    (void)error;
    const ebi_sweep *sweep = space->sweep;
    ebi_band band = ((const band_job *)sweep)->band;
    double centre = eb_list_get_double(sweep->frequencies, block.first_frequency);
    double low = band.below * centre - band.half, high = band.above * centre + band.half;
    sampler s = {.space = space, .block = block};
    for (slong a = 0; a < block.items; a++) {
        s.degrees[a] =
            sweep->items ? eb_list_get_double(sweep->items, block.first_item + a) : BACKSCATTER;
        s.reference[a] = NAN;
    }
    double span = (high - low) * sweep->omega_unit * eb_model_layer_radius(&sweep->model, 2) /
                  eb_model_outer_speed(&sweep->model);
    ebi_quadrature q = {
        .sample = sample, .data = &s, .count = (int)block.items, .most_samples = MOST_SAMPLES};
    bool in_range = isnormal(high * sweep->omega_unit) && span / PANEL_KR < MOST_SAMPLES;
    eb_status status = ebi_quadrature_mean(&q, low * sweep->omega_unit, high * sweep->omega_unit,
                                           in_range ? 1 + (slong)(span / PANEL_KR) : MOST_SAMPLES);
    if (status != EB_OK)
        return status;
    *rows = ebi_table_new(sweep->job.header, block.items);
    for (slong a = 0; *rows && a < block.items; a++) {
        double *cells = ebi_table_row(*rows, a);
        cells[FREQUENCY] = centre * sweep->hertz_unit;
        cells[LOW] = low * sweep->hertz_unit;
        cells[HIGH] = high * sweep->hertz_unit;
        write_result(*rows, a, &s, &q);
    }
    return *rows ? EB_OK : EB_ERROR_MEMORY;
}

static eb_status check(const eb_list *angles, const eb_options *options, eb_error *error)
{
    if (angles && ebi_list_kind(angles) != EB_LIST_DEGREES)
        return ebi_fail(error, EB_ERROR_INPUT, "angles must be a list of degrees");
    if (options->arithmetic == EBI_BITS || options->arithmetic == EBI_EMULATED)
        return ebi_fail(error, EB_ERROR_INPUT,
                        "a band average needs samples of known accuracy: choose digits or double");
    if (options->require_proof)
        return ebi_fail(error, EB_ERROR_INPUT, "a band average is a quadrature, and has no proof");
    return EB_OK;
}

eb_status eb_job_band_average(eb_job **job, const eb_model *model, const eb_list *frequencies,
                              const eb_list *angles, const char *width, const eb_options *options,
                              eb_error *error)
{
    const eb_options asked = ebi_options_or_defaults(options);
    eb_options sampling = asked;
    sampling.digits = SAMPLE_DIGITS;
    ebi_sweep *sweep = NULL;
    eb_status status = check(angles, &asked, error);
    if (status == EB_OK)
        status = ebi_sweep_new(&sweep, EBI_FAR, fill, model, frequencies, &sampling, error);
    band_job *extended = status == EB_OK ? realloc(sweep, sizeof *extended) : NULL;
    if (!extended)
        return ebi_sweep_finish(job, sweep, status ? status : ebi_out_of_memory(error), 1, 1,
                                error);
    sweep = &extended->sweep;
    status = ebi_band_parse(&extended->band, width, frequencies, error);
    sweep->items = angles;
    sweep->item_count = angles ? eb_list_length(angles) : 1;
    if (asked.arithmetic == EBI_DIGITS && asked.digits > ebi_options_or_defaults(NULL).digits)
        (void)snprintf(sweep->job.notice, sizeof sweep->job.notice,
                       "a band average has six decimals, whatever the digits asked for");
    static const char *const names[] = {"theta", "low", "high", "ts"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        ebi_table_add_column(sweep->job.header, names[i], "", EB_COLUMN_REAL);
    ebi_table_add_column(sweep->job.header, "samples", "", EB_COLUMN_INTEGER);
    ebi_table_add_column(sweep->job.header, "status", "", EB_COLUMN_STATUS);
    return ebi_sweep_finish(job, sweep, status, EBI_INTEGRANDS, 1, error);
}
