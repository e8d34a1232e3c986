/* The job `residuals`. */
#include "base/error.h"
#include "jobs/sweep.h"
#include "model/list.h"
#include "physics/orders.h"
#include "physics/physics.h"
#include "residuals/engines.h"
#include "table/table.h"

enum {
    FREQUENCY,
    LAYER,
    CHECK,
    RADIUS,
    THETA,
    PHI,
    RESIDUAL,
    RELATIVE = RESIDUAL + 3,
    SIZE,
    TERMS
};

#define SHOWN_DIGITS 3

typedef struct {
    ebi_sweep sweep;
    eb_residual_sample sample;
} residual_job;

static bool is_in_balls(const eb_options *options)
{
    return options->arithmetic == EBI_DIGITS || options->arithmetic == EBI_BITS;
}

/* The orders that a plane wave's stresses need. Another load's series may never converge on its own
 * radius, and its residuals vanish order by order, so it gets the same. */
static slong orders_for(const ebi_sweep *sweep, double omega)
{
    const eb_options *options = &sweep->job.options;
    const eb_model *model = &sweep->model;
    if (ebi_load_is_isotropic(&model->load))
        return 1;
    if (options->terms || (options->arithmetic == EBI_EMULATED && model->load.kind == EBI_PLANE))
        return options->terms;
    double x = omega * eb_model_layer_radius(model, 2) / eb_model_outer_speed(model);
    double bits = options->arithmetic == EBI_DIGITS   ? (double)options->digits * M_LN10 / M_LN2
                  : options->arithmetic == EBI_DOUBLE ? 53
                                                      : (double)options->bits;
    slong orders = ebi_orders_for_decay((ebi_argument){x, 0}, 1, bits + 4 * log2(x + 8));
    return FLINT_MIN(orders, EBI_MAX_TERMS);
}

/* Why a row has failed, or NULL. */
static const char *fault_of(const ebi_findings *findings, slong layer, ebi_check check,
                            const eb_options *options)
{
    const ebi_finding *finding = ebi_finding_of(findings, layer, check);
    if (findings->failure[0])
        return findings->failure;
    if (!is_in_balls(options)) {
        if (mag_is_inf(finding->upper))
            return "the field is not finite in this format";
        return mag_is_zero(ebi_finding_size(findings, layer, check))
                   ? "the field underflows in this format"
                   : NULL;
    }
    if (finding->excludes_zero)
        return "the residual's ball excludes zero, which is a fault in echoball";
    if (ebi_finding_is_narrow(findings, layer, check, options))
        return NULL;
    return options->arithmetic == EBI_BITS ? "the field is lost to rounding at this precision"
                                           : "the precision is at its limit";
}

static void set_magnitude(eb_table *rows, slong row, slong column, const mag_t magnitude)
{
    arb_t x;
    arb_init(x);
    arf_set_mag(arb_midref(x), magnitude);
    ebi_table_set_real(rows, row, column, x, SHOWN_DIGITS);
    arb_clear(x);
}

/* The worst residual over the size. Returns false, with no number, if that is not finite. */
static bool set_residual(ebi_answer *answer, const ebi_finding *finding, const mag_t size)
{
    if (mag_is_inf(finding->upper) || mag_is_zero(size))
        return false;
    arb_t divisor;
    mag_t rounding;
    arb_init(divisor);
    mag_init(rounding);
    arf_set_mag(arb_midref(divisor), size);
    acb_div_arb(answer->values, finding->midpoint, divisor, 64);
    mag_hypot(rounding, arb_radref(acb_realref(answer->values)),
              arb_radref(acb_imagref(answer->values)));
    mag_div(answer->err, finding->radius, size);
    mag_add(answer->err, answer->err, rounding);
    arb_clear(divisor);
    mag_clear(rounding);
    return true;
}

static void write_row(eb_table *rows, slong row, ebi_workspace *space, const ebi_findings *findings,
                      slong layer, ebi_check check)
{
    const eb_options *options = &space->sweep->job.options;
    const ebi_finding *finding = ebi_finding_of(findings, layer, check);
    const char *fault = fault_of(findings, layer, check, options);
    mag_srcptr size = ebi_finding_size(findings, layer, check);
    ebi_answer *answer = &space->answer;
    double *cells = ebi_table_row(rows, row);
    cells[LAYER] = (double)layer + 1;
    cells[CHECK] = check;
    cells[RADIUS] = cells[THETA] = cells[PHI] = cells[RELATIVE] = cells[SIZE] = NAN;
    cells[TERMS] = 0;
    if (!findings->failure[0] && set_residual(answer, finding, size)) {
        mag_t relative;
        mag_init(relative);
        ebi_finding_relative(relative, findings, layer, check);
        set_magnitude(rows, row, RELATIVE, relative);
        set_magnitude(rows, row, SIZE, size);
        mag_clear(relative);
        cells[RADIUS] = finding->at.radius;
        cells[THETA] = finding->at.theta;
        cells[PHI] = finding->at.phi;
        cells[TERMS] = (double)finding->at.terms;
    } else {
        acb_indeterminate(answer->values);
        mag_inf(answer->err);
    }
    answer->unbounded = !is_in_balls(options);
    answer->status = fault               ? EB_ROW_FAILED
                     : answer->unbounded ? EB_ROW_FLOAT
                     : options->terms    ? EB_ROW_TRUNCATED
                                         : EB_ROW_PROVED;
    (void)snprintf(answer->note, sizeof answer->note, "%s", fault ? fault : "");
    ebi_workspace_write(rows, row, RESIDUAL, space);
}

static eb_status find(ebi_findings *findings, ebi_workspace *space, slong frequency)
{
    const ebi_sweep *sweep = space->sweep;
    ebi_workspace_tune(space, frequency);
    ebi_residual_task task = {.model = &sweep->model,
                              .options = sweep->job.options,
                              .frequency = space->frequency,
                              .kind = ebi_list_kind(sweep->frequencies),
                              .omega = eb_list_get_double(sweep->frequencies, frequency) *
                                       sweep->omega_unit,
                              .sample = &((const residual_job *)sweep)->sample,
                              .worker = space->worker};
    task.options.terms = orders_for(sweep, task.omega);
    if (is_in_balls(&task.options))
        return ebi_residuals_in_balls(findings, &task);
    return task.options.arithmetic == EBI_DOUBLE ? ebi_residuals_in_doubles(findings, &task)
                                                 : ebi_residuals_emulated(findings, &task);
}

static eb_status fill(eb_table **rows, ebi_workspace *space, ebi_block block, eb_error *error)
{
    (void)error;
    const eb_model *model = &space->sweep->model;
    slong slots = ebi_model_media(model) * EBI_CHECKS, count = 0;
    for (slong i = 0; i < slots; i++)
        count += ebi_check_applies(model, i / EBI_CHECKS, i % EBI_CHECKS);
    *rows = ebi_table_new(space->sweep->job.header, count);
    ebi_findings findings;
    eb_status status = ebi_findings_init(&findings, model) && *rows
                           ? find(&findings, space, block.first_frequency)
                           : EB_ERROR_MEMORY;
    double frequency = eb_list_get_double(space->sweep->frequencies, block.first_frequency);
    for (slong row = 0; row < count && status == EB_OK; row++)
        ebi_table_row(*rows, row)[FREQUENCY] = frequency * space->sweep->hertz_unit;
    for (slong i = 0, row = 0; i < slots && status == EB_OK; i++) {
        if (ebi_check_applies(model, i / EBI_CHECKS, i % EBI_CHECKS))
            write_row(*rows, row++, space, &findings, i / EBI_CHECKS, i % EBI_CHECKS);
    }
    ebi_findings_clear(&findings);
    return status;
}

static void add_columns(eb_table *header)
{
    ebi_table_add_column(header, "layer", "", EB_COLUMN_INTEGER);
    ebi_table_add_labels(header, "check", ebi_check_names);
    ebi_table_add_column(header, "r", "", EB_COLUMN_REAL);
    ebi_table_add_column(header, "theta", "", EB_COLUMN_REAL);
    ebi_table_add_column(header, "phi", "", EB_COLUMN_REAL);
    ebi_table_add_quantity(header, "residual", (const char *const[]){"residual"}, 1);
    ebi_table_add_column(header, "relative", "", EB_COLUMN_REAL);
    ebi_table_add_column(header, "size", "", EB_COLUMN_REAL);
    ebi_table_add_column(header, "terms", "", EB_COLUMN_INTEGER);
    ebi_table_add_column(header, "status", "", EB_COLUMN_STATUS);
}

static bool is_between(slong count, slong least)
{
    return count >= least && count <= EB_RESIDUAL_SAMPLE_MAX;
}

eb_status eb_job_residuals(eb_job **job, const eb_model *model, const eb_list *frequencies,
                           const eb_residual_sample *sample, const eb_options *options,
                           eb_error *error)
{
    static const eb_residual_sample usual = {EB_RESIDUAL_SAMPLE_DEFAULT, EB_RESIDUAL_SAMPLE_DEFAULT,
                                             EB_RESIDUAL_SAMPLE_DEFAULT};
    *job = NULL;
    sample = sample ? sample : &usual;
    if (!is_between(sample->radii, 2) || !is_between(sample->angles, 2) ||
        !is_between(sample->azimuths, 1))
        return ebi_fail(error, EB_ERROR_INPUT,
                        "a sample takes 2 to %d radii and angles, and 1 to %d azimuths",
                        EB_RESIDUAL_SAMPLE_MAX, EB_RESIDUAL_SAMPLE_MAX);
    /* A row is written as a field's with one complex value. */
    eb_options own = ebi_options_or_defaults(options);
    own.quantity_count = 1;
    own.quantities[0] = EBI_P;
    own.part = EB_PART_TOTAL;
    ebi_sweep *sweep;
    eb_status status = ebi_sweep_new(&sweep, EBI_FIELD, fill, model, frequencies, &own, error);
    residual_job *whole = status == EB_OK ? realloc(sweep, sizeof *whole) : NULL;
    if (whole) {
        sweep = &whole->sweep;
        whole->sample = *sample;
        add_columns(sweep->job.header);
    } else if (status == EB_OK) {
        status = ebi_out_of_memory(error);
    }
    return ebi_sweep_finish(job, sweep, status, 1, 1, error);
}
