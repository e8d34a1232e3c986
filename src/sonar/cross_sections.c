/* The job of cross-sections, and the models for which they are defined. */
#include "base/error.h"
#include "sonar/power.h"
#include "table/table.h"

enum { FREQUENCY, SECTIONS, TERMS = SECTIONS + 2 * EBI_SECTIONS, STATUS };

#define FAST_FREQUENCIES 16

static bool is_lossless(const ebi_layer *layer)
{
    if (layer->kind > EBI_SOLID)
        return layer->kind != EBI_IMPEDANCE || fmpq_is_zero(layer->impedance.re);
    return fmpq_is_zero(layer->density.im) && fmpq_is_zero(layer->longitudinal.im) &&
           fmpq_is_zero(layer->shear.im) && fmpq_is_zero(layer->viscosity) &&
           fmpq_is_zero(layer->bulk_viscosity);
}

bool ebi_layers_are_lossless(const eb_model *model, slong first, slong last)
{
    while (first < last && is_lossless(model->layers + first))
        first++;
    return first == last;
}

static eb_status fill_fast(bool *filled, double *cells, const ebi_workspace *space, slong frequency)
{
    const ebi_sweep *sweep = space->sweep;
    double given = eb_list_get_double(sweep->frequencies, frequency), sections[EBI_SECTIONS];
    slong terms = 0;
    eb_status status = ebi_fast_sections(sections, &terms, space, given * sweep->omega_unit);
    *filled = terms > 0;
    for (int s = 0; *filled && s < EBI_SECTIONS; s++) {
        cells[SECTIONS + 2 * s] = sections[s];
        cells[SECTIONS + 2 * s + 1] = NAN;
    }
    cells[FREQUENCY] = given * sweep->hertz_unit;
    cells[TERMS] = (double)terms;
    cells[STATUS] = EB_ROW_FLOAT;
    return status;
}

static void write_section(eb_table *rows, slong row, ebi_section section,
                          const ebi_workspace *space)
{
    ebi_table_set_bounded(rows, row, SECTIONS + 2 * section, acb_realref(space->answer.values),
                          space->answer.err, ebi_sweep_digits(space->sweep));
}

/* The row takes the worst of its sums' statuses, which are in order of merit, with its note. */
static eb_status fill_precise(eb_table *rows, slong row, ebi_workspace *space, slong frequency)
{
    const eb_model *model = &space->sweep->model;
    bool lossless = ebi_layers_are_lossless(model, 0, model->count);
    ebi_answer *answer = &space->answer;
    double *cells = ebi_table_row(rows, row);
    ebi_workspace_tune(space, frequency);
    ebi_workspace_echo_frequency(rows, row, space);
    cells[TERMS] = 0;
    cells[STATUS] = EB_ROW_PROVED;
    for (ebi_section s = EBI_SCATTERING; s < (lossless ? EBI_ABSORPTION : EBI_SECTIONS); s++) {
        answer->note[0] = '\0';
        eb_status status =
            ebi_ball_section(answer, space->solver, lossless ? ebi_lossless_section(model) : s);
        if (status != EB_OK)
            return status;
        write_section(rows, row, s, space);
        cells[TERMS] = fmax(cells[TERMS], (double)answer->terms);
        if (answer->status > cells[STATUS]) {
            cells[STATUS] = answer->status;
            ebi_table_set_note(rows, row, answer->note);
        }
    }
    if (lossless) {
        write_section(rows, row, EBI_EXTINCTION, space);
        cells[SECTIONS + 2 * EBI_ABSORPTION] = cells[SECTIONS + 2 * EBI_ABSORPTION + 1] = 0;
    }
    return EB_OK;
}

static eb_status fill(eb_table **rows, ebi_workspace *space, ebi_block block, eb_error *error)
{
    (void)error;
    *rows = ebi_table_new(space->sweep->job.header, block.frequencies);
    eb_status status = *rows ? EB_OK : EB_ERROR_MEMORY;
    for (slong row = 0; row < block.frequencies && status == EB_OK; row++) {
        bool filled = false;
        if (space->fast)
            status =
                fill_fast(&filled, ebi_table_row(*rows, row), space, block.first_frequency + row);
        if (status == EB_OK && !filled)
            status = fill_precise(*rows, row, space, block.first_frequency + row);
    }
    return status;
}

static eb_status check(const eb_model *model, const eb_options *options, eb_error *error)
{
    if (options && options->arithmetic == EBI_EMULATED)
        return ebi_fail(error, EB_ERROR_INPUT,
                        "cross-sections are not emulated: choose digits, bits or double");
    if (model->load.kind != EBI_PLANE)
        return ebi_fail(error, EB_ERROR_INPUT,
                        "%s: cross-sections are defined for a plane wave, and the load is a %s",
                        model->name, eb_model_load_type(model));
    if (!ebi_layers_are_lossless(model, 0, 1))
        return ebi_fail(error, EB_ERROR_INPUT,
                        "%s: cross-sections are not defined in a lossy first layer, where power "
                        "depends on distance; remove that layer's loss and viscosity",
                        model->name);
    if (model->layers[0].kind == EBI_SOLID && !ebi_layers_are_lossless(model, 1, model->count))
        return ebi_fail(error, EB_ERROR_INPUT,
                        "%s: in a solid first layer, cross-sections need a lossless sphere: "
                        "absorption is not told apart from the scattered shear wave",
                        model->name);
    return EB_OK;
}

eb_status eb_job_cross_sections(eb_job **job, const eb_model *model, const eb_list *frequencies,
                                const eb_options *options, eb_error *error)
{
    static const char *const names[EBI_SECTIONS] = {"scattering", "absorption", "extinction"};
    ebi_sweep *sweep = NULL;
    eb_status status = check(model, options, error);
    if (status == EB_OK)
        status = ebi_sweep_new(&sweep, EBI_FAR, fill, model, frequencies, options, error);
    if (status != EB_OK)
        return ebi_sweep_finish(job, sweep, status, 1, 1, error);
    eb_table *header = sweep->job.header;
    for (int s = 0; s < EBI_SECTIONS; s++) {
        ebi_table_add_column(header, names[s], "", EB_COLUMN_REAL);
        ebi_table_add_column(header, names[s], "_err", EB_COLUMN_ERR);
    }
    ebi_table_add_column(header, "terms", "", EB_COLUMN_INTEGER);
    ebi_table_add_column(header, "status", "", EB_COLUMN_STATUS);
    return ebi_sweep_finish(job, sweep, status, 1, ebi_sweep_is_fast(sweep) ? FAST_FREQUENCIES : 1,
                            error);
}
