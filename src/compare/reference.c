#include "compare/reference.h"

#include <complex.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "io/list_file.h"
#include "io/point_store.h"
#include "model/list_builder.h"
#include "model/number.h"

enum { THREADED_ROWS = 256 };

typedef struct {
    const ebi_problem *problem;
    ebi_visitor *visitor;
    const ebi_run *run;
    slong done; /* rows of the run */
    ebi_sample sample;
    slong columns[EBI_MAX_COMPONENTS];
    slong place_column, layer_column, terms_column;
    eb_table *incident;
} pass;

static eb_status visit_rows(const eb_table *rows, const void *formatted, void *data,
                            eb_error *error)
{
    (void)formatted;
    pass *state = data;
    ebi_sample *sample = &state->sample;
    const ebi_places *places = state->problem->places;
    eb_status status = EB_OK;
    sample->table = rows;
    for (slong row = 0; row < eb_table_rows(rows) && !status; row++, state->done++) {
        const double *cells = eb_table_doubles(rows) + row * eb_table_columns(rows);
        sample->row = row;
        sample->record = ebi_places_record(places, state->run, state->done);
        sample->frequency = state->run->sweep ? state->done : 0;
        sample->status = eb_table_status(rows, row);
        sample->hertz = cells[0];
        sample->terms = cells[state->terms_column];
        sample->layer = places->points ? cells[state->layer_column] : 1;
        memcpy(sample->place, cells + state->place_column,
               (places->points ? 3 : 1) * sizeof *cells);
        sample->incident = sample->layer != 1 ? state->incident : NULL;
        sample->incident_row = state->done;
        status = state->visitor->visit(sample, state->visitor->data, error);
    }
    return status;
}

static slong find_column(const eb_table *header, const char *name, const char *suffix)
{
    char whole[EBI_KEY_SIZE];
    (void)snprintf(whole, sizeof whole, "%s%s", name, suffix);
    return eb_table_find(header, whole);
}

static eb_status visit_job(pass *state, const eb_job *job, eb_error *error)
{
    const ebi_results *results = state->problem->results;
    const ebi_quantity_info *info = ebi_compared_quantity(results->quantity);
    const eb_table *header = eb_job_header(job);
    bool far = ebi_is_far(results->quantity);
    for (int i = 0; i < results->count; i++)
        state->columns[i] = find_column(header, info->columns[results->components[i]],
                                        results->form == EBI_LEVELS ? "" : "_re");
    state->sample.columns = state->columns;
    state->sample.bound_column = find_column(header, far ? "p0" : info->columns[0], "_re");
    state->sample.error_column = find_column(header, far ? "p0" : info->name, "_err");
    state->place_column = eb_table_find(header, far ? "theta" : "x");
    state->layer_column = eb_table_find(header, "layer");
    state->terms_column = eb_table_find(header, "terms");
    if (eb_job_notice(job) && !state->visitor->notice[0])
        ebi_notice_add(state->visitor->notice, "%s", eb_job_notice(job));
    state->done = 0;
    eb_sink sink = {.emit = visit_rows, .data = state};
    return eb_job_run(job, 0, eb_job_blocks(job), &sink, NULL, error);
}

static eb_status list_frequencies(eb_list **list, const ebi_problem *problem, const ebi_run *run,
                                  eb_error *error)
{
    const ebi_frequency_unit *unit = problem->settings.frequency_unit;
    const eb_list *all = problem->places->frequencies;
    eb_status status = ebi_list_new(list, unit ? unit->kind : ebi_list_kind(all), error);
    fmpq_t value;
    fmpq_init(value);
    for (slong i = 0; i < (run->sweep ? run->count : 1) && !status; i++) {
        ebi_list_get_exact(value, all, run->frequency + i);
        fmpq_mul_si(value, value, unit ? unit->multiple : 1);
        status = ebi_list_append(*list, value, NULL, 0, error);
    }
    fmpq_clear(value);
    return status;
}

static eb_status list_angles(eb_list **list, const ebi_problem *problem, const ebi_run *run,
                             eb_error *error)
{
    eb_status status = ebi_list_new(list, EB_LIST_DEGREES, error);
    fmpq_t value, scale;
    fmpq_init(value);
    fmpq_init(scale);
    fmpq_one(scale);
    if (problem->settings.angle_unit == EBI_RADIANS && problem->results->angles.count)
        ebi_degrees_a_radian(scale);
    for (slong i = 0; i < (run->sweep ? 1 : run->count) && !status; i++) {
        ebi_list_get_exact(value, problem->places->angles, run->row + i);
        fmpq_mul(value, value, scale);
        fmpq_abs(value, value);
        /* 2 pi, rounded up, is a little more than a turn. */
        if (fmpq_cmp_ui(value, 360) > 0 && fmpq_cmp_ui(value, 361) < 0)
            fmpq_sub_si(value, value, 360);
        if (problem->settings.backward_angles) {
            fmpq_sub_si(value, value, 180);
            fmpq_abs(value, value);
        }
        status = ebi_list_append(*list, value, NULL, 0, error);
    }
    fmpq_clear(value);
    fmpq_clear(scale);
    return status;
}

/* The first layer's incident wave, at points in any layer. */
static eb_status continue_incident(eb_table **table, const eb_model *model,
                                   const eb_list *frequencies, const eb_points *points,
                                   eb_options options, eb_error *error)
{
    if (model->load.layer != 0 || model->load.kind > EBI_POINT_SOURCE)
        return ebi_fail(error, EB_ERROR_INPUT,
                        "inner-incident is for a wave that starts in the first layer");
    options.part = EB_PART_INCIDENT;
    options.layer = 1;
    options.surface_tolerance = 1;
    eb_job *job = NULL;
    eb_status status = eb_job_field(&job, model, frequencies, points, &options, error);
    if (!status)
        status = eb_job_collect(table, job, error);
    eb_job_free(job);
    return status;
}

static eb_status visit_run(pass *state, const eb_model *model, eb_error *error)
{
    const ebi_problem *problem = state->problem;
    const ebi_run *run = state->run;
    eb_options options = problem->options;
    /* Starting threads costs more than a small job on the fast path does. */
    if (options.arithmetic == EBI_DOUBLE && run->count < THREADED_ROWS)
        options.threads = 1;
    eb_list *frequencies = NULL;
    eb_list *angles = NULL;
    eb_points *points = NULL;
    eb_job *job = NULL;
    eb_status status = list_frequencies(&frequencies, problem, run, error);
    if (!status && problem->places->points) {
        options.quantity_count = 1;
        options.quantities[0] = (ebi_quantity)problem->results->quantity;
        status = ebi_points_slice(&points, problem->places->points, run->row, run->count, error);
        if (!status)
            status = eb_job_field(&job, model, frequencies, points, &options, error);
        if (!status && problem->settings.inner_incident)
            status =
                continue_incident(&state->incident, model, frequencies, points, options, error);
    } else if (!status) {
        status = list_angles(&angles, problem, run, error);
        if (!status)
            status = eb_job_far(&job, model, frequencies, angles, &options, error);
    }
    state->sample.frequencies = frequencies;
    state->sample.model = model;
    if (!status)
        status = visit_job(state, job, error);
    eb_table_free(state->incident);
    state->incident = NULL;
    eb_job_free(job);
    eb_points_free(points);
    eb_list_free(angles);
    eb_list_free(frequencies);
    return status;
}

static eb_status visit_runs(const ebi_problem *problem, const eb_model *model, ebi_visitor *visitor,
                            eb_error *error)
{
    pass state = {.problem = problem,
                  .visitor = visitor,
                  .sample.incident_sign = problem->settings.inner_incident};
    eb_status status = EB_OK;
    for (slong i = 0; i < problem->places->run_count && !status; i++) {
        state.run = problem->places->runs + i;
        status = visit_run(&state, model, error);
    }
    return status;
}

/* The scaled model shares all but its radii. A source outside stays where it is, unless the sphere
 * would swallow it. */
static eb_status visit_scaled(const ebi_problem *problem, const eb_model *model,
                              ebi_visitor *visitor, eb_error *error)
{
    const char *text = problem->settings.radius_scale;
    eb_model scaled = *model;
    scaled.layers = malloc((size_t)model->count * sizeof *scaled.layers);
    if (!scaled.layers)
        return ebi_out_of_memory(error);
    fmpq_t scale;
    fmpq_init(scale);
    eb_status status = ebi_parse_real(scale, text, strlen(text), EBI_UNIT_NONE, error);
    for (slong i = 0; i < model->count; i++) {
        scaled.layers[i] = model->layers[i];
        fmpq_init(scaled.layers[i].radius);
        fmpq_mul(scaled.layers[i].radius, model->layers[i].radius, scale);
    }
    if (model->load.kind == EBI_POINT_SOURCE && model->load.layer == 0 &&
        fmpq_cmp(model->load.radius, scaled.layers[1].radius) > 0)
        fmpq_one(scale);
    fmpq_init(scaled.load.radius);
    fmpq_mul(scaled.load.radius, model->load.radius, scale);

    if (!status)
        status = visit_runs(problem, &scaled, visitor, error);
    for (slong i = 0; i < model->count; i++)
        fmpq_clear(scaled.layers[i].radius);
    fmpq_clear(scaled.load.radius);
    fmpq_clear(scale);
    free(scaled.layers);
    return status;
}

eb_status ebi_reference_visit(const ebi_problem *problem, ebi_visitor *visitor, eb_error *error)
{
    const eb_compare_settings *settings = &problem->settings;
    eb_model *turned = NULL;
    eb_status status = EB_OK;
    if (settings->direction[0])
        status = eb_model_with_direction_text(&turned, problem->model, settings->direction, error);
    const eb_model *model = turned ? turned : problem->model;
    if (!status)
        status = settings->radius_scale[0] ? visit_scaled(problem, model, visitor, error)
                                           : visit_runs(problem, model, visitor, error);
    eb_model_free(turned);
    return status;
}

static double complex cell_value(const eb_table *table, slong row, slong column)
{
    const double *cell = eb_table_doubles(table) + row * eb_table_columns(table) + column;
    return eb_table_column_kind(table, column) == EB_COLUMN_RE ? cell[0] + cell[1] * I
                                                               : pow(10, cell[0] / 20);
}

bool ebi_sample_get_doubles(double complex *values, const ebi_sample *sample,
                            const ebi_results *results)
{
    bool sound = sample->status < EB_ROW_FAILED;
    if (sample->incident)
        sound = sound && eb_table_status(sample->incident, sample->incident_row) < EB_ROW_FAILED;
    for (int i = 0; i < results->count; i++) {
        values[i] = cell_value(sample->table, sample->row, sample->columns[i]);
        if (sample->incident)
            values[i] += sample->incident_sign *
                         cell_value(sample->incident, sample->incident_row, sample->columns[i]);
        sound = sound && isfinite(creal(values[i])) && isfinite(cimag(values[i]));
    }
    return sound;
}

void ebi_sample_get_balls(acb_ptr values, const ebi_sample *sample, const ebi_results *results,
                          slong prec)
{
    acb_t incident;
    acb_init(incident);
    for (int i = 0; i < results->count; i++) {
        eb_table_get_acb(values + i, sample->table, sample->row, sample->columns[i]);
        acb_get_mid(values + i, values + i);
        if (sample->incident) {
            eb_table_get_acb(incident, sample->incident, sample->incident_row, sample->columns[i]);
            acb_addmul_si(values + i, incident, sample->incident_sign, prec);
        }
    }
    if (results->form == EBI_LEVELS)
        ebi_amplitude_of_level(values, prec);
    acb_clear(incident);
}

double complex ebi_as_written(double complex exact, bool conjugate, double complex factor,
                              ebi_form form)
{
    double complex value = factor * (conjugate ? conj(exact) : exact);
    switch (form) {
    case EBI_COMPLEX_VALUES:
        return value;
    case EBI_REAL_PARTS:
        return creal(value);
    case EBI_IMAGINARY_PARTS:
        return cimag(value);
    default:
        return cabs(value);
    }
}

double ebi_problem_largest_ka(const ebi_problem *problem)
{
    const ebi_frequency_unit *unit = problem->settings.frequency_unit;
    const eb_list *list = problem->places->frequencies;
    eb_list_kind kind = unit ? unit->kind : ebi_list_kind(list);
    double largest = 0;
    for (slong i = 0; i < eb_list_length(list); i++)
        largest = fmax(largest, eb_list_get_double(list, i) * (double)(unit ? unit->multiple : 1));
    if (kind == EB_LIST_KA)
        return largest;
    return (kind == EB_LIST_HERTZ ? 2 * M_PI : 1) * largest *
           eb_model_layer_radius(problem->model, 2) / eb_model_outer_speed(problem->model);
}
