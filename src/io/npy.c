/* NumPy's .npy files: a plain array of one or two dimensions, or a structured one of one. */
#include "io/reader.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/error.h"
#include "io/lines.h"

enum { MAX_HEADER = 1 << 20, MAX_FIELDS = 1 << 16, MAX_ROW_BYTES = 1 << 26, BLOCK_BYTES = 1 << 18 };

typedef struct {
    char kind; /* NumPy's letter: f, c, i, u, or one for what is not a number */
    bool swapped;
    size_t size, offset;
} element;

typedef struct {
    element *fields; /* one for all columns, unless the array is structured */
    ebi_span *names;
    slong field_count;
    bool structured, by_columns;
    size_t row_size;
    off_t start;
    unsigned char *block;
    slong block_first, block_rows, block_capacity;
} array;

static void free_state(void *state)
{
    array *table = state;
    free(table->fields);
    free(table->names);
    free(table->block);
    free(table);
}

/* The header is a Python literal. These take one token of it, and the blanks before. */
static bool take(const char **at, const char *token)
{
    *at += strspn(*at, " \n");
    bool found = strncmp(*at, token, strlen(token)) == 0;
    *at += found ? strlen(token) : 0;
    return found;
}

static bool take_string(ebi_span *text, const char **at)
{
    if (!take(at, "'") && !take(at, "\""))
        return false;
    const char *end = strchr(*at, (*at)[-1]);
    if (!end)
        return false;
    *text = (ebi_span){*at, (size_t)(end - *at)};
    *at = end + 1;
    return true;
}

static bool take_count(slong *count, const char **at)
{
    *at += strspn(*at, " ");
    size_t digits = strspn(*at, "0123456789");
    if (!digits || digits > 15)
        return false;
    *count = strtol(*at, NULL, 10);
    *at += digits;
    (void)take(at, "L");
    return true;
}

static bool take_element(element *type, const char **at)
{
    const uint16_t probe = 1;
    ebi_span text;
    if (!take_string(&text, at) || text.length < 3 || !strchr("<>|=", text.text[0]))
        return false;
    const char *digits = text.text + 2;
    slong size = 0;
    if (!take_count(&size, &digits) || size < 1 || size > MAX_HEADER)
        return false;
    type->kind = text.text[1];
    type->swapped = text.text[0] == (*(const unsigned char *)&probe ? '>' : '<');
    type->size = (size_t)size * (type->kind == 'U' ? 4 : 1);
    return strchr("fciubSUVMm", type->kind) != NULL;
}

static bool take_fields(array *table, const char **at)
{
    table->structured = take(at, "[");
    if (!table->structured) {
        table->field_count = 1;
        return take_element(table->fields, at);
    }
    while (table->field_count < MAX_FIELDS && take(at, "(")) {
        element *field = table->fields + table->field_count;
        if (!take_string(table->names + table->field_count++, at) || !take(at, ",") ||
            !take_element(field, at) || !take(at, ")"))
            return false;
        field->offset = table->row_size;
        table->row_size += field->size;
        (void)take(at, ",");
    }
    return table->field_count && take(at, "]");
}

/* Gives the number of dimensions, or -1; only the first two sizes are kept. */
static slong take_shape(slong shape[2], const char **at)
{
    slong dimensions = 0;
    if (!take(at, "("))
        return -1;
    for (slong size = 0; take_count(&size, at); dimensions++) {
        if (dimensions < 2)
            shape[dimensions] = size;
        (void)take(at, ",");
    }
    return take(at, ")") ? dimensions : -1;
}

static eb_status parse_header(ebi_reader *reader, array *table, const char *at, eb_error *error)
{
    slong shape[2] = {0, 1};
    slong dimensions = -1;
    bool sound = take(&at, "{");
    for (ebi_span key; sound && take_string(&key, &at) && take(&at, ":"); (void)take(&at, ",")) {
        if (ebi_text_same(key.text, key.length, "descr")) {
            if (table->field_count || !take_fields(table, &at))
                return ebi_reader_fail(reader, error,
                                       "the array holds objects, nested arrays or another type "
                                       "that cannot be read: save plain numbers");
        } else if (ebi_text_same(key.text, key.length, "shape")) {
            dimensions = take_shape(shape, &at);
        } else {
            table->by_columns = take(&at, "True");
            sound = ebi_text_same(key.text, key.length, "fortran_order") &&
                    (table->by_columns || take(&at, "False"));
        }
    }
    if (!sound || !take(&at, "}") || dimensions < 0 || !table->field_count)
        return ebi_reader_fail(reader, error, "the .npy header is damaged");
    if (dimensions < 1 || dimensions > (table->structured ? 1 : 2))
        return ebi_reader_fail(reader, error,
                               "the array has %ld dimensions: reshape it to one row a point",
                               dimensions);
    if (!shape[0] || !shape[1])
        return ebi_reader_fail(reader, error, "the table has no rows");

    reader->total_rows = shape[0];
    reader->columns = table->structured ? table->field_count : shape[1];
    table->by_columns = table->by_columns && shape[1] > 1;
    if (!table->structured)
        table->row_size = (size_t)FLINT_MIN(shape[1], MAX_ROW_BYTES + 1) * table->fields->size;
    if (table->row_size > MAX_ROW_BYTES)
        return ebi_reader_fail(reader, error, "the array has %ld columns: transpose it",
                               reader->columns);
    return table->structured ? ebi_reader_set_names(reader, table->names, error) : EB_OK;
}

static eb_status read_bytes(void *bytes, size_t size, const ebi_reader *reader, eb_error *error)
{
    if (fread(bytes, 1, size, reader->file) == size)
        return EB_OK;
    if (ferror(reader->file))
        return ebi_io_failure(error, EB_ERROR_IO, reader->name, "read it");
    return ebi_fail(error, EB_ERROR_INPUT, "%s: the file is cut short", reader->name);
}

static eb_status read_header(ebi_reader *reader, array *table, char version, eb_error *error)
{
    if (version < 1 || version > 3)
        return ebi_reader_fail(reader, error, "version %d of the .npy format is unknown", version);
    unsigned char bytes[4] = {0};
    size_t width = version == 1 ? 2 : 4;
    eb_status status = read_bytes(bytes, width, reader, error);
    size_t size =
        bytes[0] | (size_t)bytes[1] << 8 | (size_t)bytes[2] << 16 | (size_t)bytes[3] << 24;
    if (status)
        return status;
    if (size > MAX_HEADER)
        return ebi_reader_fail(reader, error, "the .npy header is damaged");
    table->start = (off_t)(8 + width + size);

    /* A field takes more than four bytes of the header. */
    table->fields = calloc(size / 4 + 1, sizeof *table->fields);
    table->names = calloc(size / 4 + 1, sizeof *table->names);
    char *header = calloc(size + 1, 1);
    if (!table->fields || !table->names || !header) {
        free(header);
        return ebi_out_of_memory(error);
    }
    status = read_bytes(header, size, reader, error);
    if (!status)
        status = parse_header(reader, table, header, error);
    free(header);
    return status;
}

/* A block is a small array in the file's own order. */
static eb_status read_block(ebi_reader *reader, array *table, eb_error *error)
{
    table->block_first = reader->rows;
    table->block_rows = FLINT_MIN(table->block_capacity, reader->total_rows - reader->rows);
    if (!table->by_columns)
        return read_bytes(table->block, (size_t)table->block_rows * table->row_size, reader, error);
    size_t size = (size_t)table->block_rows * table->fields->size;
    eb_status status = EB_OK;
    for (slong column = 0; column < reader->columns && !status; column++) {
        off_t first = column * reader->total_rows + reader->rows;
        if (fseeko(reader->file, table->start + first * (off_t)table->fields->size, SEEK_SET))
            return ebi_io_failure(error, EB_ERROR_IO, reader->name, "seek in it");
        status = read_bytes(table->block + (size_t)column * size, size, reader, error);
    }
    return status;
}

static eb_status next_row(bool *found, ebi_reader *reader, eb_error *error)
{
    array *table = reader->state;
    if (reader->rows == reader->total_rows)
        return EB_OK;
    reader->line = reader->rows + 1;
    eb_status status = EB_OK;
    if (reader->rows == table->block_first + table->block_rows)
        status = read_block(reader, table, error);
    *found = !status;
    return status;
}

/* Whether a double holds the number exactly. */
static bool decode(double *value, const unsigned char *bytes, size_t size, const element *type)
{
    union {
        unsigned char bytes[8];
        double f8;
        float f4;
        uint64_t u8;
        uint32_t u4;
        uint16_t u2;
    } native = {{0}};
    if (size > 8 || (size & (size - 1)) || !size)
        return false;
    for (size_t i = 0; i < size; i++)
        native.bytes[i] = bytes[type->swapped ? size - 1 - i : i];
    if (type->kind == 'f' || type->kind == 'c') {
        *value = size == 8 ? native.f8 : native.f4;
        return size >= 4;
    }
    const uint64_t widths[] = {
        [1] = native.bytes[0], [2] = native.u2, [4] = native.u4, [8] = native.u8};
    uint64_t whole = widths[size];
    uint64_t sign = (uint64_t)1 << (8 * size - 1);
    bool negative = type->kind == 'i' && (whole & sign);
    if (negative)
        whole = 2 * sign - whole;
    *value = negative ? -(double)whole : (double)whole;
    return whole <= (uint64_t)1 << 53;
}

static eb_status get_cell(ebi_cell *cell, ebi_reader *reader, slong column, eb_error *error)
{
    const array *table = reader->state;
    const element *type = table->fields + (table->structured ? column : 0);
    slong row = reader->rows - 1 - table->block_first;
    size_t offset = table->structured ? type->offset : (size_t)column * type->size;
    offset = table->by_columns ? offset * (size_t)table->block_rows + (size_t)row * type->size
                               : offset + (size_t)row * table->row_size;

    *cell = (ebi_cell){.kind = EBI_CELL_WORD, .is_complex = type->kind == 'c'};
    if (!strchr("fciu", type->kind))
        return EB_OK;
    size_t size = type->size >> cell->is_complex;
    const unsigned char *bytes = table->block + offset;
    if (!decode(&cell->re.value, bytes, size, type) ||
        (cell->is_complex && !decode(&cell->im.value, bytes + size, size, type)))
        return ebi_reader_refuse(reader, cell, column, "cannot be read: save it as float64", error);
    cell->re.whole = type->kind == 'i' || type->kind == 'u';
    cell->single = !cell->re.whole && size == 4;
    cell->kind = isfinite(cell->re.value) && isfinite(cell->im.value) ? EBI_CELL_NUMBER
                                                                      : EBI_CELL_NOT_FINITE;
    return EB_OK;
}

eb_status ebi_npy_open(ebi_reader *reader, ebi_span head, eb_error *error)
{
    static const ebi_format format = {next_row, get_cell, free_state};
    array *table = calloc(1, sizeof *table);
    if (!table)
        return ebi_out_of_memory(error);
    reader->format = &format;
    reader->state = table;
    reader->binary = true;
    if (head.length < 8)
        return ebi_reader_fail(reader, error, "the file is cut short");
    eb_status status = read_header(reader, table, head.text[6], error);
    if (status || !table->row_size)
        return status;

    struct stat file;
    if (fstat(fileno(reader->file), &file) == 0 && S_ISREG(file.st_mode)) {
        off_t size = file.st_size - table->start;
        slong rows = size / (off_t)table->row_size;
        if (rows < reader->total_rows)
            return ebi_reader_fail(reader, error, "the file is cut short, at %ld of %ld rows", rows,
                                   reader->total_rows);
        if (size > reader->total_rows * (off_t)table->row_size)
            return ebi_reader_fail(reader, error, "more data follow the array: save one a file");
        const element *type = table->fields;
        if (!table->structured && !table->by_columns && type->kind == 'f' && type->size == 8 &&
            !type->swapped)
            reader->doubles_at = table->start;
    } else if (table->by_columns) {
        return ebi_reader_fail(reader, error,
                               "an array in Fortran order cannot come through a pipe");
    }
    table->block_capacity = (slong)(BLOCK_BYTES / table->row_size) + 1;
    table->block = malloc((size_t)table->block_capacity * table->row_size);
    return table->block ? EB_OK : ebi_out_of_memory(error);
}
