/* NumPy's format, version 1.0: a structured array of doubles, integers and short strings. */
#include <math.h>
#include <string.h>

#include "cli/writer.h"

#define ALIGNMENT 64
#define TILE_ROWS 128 /* copied column by column while they stay in the nearest cache */

typedef uint32_t character; /* NumPy's strings are UTF-32 */

/* The characters in a column's longest word; 0 for numbers. */
static size_t word_width(const eb_table *table, slong column)
{
    size_t width = 0;
    for (const char *const *word = eb_table_column_words(table, column); word && *word; word++)
        width = FLINT_MAX(width, strlen(*word));
    return width;
}

static size_t field_size(const eb_table *table, slong column)
{
    size_t width = word_width(table, column);
    return width ? width * sizeof(character) : sizeof(double);
}

static void open_npy(cli_bytes *bytes, const cli_document *document, slong rows)
{
    static const char preamble[10] = "\x93NUMPY\x01";
    const eb_table *header = document->header;
    char order = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? '<' : '>';
    size_t start = bytes->length;
    cli_bytes_add(bytes, preamble, sizeof preamble);
    cli_bytes_print(bytes, "{'descr': [");
    for (slong c = 0; c < eb_table_columns(header); c++) {
        size_t width = word_width(header, c);
        const char *type = eb_table_column_kind(header, c) == EB_COLUMN_INTEGER ? "i" : "f";
        cli_bytes_print(bytes, "('%s', '%c%s%zu'), ", eb_table_column_name(header, c), order,
                        width ? "U" : type, width ? width : sizeof(double));
    }
    cli_bytes_print(bytes, "], 'fortran_order': False, 'shape': (%19ld,)}", (long)rows);
    cli_bytes_print(bytes, "%*s\n", (int)(ALIGNMENT - 1 - (bytes->length - start) % ALIGNMENT), "");
    if (!bytes->out_of_memory) {
        size_t length = bytes->length - start - sizeof preamble;
        bytes->data[start + 8] = (char)(length & 0xff);
        bytes->data[start + 9] = (char)(length >> 8);
    }
}

typedef struct {
    char *to;           /* the field in the first record */
    const double *from; /* the cell in the first row */
    size_t record;
    slong columns, rows;
} column_copy;

static inline void copy_numbers(column_copy copy, bool integers)
{
    for (slong row = 0; row < copy.rows; row++, copy.to += copy.record, copy.from += copy.columns) {
        if (integers) {
            int64_t value = fabs(*copy.from) < 0x1p63 ? (int64_t)*copy.from : 0;
            memcpy(copy.to, &value, sizeof value);
        } else {
            memcpy(copy.to, copy.from, sizeof *copy.from);
        }
    }
}

static void copy_words(column_copy copy, const char *const *words, size_t size)
{
    const char *last = NULL; /* where the current word was spelt out */
    double last_index = 0;
    for (slong row = 0; row < copy.rows; row++, copy.to += copy.record, copy.from += copy.columns) {
        if (last && *copy.from == last_index) {
            memcpy(copy.to, last, size);
            continue;
        }
        last = copy.to;
        last_index = *copy.from;
        memset(copy.to, 0, size);
        for (int w = 0; words[w]; w++) {
            for (size_t i = 0; w == last_index && words[w][i]; i++) {
                character letter = (unsigned char)words[w][i];
                memcpy(copy.to + i * sizeof letter, &letter, sizeof letter);
            }
        }
    }
}

static void copy_rows(column_copy copy, const eb_table *table)
{
    for (slong c = 0; c < copy.columns; copy.to += field_size(table, c++), copy.from++) {
        const char *const *words = eb_table_column_words(table, c);
        if (words)
            copy_words(copy, words, field_size(table, c));
        else if (eb_table_column_kind(table, c) == EB_COLUMN_INTEGER)
            copy_numbers(copy, true);
        else
            copy_numbers(copy, false);
    }
}

static void format_npy(cli_bytes *bytes, const eb_table *table, const cli_document *document)
{
    (void)document;
    slong rows = eb_table_rows(table), columns = eb_table_columns(table);
    size_t record = 0;
    for (slong c = 0; c < columns; c++)
        record += field_size(table, c);
    char *records = cli_bytes_reserve(bytes, record * rows);
    if (!records)
        return;
    for (slong row = 0; row < rows; row += TILE_ROWS)
        copy_rows((column_copy){records + row * record, eb_table_doubles(table) + row * columns,
                                record, columns, FLINT_MIN(TILE_ROWS, rows - row)},
                  table);
    bytes->length += record * rows;
}

const cli_writer cli_writer_npy = {
    .endings = ".npy", .open = open_npy, .counts_rows = true, .format = format_npy};
