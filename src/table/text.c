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

/* The column that bounds the value in `column`, or -1: a real number's comes right after it. */
static slong err_column(const eb_table *table, slong column)
{
    if (table->column[column].kind == EB_COLUMN_REAL)
        column++;
    else
        while (column < table->columns && table->column[column].kind == EB_COLUMN_RE)
            column += 2;
    return column < table->columns && table->column[column].kind == EB_COLUMN_ERR ? column : -1;
}

static void add_err(arb_t x, const eb_table *table, slong row, slong column)
{
    eb_row_status status = eb_table_status(table, row);
    if (column >= 0 && !isnan(table->cells[row * table->columns + column])) {
        arb_t err;
        arb_init(err);
        read_cell(err, table, row, column);
        arb_add_error(x, err);
        arb_clear(err);
    } else if (status == EB_ROW_FAILED || status == EB_ROW_MASKED) {
        mag_inf(arb_radref(x));
    } else {
        mag_zero(arb_radref(x));
    }
}

void eb_table_get_acb(acb_t value, const eb_table *table, slong row, slong column)
{
    eb_column_kind kind = table->column[column].kind;
    slong err = err_column(table, column);
    acb_zero(value);
    read_cell(acb_realref(value), table, row, column);
    if (kind == EB_COLUMN_RE || (kind == EB_COLUMN_REAL && err >= 0))
        add_err(acb_realref(value), table, row, err);
    if (kind == EB_COLUMN_RE) {
        read_cell(acb_imagref(value), table, row, column + 1);
        add_err(acb_imagref(value), table, row, err);
    }
}
