/* Reading a table of results row by row. */
#include "compare/results.h"

#include <string.h>

#include "base/error.h"
#include "compare/frequencies.h"
#include "io/list_file.h"
#include "io/point_store.h"
#include "model/list_builder.h"
#include "model/number.h"
#include "model/text.h"

/* A decimal with more digits than this is kept exactly. */
enum { SHORT_DIGITS = 12 };

typedef struct {
    ebi_results *results;
    ebi_reader *reader;
    ebi_plan plan;
    ebi_selection selection;
    fmpq_t frequency_scale, angle_scale, frequency, angle;
    bool any_complex;
} reading_state;

static const char *unit_of(const ebi_reader *reader, slong column)
{
    return reader->names && column >= 0 ? reader->names[column].unit : "";
}

static eb_status find_value_scale(fmpq_t scale, const reading_state *state, slong column,
                                  eb_error *error)
{
    static const ebi_dimension dimensions[EBI_ANY_QUANTITY] = {[EBI_P] = EBI_UNIT_PRESSURE,
                                                               [EBI_STRESS] = EBI_UNIT_PRESSURE,
                                                               [EBI_U] = EBI_UNIT_LENGTH,
                                                               [EBI_V] = EBI_UNIT_SPEED,
                                                               [EBI_U_SPHERICAL] = EBI_UNIT_LENGTH,
                                                               [EBI_V_SPHERICAL] = EBI_UNIT_SPEED,
                                                               [EBI_STRESS_SPHERICAL] =
                                                                   EBI_UNIT_PRESSURE};
    const char *unit = unit_of(state->reader, column);
    ebi_dimension dimension = dimensions[state->plan.quantity];
    if (state->plan.form != EBI_LEVELS && ebi_text_same(unit, strlen(unit), "db"))
        return ebi_reader_fail(state->reader, error,
                               "column %ld is in decibels, which only ts can be", column + 1);
    fmpq_one(scale);
    if (!dimension || ebi_text_same(unit, strlen(unit), "n/m^2"))
        return EB_OK;
    return ebi_column_scale(scale, state->reader, column, dimension, error);
}

static eb_status find_value_scales(reading_state *state, eb_error *error)
{
    const ebi_plan *plan = &state->plan;
    fmpq_t scale;
    fmpq_init(scale);
    eb_status status = EB_OK;
    for (int i = 0; i < plan->count; i++) {
        fmpq *common = state->results->scales + i;
        for (slong k = 0; k < plan->group_count * EBI_PHASE && !status; k++) {
            slong column = plan->groups[k / EBI_PHASE].columns[plan->components[i]][k % EBI_PHASE];
            if (column < 0)
                continue;
            status = find_value_scale(scale, state, column, error);
            if (!status && !fmpq_is_zero(common) && !fmpq_equal(common, scale))
                status =
                    ebi_reader_fail(state->reader, error,
                                    "column %ld has another unit than its fellows", column + 1);
            fmpq_set(common, scale);
        }
    }
    fmpq_clear(scale);
    return status;
}

/* A unit that the user sets is applied later, in place of the file's. */
static eb_status find_place_scales(reading_state *state, const eb_compare_settings *settings,
                                   eb_error *error)
{
    const ebi_plan *plan = &state->plan;
    ebi_results *results = state->results;
    const char *theta = settings->theta[0] ? settings->theta : "180";
    if (settings->theta[0] && (plan->angle_column >= 0 || !ebi_is_far(plan->quantity)))
        return ebi_fail(error, EB_ERROR_INPUT, "%s: theta is only for a far field without angles",
                        state->reader->name);
    results->states_frequency_unit = *unit_of(state->reader, plan->frequency_column);
    results->states_angle_unit = *unit_of(state->reader, plan->angle_column);
    bool radians = false;
    eb_status status = ebi_list_scale(state->frequency_scale, &radians, state->reader,
                                      settings->frequency_unit ? -1 : plan->frequency_column,
                                      plan->frequency_kind, error);
    if (!status)
        status =
            ebi_list_scale(state->angle_scale, &radians, state->reader,
                           settings->angle_unit ? -1 : plan->angle_column, EB_LIST_DEGREES, error);
    results->angle_scale = radians || settings->angle_unit == EBI_RADIANS ? 180 / M_PI : 1;
    fmpq_set(results->length_scale, plan->coordinates.scales + 2);
    return status ? status
                  : ebi_parse_real(state->angle, theta, strlen(theta), EBI_UNIT_ANGLE, error);
}

static eb_status keep_value(ebi_record *record, int slot, const ebi_real *real,
                            ebi_results *results, eb_error *error)
{
    record->values[slot] = real->value;
    ebi_rounding_add(&results->values, real);
    size_t length = real->digits > SHORT_DIGITS || !real->digits ? real->exact.length : 0;
    eb_status status = ebi_spool_append(&results->texts, real->exact.text, length, error);
    return status ? status : ebi_spool_append(&results->texts, "", 1, error);
}

/* Reads a column into `slots` of the record's values from `slot` on: one for a real number, and
 * two for a complex one. */
static eb_status read_value(ebi_record *record, int slot, int slots, reading_state *state,
                            slong column, eb_error *error)
{
    ebi_cell cell = {.kind = EBI_CELL_NUMBER};
    eb_status status = column >= 0 ? ebi_reader_cell(&cell, state->reader, column, error) : EB_OK;
    if (status)
        return status;
    if (cell.kind == EBI_CELL_WORD)
        return ebi_reader_refuse(state->reader, &cell, column, "is not a number", error);
    if (cell.kind == EBI_CELL_NUMBER && slots == 1 && cell.im.value != 0)
        return ebi_reader_refuse(state->reader, &cell, column, "is not a real number", error);
    state->any_complex |= cell.is_complex;
    state->results->values.single |= cell.single;
    for (int i = 0; i < slots && !status; i++) {
        if (cell.kind == EBI_CELL_NUMBER && column >= 0) {
            status = keep_value(record, slot + i, i ? &cell.im : &cell.re, state->results, error);
        } else {
            record->values[slot + i] = column >= 0 ? NAN : 0;
            status = ebi_spool_append(&state->results->texts, "", 1, error);
        }
    }
    return status;
}

/* A phase is in radians unless its name says degrees. The value is then only a double. */
static eb_status turn_by_phase(double value[2], reading_state *state, slong column, eb_error *error)
{
    ebi_cell cell;
    eb_status status = ebi_reader_cell(&cell, state->reader, column, error);
    if (!status && (cell.kind == EBI_CELL_WORD || cell.im.value != 0))
        return ebi_reader_refuse(state->reader, &cell, column, "is not a real number", error);
    const char *unit = unit_of(state->reader, column);
    double phase = cell.kind == EBI_CELL_NUMBER ? cell.re.value : NAN;
    if (*unit && ebi_text_lower(*unit) != 'r')
        phase *= M_PI / 180;
    value[1] = value[0] * sin(phase);
    value[0] *= cos(phase);
    return status;
}

static eb_status read_component(ebi_record *record, int slot, reading_state *state,
                                const slong columns[EBI_NAME_PARTS], eb_error *error)
{
    ebi_form form = state->plan.form;
    slong first = EBI_NO_COLUMN;
    for (int part = EBI_MODULUS; part >= 0; part--)
        first = columns[part] >= 0 ? columns[part] : first;
    slong second = form == EBI_COMPLEX_VALUES ? columns[EBI_IM] : EBI_NO_COLUMN;
    if (form == EBI_COMPLEX_VALUES && second < 0 && first == columns[EBI_WHOLE])
        return read_value(record, slot, 2, state, first, error);
    eb_status status = read_value(record, slot, 1, state, first, error);
    if (!status)
        status = read_value(record, slot + 1, 1, state, second, error);
    if (status || columns[EBI_PHASE] < 0)
        return status;
    record->text_size = -1;
    return turn_by_phase(record->values + slot, state, columns[EBI_PHASE], error);
}

static eb_status read_record(reading_state *state, const ebi_group *group, eb_error *error)
{
    ebi_results *results = state->results;
    ebi_record record = {.line = state->reader->line,
                         .text_start = ebi_spool_size(&results->texts)};
    eb_status status = EB_OK;
    for (int i = 0; i < results->count && !status; i++)
        status =
            read_component(&record, 2 * i, state, group->columns[results->components[i]], error);
    bool polar = record.text_size < 0;
    record.text_size = polar ? 0 : ebi_spool_size(&results->texts) - record.text_start;
    return status ? status
                  : ebi_spool_append(&results->records, &record, ebi_record_size(results), error);
}

static eb_status read_place(reading_state *state, eb_error *error)
{
    ebi_results *results = state->results;
    ebi_reader *reader = state->reader;
    ebi_real written[3];
    eb_status status = EB_OK;
    if (results->places.points) {
        status = ebi_points_add_row(results->places.points, written, reader,
                                    &state->plan.coordinates, error);
        for (int i = 0; i < 3 && !status; i++)
            ebi_rounding_add(&results->coordinates, written + i);
        return status;
    }
    if (state->plan.angle_column >= 0) {
        status = ebi_list_cell(state->angle, written, reader, state->plan.angle_column,
                               state->angle_scale, EB_LIST_DEGREES, error);
        ebi_rounding_add(&results->angles, written);
    }
    return status ? status
                  : ebi_list_append(results->places.angles, state->angle, reader->name,
                                    reader->line, error);
}

static eb_status read_row(reading_state *state, eb_error *error)
{
    const ebi_plan *plan = &state->plan;
    ebi_places *places = &state->results->places;
    eb_status status = EB_OK;
    if (plan->frequency_column >= 0) {
        ebi_real written;
        status = ebi_list_cell(state->frequency, &written, state->reader, plan->frequency_column,
                               state->frequency_scale, plan->frequency_kind, error);
        if (status || !ebi_selection_takes(state->frequency, &state->selection))
            return status;
        ebi_rounding_add(&state->results->frequencies, &written);
    }
    status = read_place(state, error);
    for (slong i = 0; i < plan->group_count && !status; i++)
        status = read_record(state, plan->groups + i, error);
    if (status || plan->frequency_column < 0) {
        places->rows++;
        return status;
    }
    status = ebi_places_add_row(places, state->frequency, error);
    return ebi_locate(error, status, state->reader->name, state->reader->line);
}

static eb_status prepare(reading_state *state, const eb_model *model, const ebi_reading *reading,
                         eb_error *error)
{
    ebi_plan *plan = &state->plan;
    ebi_results *results = state->results;
    results->quantity = plan->quantity;
    results->form = plan->form;
    results->count = plan->count;
    memcpy(results->components, plan->components, sizeof plan->components);
    results->binary = state->reader->binary;
    results->from_comsol = state->reader->from_comsol;

    eb_status status = ebi_selection_init(&state->selection, results, model, reading->frequencies,
                                          plan->frequency_kind, error);
    if (!status && plan->frequency_column < 0)
        status = ebi_select_groups(results, plan, &state->selection, state->reader, error);
    else if (!status && plan->group_count > 1)
        status = ebi_reader_fail(state->reader, error,
                                 "both a column and the columns' names state frequencies");
    if (!status)
        status = find_value_scales(state, error);
    if (!status)
        status = find_place_scales(state, reading->settings, error);
    if (status)
        return status;
    results->places.groups = plan->group_count;
    ebi_plan_describe(results->columns, sizeof results->columns, plan, state->reader);
    if (ebi_is_far(plan->quantity))
        return ebi_list_new(&results->places.angles, EB_LIST_DEGREES, error);
    return ebi_points_for_table(&results->places.points, state->reader, &plan->coordinates, error);
}

static void write_notices(const reading_state *state)
{
    static const char *const forms[] = {[EBI_REAL_PARTS] = "real parts",
                                        [EBI_IMAGINARY_PARTS] = "imaginary parts",
                                        [EBI_MODULI] = "moduli",
                                        [EBI_LEVELS] = NULL};
    ebi_results *results = state->results;
    const ebi_quantity_info *info = ebi_compared_quantity(results->quantity);
    if (state->selection.left_out)
        ebi_notice_add(results->notice, "left out, as not at the given frequencies: %ld %s",
                       state->selection.left_out,
                       state->plan.frequency_column < 0 ? "of the file's frequencies" : "rows");
    if (results->count < info->components)
        ebi_notice_add(results->notice, "the file has %d of the %d components of %s",
                       results->count, info->components, info->name);
    if (forms[results->form])
        ebi_notice_add(results->notice, "only %s are compared", forms[results->form]);
}

static eb_status read_rows(reading_state *state, eb_error *error)
{
    const ebi_plan *plan = &state->plan;
    ebi_results *results = state->results;
    eb_status status = EB_OK;
    for (bool found = true; found && !status;) {
        status = read_row(state, error);
        if (!status)
            status = ebi_reader_next(&found, state->reader, error);
    }
    for (slong i = 0; plan->frequency_column < 0 && i < plan->group_count && !status; i++)
        status = ebi_places_add_run(
            &results->places, (ebi_run){.count = results->places.rows, .group = i, .frequency = i},
            error);
    if (!status)
        status = ebi_selection_check(&state->selection, state->reader->name, error);
    if (state->selection.given)
        results->frequencies = (ebi_rounding){0};
    const slong *columns = plan->groups->columns[plan->components[0]];
    bool lone = plan->form == EBI_COMPLEX_VALUES && plan->count == 1 && plan->group_count == 1 &&
                columns[EBI_IM] < 0 && !state->any_complex;
    results->only_real_column = lone ? columns[EBI_WHOLE] : EBI_NO_COLUMN;
    write_notices(state);
    return status;
}

eb_status ebi_results_read(ebi_results *results, const char *path, const eb_model *model,
                           const ebi_reading *reading, eb_error *error)
{
    for (int i = 0; i < EBI_MAX_COMPONENTS; i++)
        fmpq_init(results->scales + i);
    fmpq_init(results->length_scale);
    reading_state state = {.results = results};
    bool found = false;
    eb_status status = ebi_reader_open(&state.reader, path, reading->layout, error);
    if (!status)
        status = ebi_reader_next(&found, state.reader, error);
    if (status) {
        ebi_reader_free(state.reader);
        return status;
    }
    fmpq *numbers[] = {state.frequency_scale, state.angle_scale, state.frequency, state.angle};
    for (int i = 0; i < 4; i++)
        fmpq_init(numbers[i]);
    status = ebi_plan_find(&state.plan, state.reader, reading, error);
    if (!status)
        status = prepare(&state, model, reading, error);
    if (!status)
        status = read_rows(&state, error);
    for (int i = 0; i < 4; i++)
        fmpq_clear(numbers[i]);
    ebi_selection_clear(&state.selection);
    ebi_plan_clear(&state.plan);
    ebi_reader_free(state.reader);
    return status;
}
