/* Points from a user's table. */
#include "io/point_store.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"

/* A plain array of doubles is checked once and then read where it lies. */
static eb_status borrow_array(eb_points *points, ebi_reader *reader, eb_error *error)
{
    enum { BLOCK = 4096 };
    points->count = reader->total_rows;
    double *xyz = calloc(BLOCK, 3 * sizeof *xyz);
    if (!xyz)
        return ebi_out_of_memory(error);
    eb_status status = ebi_spool_borrow(&points->doubles, reader->file, reader->doubles_at,
                                        3 * points->count * (off_t)sizeof *xyz, error);
    for (slong first = 0; first < points->count && !status; first += BLOCK) {
        slong count = FLINT_MIN(BLOCK, points->count - first);
        status = ebi_points_get_doubles(xyz, points, first, count, error);
        ebi_points_hash(points, xyz, 3 * (size_t)count * sizeof *xyz);
        for (slong i = 0; i < 3 * count && !status; i++) {
            if (!isfinite(xyz[i])) {
                reader->line = first + i / 3 + 1;
                status = ebi_reader_refuse(reader, &(ebi_cell){0}, i % 3, "is not a finite number",
                                           error);
            }
        }
    }
    free(xyz);
    return status;
}

static bool can_borrow(const ebi_reader *reader, const ebi_coordinates *coordinates)
{
    bool plain = reader->doubles_at && reader->columns == 3 && reader->file != stdin;
    for (int i = 0; i < 3; i++)
        plain = plain && coordinates->columns[i] == i && fmpq_is_one(coordinates->scales + i);
    return plain;
}

/* Whether the first of four or more unnamed columns looks like the numbers of nodes. */
typedef struct {
    bool rising; /* it has held only rising whole numbers */
    double last;
} numbering;

static eb_status follow_numbering(numbering *numbers, ebi_reader *reader, eb_error *error)
{
    ebi_cell cell;
    eb_status status = ebi_reader_cell(&cell, reader, 3, error);
    numbers->rising = !status && cell.kind == EBI_CELL_NUMBER && cell.im.value == 0;
    if (!status)
        status = ebi_reader_cell(&cell, reader, 0, error);
    /* numpy.savetxt writes the numbers of nodes as 1.000000e+00. */
    bool counted = reader->rows > 2 ? cell.re.value == numbers->last + 1
                                    : cell.re.value == floor(cell.re.value);
    numbers->rising &= (cell.re.whole || counted) && cell.re.value > numbers->last;
    numbers->last = cell.re.value;
    return status;
}

static eb_status read_rows(eb_points *points, ebi_reader *reader,
                           const ebi_coordinates *coordinates, bool by_position, eb_error *error)
{
    numbering numbers = {by_position && !reader->first_column && reader->columns > 3, -1};
    ebi_real written[3];
    bool found = false;
    eb_status status = EB_OK;
    while (!status && !(status = ebi_reader_next(&found, reader, error)) && found) {
        status = ebi_points_add_row(points, written, reader, coordinates, error);
        if (!status && numbers.rising)
            status = follow_numbering(&numbers, reader, error);
    }
    if (status || !by_position)
        return status;
    reader->line = reader->header_line = 0;
    if (numbers.rising && reader->rows > 1)
        return ebi_reader_fail(reader, error,
                               "the first column may be x or may number the nodes: say --columns "
                               "1,2,3 or --columns 2,3,4");
    if (reader->rows == 3 && reader->columns - reader->first_column > 5)
        return ebi_reader_fail(reader, error,
                               "3 rows of %ld numbers may be x, y and z: transpose the table, or "
                               "say --columns 1,2,3",
                               reader->columns);
    return EB_OK;
}

static eb_status take_positions(ebi_coordinates *coordinates, const ebi_reader *reader,
                                eb_error *error)
{
    if (!ebi_goes_by_position(reader))
        return ebi_lacks_column(reader, "x", "x", error);
    slong columns = reader->columns - reader->first_column;
    if (reader->binary && columns != 3)
        return ebi_reader_fail(reader, error,
                               "the array's shape is (%ld, %ld), not (n, 3): reshape it, or choose "
                               "with --columns",
                               reader->total_rows, columns);
    if (columns < 3)
        return ebi_reader_fail(reader, error,
                               "a point needs x, y and z, but the table has %ld column%s; for "
                               "points in a plane say, for example, --columns x=1,y=zero,z=2",
                               columns, columns == 1 ? "" : "s");
    ebi_coordinates_by_position(coordinates, reader);
    return EB_OK;
}

static eb_status check_roles(const eb_layout *layout, eb_error *error)
{
    for (int i = 0; layout && i < layout->role_count; i++) {
        const ebi_name *role = layout->roles + i;
        if (role->part || strlen(role->key) != 1 || !strchr("xyz", role->key[0]))
            return ebi_fail(error, EB_ERROR_INPUT, "columns: points have x, y and z, but no '%s'",
                            role->text);
    }
    return EB_OK;
}

eb_status eb_points_read_layout(eb_points **points, const char *path, const eb_layout *layout,
                                eb_error *error)
{
    *points = NULL;
    ebi_reader *reader = NULL;
    eb_status status = check_roles(layout, error);
    if (!status)
        status = ebi_reader_open(&reader, path, layout, error);
    if (status)
        return status;

    ebi_coordinates coordinates;
    status = ebi_coordinates_find(&coordinates, reader, layout, error);
    bool by_position = coordinates.columns[0] == EBI_NO_COLUMN;
    if (!status && by_position)
        status = take_positions(&coordinates, reader, error);
    if (!status)
        status = ebi_points_for_table(points, reader, &coordinates, error);
    if (!status)
        status = can_borrow(reader, &coordinates)
                     ? borrow_array(*points, reader, error)
                     : read_rows(*points, reader, &coordinates, by_position, error);
    ebi_coordinates_clear(&coordinates);
    ebi_reader_free(reader);
    return ebi_points_finish(points, *points, status);
}

eb_status eb_points_read(eb_points **points, const char *path, eb_error *error)
{
    return eb_points_read_layout(points, path, NULL, error);
}
