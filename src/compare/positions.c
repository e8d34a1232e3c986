/* The columns of a table of results that has no header. */
#include "compare/plan.h"

static bool is_taken(const ebi_plan *plan, slong column)
{
    const slong *xyz = plan->coordinates.columns;
    return column == xyz[0] || column == xyz[1] || column == xyz[2] ||
           column == plan->frequency_column || column == plan->angle_column;
}

/* numpy.savetxt writes every column as complex if one is, so only an imaginary part tells. */
static bool has_imaginary_part(ebi_reader *reader, slong column)
{
    ebi_cell cell;
    return !ebi_reader_cell(&cell, reader, column, NULL) && cell.im.value != 0;
}

static eb_status refuse(const ebi_plan *plan, const ebi_reader *reader, eb_error *error)
{
    return ebi_reader_fail(
        reader, error,
        "without a header it is not clear what %ld column%s hold; name them, or say for example %s",
        reader->columns, reader->columns == 1 ? " should" : "s",
        ebi_is_far(plan->quantity)
            ? "--columns frequency=1,theta=2,ts=3 or --columns theta=1,p0_re=2,p0_im=3"
            : "--columns x=1,y=2,z=3,p_re=4,p_im=5");
}

/* The columns from `first` on hold each component at each frequency, whole or as two parts. */
static eb_status assign_values(ebi_plan *plan, ebi_reader *reader, slong first, slong frequencies,
                               eb_error *error)
{
    int components = ebi_compared_quantity(plan->quantity)->components;
    slong left = 0;
    bool any_complex = false;
    for (slong column = first; column < reader->columns; column++) {
        left += !is_taken(plan, column);
        any_complex =
            any_complex || (!is_taken(plan, column) && ebi_cell_is_complex(reader, column));
    }
    bool whole = any_complex || plan->quantity == EBI_TARGET_STRENGTH;
    bool pairs = !whole && left == 2 * frequencies * components;
    if (!pairs && (left != frequencies * components || (!whole && left > 1 && left % 2 == 0)))
        return refuse(plan, reader, error);

    slong column = first;
    for (slong group = 0; group < frequencies; group++) {
        eb_status status = ebi_plan_add_group(plan, (ebi_span){0}, error);
        if (status)
            return status;
        for (int i = 0; i < (pairs ? 2 : 1) * components; i++) {
            while (is_taken(plan, column))
                column++;
            plan->groups[group].columns[pairs ? i / 2 : i][pairs ? EBI_RE + i % 2 : EBI_WHOLE] =
                column++;
        }
    }
    return EB_OK;
}

/* Frequency and angle come first: both if there is room, else the one that was not given. */
static void place_far_columns(ebi_plan *plan, ebi_reader *reader, const ebi_reading *reading)
{
    slong first = reader->first_column;
    bool whole =
        plan->quantity == EBI_TARGET_STRENGTH || ebi_cell_is_complex(reader, reader->columns - 1);
    slong room = reader->columns - first - (whole ? 1 : 2);
    bool wide = reading->frequencies && eb_list_length(reading->frequencies) > 1 && room > 2;
    if (!reading->frequencies || (room == 2 && !has_imaginary_part(reader, first + 1)))
        plan->frequency_column = first++;
    if (wide || first - reader->first_column < room)
        plan->angle_column = first;
}

eb_status ebi_plan_by_position(ebi_plan *plan, ebi_reader *reader, const ebi_reading *reading,
                               eb_error *error)
{
    slong columns = reader->columns - reader->first_column;
    bool has_points = plan->coordinates.columns[0] != EBI_NO_COLUMN;
    bool placed = has_points || plan->frequency_column >= 0 || plan->angle_column >= 0;
    if (!plan->group_count) {
        plan->quantity = reading->settings->quantity;
        bool far = placed ? !has_points : columns < 4;
        bool last_complex = ebi_cell_is_complex(reader, reader->columns - 1);
        if (plan->quantity == EBI_ANY_QUANTITY && far)
            plan->quantity = last_complex ? EBI_FAR_FIELD : EBI_TARGET_STRENGTH;
        else if (plan->quantity == EBI_ANY_QUANTITY)
            plan->quantity = EBI_P;
        /* Three real columns may be frequency, angle and ts, or hold the two parts of p0; four may
         * be a point and one real value, or frequency, angle and those parts. */
        bool guessed = reading->settings->quantity == EBI_ANY_QUANTITY && !placed;
        if (columns < 2 || (guessed && !last_complex && (columns == 3 || columns == 4)))
            return refuse(plan, reader, error);
    }

    if (!ebi_is_far(plan->quantity) && !has_points) {
        if (placed || columns < 4)
            return refuse(plan, reader, error);
        ebi_coordinates_by_position(&plan->coordinates, reader);
    } else if (!placed && !plan->group_count) {
        place_far_columns(plan, reader, reading);
    } else if (!placed) {
        *(reading->frequencies ? &plan->angle_column : &plan->frequency_column) =
            reader->first_column;
    }

    if (plan->group_count) {
        for (int i = 0; i < EBI_MAX_COMPONENTS * EBI_NAME_PARTS; i++) {
            slong column = plan->groups->columns[i / EBI_NAME_PARTS][i % EBI_NAME_PARTS];
            if (column >= 0 && is_taken(plan, column))
                return refuse(plan, reader, error);
        }
        return EB_OK;
    }
    slong first = reader->first_column;
    while (!is_taken(plan, first) && first < reader->columns)
        first++;
    bool wide = plan->frequency_column < 0 && reading->frequencies;
    return assign_values(plan, reader, first, wide ? eb_list_length(reading->frequencies) : 1,
                         error);
}
