/* A table's storage and its plain accessors. */
#include "table/cells.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"

static const char *const status_words[] = {"proved", "estimated", "truncated", "float",
                                           "failed", "masked",    NULL};

const char *eb_row_status_name(eb_row_status status)
{
    return (unsigned)status <= EB_ROW_MASKED ? status_words[status] : "unknown";
}

eb_table *ebi_table_new_header(void)
{
    eb_table *header = calloc(1, sizeof *header);
    if (header)
        header->status_column = -1;
    return header;
}

static void add_column(eb_table *header, const char *name, const char *suffix, eb_column_kind kind,
                       const char *const *words)
{
    ebi_column *grown = realloc(header->column, (header->columns + 1) * sizeof *grown);
    if (!grown) {
        header->out_of_memory = true;
        return;
    }
    header->column = grown;
    if (kind == EB_COLUMN_STATUS)
        header->status_column = header->columns;
    ebi_column *column = &grown[header->columns++];
    *column = (ebi_column){.kind = kind, .words = words};
    (void)snprintf(column->name, sizeof column->name, "%s%s", name, suffix ? suffix : "");
    while (words && words[column->word_count])
        column->word_count++;
}

void ebi_table_add_column(eb_table *header, const char *name, const char *suffix,
                          eb_column_kind kind)
{
    add_column(header, name, suffix, kind, kind == EB_COLUMN_STATUS ? status_words : NULL);
}

void ebi_table_add_labels(eb_table *header, const char *name, const char *const *words)
{
    add_column(header, name, "", EB_COLUMN_LABEL, words);
}

void ebi_table_add_quantity(eb_table *header, const char *quantity, const char *const *names,
                            int count)
{
    for (int i = 0; i < count; i++) {
        ebi_table_add_column(header, names[i], "_re", EB_COLUMN_RE);
        ebi_table_add_column(header, names[i], "_im", EB_COLUMN_IM);
    }
    ebi_table_add_column(header, quantity, "_err", EB_COLUMN_ERR);
}

/* Makes room for `capacity` rows, at least one. */
static bool make_room(eb_table *table, slong capacity)
{
    size_t width = table->columns + 1;
    if ((size_t)capacity > SIZE_MAX / sizeof(double) / width)
        return false;
    double *cells = realloc(table->cells, capacity * width * sizeof *cells);
    if (!cells)
        return false;
    table->cells = cells;
    if (table->text_at) {
        size_t *text_at = realloc(table->text_at, capacity * width * sizeof *text_at);
        if (!text_at)
            return false;
        memset(text_at + table->capacity * width, 0,
               (capacity - table->capacity) * width * sizeof *text_at);
        table->text_at = text_at;
    }
    table->capacity = capacity;
    return true;
}

eb_table *ebi_table_new(const eb_table *header, slong rows)
{
    eb_table *table = header->out_of_memory ? NULL : ebi_table_new_header();
    if (!table)
        return NULL;
    table->rows = rows;
    table->columns = header->columns;
    table->status_column = header->status_column;
    table->column = malloc((header->columns + 1) * sizeof *table->column);
    if (!table->column || !make_room(table, FLINT_MAX(rows, 1))) {
        eb_table_free(table);
        return NULL;
    }
    for (slong c = 0; c < header->columns; c++)
        table->column[c] = header->column[c];
    return table;
}

void eb_table_free(eb_table *table)
{
    if (!table)
        return;
    free(table->column);
    free(table->cells);
    free(table->text_at);
    free(table->texts);
    free(table);
}

eb_status ebi_table_check(const eb_table *table, eb_error *error)
{
    return !table || table->out_of_memory ? ebi_out_of_memory(error) : EB_OK;
}

double *ebi_table_row(eb_table *table, slong row)
{
    return table->cells + row * table->columns;
}

static bool make_text_room(eb_table *table, size_t size)
{
    if (!table->text_at) {
        table->text_at = calloc(table->capacity * (table->columns + 1), sizeof *table->text_at);
        if (!table->text_at)
            return false;
        table->texts_length = 1;
    }
    if (table->texts_length + size > table->texts_capacity) {
        size_t capacity = 2 * table->texts_capacity + size + 256;
        char *texts = realloc(table->texts, capacity);
        if (!texts)
            return false;
        table->texts = texts;
        table->texts_capacity = capacity;
    }
    return true;
}

char *ebi_table_reserve_text(eb_table *table, slong row, slong column, size_t size)
{
    if (!make_text_room(table, size)) {
        table->out_of_memory = true;
        return NULL;
    }
    size_t at = table->texts_length;
    table->text_at[row * (table->columns + 1) + column] = at;
    table->texts_length += size;
    return table->texts + at;
}

/* `text` may be NULL, for none. */
static void store_text(eb_table *table, slong row, slong column, const char *text)
{
    if (text) {
        size_t size = strlen(text) + 1;
        char *room = ebi_table_reserve_text(table, row, column, size);
        if (room)
            memcpy(room, text, size);
    } else if (table->text_at) {
        table->text_at[row * (table->columns + 1) + column] = 0;
    }
}

void ebi_table_set_double(eb_table *table, slong row, slong column, double value)
{
    ebi_table_row(table, row)[column] = value;
    store_text(table, row, column, NULL);
}

void ebi_table_set_note(eb_table *table, slong row, const char *note)
{
    store_text(table, row, table->columns, note && *note ? note : NULL);
}

void ebi_table_append(eb_table *table, const eb_table *more)
{
    slong first = table->rows, rows = first + more->rows;
    if (rows > table->capacity && !make_room(table, rows + first / 2)) {
        table->out_of_memory = true;
        return;
    }
    table->rows = rows;
    memcpy(ebi_table_row(table, first), more->cells, more->rows * more->columns * sizeof(double));
    for (slong row = 0; more->text_at && row < more->rows; row++)
        for (slong c = 0; c <= more->columns; c++)
            store_text(table, first + row, c, ebi_table_stored_text(more, row, c));
}

size_t ebi_table_bytes(const eb_table *table)
{
    size_t cell = sizeof(double) + (table->text_at ? sizeof(size_t) : 0);
    return table->capacity * table->columns * cell + table->texts_capacity;
}

slong eb_table_rows(const eb_table *table)
{
    return table->rows;
}

slong eb_table_columns(const eb_table *table)
{
    return table->columns;
}

const char *eb_table_column_name(const eb_table *table, slong column)
{
    return table->column[column].name;
}

eb_column_kind eb_table_column_kind(const eb_table *table, slong column)
{
    return table->column[column].kind;
}

const char *const *eb_table_column_words(const eb_table *table, slong column)
{
    return table->column[column].words;
}

slong eb_table_find(const eb_table *table, const char *name)
{
    for (slong c = 0; c < table->columns; c++)
        if (strcmp(table->column[c].name, name) == 0)
            return c;
    return -1;
}

const double *eb_table_doubles(const eb_table *table)
{
    return table->cells;
}

eb_row_status eb_table_status(const eb_table *table, slong row)
{
    if (table->status_column < 0)
        return EB_ROW_FLOAT;
    return (eb_row_status)(int)table->cells[row * table->columns + table->status_column];
}

const char *eb_table_note(const eb_table *table, slong row)
{
    return ebi_table_stored_text(table, row, table->columns);
}
