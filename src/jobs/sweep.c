#include "jobs/sweep.h"

#include <stdlib.h>

#include "ball/ball.h"
#include "base/error.h"
#include "emulate/emulate.h"
#include "model/list.h"
#include "table/table.h"

/* The digits of a row that the fast path hands to balls. */
#define FALLBACK_DIGITS 12

static const ebi_engine *engine_for(const eb_options *options)
{
    return options->arithmetic == EBI_EMULATED ? &ebi_emulated_engine : &ebi_ball_engine;
}

static void free_workspace(void *memory)
{
    ebi_workspace *space = memory;
    if (space->solver)
        space->engine->destroy(space->solver);
    if (space->fast)
        space->kernels->destroy(space->fast);
    _acb_vec_clear(space->answer.values, EBI_ALL_COMPONENTS);
    _mag_vec_clear(space->answer.err, EBI_QUANTITIES);
    arb_clear(space->answer.ts);
    fmpq_clear(space->frequency);
    free(space);
}

static ebi_workspace *new_workspace(const ebi_sweep *sweep, const ebi_engine *engine)
{
    ebi_workspace *space = calloc(1, sizeof *space);
    if (!space)
        return NULL;
    space->sweep = sweep;
    space->answer.values = _acb_vec_init(EBI_ALL_COMPONENTS);
    space->answer.err = _mag_vec_init(EBI_QUANTITIES);
    arb_init(space->answer.ts);
    fmpq_init(space->frequency);
    space->engine = engine;
    space->solver = engine->create(&sweep->model, &sweep->precise, sweep->purpose);
    if (ebi_sweep_is_fast(sweep)) {
        space->kernels = ebi_fast_kernels_for(sweep->job.options.instructions);
        space->fast = space->kernels->create(&sweep->model, &sweep->job.options);
    }
    if (space->solver && (space->fast || !space->kernels))
        return space;
    free_workspace(space);
    return NULL;
}

static slong ceiling_of(slong count, slong size)
{
    return (count + size - 1) / size;
}

static eb_status compute(eb_table **rows, const eb_job *job, slong index, ebi_worker *worker,
                         eb_error *error)
{
    const ebi_sweep *sweep = (const ebi_sweep *)job;
    if (!worker->memory)
        worker->memory = new_workspace(sweep, engine_for(&job->options));
    ebi_workspace *space = worker->memory;
    if (!space)
        return ebi_out_of_memory(error);
    space->worker = worker;
    slong chunks = ceiling_of(sweep->item_count, sweep->items_per_block);
    ebi_block block = {.first_frequency = index / chunks * sweep->frequencies_per_block,
                       .first_item = index % chunks * sweep->items_per_block};
    block.frequencies = FLINT_MIN(sweep->frequencies_per_block,
                                  eb_list_length(sweep->frequencies) - block.first_frequency);
    block.items = FLINT_MIN(sweep->items_per_block, sweep->item_count - block.first_item);
    eb_status status = sweep->fill(rows, space, block, error);
    if (status == EB_STOPPED)
        return ebi_fail(error, status, "stopped");
    return status == EB_ERROR_MEMORY ? ebi_out_of_memory(error) : status;
}

static const ebi_job_kind sweep_kind = {compute, free_workspace, NULL};

/* The highest frequency needs the most terms. */
static eb_status check_limits(const ebi_sweep *sweep, eb_error *error)
{
    slong highest = ebi_list_greatest(sweep->frequencies);
    ebi_workspace *space = new_workspace(sweep, &ebi_ball_engine);
    if (!space)
        return ebi_out_of_memory(error);
    eb_error cause;
    space->worker = &(ebi_worker){.threads = 1};
    ebi_workspace_tune(space, highest);
    eb_status status = ebi_ball_check(space->solver, &cause);
    free_workspace(space);
    if (status == EB_OK)
        return status;
    return ebi_fail(error, status, "%s at %g Hz: %s", sweep->model.name,
                    eb_list_get_hertz(sweep->frequencies, highest, &sweep->model), cause.message);
}

/* The hertz that the number 1 stands for in the list of frequencies. */
static void hertz_unit(arb_t unit, const ebi_sweep *sweep, slong precision)
{
    arb_t turn;
    arb_init(turn);
    ebi_omega_unit(unit, ebi_list_kind(sweep->frequencies), &sweep->model, precision);
    ebi_omega_unit(turn, EB_LIST_HERTZ, &sweep->model, precision);
    arb_div(unit, unit, turn, precision);
    arb_clear(turn);
}

static void set_units(ebi_sweep *sweep)
{
    arb_t unit;
    arb_init(unit);
    ebi_omega_unit(unit, ebi_list_kind(sweep->frequencies), &sweep->model, 128);
    sweep->omega_unit = arf_get_d(arb_midref(unit), ARF_RND_NEAR);
    hertz_unit(unit, sweep, 128);
    sweep->hertz_unit = arf_get_d(arb_midref(unit), ARF_RND_NEAR);
    arb_clear(unit);
}

static ebi_load unit_plane_wave(void)
{
    /* Small integers own no memory. */
    const fmpq zero = {0, 1}, one = {1, 1};
    return (ebi_load){.kind = EBI_PLANE,
                      .amplitude = {{one}, {zero}},
                      .direction = {zero, zero, one},
                      .radius = {zero},
                      .theta = {zero, zero}};
}

eb_status ebi_sweep_new(ebi_sweep **result, ebi_purpose purpose, ebi_block_filler fill,
                        const eb_model *model, const eb_list *frequencies,
                        const eb_options *options, eb_error *error)
{
    *result = NULL;
    eb_list_kind kind = ebi_list_kind(frequencies);
    if (kind != EB_LIST_HERTZ && kind != EB_LIST_OMEGA && kind != EB_LIST_KA)
        return ebi_fail(error, EB_ERROR_INPUT, "frequencies must be a list of hertz, omega or ka");
    if (options && options->require_proof &&
        (options->arithmetic == EBI_DOUBLE || options->arithmetic == EBI_EMULATED))
        return ebi_fail(error, EB_ERROR_INPUT, "only balls give proofs: choose digits or bits");
    ebi_sweep *sweep = *result = (ebi_sweep *)ebi_job_new(sizeof *sweep, &sweep_kind, options);
    if (!sweep)
        return ebi_out_of_memory(error);
    sweep->purpose = purpose;
    sweep->fill = fill;
    sweep->model = *model;
    if (purpose == EBI_MODES)
        sweep->model.load = unit_plane_wave();
    sweep->frequencies = frequencies;
    sweep->item_count = 1;
    sweep->precise = sweep->job.options;
    if (ebi_sweep_is_fast(sweep)) {
        sweep->precise.arithmetic = EBI_DIGITS;
        sweep->precise.digits = FALLBACK_DIGITS;
    }
    set_units(sweep);
    ebi_table_add_column(sweep->job.header, "frequency", "", EB_COLUMN_REAL);
    return check_limits(sweep, error);
}

eb_status ebi_sweep_finish(eb_job **job, ebi_sweep *sweep, eb_status status, slong items_per_block,
                           slong frequencies_per_block, eb_error *error)
{
    *job = NULL;
    if (status == EB_OK)
        status = ebi_table_check(sweep->job.header, error);
    if (status != EB_OK) {
        eb_job_free(sweep ? &sweep->job : NULL);
        return status;
    }
    sweep->items_per_block = items_per_block;
    sweep->frequencies_per_block = sweep->item_count <= items_per_block ? frequencies_per_block : 1;
    sweep->job.blocks =
        ceiling_of(sweep->item_count, items_per_block) *
        ceiling_of(eb_list_length(sweep->frequencies), sweep->frequencies_per_block);
    *job = &sweep->job;
    return EB_OK;
}

void ebi_workspace_tune(ebi_workspace *space, slong frequency)
{
    const eb_list *list = space->sweep->frequencies;
    ebi_list_get_exact(space->frequency, list, frequency);
    space->engine->tune(space->solver, space->frequency, ebi_list_kind(list), space->worker);
}

slong ebi_sweep_digits(const ebi_sweep *sweep)
{
    const eb_options *options = &sweep->precise;
    return options->arithmetic == EBI_DIGITS ? options->digits
                                             : (slong)ceil((double)options->bits * M_LN2 / M_LN10);
}

void ebi_sweep_echo(eb_table *rows, slong row, slong column, const ebi_sweep *sweep,
                    const fmpq_t input)
{
    if (!ebi_sweep_is_fast(sweep))
        ebi_table_set_exact(rows, row, column, input, FLINT_MAX(ebi_sweep_digits(sweep), 16) + 1);
}

void ebi_workspace_echo_frequency(eb_table *rows, slong row, const ebi_workspace *space)
{
    const ebi_sweep *sweep = space->sweep;
    slong digits = FLINT_MAX(ebi_sweep_digits(sweep), 16) + 1;
    if (ebi_sweep_is_fast(sweep) || ebi_list_kind(sweep->frequencies) == EB_LIST_HERTZ) {
        ebi_sweep_echo(rows, row, 0, sweep, space->frequency);
        return;
    }
    slong precision = 4 * digits + 32;
    arb_t hertz;
    arb_init(hertz);
    hertz_unit(hertz, sweep, precision);
    arb_mul_fmpz(hertz, hertz, fmpq_numref(space->frequency), precision);
    arb_div_fmpz(hertz, hertz, fmpq_denref(space->frequency), precision);
    ebi_table_set_real(rows, row, 0, hertz, digits);
    arb_clear(hertz);
}

slong ebi_workspace_write(eb_table *rows, slong row, slong column, ebi_workspace *space)
{
    const eb_options *options = &space->sweep->precise;
    bool is_field = space->sweep->purpose == EBI_FIELD;
    ebi_answer *answer = &space->answer;
    bool bounded = answer->status != EB_ROW_FLOAT && !answer->unbounded;
    acb_srcptr values = answer->values;
    ebi_workspace_echo_frequency(rows, row, space);
    for (int q = 0; q < (is_field ? options->quantity_count : 1); q++) {
        int count = is_field ? ebi_quantity_table[options->quantities[q]].components : 1;
        ebi_table_set_quantity(rows, row, column, values, count, bounded ? answer->err + q : NULL,
                               ebi_sweep_digits(space->sweep));
        values += count;
        column += 2 * count + 1;
    }
    ebi_table_row(rows, row)[eb_table_columns(rows) - 1] = answer->status;
    if (answer->note[0])
        ebi_table_set_note(rows, row, answer->note);
    answer->note[0] = '\0';
    return column;
}
