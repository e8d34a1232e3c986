/* The job of cross-sections, and the models for which they are defined. */
#include <string.h>

#include "base/error.h"
#include "sonar/power.h"
#include "table/cells.h"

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

/* A table of one row, in which the sweep prints an answer as a complex quantity. */
enum { DRAFT_RE = 1, DRAFT_ERR = 3 };

static eb_table *new_draft(void)
{
    eb_table *header = ebi_table_new_header(), *draft = NULL;
    if (!header)
        return NULL;
    ebi_table_add_column(header, "frequency", "", EB_COLUMN_REAL);
    ebi_table_add_quantity(header, "area", (const char *const[]){"area"}, 1);
    ebi_table_add_column(header, "status", "", EB_COLUMN_STATUS);
    if (ebi_table_check(header, NULL) == EB_OK)
        draft = ebi_table_new(header, 1);
    eb_table_free(header);
    return draft;
}

static void copy_cell(eb_table *rows, slong row, slong column, const eb_table *draft, slong from)
{
    const char *text = ebi_table_stored_text(draft, 0, from);
    ebi_table_set_double(rows, row, column, eb_table_doubles(draft)[from]);
    char *copy = text ? ebi_table_reserve_text(rows, row, column, strlen(text) + 1) : NULL;
    if (copy)
        memcpy(copy, text, strlen(text) + 1);
}

static void copy_section(eb_table *rows, slong row, ebi_section section, const eb_table *draft)
{
    copy_cell(rows, row, FREQUENCY, draft, FREQUENCY);
    copy_cell(rows, row, SECTIONS + 2 * section, draft, DRAFT_RE);
    copy_cell(rows, row, SECTIONS + 2 * section + 1, draft, DRAFT_ERR);
}

/* The row takes the worst of its sums' statuses, which are in order of merit, with its note. */
static eb_status fill_precise(eb_table *rows, slong row, ebi_workspace *space, slong frequency)
{
    const eb_model *model = &space->sweep->model;
    bool lossless = ebi_layers_are_lossless(model, 0, model->count);
    ebi_answer *answer = &space->answer;
    double *cells = ebi_table_row(rows, row);
    eb_table *draft = new_draft();
    eb_status status = draft ? EB_OK : EB_ERROR_MEMORY;
    ebi_workspace_tune(space, frequency);
    cells[TERMS] = 0;
    cells[STATUS] = EB_ROW_PROVED;
    for (int s = 0; status == EB_OK && s < (lossless ? 1 : EBI_SECTIONS); s++) {
        status = ebi_ball_section(answer, space->solver,
                                  lossless ? ebi_lossless_section(model) : (ebi_section)s);
        if (status != EB_OK)
            break;
        cells[TERMS] = fmax(cells[TERMS], (double)answer->terms);
        if (answer->status > cells[STATUS]) {
            cells[STATUS] = answer->status;
            ebi_table_set_note(rows, row, answer->note);
        }
        ebi_workspace_write(draft, 0, DRAFT_RE, space);
        status = ebi_table_check(draft, NULL);
        copy_section(rows, row, s, draft);
    }
    if (status == EB_OK && lossless) {
        copy_section(rows, row, EBI_EXTINCTION, draft);
        cells[SECTIONS + 2 * EBI_ABSORPTION] = cells[SECTIONS + 2 * EBI_ABSORPTION + 1] = 0;
    }
    eb_table_free(draft);
    return status;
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
