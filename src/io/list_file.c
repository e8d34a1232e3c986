#include "io/list_file.h"

#include <string.h>

#include "base/error.h"
#include "model/list_builder.h"
#include "model/number.h"
#include "model/text.h"

const char *ebi_list_key(eb_list_kind kind)
{
    static const char *const keys[] = {
        [EB_LIST_HERTZ] = "frequency", [EB_LIST_OMEGA] = "omega", [EB_LIST_KA] = "ka",
        [EB_LIST_DEGREES] = "theta",   [EB_LIST_ORDERS] = "n",    [EB_LIST_PLAIN] = "value"};
    return keys[kind];
}

void ebi_degrees_a_radian(fmpq_t scale)
{
    static const char text[] = "57.2957795130823208767981548141051703324054724665643215491602";
    (void)ebi_parse_real(scale, text, sizeof text - 1, EBI_UNIT_NONE, NULL);
}

eb_status ebi_list_scale(fmpq_t scale, bool *radians, const ebi_reader *reader, slong column,
                         eb_list_kind kind, eb_error *error)
{
    const char *unit = reader->names && column >= 0 ? reader->names[column].unit : "";
    *radians = kind == EB_LIST_DEGREES && (ebi_text_same(unit, strlen(unit), "rad") ||
                                           ebi_text_same(unit, strlen(unit), "radians"));
    if (!*radians)
        return ebi_column_scale(scale, reader, column, ebi_list_dimension(kind), error);
    ebi_degrees_a_radian(scale);
    return EB_OK;
}

eb_status ebi_list_cell(fmpq_t value, ebi_real *written, ebi_reader *reader, slong column,
                        const fmpq_t scale, eb_list_kind kind, eb_error *error)
{
    ebi_cell cell;
    *written = (ebi_real){0};
    eb_status status = ebi_reader_cell(&cell, reader, column, error);
    if (status)
        return status;
    if (cell.kind == EBI_CELL_WORD && ebi_starts_as_number(cell.text) && cell.text.text[0] != '(') {
        status = ebi_parse_real(value, cell.text.text, cell.text.length, ebi_list_dimension(kind),
                                error);
        return ebi_locate(error, status, reader->name, reader->line);
    }
    status = ebi_reader_real(written, reader, column, error);
    if (!status)
        status = ebi_real_get_exact(value, written, error);
    fmpq_mul(value, value, scale);
    return status;
}

/* A lone column is the list, unless its name says that it is another kind of list. */
static eb_status choose_column(slong *column, const ebi_reader *reader, eb_list_kind kind,
                               eb_error *error)
{
    eb_status status = ebi_find_column(column, reader, NULL, ebi_list_key(kind), error);
    if (status || *column >= 0)
        return status;
    slong first = reader->names ? !reader->names[0].text[0] : reader->first_column;
    if (reader->columns - first != 1)
        return ebi_goes_by_position(reader)
                   ? EB_OK
                   : ebi_lacks_column(reader, ebi_list_key(kind), NULL, error);
    *column = first;
    for (int other = EB_LIST_HERTZ; reader->names && other <= EB_LIST_DEGREES; other++)
        if (kind != EB_LIST_PLAIN && !strcmp(reader->names[first].key, ebi_list_key(other)))
            return ebi_lacks_column(reader, ebi_list_key(kind), NULL, error);
    return EB_OK;
}

/* Without a column, the list is the table's only row. */
static eb_status read_list(eb_list *list, ebi_reader *reader, eb_list_kind kind, eb_error *error)
{
    fmpq_t scale, value;
    fmpq_init(scale);
    fmpq_init(value);
    slong column = EBI_NO_COLUMN;
    bool radians = false;
    bool found = false;
    eb_status status = choose_column(&column, reader, kind, error);
    if (!status)
        status = ebi_list_scale(scale, &radians, reader, column, kind, error);
    if (!status && radians)
        status = ebi_reader_fail(reader, error, "angles must be in degrees, not radians");
    slong first = column >= 0 ? column : reader->first_column;
    slong end = column >= 0 ? column + 1 : reader->columns;
    while (!status && !(status = ebi_reader_next(&found, reader, error)) && found) {
        if (column < 0 && reader->rows > 1)
            status = ebi_reader_fail(reader, error,
                                     "a list is one column or one row, but this table has %ld "
                                     "columns: put the name %s above the right one",
                                     reader->columns, ebi_list_key(kind));
        for (slong i = first; i < end && !status; i++) {
            ebi_real written;
            status = ebi_list_cell(value, &written, reader, i, scale, kind, error);
            if (!status)
                status = ebi_list_append(list, value, reader->name, reader->line, error);
        }
    }
    fmpq_clear(scale);
    fmpq_clear(value);
    return status;
}

eb_status eb_list_parse(eb_list **list, const char *text, eb_list_kind kind, eb_error *error)
{
    if (text[0] != '@')
        return ebi_list_parse_inline(list, text, kind, error);
    ebi_reader *reader = NULL;
    eb_status status = ebi_list_new(list, kind, error);
    if (!status)
        status = ebi_reader_open(&reader, text + 1, NULL, error);
    if (!status)
        status = read_list(*list, reader, kind, error);
    ebi_reader_free(reader);
    if (status) {
        eb_list_free(*list);
        *list = NULL;
    }
    return status;
}
