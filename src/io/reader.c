#include "io/reader.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "io/layout.h"
#include "io/lines.h"

static bool starts_with(ebi_span head, const char *magic)
{
    return head.length >= strlen(magic) && memcmp(head.text, magic, strlen(magic)) == 0;
}

static eb_status open_format(ebi_reader *reader, char mark, eb_error *error)
{
    static const char *const foreign[][2] = {
        {"PK\3\4", "a workbook or a .npz archive: save the table as CSV or .npy"},
        {"\xd0\xcf\x11\xe0", "a workbook: save the table as CSV"},
        {"\x1f\x8b", "compressed: unpack it first"},
        {"\x89HDF", "an HDF5 file: save the table as text or .npy"},
        {"MATLAB 5", "a MATLAB file: save the table with writematrix"},
        {"MATLAB 7", "a MATLAB file: save the table with writematrix"},
        {"<VTKFile", "a VTK file: save its points from ParaView as CSV"},
        {"<?xml", "XML: save the table as CSV"},
        {"$MeshFor", "a Gmsh mesh: save its nodes as a table"},
        {"# vtk Da", "a VTK file: save its points from ParaView as CSV"}};
    char bytes[8];
    ebi_span head = {bytes, fread(bytes, 1, sizeof bytes, reader->file)};
    if (ferror(reader->file))
        return ebi_io_failure(error, errno == EISDIR ? EB_ERROR_INPUT : EB_ERROR_IO, reader->name,
                              "read it");
    for (size_t i = 0; i < sizeof foreign / sizeof *foreign; i++)
        if (starts_with(head, foreign[i][0]))
            return ebi_reader_fail(reader, error, "this is %s", foreign[i][1]);
    if (starts_with(head, "\x93NUMPY"))
        return ebi_npy_open(reader, head, error);
    return ebi_text_table_open(reader, head, mark, error);
}

eb_status ebi_reader_open(ebi_reader **reader, const char *path, const eb_layout *layout,
                          eb_error *error)
{
    *reader = NULL;
    ebi_reader *made = calloc(1, sizeof *made);
    if (!made)
        return ebi_out_of_memory(error);
    bool piped = strcmp(path, "-") == 0;
    made->name = piped ? "standard input" : path;
    made->file = piped ? stdin : fopen(path, "rbe");
    eb_status status = made->file ? open_format(made, (char)(layout ? layout->mark : 0), error)
                                  : ebi_io_failure(error, EB_ERROR_IO, path, "open it");
    if (status)
        ebi_reader_free(made);
    else
        *reader = made;
    return status;
}

void ebi_reader_free(ebi_reader *reader)
{
    if (!reader)
        return;
    if (reader->state)
        reader->format->free_state(reader->state);
    for (slong i = 0; reader->names && i < reader->columns; i++)
        free(reader->names[i].text);
    free(reader->names);
    if (reader->file && reader->file != stdin)
        (void)fclose(reader->file);
    free(reader);
}

eb_status ebi_reader_set_names(ebi_reader *reader, const ebi_span *names, eb_error *error)
{
    reader->names = calloc((size_t)reader->columns, sizeof *reader->names);
    if (!reader->names)
        return ebi_out_of_memory(error);
    for (slong i = 0; i < reader->columns; i++) {
        reader->names[i].text = strndup(names[i].text, names[i].length);
        if (!reader->names[i].text)
            return ebi_out_of_memory(error);
        ebi_name_interpret(reader->names + i);
    }
    return EB_OK;
}

eb_status ebi_reader_next(bool *found, ebi_reader *reader, eb_error *error)
{
    *found = false;
    eb_status status = reader->format->next(found, reader, error);
    reader->rows += *found;
    if (!status && !reader->rows)
        return ebi_reader_fail(reader, error, "the table has no rows");
    return status;
}

eb_status ebi_reader_cell(ebi_cell *cell, ebi_reader *reader, slong column, eb_error *error)
{
    return reader->format->cell(cell, reader, column, error);
}

eb_status ebi_reader_real(ebi_real *real, ebi_reader *reader, slong column, eb_error *error)
{
    static const char *const faults[] = {[EBI_CELL_NUMBER] = "is not a real number",
                                         [EBI_CELL_NOT_FINITE] = "is not a finite number",
                                         [EBI_CELL_EMPTY] = "is empty",
                                         [EBI_CELL_WORD] = "is not a number"};
    ebi_cell cell;
    eb_status status = ebi_reader_cell(&cell, reader, column, error);
    if (status)
        return status;
    if (cell.re.digits && isinf(cell.re.value))
        return ebi_reader_refuse(reader, &cell, column, "is past the limit of 1e308", error);
    if (cell.kind != EBI_CELL_NUMBER || cell.im.value != 0 || cell.im.digits)
        return ebi_reader_refuse(reader, &cell, column, faults[cell.kind], error);
    *real = cell.re;
    return EB_OK;
}

void ebi_describe_line(char *text, size_t size, const char *name, slong line, bool binary)
{
    if (!line)
        (void)snprintf(text, size, "%s", name);
    else
        (void)snprintf(text, size, "%s:%s%ld", name, binary ? " row " : "", line);
}

eb_status ebi_reader_fail(const ebi_reader *reader, eb_error *error, const char *format, ...)
{
    char place[EB_MESSAGE_SIZE / 2];
    char cause[EB_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    ebi_describe_line(place, sizeof place, reader->name,
                      reader->line ? reader->line : reader->header_line, reader->binary);
    return ebi_fail(error, EB_ERROR_INPUT, "%s: %s", place, cause);
}

eb_status ebi_reader_refuse(const ebi_reader *reader, const ebi_cell *cell, slong column,
                            const char *is, eb_error *error)
{
    char label[96];
    const char *name = reader->names && !reader->names_in_doubt ? reader->names[column].text : "";
    if (*name)
        (void)snprintf(label, sizeof label, "%ld (%s)", column + 1,
                       ebi_text_excerpt(name, strlen(name)).text);
    else
        (void)snprintf(label, sizeof label, "%ld", column + 1);
    if (!cell->text.length)
        return ebi_reader_fail(reader, error, "the cell in column %s %s", label, is);
    return ebi_reader_fail(reader, error, "'%s' in column %s %s",
                           ebi_text_excerpt(cell->text.text, cell->text.length).text, label, is);
}
