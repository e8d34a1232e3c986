/* The job `far`. */
#include <stdlib.h>

#include "base/error.h"
#include "jobs/sweep.h"
#include "model/list.h"
#include "table/table.h"

enum { FREQUENCY, THETA, P0, TS = P0 + 3, TERMS, STATUS, COLUMNS };

#define BACKSCATTER 180
#define FAST_FREQUENCIES 32
#define FAST_ANGLES 2048
#define PRECISE_ANGLES 256

/* Sets terms[row] to 0 where a row is left to the engine. */
static eb_status fill_fast(eb_table *rows, slong *terms, ebi_workspace *space, ebi_block block)
{
    const ebi_sweep *sweep = space->sweep;
    double omegas[FAST_FREQUENCIES], degrees[FAST_ANGLES];
    for (slong a = 0; a < block.items; a++)
        degrees[a] =
            sweep->items ? eb_list_get_double(sweep->items, block.first_item + a) : BACKSCATTER;
    for (slong f = 0; f < block.frequencies; f++) {
        double frequency = eb_list_get_double(sweep->frequencies, block.first_frequency + f);
        omegas[f] = frequency * sweep->omega_unit;
        for (slong a = 0; a < block.items; a++) {
            double *cells = ebi_table_row(rows, f * block.items + a);
            cells[FREQUENCY] = frequency * sweep->hertz_unit;
            cells[THETA] = degrees[a];
            cells[STATUS] = EB_ROW_FLOAT;
        }
    }
    ebi_fast_rows target = {ebi_table_row(rows, 0) + P0, COLUMNS, terms};
    return space->kernels->far(target, space->fast, omegas, block.frequencies, degrees,
                               block.items);
}

static eb_status fill_row(eb_table *rows, slong *terms, ebi_workspace *space, ebi_block block,
                          slong row)
{
    const ebi_sweep *sweep = space->sweep;
    fmpq_t degrees;
    fmpq_init(degrees);
    if (sweep->items)
        ebi_list_get_exact(degrees, sweep->items, block.first_item + row % block.items);
    else
        fmpq_set_si(degrees, BACKSCATTER, 1);
    ebi_workspace_tune(space, block.first_frequency + row / block.items);
    eb_status status = space->engine->far(&space->answer, space->solver, degrees);
    if (status == EB_OK) {
        slong digits = ebi_sweep_digits(sweep);
        ebi_sweep_echo(rows, row, THETA, sweep, degrees);
        ebi_table_set_real(rows, row, TS, space->answer.ts, digits + 1);
        ebi_workspace_write(rows, row, P0, space);
        terms[row] = space->answer.terms;
    }
    fmpq_clear(degrees);
    return status;
}

static eb_status fill(eb_table **rows, ebi_workspace *space, ebi_block block, eb_error *error)
{
    (void)error;
    slong count = block.frequencies * block.items;
    slong *terms = calloc((size_t)count, sizeof *terms);
    *rows = ebi_table_new(space->sweep->job.header, count);
    eb_status status = terms && *rows ? EB_OK : EB_ERROR_MEMORY;
    if (status == EB_OK && space->fast)
        status = fill_fast(*rows, terms, space, block);
    for (slong row = 0; row < count && status == EB_OK; row++) {
        if (!terms[row])
            status = ebi_worker_stopped(space->worker) ? EB_STOPPED
                                                       : fill_row(*rows, terms, space, block, row);
        ebi_table_row(*rows, row)[TERMS] = (double)terms[row];
    }
    free(terms);
    return status;
}

eb_status eb_job_far(eb_job **job, const eb_model *model, const eb_list *frequencies,
                     const eb_list *angles, const eb_options *options, eb_error *error)
{
    ebi_sweep *sweep;
    eb_status status = ebi_sweep_new(&sweep, EBI_FAR, fill, model, frequencies, options, error);
    if (status == EB_OK && angles && ebi_list_kind(angles) != EB_LIST_DEGREES)
        status = ebi_fail(error, EB_ERROR_INPUT, "angles must be a list of degrees");
    if (status != EB_OK)
        return ebi_sweep_finish(job, sweep, status, 1, 1, error);
    sweep->items = angles;
    sweep->item_count = angles ? eb_list_length(angles) : 1;
    eb_table *header = sweep->job.header;
    ebi_table_add_column(header, "theta", "", EB_COLUMN_REAL);
    ebi_table_add_quantity(header, "p0", (const char *const[]){"p0"}, 1);
    ebi_table_add_column(header, "ts", "", EB_COLUMN_REAL);
    ebi_table_add_column(header, "terms", "", EB_COLUMN_INTEGER);
    ebi_table_add_column(header, "status", "", EB_COLUMN_STATUS);
    if (!ebi_sweep_is_fast(sweep))
        return ebi_sweep_finish(job, sweep, status, PRECISE_ANGLES, 1, error);
    bool is_short = sweep->item_count > 128 || eb_list_length(frequencies) < 1024;
    return ebi_sweep_finish(job, sweep, status, FAST_ANGLES, is_short ? 8 : FAST_FREQUENCIES,
                            error);
}
