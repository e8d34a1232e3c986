/* The job `field`. */
#include <stdlib.h>

#include "io/points.h"
#include "jobs/locate.h"
#include "jobs/sweep.h"
#include "physics/place.h"
#include "table/table.h"

enum { FREQUENCY, X, LAYER = X + 3, VALUES };

#define FAST_POINTS 4096
#define PRECISE_POINTS 256
/* From this many points on, one solve in balls costs little beside the fast path's sums. */
#define MANY_POINTS 1000

/* A point that the engine is to evaluate. */
typedef struct {
    slong row, layer;
    fmpq xyz[3];
    fmpq_t radius_squared;
} exact_point;

typedef struct {
    eb_table *rows;
    slong first, count, frequency;
    double *xyz;
    slong *layers, *terms; /* no terms: the row is left to the engine */
} batch;

static int compare_points(const void *first, const void *second)
{
    const exact_point *a = first, *b = second;
    if (a->layer != b->layer)
        return a->layer < b->layer ? -1 : 1;
    return fmpq_cmp(a->radius_squared, b->radius_squared);
}

static eb_status fill_row(const batch *b, ebi_workspace *space, const exact_point *point)
{
    if (ebi_worker_stopped(space->worker))
        return EB_STOPPED;
    eb_status status =
        space->engine->field(&space->answer, space->solver, point->xyz, point->layer);
    if (status != EB_OK)
        return status;
    for (int axis = 0; axis < 3; axis++)
        ebi_sweep_echo(b->rows, point->row, X + axis, space->sweep, point->xyz + axis);
    slong column = ebi_workspace_write(b->rows, point->row, VALUES, space);
    ebi_table_row(b->rows, point->row)[column] = (double)space->answer.terms;
    return EB_OK;
}

/* Gives the engine its points in order of radius, so that equal radii share their work. */
static eb_status fill_precise(const batch *b, ebi_workspace *space, slong wanted, eb_error *error)
{
    exact_point *points = malloc((size_t)wanted * sizeof *points);
    eb_status status = points ? EB_OK : EB_ERROR_MEMORY;
    slong count = 0;
    for (slong row = 0; row < b->count && count < wanted && status == EB_OK; row++) {
        if (b->terms[row] || b->layers[row] < 0)
            continue;
        exact_point *point = points + count++;
        *point = (exact_point){.row = row, .layer = b->layers[row]};
        for (int axis = 0; axis < 3; axis++)
            fmpq_init(point->xyz + axis);
        fmpq_init(point->radius_squared);
        status = ebi_points_get_exact(point->xyz, space->sweep->items, b->first + row, error);
        ebi_dot(point->radius_squared, point->xyz, point->xyz);
    }
    if (status == EB_OK)
        qsort(points, (size_t)count, sizeof *points, compare_points);
    for (slong i = 0; i < count; i++) {
        if (status == EB_OK)
            status = fill_row(b, space, points + i);
        for (int axis = 0; axis < 3; axis++)
            fmpq_clear(points[i].xyz + axis);
        fmpq_clear(points[i].radius_squared);
    }
    free(points);
    return status;
}

static eb_status fill_batch(const batch *b, ebi_workspace *space, eb_error *error)
{
    const ebi_sweep *sweep = space->sweep;
    ebi_stray_count strays = {0};
    eb_status status =
        ebi_locate_points(b->layers, b->xyz, &strays, &sweep->model, &sweep->job.options,
                          sweep->items, b->first, b->count, error);
    if (status != EB_OK)
        return status;
    double frequency = eb_list_get_double(sweep->frequencies, b->frequency);
    double *cells = ebi_table_row(b->rows, 0);
    slong columns = eb_table_columns(b->rows), left = 0;
    ebi_workspace_tune(space, b->frequency);
    if (space->fast) {
        ebi_fast_points points = {.omega = frequency * sweep->omega_unit,
                                  .frequency = b->frequency,
                                  .count = b->count,
                                  .xyz = b->xyz,
                                  .layers = b->layers,
                                  .balls = sweep->item_count >= MANY_POINTS ? space->solver : NULL};
        status = space->kernels->field((ebi_fast_rows){cells + VALUES, columns, b->terms},
                                       space->fast, &points, space->worker);
    }
    for (slong row = 0; row < b->count; row++, cells += columns) {
        bool masked = b->layers[row] < 0;
        cells[FREQUENCY] = frequency * sweep->hertz_unit;
        for (int axis = 0; axis < 3; axis++)
            cells[X + axis] = b->xyz[3 * row + axis];
        cells[LAYER] = masked ? 0 : (double)b->layers[row] + 1;
        for (slong column = VALUES; masked && column < columns; column++)
            cells[column] = NAN;
        cells[columns - 2] = (double)b->terms[row];
        cells[columns - 1] = masked ? EB_ROW_MASKED : EB_ROW_FLOAT;
        if (masked)
            ebi_workspace_echo_frequency(b->rows, row, space);
        left += !masked && !b->terms[row];
    }
    return status == EB_OK && left ? fill_precise(b, space, left, error) : status;
}

static eb_status fill(eb_table **rows, ebi_workspace *space, ebi_block block, eb_error *error)
{
    size_t count = (size_t)block.items;
    batch b = {.rows = ebi_table_new(space->sweep->job.header, block.items),
               .first = block.first_item,
               .count = block.items,
               .frequency = block.first_frequency,
               .xyz = malloc(3 * count * sizeof(double)),
               .layers = malloc(count * sizeof(slong)),
               .terms = calloc(count, sizeof(slong))};
    *rows = b.rows;
    bool allocated = b.rows && b.xyz && b.layers && b.terms;
    eb_status status = allocated ? fill_batch(&b, space, error) : EB_ERROR_MEMORY;
    free(b.xyz);
    free(b.layers);
    free(b.terms);
    return status;
}

eb_status eb_job_field(eb_job **job, const eb_model *model, const eb_list *frequencies,
                       const eb_points *points, const eb_options *options, eb_error *error)
{
    ebi_sweep *sweep;
    eb_status status = ebi_sweep_new(&sweep, EBI_FIELD, fill, model, frequencies, options, error);
    if (status == EB_OK)
        status = ebi_survey_points(sweep->job.notice, model, &sweep->job.options, points, error);
    if (status != EB_OK)
        return ebi_sweep_finish(job, sweep, status, 1, 1, error);
    sweep->items = points;
    sweep->item_count = eb_points_length(points);
    eb_table *header = sweep->job.header;
    static const char *const axes[] = {"x", "y", "z"};
    for (int axis = 0; axis < 3; axis++)
        ebi_table_add_column(header, axes[axis], "", EB_COLUMN_REAL);
    ebi_table_add_column(header, "layer", "", EB_COLUMN_INTEGER);
    for (int q = 0; q < sweep->job.options.quantity_count; q++) {
        const ebi_quantity_info *info = ebi_quantity_table + sweep->job.options.quantities[q];
        ebi_table_add_quantity(header, info->name, info->columns, info->components);
    }
    ebi_table_add_column(header, "terms", "", EB_COLUMN_INTEGER);
    ebi_table_add_column(header, "status", "", EB_COLUMN_STATUS);
    /* With few rows, smaller blocks give every thread some. */
    slong share = FLINT_MAX(32, sweep->item_count / 16 * eb_list_length(frequencies));
    return ebi_sweep_finish(
        job, sweep, status,
        ebi_sweep_is_fast(sweep) ? FAST_POINTS : FLINT_MIN(share, PRECISE_POINTS), 1, error);
}
