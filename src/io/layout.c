#include "io/layout.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "io/fields.h"
#include "model/text.h"

static const char *const axes[] = {"x", "y", "z"};

eb_status eb_layout_new(eb_layout **layout, eb_error *error)
{
    *layout = calloc(1, sizeof **layout);
    return *layout ? EB_OK : ebi_out_of_memory(error);
}

void eb_layout_free(eb_layout *layout)
{
    if (layout)
        free(layout->text);
    free(layout);
}

/* Ends a span of `text` with a NUL. */
static char *cut_out(char *text, ebi_span span)
{
    span = ebi_span_trim(span);
    char *start = text + (span.text - text);
    start[span.length] = '\0';
    return start;
}

static eb_status take_role(eb_layout *layout, ebi_span item, bool bare, eb_error *error)
{
    ebi_excerpt shown = ebi_text_excerpt(item.text, item.length);
    ebi_name *role = layout->roles + layout->role_count;
    const char *equals = bare ? NULL : memchr(item.text, '=', item.length);
    if (bare) {
        *role = (ebi_name){.key = {axes[layout->role_count][0]}};
    } else if (equals) {
        role->text = cut_out(layout->text, (ebi_span){item.text, (size_t)(equals - item.text)});
        ebi_name_interpret(role);
        item = (ebi_span){equals + 1, item.length - (size_t)(equals + 1 - item.text)};
    }
    const char *column = cut_out(layout->text, item);
    if (!(bare || equals) || !*column || !(role->key[0] || role->part))
        return ebi_fail(error, EB_ERROR_INPUT, "columns: '%s' is not ROLE=COLUMN, as x=2 is",
                        shown.text);
    for (const ebi_name *other = layout->roles; other < role; other++)
        if (other->part == role->part && strcmp(other->key, role->key) == 0)
            return ebi_fail(error, EB_ERROR_INPUT, "columns: '%s' repeats a role", shown.text);
    layout->columns[layout->role_count++] = column;
    return EB_OK;
}

eb_status eb_layout_set_columns(eb_layout *layout, const char *columns, eb_error *error)
{
    eb_layout changed = *layout;
    changed.role_count = 0;
    changed.text = strdup(columns);
    if (!changed.text)
        return ebi_out_of_memory(error);
    ebi_fields items = {0};
    ebi_fields_split(&items, changed.text, ',');
    bool bare = items.count == 3 && !strchr(columns, '=');
    eb_status status = items.out_of_memory ? ebi_out_of_memory(error) : EB_OK;
    if (items.count > EBI_MAX_ROLES)
        status = ebi_fail(error, EB_ERROR_INPUT, "columns: more than %d roles", EBI_MAX_ROLES);
    for (slong i = 0; i < items.count && !status; i++)
        status = take_role(&changed, items.items[i], bare, error);
    ebi_fields_clear(&items);
    free(status ? changed.text : layout->text);
    if (!status)
        *layout = changed;
    return status;
}

eb_status eb_layout_set_length_unit(eb_layout *layout, const char *unit, eb_error *error)
{
    fmpq_t scale;
    fmpq_init(scale);
    eb_status status = ebi_parse_unit(scale, unit, strlen(unit), EBI_UNIT_LENGTH, error);
    fmpq_clear(scale);
    if (!status)
        (void)snprintf(layout->length_unit, sizeof layout->length_unit, "%s", unit);
    return ebi_prefix(error, status, "length unit");
}

eb_status eb_layout_set_decimal_mark(eb_layout *layout, const char *mark, eb_error *error)
{
    size_t length = strlen(mark);
    if (ebi_text_same(mark, length, "point") || strcmp(mark, ".") == 0)
        layout->mark = '.';
    else if (ebi_text_same(mark, length, "comma") || strcmp(mark, ",") == 0)
        layout->mark = ',';
    else
        return ebi_fail(error, EB_ERROR_INPUT, "the decimal mark is point or comma, not '%s'",
                        ebi_text_excerpt(mark, length).text);
    return EB_OK;
}

static void list_names(char *text, size_t size, const ebi_reader *reader)
{
    size_t used = 0;
    text[0] = '\0';
    for (slong i = 0; reader->names && i < reader->columns; i++) {
        const char *name = reader->names[i].text;
        if (used + 2 * sizeof(ebi_excerpt) > size) {
            (void)snprintf(text + used, size - used, " ...");
            return;
        }
        used += (size_t)snprintf(text + used, size - used, "%s'%s'", i ? ", " : "",
                                 ebi_text_excerpt(name, strlen(name)).text);
    }
}

eb_status ebi_lacks_column(const ebi_reader *reader, const char *wanted, const char *role,
                           eb_error *error)
{
    char names[400];
    list_names(names, sizeof names, reader);
    char advice[128] = "";
    if (role)
        (void)snprintf(advice, sizeof advice, "; choose with --columns %s=NAME_OR_NUMBER", role);
    return ebi_reader_fail(reader, error, "no column is named %s: %s%s%s", wanted,
                           reader->names ? "the names are " : "the table has no header", names,
                           advice);
}

static eb_status refuse_twins(const ebi_reader *reader, slong first, slong second, const char *key,
                              eb_error *error)
{
    return ebi_reader_fail(reader, error,
                           "columns %ld and %ld could both be %s; choose with --columns %s=NUMBER",
                           first + 1, second + 1, key, key);
}

/* A name matches as it is written, or up to its unit or parameters. */
static bool is_called(const ebi_name *name, const char *wanted)
{
    size_t length = strlen(wanted);
    if (strlen(name->text) < length || !ebi_text_same(name->text, length, wanted))
        return false;
    const char *rest = name->text + length;
    return !*rest || (*rest == ' ' && rest[1] && strchr("([@", rest[1]));
}

eb_status ebi_layout_column(slong *column, const eb_layout *layout, int role,
                            const ebi_reader *reader, eb_error *error)
{
    const char *wanted = layout->columns[role];
    ebi_excerpt shown = ebi_text_excerpt(wanted, strlen(wanted));
    *column = EBI_NO_COLUMN;
    if (!wanted[strspn(wanted, "0123456789")]) {
        long position = strtol(wanted, NULL, 10);
        if (position < 1 || position > reader->columns)
            return ebi_reader_fail(reader, error, "there is no column %s: they run from 1 to %ld",
                                   shown.text, reader->columns);
        *column = position - 1;
        return EB_OK;
    }
    for (int exactly = 1; exactly >= 0 && *column < 0; exactly--) {
        for (slong i = 0; reader->names && i < reader->columns; i++) {
            const ebi_name *name = reader->names + i;
            if (exactly ? strcmp(name->text, wanted) != 0 : !is_called(name, wanted))
                continue;
            if (*column >= 0)
                return refuse_twins(reader, *column, i, layout->roles[role].key, error);
            *column = i;
        }
    }
    if (*column < 0 && strcmp(wanted, "zero") == 0)
        *column = EBI_ZERO_COLUMN;
    return *column == EBI_NO_COLUMN ? ebi_lacks_column(reader, shown.text, NULL, error) : EB_OK;
}

eb_status ebi_find_column(slong *column, const ebi_reader *reader, const eb_layout *layout,
                          const char *key, eb_error *error)
{
    for (int i = 0; layout && i < layout->role_count; i++)
        if (strcmp(layout->roles[i].key, key) == 0 && !layout->roles[i].part)
            return ebi_layout_column(column, layout, i, reader, error);
    *column = EBI_NO_COLUMN;
    for (slong i = 0; reader->names && i < reader->columns; i++) {
        if (strcmp(reader->names[i].key, key) != 0 || reader->names[i].part)
            continue;
        if (*column >= 0)
            return refuse_twins(reader, *column, i, key, error);
        *column = i;
    }
    return EB_OK;
}

bool ebi_goes_by_position(const ebi_reader *reader)
{
    return !reader->names || reader->names_in_doubt;
}

static eb_status unit_scale(fmpq_t scale, const ebi_reader *reader, const char *unit,
                            ebi_dimension dimension, eb_error *error)
{
    fmpq_one(scale);
    if (!*unit)
        return EB_OK;
    eb_status status = ebi_parse_unit(scale, unit, strlen(unit), dimension, error);
    return ebi_locate(error, status, reader->name, reader->header_line);
}

static const char *column_unit(const ebi_reader *reader, slong column)
{
    const char *unit = reader->names && column >= 0 ? reader->names[column].unit : "";
    return strcmp(unit, "1") == 0 || strcmp(unit, "-") == 0 ? "" : unit;
}

eb_status ebi_column_scale(fmpq_t scale, const ebi_reader *reader, slong column,
                           ebi_dimension dimension, eb_error *error)
{
    const char *unit = column_unit(reader, column);
    if (dimension == EBI_UNIT_ANGLE && ebi_text_same(unit, strlen(unit), "degrees"))
        unit = "";
    return unit_scale(scale, reader, unit, dimension, error);
}

/* An axisymmetric model's r and z, which stand side by side, lie in the plane y = 0. */
static eb_status find_meridian(slong columns[3], const ebi_reader *reader, eb_error *error)
{
    slong r = EBI_NO_COLUMN;
    eb_status status = ebi_find_column(&r, reader, NULL, "r", error);
    if (r >= 0 && labs(r - columns[2]) == 1) {
        columns[0] = r;
        columns[1] = EBI_ZERO_COLUMN;
    }
    for (slong i = 0; i < reader->columns; i++)
        if (strcmp(reader->names[i].key, "phi") == 0 || strcmp(reader->names[i].key, "theta") == 0)
            columns[0] = columns[1] = EBI_NO_COLUMN;
    return status;
}

eb_status ebi_coordinates_find(ebi_coordinates *found, const ebi_reader *reader,
                               const eb_layout *layout, eb_error *error)
{
    slong *columns = found->columns;
    eb_status status = EB_OK;
    int missing = 0;
    for (int i = 0; i < 3; i++) {
        fmpq_init(found->scales + i);
        columns[i] = EBI_NO_COLUMN;
        if (!status)
            status = ebi_find_column(columns + i, reader, layout, axes[i], error);
        missing += columns[i] == EBI_NO_COLUMN;
    }
    if (!status && missing == 2 && columns[2] >= 0 && reader->names)
        status = find_meridian(columns, reader, error);
    for (int i = 0; i < 3 && !status; i++) {
        if (missing < 3 && columns[i] == EBI_NO_COLUMN)
            return ebi_lacks_column(reader, axes[i], axes[i], error);
        if (columns[i] >= 0 && columns[i] == columns[(i + 1) % 3])
            return ebi_reader_fail(reader, error, "column %ld would be both %s and %s",
                                   columns[i] + 1, axes[i], axes[(i + 1) % 3]);
        const char *unit = column_unit(reader, columns[i]);
        if (!*unit)
            unit = reader->length_unit;
        if (layout && layout->length_unit[0])
            unit = layout->length_unit;
        status = unit_scale(found->scales + i, reader, unit, EBI_UNIT_LENGTH, error);
    }
    return status;
}

void ebi_coordinates_by_position(ebi_coordinates *found, const ebi_reader *reader)
{
    for (int i = 0; i < 3; i++)
        found->columns[i] = reader->first_column + i;
}

void ebi_coordinates_clear(ebi_coordinates *found)
{
    for (int i = 0; i < 3; i++)
        fmpq_clear(found->scales + i);
}
