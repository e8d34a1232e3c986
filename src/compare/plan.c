/* Finding the columns by the user's word or by their names. */
#include "compare/plan.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "io/list_file.h"
#include "model/text.h"

#define PLACE_KEYS " x y z frequency omega ka theta "

void ebi_plan_clear(ebi_plan *plan)
{
    free(plan->groups);
    ebi_coordinates_clear(&plan->coordinates);
}

bool ebi_cell_is_complex(ebi_reader *reader, slong column)
{
    ebi_cell cell;
    return !ebi_reader_cell(&cell, reader, column, NULL) && cell.is_complex;
}

eb_status ebi_plan_add_group(ebi_plan *plan, ebi_span frequency, eb_error *error)
{
    slong count = plan->group_count;
    if (!(count & (count - 1))) {
        ebi_group *groups = realloc(plan->groups, (size_t)(2 * count + 1) * sizeof *groups);
        if (!groups)
            return ebi_out_of_memory(error);
        plan->groups = groups;
    }
    ebi_group *group = plan->groups + plan->group_count++;
    group->frequency = frequency;
    for (int i = 0; i < EBI_MAX_COMPONENTS; i++)
        for (int part = 0; part < EBI_NAME_PARTS; part++)
            group->columns[i][part] = EBI_NO_COLUMN;
    return EB_OK;
}

static bool same_span(ebi_span a, ebi_span b)
{
    return a.length == b.length && (!a.length || memcmp(a.text, b.text, a.length) == 0);
}

/* Puts a column into the group of its frequency. */
static eb_status assign(ebi_plan *plan, const ebi_reader *reader, slong column, int component,
                        ebi_name_part part, eb_error *error)
{
    ebi_span frequency =
        reader->names && column >= 0 ? reader->names[column].frequency : (ebi_span){0};
    slong group = plan->group_count - 1;
    while (group >= 0 && !same_span(plan->groups[group].frequency, frequency))
        group--;
    if (group < 0) {
        group = plan->group_count;
        eb_status status = ebi_plan_add_group(plan, frequency, error);
        if (status)
            return status;
    }
    slong *slot = &plan->groups[group].columns[component][part];
    const char *name = ebi_compared_quantity(plan->quantity)->columns[component];
    if (*slot != EBI_NO_COLUMN)
        return ebi_reader_fail(reader, error,
                               "columns %ld and %ld could both hold %s; choose with --columns "
                               "%s=NUMBER, or %s_re=NUMBER,%s_im=NUMBER",
                               *slot + 1, column + 1, name, name, name, name);
    *slot = column;
    return EB_OK;
}

static bool is_far_table(const ebi_plan *plan, const ebi_reading *reading)
{
    int asked = reading->settings->quantity;
    return asked == EBI_ANY_QUANTITY ? plan->coordinates.columns[0] == EBI_NO_COLUMN
                                     : ebi_is_far(asked);
}

static bool may_be(int quantity, const ebi_plan *plan, const ebi_reading *reading)
{
    int asked = reading->settings->quantity;
    return asked == EBI_ANY_QUANTITY ? ebi_is_far(quantity) == is_far_table(plan, reading)
                                     : quantity == asked;
}

/* The component of this quantity that a role stands for, or -1. A bare "re" is the only one's. */
static int role_component(const ebi_name *role, int quantity)
{
    int count = ebi_compared_quantity(quantity)->components;
    for (int i = 0; i < count; i++)
        if (role->key[0] ? ebi_name_rank(role, quantity, i, EB_PART_TOTAL) : count == 1)
            return i;
    return -1;
}

static eb_status assign_roles(ebi_plan *plan, const ebi_reader *reader, const ebi_reading *reading,
                              eb_error *error)
{
    const eb_layout *layout = reading->layout;
    /* Without names, the role alone tells a field from a far field. */
    bool open = reading->settings->quantity == EBI_ANY_QUANTITY && ebi_goes_by_position(reader) &&
                plan->frequency_column < 0 && plan->angle_column < 0;
    eb_status status = EB_OK;
    for (int i = 0; layout && i < layout->role_count && !status; i++) {
        const ebi_name *role = layout->roles + i;
        if (ebi_word_among(role->key, PLACE_KEYS) && !role->part)
            continue;
        for (int q = 0; !plan->group_count && q < EBI_ANY_QUANTITY; q++) {
            plan->quantity = q;
            if ((open || may_be(q, plan, reading)) && role_component(role, q) >= 0)
                break;
        }
        int component = role_component(role, plan->quantity);
        if (component < 0 || !(open || may_be(plan->quantity, plan, reading)))
            return ebi_fail(error, EB_ERROR_INPUT,
                            "columns: '%s' is no coordinate, frequency or angle, and no part of "
                            "the quantity that is compared",
                            ebi_text_excerpt(role->text, strlen(role->text)).text);
        slong column = EBI_NO_COLUMN;
        status = ebi_layout_column(&column, layout, i, reader, error);
        if (!status && column < 0)
            return ebi_fail(error, EB_ERROR_INPUT, "columns: only a coordinate can be zero");
        if (!status)
            status = assign(plan, reader, column, component, role->part, error);
    }
    return status;
}

static eb_status assign_names(ebi_plan *plan, const ebi_reader *reader, eb_part part,
                              eb_error *error)
{
    eb_status status = EB_OK;
    for (int i = 0; i < ebi_compared_quantity(plan->quantity)->components; i++) {
        int best = 1;
        for (slong column = 0; column < reader->columns; column++) {
            int rank = ebi_name_rank(reader->names + column, plan->quantity, i, part);
            best = FLINT_MAX(best, rank);
        }
        for (slong column = 0; column < reader->columns && !status; column++)
            if (ebi_name_rank(reader->names + column, plan->quantity, i, part) == best)
                status = assign(plan, reader, column, i, reader->names[column].part, error);
    }
    return status;
}

static bool has_key(const ebi_reader *reader, const char *keys)
{
    for (slong column = 0; column < reader->columns; column++)
        if (ebi_word_among(reader->names[column].key, keys))
            return true;
    return false;
}

/* COMSOL's displacement is u, v, w. ParaView splits an array p into p:0 and p:1. */
static eb_status assign_series(ebi_plan *plan, const ebi_reader *reader, eb_error *error)
{
    bool vector = plan->quantity == EBI_U && has_key(reader, " u ") && has_key(reader, " v ") &&
                  has_key(reader, " w ");
    bool pair = plan->quantity == EBI_P && has_key(reader, " p1 pressure1 ") &&
                !has_key(reader, " p2 pressure2 ");
    eb_status status = EB_OK;
    for (slong column = 0; column < reader->columns && !status; column++) {
        const ebi_name *name = reader->names + column;
        if (vector && ebi_word_among(name->key, " u v w "))
            status = assign(plan, reader, column, name->key[0] - 'u', name->part, error);
        if (pair && strchr(name->text, ':') &&
            ebi_word_among(name->key, " p0 p1 pressure0 pressure1 "))
            status =
                assign(plan, reader, column, 0, strchr(name->key, '0') ? EBI_RE : EBI_IM, error);
    }
    return status;
}

static bool names_a_quantity(const ebi_name *name)
{
    for (int q = 0; q < EBI_ANY_QUANTITY; q++)
        for (int i = 0; i < ebi_compared_quantity(q)->components; i++)
            if (ebi_name_rank(name, q, i, EB_PART_INCIDENT))
                return true;
    return ebi_word_among(name->key, PLACE_KEYS);
}

/* A scalar may have any name, if it is the table's only complex value. */
static eb_status assign_only_value(ebi_plan *plan, ebi_reader *reader, eb_error *error)
{
    eb_status status = EB_OK;
    const ebi_name *first = NULL;
    for (slong column = 0; column < reader->columns && !status; column++) {
        const ebi_name *name = reader->names + column;
        if (names_a_quantity(name) ||
            !(name->part || name->frequency.length || ebi_cell_is_complex(reader, column)))
            continue;
        if (first && strcmp(first->key, name->key) != 0) {
            plan->group_count = 0;
            break;
        }
        first = name;
        status = assign(plan, reader, column, 0, name->part, error);
    }
    return status;
}

static bool has_phase(const ebi_plan *plan)
{
    const slong *columns = plan->groups->columns[0];
    return columns[EBI_WHOLE] >= 0 || columns[EBI_PHASE] >= 0 || columns[EBI_RE] >= 0;
}

static eb_status assign_by_name(ebi_plan *plan, ebi_reader *reader, const ebi_reading *reading,
                                eb_error *error)
{
    eb_status status = EB_OK;
    for (int q = 0; q < EBI_ANY_QUANTITY && !status && !plan->group_count; q++) {
        if (!may_be(q, plan, reading))
            continue;
        plan->quantity = q;
        status = assign_names(plan, reader, reading->part, error);
        if (!status && !plan->group_count)
            status = assign_series(plan, reader, error);
        if (q == EBI_FAR_FIELD && plan->group_count && !has_phase(plan) &&
            may_be(EBI_TARGET_STRENGTH, plan, reading) && has_key(reader, " ts "))
            plan->group_count = 0;
    }
    if (status || plan->group_count)
        return status;
    plan->quantity = reading->settings->quantity;
    if (plan->quantity == EBI_ANY_QUANTITY)
        plan->quantity = is_far_table(plan, reading) ? EBI_FAR_FIELD : EBI_P;
    if (plan->quantity == EBI_P || plan->quantity == EBI_FAR_FIELD)
        return assign_only_value(plan, reader, error);
    return EB_OK;
}

/* Leaves only the columns that are used, and gives their form; -1 if there are none. */
static int settle_columns(slong columns[EBI_NAME_PARTS])
{
    static const struct {
        ebi_name_part first, second;
        ebi_form form;
    } ways[] = {
        {EBI_RE, EBI_IM, EBI_COMPLEX_VALUES},       {EBI_WHOLE, EBI_IM, EBI_COMPLEX_VALUES},
        {EBI_WHOLE, EBI_WHOLE, EBI_COMPLEX_VALUES}, {EBI_MODULUS, EBI_PHASE, EBI_COMPLEX_VALUES},
        {EBI_RE, EBI_RE, EBI_REAL_PARTS},           {EBI_IM, EBI_IM, EBI_IMAGINARY_PARTS},
        {EBI_MODULUS, EBI_MODULUS, EBI_MODULI}};
    for (size_t i = 0; i < sizeof ways / sizeof *ways; i++) {
        if (columns[ways[i].first] < 0 || columns[ways[i].second] < 0)
            continue;
        for (ebi_name_part part = EBI_WHOLE; part <= EBI_PHASE; part++)
            if (part != ways[i].first && part != ways[i].second)
                columns[part] = EBI_NO_COLUMN;
        return (int)ways[i].form;
    }
    return -1;
}

/* Every group must have the same components in the same form. */
static eb_status settle_form(ebi_plan *plan, const ebi_reader *reader, bool chosen, eb_error *error)
{
    const ebi_quantity_info *info = ebi_compared_quantity(plan->quantity);
    for (int i = 0; i < info->components; i++) {
        const char *name = info->columns[i];
        int form = settle_columns(plan->groups->columns[i]);
        bool alike = form < 0 || !plan->count || form == (int)plan->form;
        for (slong group = 1; group < plan->group_count; group++)
            alike = settle_columns(plan->groups[group].columns[i]) == form && alike;
        if (!alike)
            return ebi_reader_fail(reader, error,
                                   "the columns of %s differ from the others: a part is missing, "
                                   "or a frequency",
                                   name);
        if (!chosen && (form == EBI_REAL_PARTS || form == EBI_IMAGINARY_PARTS))
            return ebi_reader_fail(reader, error,
                                   "%s has only one of its two parts; to compare that alone, say "
                                   "--columns %s_%s=NUMBER",
                                   name, name, form == EBI_REAL_PARTS ? "re" : "im");
        if (form >= 0) {
            plan->form = (ebi_form)form;
            plan->components[plan->count++] = i;
        }
    }
    if (!plan->count)
        return ebi_lacks_column(reader, info->columns[0], info->columns[0], error);
    if (plan->quantity == EBI_TARGET_STRENGTH)
        plan->form = EBI_LEVELS;
    return EB_OK;
}

static eb_status find_places(ebi_plan *plan, const ebi_reader *reader, const ebi_reading *reading,
                             eb_error *error)
{
    eb_status status = ebi_coordinates_find(&plan->coordinates, reader, reading->layout, error);
    /* The user's choice of a column comes before any name. */
    for (int i = 0; reading->layout && i < reading->layout->role_count; i++)
        for (eb_list_kind kind = EB_LIST_HERTZ; kind <= EB_LIST_KA; kind++)
            if (strcmp(reading->layout->roles[i].key, ebi_list_key(kind)) == 0)
                plan->frequency_kind = kind;
    for (eb_list_kind kind = plan->frequency_kind;
         kind <= EB_LIST_KA && !status && plan->frequency_column < 0; kind++) {
        status = ebi_find_column(&plan->frequency_column, reader, reading->layout,
                                 ebi_list_key(kind), error);
        plan->frequency_kind = plan->frequency_column < 0 ? EB_LIST_HERTZ : kind;
    }
    if (!status && is_far_table(plan, reading))
        status = ebi_find_column(&plan->angle_column, reader, reading->layout, "theta", error);
    return status;
}

static eb_status find_columns(ebi_plan *plan, ebi_reader *reader, const ebi_reading *reading,
                              eb_error *error)
{
    eb_status status = find_places(plan, reader, reading, error);
    if (!status)
        status = assign_roles(plan, reader, reading, error);
    bool chosen = plan->group_count > 0;
    if (!status && !chosen && reader->names)
        status = assign_by_name(plan, reader, reading, error);
    if (!status && ebi_goes_by_position(reader))
        status = ebi_plan_by_position(plan, reader, reading, error);
    if (status)
        return status;

    bool has_points = plan->coordinates.columns[0] != EBI_NO_COLUMN;
    bool placed = has_points || plan->frequency_column >= 0 || plan->angle_column >= 0;
    if (!has_points && (!ebi_is_far(plan->quantity) ||
                        (!placed && reading->settings->quantity == EBI_ANY_QUANTITY)))
        return ebi_lacks_column(reader, "x, frequency or theta", "x", error);
    const char *name = ebi_compared_quantity(plan->quantity)->columns[0];
    if (!plan->group_count)
        return ebi_lacks_column(reader, ebi_is_far(plan->quantity) ? "p0 or ts" : name, name,
                                error);
    return settle_form(plan, reader, chosen, error);
}

eb_status ebi_plan_find(ebi_plan *plan, ebi_reader *reader, const ebi_reading *reading,
                        eb_error *error)
{
    *plan = (ebi_plan){.frequency_column = EBI_NO_COLUMN, .angle_column = EBI_NO_COLUMN};
    slong line = reader->line;
    reader->line = reader->header_line;
    eb_status status = find_columns(plan, reader, reading, error);
    reader->line = line;
    return status;
}

static void describe_column(char *text, size_t size, const char *role, const char *part,
                            slong column, const ebi_reader *reader)
{
    size_t used = strlen(text);
    if (column < 0)
        return;
    const char *name = reader->names && !reader->names_in_doubt ? reader->names[column].text : "";
    char own[EBI_KEY_SIZE];
    (void)snprintf(own, sizeof own, "%s%s", role, part);
    if (strcmp(name, own) == 0)
        (void)snprintf(text + used, size - used, "%s%s", used ? ", " : "", own);
    else if (*name)
        (void)snprintf(text + used, size - used, "%s%s='%s'", used ? ", " : "", own,
                       ebi_text_excerpt(name, strlen(name)).text);
    else
        (void)snprintf(text + used, size - used, "%s%s=%ld", used ? ", " : "", own, column + 1);
}

void ebi_plan_describe(char *text, size_t size, const ebi_plan *plan, const ebi_reader *reader)
{
    static const char *const parts[] = {"", "_re", "_im", "_abs", "_phase"};
    text[0] = '\0';
    describe_column(text, size, ebi_list_key(plan->frequency_kind), "", plan->frequency_column,
                    reader);
    describe_column(text, size, "theta", "", plan->angle_column, reader);
    for (int i = 0; i < 3 && !ebi_is_far(plan->quantity); i++)
        describe_column(text, size, (char[]){"xyz"[i], 0}, "", plan->coordinates.columns[i],
                        reader);
    for (int i = 0; i < plan->count; i++)
        for (int part = 0; part < EBI_NAME_PARTS; part++)
            describe_column(text, size,
                            ebi_compared_quantity(plan->quantity)->columns[plan->components[i]],
                            parts[part], plan->groups->columns[plan->components[i]][part], reader);
    size_t used = strlen(text);
    if (plan->group_count > 1)
        (void)snprintf(text + used, size - used, ", and likewise at %ld more frequenc%s",
                       plan->group_count - 1, plan->group_count == 2 ? "y" : "ies");
}
