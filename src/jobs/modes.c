/* The job `modes`. */
#include <stdlib.h>

#include "jobs/sweep.h"
#include "physics/orders.h"
#include "table/table.h"

enum { FREQUENCY, ORDER, T, STATUS = T + 3, COLUMNS };

/* Without a given number, the orders that a far field of the same digits would need. */
static slong listed_orders(const ebi_sweep *sweep, double omega)
{
    if (sweep->job.options.terms)
        return sweep->job.options.terms;
    double x =
        omega * eb_model_layer_radius(&sweep->model, 2) / eb_model_outer_speed(&sweep->model);
    double digits = ebi_sweep_is_fast(sweep) ? 16 : (double)ebi_sweep_digits(sweep);
    slong orders = ebi_orders_for_decay((ebi_argument){x, 0}, 2, digits * M_LN10 / M_LN2 + 4);
    return FLINT_MIN(orders, EBI_MAX_TERMS);
}

static eb_status fill(eb_table **rows, ebi_workspace *space, ebi_block block, eb_error *error)
{
    (void)error;
    const ebi_sweep *sweep = space->sweep;
    double frequency = eb_list_get_double(sweep->frequencies, block.first_frequency);
    slong count = listed_orders(sweep, frequency * sweep->omega_unit);
    slong *trusted = calloc((size_t)count, sizeof *trusted);
    *rows = ebi_table_new(sweep->job.header, count);
    eb_status status = trusted && *rows ? EB_OK : EB_ERROR_MEMORY;
    if (status == EB_OK && space->fast)
        status =
            space->kernels->modes((ebi_fast_rows){ebi_table_row(*rows, 0) + T, COLUMNS, trusted},
                                  space->fast, frequency * sweep->omega_unit, count);
    ebi_workspace_tune(space, block.first_frequency);
    for (slong n = 0; n < count && status == EB_OK; n++) {
        double *cells = ebi_table_row(*rows, n);
        cells[FREQUENCY] = frequency * sweep->hertz_unit;
        cells[ORDER] = (double)n;
        cells[STATUS] = EB_ROW_FLOAT;
        if (trusted[n])
            continue;
        status = space->engine->mode(&space->answer, space->solver, n, count);
        if (status == EB_OK)
            ebi_workspace_write(*rows, n, T, space);
    }
    free(trusted);
    return status;
}

eb_status eb_job_modes(eb_job **job, const eb_model *model, const eb_list *frequencies,
                       const eb_options *options, eb_error *error)
{
    ebi_sweep *sweep;
    eb_status status = ebi_sweep_new(&sweep, EBI_MODES, fill, model, frequencies, options, error);
    if (status == EB_OK) {
        eb_table *header = sweep->job.header;
        ebi_table_add_column(header, "n", "", EB_COLUMN_INTEGER);
        ebi_table_add_quantity(header, "t", (const char *const[]){"t"}, 1);
        ebi_table_add_column(header, "status", "", EB_COLUMN_STATUS);
    }
    return ebi_sweep_finish(job, sweep, status, 1, 1, error);
}
