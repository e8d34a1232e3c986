#include "pulse/spectra.h"

#include <complex.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"

typedef struct {
    ebi_spectra *spectra;
    const ebi_scene *scene;
    const ebi_phasor *drive; /* the waveform's spectrum */
    slong rows;              /* taken so far */
} gatherer;

static bool fail_site(ebi_site *site, double frequency, const char *cause)
{
    char note[EB_MESSAGE_SIZE];
    (void)snprintf(note, sizeof note, "at %g Hz: %s", frequency, cause ? cause : "failed");
    site->status = EB_ROW_FAILED;
    site->note = strdup(note);
    return site->note != NULL;
}

/* Takes a row's complex values, and returns whether all are finite. A quantity that balls cannot
 * tell from zero, such as the pressure on a soft surface, is zero: its noise would pass for
 * ringing.
 */
static bool take_values(ebi_phasor *values, const double *cell, const ebi_scene *scene,
                        ebi_phasor weight)
{
    bool finite = true;
    for (int q = 0; q < scene->quantity_count; q++, cell++) {
        slong parts = 2 * (slong)scene->quantities[q]->components;
        double err = cell[parts];
        bool vanishes = isfinite(err);
        for (slong i = 0; i < parts && vanishes; i++)
            vanishes = fabs(cell[i]) <= err;
        for (slong i = 0; i < parts; i += 2, cell += 2, values++) {
            *values = vanishes ? 0 : weight * (cell[0] + cell[1] * (ebi_phasor)I);
            finite = finite && fabs(creal(*values)) + fabs(cimag(*values)) < 1e290;
        }
    }
    return finite;
}

static eb_status gather(const eb_table *rows, const void *formatted, void *data, eb_error *error)
{
    (void)formatted;
    gatherer *g = data;
    const ebi_scene *scene = g->scene;
    ebi_axis frequencies = g->spectra->frequencies;
    slong columns = eb_table_columns(rows), count = eb_table_rows(rows);
    const double *cells = eb_table_doubles(rows);
    for (slong row = 0; row < count; row++, cells += columns, g->rows++) {
        slong k = g->rows / scene->sites;
        ebi_site *site = g->spectra->sites + g->rows % scene->sites;
        eb_row_status status = (eb_row_status)cells[columns - 1];
        if (k == 0) {
            memcpy(site->labels, cells + 1, (size_t)scene->labels * sizeof *cells);
            site->status = status == EB_ROW_MASKED ? EB_ROW_MASKED : EB_ROW_FLOAT;
        }
        if (site->status != EB_ROW_FLOAT)
            continue;
        bool failed = status == EB_ROW_FAILED;
        if (!failed &&
            take_values(g->spectra->values + g->rows * scene->components, cells + 1 + scene->labels,
                        scene, 2 * frequencies.step * g->drive[k]))
            continue;
        if (!fail_site(site, ebi_axis_at(frequencies, k),
                       failed ? eb_table_note(rows, row) : "the response is too large for doubles"))
            return ebi_out_of_memory(error);
    }
    return EB_OK;
}

static eb_status list_of(eb_list **list, ebi_axis frequencies, eb_error *error)
{
    double *hertz = malloc((size_t)frequencies.count * sizeof *hertz);
    if (!hertz)
        return ebi_out_of_memory(error);
    for (slong k = 0; k < frequencies.count; k++)
        hertz[k] = ebi_axis_at(frequencies, k);
    eb_status status = eb_list_from_doubles(list, hertz, frequencies.count, EB_LIST_HERTZ, error);
    free(hertz);
    return status;
}

static eb_status sweep(gatherer *g, eb_error *error)
{
    const ebi_scene *s = g->scene;
    eb_list *list = NULL;
    eb_job *job = NULL;
    eb_status status = list_of(&list, g->spectra->frequencies, error);
    if (status == EB_OK)
        status = s->points ? eb_job_field(&job, s->model, list, s->points, &s->options, error)
                           : eb_job_far(&job, s->model, list, s->angles, &s->options, error);
    if (status == EB_OK && eb_job_notice(job))
        (void)snprintf(g->spectra->notice, EB_MESSAGE_SIZE, "%s", eb_job_notice(job));
    if (status == EB_OK)
        status = eb_job_run(job, 0, eb_job_blocks(job), &(eb_sink){.emit = gather, .data = g},
                            s->stop, error);
    eb_job_free(job);
    eb_list_free(list);
    return status;
}

eb_status ebi_spectra_compute(ebi_spectra *spectra, const ebi_scene *scene,
                              const eb_waveform *waveform, double period, double top,
                              eb_error *error)
{
    ebi_axis frequencies = {0.5 / period, 1 / period, (slong)ceil(top * period)};
    size_t count = (size_t)frequencies.count * (size_t)ebi_scene_channels(scene);
    *spectra = (ebi_spectra){.frequencies = frequencies,
                             .values = malloc(count * sizeof(ebi_phasor)),
                             .sites = calloc((size_t)scene->sites, sizeof(ebi_site)),
                             .site_count = scene->sites};
    ebi_phasor *drive = ebi_waveform_spectrum(waveform, frequencies, top);
    eb_status status = spectra->values && spectra->sites && drive
                           ? sweep(&(gatherer){spectra, scene, drive, 0}, error)
                           : ebi_out_of_memory(error);
    ebi_zoom_free_buffer(drive);
    return status;
}

void ebi_spectra_clear(ebi_spectra *spectra)
{
    for (slong i = 0; spectra->sites && i < spectra->site_count; i++)
        free(spectra->sites[i].note);
    free(spectra->sites);
    free(spectra->values);
    *spectra = (ebi_spectra){0};
}
