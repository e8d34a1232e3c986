/* The jobs of `pulse`: finished signals, handed out as rows. */
#include <fenv.h>
#include <math.h>
#include <string.h>

#include "base/error.h"
#include "pulse/synthesis.h"
#include "run/job.h"
#include "table/table.h"

#define ROWS_A_BLOCK 4096

typedef struct {
    eb_job job;
    ebi_synthesis synthesis;
    slong sites;
    int labels, components;
} pulse_job;

/* Rounded to a billionth of a step or less, so that 3 steps of 0.1 read 0.3. */
static double time_of(const eb_pulse_settings *s, slong index)
{
    double time = s->start + (double)index * s->step;
    double places = 9 - floor(log10(s->step)), scale = pow(10, places);
    bool is_exact = places >= 0 && places <= 22 && fabs(time) * scale < 0x1p53;
    return is_exact ? nearbyint(time * scale) / scale + 0.0 : time;
}

static eb_status compute(eb_table **rows, const eb_job *job, slong block, ebi_worker *worker,
                         eb_error *error)
{
    (void)worker;
    const pulse_job *pulse = (const pulse_job *)job;
    const ebi_synthesis *made = &pulse->synthesis;
    slong first = block * ROWS_A_BLOCK;
    slong count = FLINT_MIN(ROWS_A_BLOCK, made->summary.times * pulse->sites - first);
    *rows = ebi_table_new(job->header, count);
    if (!*rows)
        return ebi_out_of_memory(error);
    double time = 0;
    for (slong row = 0, index = first; row < count; row++, index++) {
        const ebi_site *site = made->spectra.sites + index % pulse->sites;
        if (row == 0 || index % pulse->sites == 0)
            time = time_of(&made->summary.settings, index / pulse->sites);
        double *cells = ebi_table_row(*rows, row), *values = cells + 1 + pulse->labels;
        cells[0] = time;
        memcpy(cells + 1, site->labels, (size_t)pulse->labels * sizeof *cells);
        memcpy(values, made->signals + index * pulse->components,
               (size_t)pulse->components * sizeof *cells);
        values[pulse->components] = site->status;
        if (site->note)
            ebi_table_set_note(*rows, row, site->note);
    }
    return EB_OK;
}

static void clear(eb_job *job)
{
    ebi_synthesis_clear(&((pulse_job *)job)->synthesis);
}

static const ebi_job_kind pulse_kind = {compute, NULL, clear};

const eb_pulse_summary *eb_job_pulse_summary(const eb_job *job)
{
    return job->kind == &pulse_kind ? &((const pulse_job *)job)->synthesis.summary : NULL;
}

static void add_columns(eb_table *header, const ebi_scene *scene)
{
    static const char *const axes[] = {"x", "y", "z"};
    ebi_table_add_column(header, "time", "", EB_COLUMN_REAL);
    if (scene->points) {
        for (int axis = 0; axis < 3; axis++)
            ebi_table_add_column(header, axes[axis], "", EB_COLUMN_REAL);
        ebi_table_add_column(header, "layer", "", EB_COLUMN_INTEGER);
    } else {
        ebi_table_add_column(header, "theta", "", EB_COLUMN_REAL);
    }
    for (int q = 0; q < scene->quantity_count; q++)
        for (int c = 0; c < scene->quantities[q]->components; c++)
            ebi_table_add_column(header, scene->quantities[q]->columns[c], "", EB_COLUMN_REAL);
    ebi_table_add_column(header, "status", "", EB_COLUMN_STATUS);
}

static void add_notice(char notice[EB_MESSAGE_SIZE], const char *text)
{
    size_t used = strlen(notice);
    if (text[0])
        (void)snprintf(notice + used, EB_MESSAGE_SIZE - used, "%s%.300s", used ? "; " : "", text);
}

static void write_notice(char notice[EB_MESSAGE_SIZE], const ebi_synthesis *made)
{
    const eb_pulse_summary *summary = &made->summary;
    const eb_pulse_settings *s = &summary->settings;
    char text[256];
    if (summary->wrapped > s->tolerance) {
        (void)snprintf(text, sizeof text,
                       "ringing wraps round the window, at about %.2g of the peak: give a period "
                       "longer than %g s, or the model some loss",
                       summary->wrapped, s->period);
        add_notice(notice, text);
    }
    if (summary->band_loss > s->tolerance) {
        (void)snprintf(text, sizeof text,
                       "the band ends at %g Hz, which smooths the waveform by up to %.2g of its "
                       "peak",
                       s->max_frequency, summary->band_loss);
        add_notice(notice, text);
    }
    add_notice(notice, made->spectra.notice);
}

static eb_status make_job(eb_job **job, ebi_scene *scene, const eb_waveform *waveform,
                          const eb_pulse_settings *settings, eb_error *error)
{
    *job = NULL;
    scene->options.require_proof = false;
    if (scene->options.arithmetic != EBI_DOUBLE)
        (void)eb_options_set_double(&scene->options, NULL, NULL);
    for (int q = 0; q < scene->quantity_count; q++)
        scene->components += scene->quantities[q]->components;
    pulse_job *pulse = (pulse_job *)ebi_job_new(sizeof *pulse, &pulse_kind, &scene->options);
    if (!pulse)
        return ebi_out_of_memory(error);
    pulse->sites = scene->sites;
    pulse->labels = scene->labels;
    pulse->components = scene->components;
    add_columns(pulse->job.header, scene);

    fenv_t callers;
    (void)fegetenv(&callers);
    (void)fesetenv(FE_DFL_ENV);
    eb_status status = ebi_table_check(pulse->job.header, error);
    if (status == EB_OK)
        status = ebi_synthesise(&pulse->synthesis, scene, waveform, settings, error);
    (void)fesetenv(&callers);
    if (status != EB_OK) {
        eb_job_free(&pulse->job);
        return status;
    }
    write_notice(pulse->job.notice, &pulse->synthesis);
    pulse->job.blocks =
        (pulse->synthesis.summary.times * scene->sites + ROWS_A_BLOCK - 1) / ROWS_A_BLOCK;
    *job = &pulse->job;
    return EB_OK;
}

eb_status eb_job_pulse_far(eb_job **job, const eb_model *model, const eb_waveform *waveform,
                           const eb_list *angles, const eb_pulse_settings *settings,
                           const eb_options *options, volatile int *stop, eb_error *error)
{
    static const ebi_quantity_info far_field = {"p0", 1, {"p0"}};
    ebi_scene scene = {.model = model,
                       .angles = angles,
                       .options = ebi_options_or_defaults(options),
                       .sites = angles ? eb_list_length(angles) : 1,
                       .labels = 1,
                       .quantity_count = 1,
                       .quantities = {&far_field}};
    scene.stop = stop;
    return make_job(job, &scene, waveform, settings, error);
}

eb_status eb_job_pulse_field(eb_job **job, const eb_model *model, const eb_waveform *waveform,
                             const eb_points *points, const eb_pulse_settings *settings,
                             const eb_options *options, volatile int *stop, eb_error *error)
{
    ebi_scene scene = {.model = model,
                       .points = points,
                       .options = ebi_options_or_defaults(options),
                       .sites = eb_points_length(points),
                       .labels = 4};
    scene.stop = stop;
    scene.quantity_count = scene.options.quantity_count;
    for (int q = 0; q < scene.quantity_count; q++)
        scene.quantities[q] = ebi_quantity_table + scene.options.quantities[q];
    return make_job(job, &scene, waveform, settings, error);
}
