#include "pulse/signals.h"

#include <complex.h>
#include <math.h>
#include <stdlib.h>

#include "base/error.h"
#include "run/job.h"
#include "table/table.h"

#define SITES_A_BLOCK 32
#define SETTLED 0.01
/* The quiet part of the second half, in periods. It keeps clear of the first arrival, before which
 * a loss factor, which is not causal, leaves a faint precursor. */
#define QUIET_FROM 0.55
#define QUIET_TO 0.95
/* A slow oscillation that a line fits in the quiet part is this much further off it in the rows. */
#define EXTRAPOLATION 20

typedef struct {
    double peak, wrapped, settled;
} finding;

/* One pass over the sites. As a job without rows it has threads, and can be stopped. */
typedef struct pass pass;
struct pass {
    eb_job job;
    void (*visit)(const pass *p, slong site, ebi_phasor *buffer);
    const ebi_scene *scene;
    const ebi_spectra *spectra;
    const ebi_survey *survey;
    ebi_axis times;
    ebi_zoom *zoom;
    finding *findings; /* a survey's, by site and quantity */
    double *signals;
};

/* Leaves the sum at each time in the buffer's real parts. */
static void transform(ebi_phasor *buffer, const pass *p, slong channel)
{
    slong channels = ebi_scene_channels(p->scene);
    for (slong k = 0; k < p->spectra->frequencies.count; k++)
        buffer[k] = p->spectra->values[k * channels + channel];
    ebi_zoom_apply(buffer, p->zoom);
}

static double signal_at(const pass *p, const ebi_phasor *sums, slong channel, slong i)
{
    ebi_line line = p->survey->lines[channel];
    double elapsed = ebi_axis_at(p->times, i) - p->survey->origin;
    return creal(sums[i]) - (line.offset + line.slope * elapsed);
}

/* Fits the line, unless the quiet part is quieter without one. Returns what wraps round. */
static double fit_line(ebi_line *line, const ebi_phasor *sums, ebi_axis times)
{
    slong first = (slong)(QUIET_FROM * (double)times.count);
    slong last = (slong)(QUIET_TO * (double)times.count);
    double count = (double)(last - first + 1), middle = (double)(first + last) / 2;
    double mean = 0, moment = 0, level = 0, residual = 0;
    for (slong i = first; i <= last; i++) {
        mean += creal(sums[i]) / count;
        moment += creal(sums[i]) * ((double)i - middle);
        level = fmax(level, fabs(creal(sums[i])));
    }
    double slope = 12 * moment / (count * (count * count - 1));
    for (slong i = first; i <= last; i++)
        residual = fmax(residual, fabs(creal(sums[i]) - mean - slope * ((double)i - middle)));
    /* One period earlier the sum has the other sign. */
    if (EXTRAPOLATION * residual < level)
        *line = (ebi_line){-mean - slope * ((double)times.count - middle), -slope / times.step};
    else
        *line = (ebi_line){0};
    return fmin(level, EXTRAPOLATION * residual);
}

static finding survey_channel(const pass *p, slong channel, ebi_phasor *buffer)
{
    transform(buffer, p, channel);
    finding found = {.wrapped = fit_line(p->survey->lines + channel, buffer, p->times)};
    slong last = p->times.count / 2;
    for (slong i = 0; i < last && ebi_axis_at(p->times, i) <= p->survey->main_end; i++)
        found.peak = fmax(found.peak, fabs(signal_at(p, buffer, channel, i)));
    while (last > 0 && fabs(signal_at(p, buffer, channel, last)) <= SETTLED * found.peak)
        last--;
    found.settled = ebi_axis_at(p->times, last);
    return found;
}

/* A quantity's largest component gives its peak, and tells when it has settled. */
static void survey_site(const pass *p, slong site, ebi_phasor *buffer)
{
    const ebi_scene *scene = p->scene;
    if (p->spectra->sites[site].status != EB_ROW_FLOAT)
        return;
    slong channel = site * scene->components;
    for (int q = 0; q < scene->quantity_count; q++) {
        finding *all = p->findings + site * scene->quantity_count + q;
        for (int c = 0; c < scene->quantities[q]->components; c++) {
            finding one = survey_channel(p, channel++, buffer);
            double wrapped = fmax(all->wrapped, one.wrapped);
            if (one.peak > all->peak)
                *all = one;
            all->wrapped = wrapped;
        }
    }
}

static void compute_site(const pass *p, slong site, ebi_phasor *buffer)
{
    slong channels = ebi_scene_channels(p->scene), first = site * p->scene->components;
    bool known = p->spectra->sites[site].status == EB_ROW_FLOAT;
    for (slong channel = first; channel < first + p->scene->components; channel++) {
        if (known)
            transform(buffer, p, channel);
        /* Adding 0 turns -0 into 0. */
        for (slong i = 0; i < p->times.count; i++)
            p->signals[i * channels + channel] =
                known ? signal_at(p, buffer, channel, i) + 0.0 : NAN;
    }
}

static eb_status visit_block(eb_table **rows, const eb_job *job, slong block, ebi_worker *worker,
                             eb_error *error)
{
    const pass *p = (const pass *)job;
    if (!worker->memory)
        worker->memory = ebi_zoom_buffer(p->zoom);
    *rows = ebi_table_new(job->header, 0);
    if (!worker->memory || !*rows)
        return ebi_out_of_memory(error);
    slong end = FLINT_MIN((block + 1) * SITES_A_BLOCK, p->scene->sites);
    for (slong site = block * SITES_A_BLOCK; site < end && !ebi_worker_stopped(worker); site++)
        p->visit(p, site, worker->memory);
    return EB_OK;
}

static eb_status discard(const eb_table *rows, const void *formatted, void *data, eb_error *error)
{
    (void)rows, (void)formatted, (void)data, (void)error;
    return EB_OK;
}

static eb_status run(pass *p, eb_error *error)
{
    static const ebi_job_kind kind = {visit_block, ebi_zoom_free_buffer, NULL};
    p->job = (eb_job){.kind = &kind,
                      .options = p->scene->options,
                      .header = ebi_table_new_header(),
                      .blocks = (p->scene->sites + SITES_A_BLOCK - 1) / SITES_A_BLOCK};
    p->zoom = ebi_zoom_new(p->spectra->frequencies,
                           (ebi_axis){-p->times.first, -p->times.step, p->times.count});
    eb_status status = p->job.header && p->zoom
                           ? eb_job_run(&p->job, 0, p->job.blocks, &(eb_sink){.emit = discard},
                                        p->scene->stop, error)
                           : ebi_out_of_memory(error);
    ebi_zoom_free(p->zoom);
    eb_table_free(p->job.header);
    return status;
}

static void sum_up(ebi_survey *survey, const finding *findings, const ebi_scene *scene)
{
    slong stride = scene->quantity_count, count = scene->sites * stride;
    survey->wrapped = 0;
    survey->settled = survey->origin;
    for (slong q = 0; q < stride; q++) {
        double least = 0;
        for (slong i = q; i < count; i += stride)
            least = fmax(least, survey->floor * findings[i].peak);
        for (slong i = q; i < count && least > 0; i += stride) {
            finding found = findings[i];
            survey->wrapped = fmax(survey->wrapped, found.wrapped / fmax(found.peak, least));
            if (found.peak >= least)
                survey->settled = fmax(survey->settled, found.settled);
        }
    }
}

eb_status ebi_signals_survey(ebi_survey *survey, const ebi_spectra *spectra, const ebi_scene *scene,
                             eb_error *error)
{
    slong count = 3 * spectra->frequencies.count;
    pass p = {.visit = survey_site,
              .scene = scene,
              .spectra = spectra,
              .survey = survey,
              .times = {survey->origin, 1 / (spectra->frequencies.step * (double)count), count},
              .findings = calloc((size_t)(scene->sites * scene->quantity_count), sizeof(finding))};
    if (!p.findings)
        return ebi_out_of_memory(error);
    eb_status status = run(&p, error);
    if (status == EB_OK)
        sum_up(survey, p.findings, scene);
    free(p.findings);
    return status;
}

eb_status ebi_signals_compute(double *signals, ebi_axis times, const ebi_survey *survey,
                              const ebi_spectra *spectra, const ebi_scene *scene, eb_error *error)
{
    pass p = {.visit = compute_site,
              .scene = scene,
              .spectra = spectra,
              .survey = survey,
              .times = times};
    p.signals = signals;
    return run(&p, error);
}
