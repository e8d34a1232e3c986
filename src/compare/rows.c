/* The rows of comparisons, as a job, so that they can be written in any format. */
#include "compare/comparison.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "run/job.h"
#include "table/table.h"

enum { BLOCK_ROWS = 4096 };

typedef struct {
    const eb_comparison *comparison;
    double size;
    slong first_block;
} source;

typedef struct {
    eb_job job;
    source *sources;
    slong count;
    bool sized;
} rows_job;

static void fill_row(double *cell, const rows_job *job, const source *from,
                     const ebi_outcome *outcome)
{
    const ebi_results *results = &from->comparison->results;
    if (job->count > 1)
        *cell++ = (double)(from - job->sources + 1);
    if (job->sized)
        *cell++ = from->size;
    *cell++ = (double)outcome->line;
    *cell++ = outcome->hertz;
    *cell++ = outcome->place[0];
    if (!ebi_is_far(results->quantity)) {
        *cell++ = outcome->place[1];
        *cell++ = outcome->place[2];
        *cell++ = outcome->layer;
    }
    for (int i = 0; i < 4 * results->count; i += results->form == EBI_COMPLEX_VALUES ? 1 : 2)
        *cell++ = outcome->values[i];
    *cell++ = outcome->error;
    *cell++ = outcome->distance / from->comparison->exact_rms;
    *cell = outcome->status;
}

static eb_status compute(eb_table **rows, const eb_job *base, slong block, ebi_worker *worker,
                         eb_error *error)
{
    (void)worker;
    const rows_job *job = (const rows_job *)base;
    const source *from = job->sources + job->count - 1;
    while (from->first_block > block)
        from--;
    const eb_comparison *comparison = from->comparison;
    slong first = (block - from->first_block) * BLOCK_ROWS;
    slong count = FLINT_MIN(BLOCK_ROWS, comparison->summary.rows - first);
    size_t size = ebi_outcome_size(&comparison->results);
    char *bytes = malloc((size_t)count * size);
    *rows = ebi_table_new(base->header, count);
    eb_status status = *rows && bytes
                           ? ebi_spool_read(bytes, &comparison->outcomes, first * (off_t)size,
                                            (size_t)count * size, error)
                           : ebi_out_of_memory(error);
    for (slong row = 0; row < count && !status; row++) {
        ebi_outcome outcome;
        memcpy(&outcome, bytes + (size_t)row * size, size);
        fill_row(ebi_table_row(*rows, row), job, from, &outcome);
    }
    free(bytes);
    return status;
}

static void clear(eb_job *job)
{
    free(((rows_job *)job)->sources);
}

static void add_columns(eb_table *header, const rows_job *job, const ebi_results *results)
{
    static const char *const suffixes[][2] = {[EBI_REAL_PARTS] = {"_re", "_exact_re"},
                                              [EBI_IMAGINARY_PARTS] = {"_im", "_exact_im"},
                                              [EBI_MODULI] = {"_abs", "_exact_abs"},
                                              [EBI_LEVELS] = {"", "_exact"}};
    if (job->count > 1)
        ebi_table_add_column(header, "file", "", EB_COLUMN_INTEGER);
    if (job->sized)
        ebi_table_add_column(header, "size", "", EB_COLUMN_REAL);
    ebi_table_add_column(header, "line", "", EB_COLUMN_INTEGER);
    ebi_table_add_column(header, "frequency", "", EB_COLUMN_REAL);
    if (ebi_is_far(results->quantity)) {
        ebi_table_add_column(header, "theta", "", EB_COLUMN_REAL);
    } else {
        for (int i = 0; i < 3; i++)
            ebi_table_add_column(header, (char[]){"xyz"[i], 0}, "", EB_COLUMN_REAL);
        ebi_table_add_column(header, "layer", "", EB_COLUMN_INTEGER);
    }
    for (int i = 0; i < 2 * results->count; i++) {
        const char *name =
            ebi_compared_quantity(results->quantity)->columns[results->components[i / 2]];
        if (results->form == EBI_COMPLEX_VALUES) {
            ebi_table_add_column(header, name, suffixes[EBI_REAL_PARTS][i % 2], EB_COLUMN_RE);
            ebi_table_add_column(header, name, suffixes[EBI_IMAGINARY_PARTS][i % 2], EB_COLUMN_IM);
        } else {
            ebi_table_add_column(header, name, suffixes[results->form][i % 2], EB_COLUMN_REAL);
        }
    }
    ebi_table_add_column(header, "error", "", EB_COLUMN_REAL);
    ebi_table_add_column(header, "relative_error", "", EB_COLUMN_REAL);
    ebi_table_add_column(header, "status", "", EB_COLUMN_STATUS);
}

eb_status eb_job_comparison(eb_job **job, const eb_comparison *const *comparisons,
                            const double *sizes, slong count, const eb_options *options,
                            eb_error *error)
{
    static const ebi_job_kind kind = {.compute = compute, .clear = clear};
    *job = NULL;
    if (count < 1)
        return ebi_fail(error, EB_ERROR_INPUT, "there are no comparisons");
    const ebi_results *first = &comparisons[0]->results;
    for (slong i = 1; i < count; i++) {
        const ebi_results *other = &comparisons[i]->results;
        if (other->quantity != first->quantity || other->form != first->form ||
            other->count != first->count ||
            memcmp(other->components, first->components, sizeof first->components) != 0)
            return ebi_fail(error, EB_ERROR_INPUT, "%s and %s do not hold the same quantity",
                            comparisons[0]->file, comparisons[i]->file);
    }
    rows_job *made = (rows_job *)ebi_job_new(sizeof *made, &kind, options);
    if (!made)
        return ebi_out_of_memory(error);
    made->count = count;
    made->sized = sizes != NULL;
    made->sources = calloc((size_t)count, sizeof *made->sources);
    for (slong i = 0; made->sources && i < count; i++) {
        made->sources[i] = (source){comparisons[i], sizes ? sizes[i] : NAN, made->job.blocks};
        made->job.blocks += (comparisons[i]->summary.rows + BLOCK_ROWS - 1) / BLOCK_ROWS;
    }
    add_columns(made->job.header, made, first);
    eb_status status =
        made->sources ? ebi_table_check(made->job.header, error) : ebi_out_of_memory(error);
    if (status)
        eb_job_free(&made->job);
    else
        *job = &made->job;
    return status;
}
