/* Reading a table as text, and its texts as balls. */
#include "table/cells.h"

#include <string.h>

/* A cell's word or stored text; NULL if it is to be printed from its double. */
static const char *ready_text(const eb_table *table, slong row, slong column)
{
    const ebi_column *about = &table->column[column];
    if (!about->words)
        return ebi_table_stored_text(table, row, column);
    double index = table->cells[row * table->columns + column];
    return index >= 0 && index < about->word_count ? about->words[(int)index] : "";
}

size_t eb_table_text(char *text, size_t size, const eb_table *table, slong row, slong column)
{
    char number[EB_DOUBLE_TEXT_SIZE];
    const char *whole = ready_text(table, row, column);
    size_t length =
        whole ? strlen(whole) : eb_double_text(number, table->cells[row * table->columns + column]);
    if (size > 0) {
        size_t kept = FLINT_MIN(length, size - 1);
        memcpy(text, whole ? whole : number, kept);
        text[kept] = '\0';
    }
    return length;
}

/* At least the length of eb_table_csv. */
static size_t csv_bound(const eb_table *table, int header)
{
    size_t row = 0;
    for (slong c = 0; c < table->columns; c++) {
        size_t widest = EB_DOUBLE_TEXT_SIZE;
        for (int w = 0; w < table->column[c].word_count; w++)
            widest = FLINT_MAX(widest, strlen(table->column[c].words[w]) + 1);
        row += widest;
    }
    return row * table->rows + table->texts_length +
           (header ? table->columns * EBI_COLUMN_NAME_SIZE : 0);
}

static char *put_word(char *text, const char *word)
{
    size_t length = strlen(word);
    memcpy(text, word, length + 1);
    return text + length;
}

size_t eb_table_csv(char *text, size_t size, const eb_table *table, int header)
{
    size_t bound = csv_bound(table, header);
    if (size <= bound) {
        if (size > 0)
            *text = '\0';
        return bound;
    }
    char *end = text;
    for (slong row = header ? -1 : 0; row < table->rows; row++) {
        for (slong c = 0; c < table->columns; c++) {
            const char *word = row < 0 ? table->column[c].name : ready_text(table, row, c);
            if (word)
                end = put_word(end, word);
            else
                end += eb_double_text(end, table->cells[row * table->columns + c]);
            *end++ = c + 1 < table->columns ? ',' : '\n';
        }
    }
    *end = '\0';
    return end - text;
}

/* A ball that holds the cell's text, if it has one, and else its double. */
static void read_cell(arb_t x, const eb_table *table, slong row, slong column)
{
    const char *text = ebi_table_stored_text(table, row, column);
    if (!text)
        arb_set_d(x, table->cells[row * table->columns + column]);
    else if (arb_set_str(x, text, 4 * (slong)strlen(text) + 64) != 0)
        arb_indeterminate(x);
}

void eb_table_get_acb(acb_t value, const eb_table *table, slong row, slong column)
{
    acb_zero(value);
    read_cell(acb_realref(value), table, row, column);
    if (table->column[column].kind != EB_COLUMN_RE)
        return;
    read_cell(acb_imagref(value), table, row, column + 1);

    while (column < table->columns && table->column[column].kind == EB_COLUMN_RE)
        column += 2;
    if (column >= table->columns || table->column[column].kind != EB_COLUMN_ERR ||
        isnan(table->cells[row * table->columns + column])) {
        acb_get_mid(value, value);
        eb_row_status status = eb_table_status(table, row);
        if (status == EB_ROW_FAILED || status == EB_ROW_MASKED) {
            mag_inf(arb_radref(acb_realref(value)));
            mag_inf(arb_radref(acb_imagref(value)));
        }
        return;
    }
    arb_t err;
    mag_t radius;
    arb_init(err);
    mag_init(radius);
    read_cell(err, table, row, column);
    arb_get_mag(radius, err);
    acb_add_error_mag(value, radius);
    arb_clear(err);
    mag_clear(radius);
}
