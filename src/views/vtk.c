#include "views/vtk.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "views/mesh.h"
#include "views/quantities.h"
#include "views/views.h"

#define HIDDEN_POINT 2 /* in VTK's ghost array: no cell that touches it is drawn */

typedef enum { REAL, MODULUS, INTEGER } array_kind;

typedef struct {
    char name[96];
    array_kind kind;
    const view_quantity *quantity; /* NULL for a lone column */
    int count;
    slong columns[VIEW_MOST_COMPONENTS];
    view_xml_array out;
} point_array;

/* Makes `a` a whole quantity if `column` is one of its components, and all the others are there. */
static bool gather(point_array *a, const eb_table *header, slong column)
{
    const char *name = eb_table_column_name(header, column), *suffix = name + strcspn(name, "_");
    const view_quantity *quantity = view_quantity_of(name);
    for (int c = 0; quantity && c < quantity->count; c++) {
        (void)snprintf(a->name, sizeof a->name, "%s%s", quantity->components[c], suffix);
        if ((a->columns[c] = eb_table_find(header, a->name)) < 0)
            return false;
    }
    if (!quantity)
        return false;
    a->quantity = quantity;
    a->count = quantity->count;
    (void)snprintf(a->name, sizeof a->name, "%s%s", quantity->name, suffix);
    return true;
}

/* There is room for two arrays a column. Returns how many there are. */
static int plan_arrays(point_array *arrays, const eb_table *header, const char *key)
{
    slong x = eb_table_find(header, "x"), skipped = key ? eb_table_find(header, key) : -1;
    int count = 0;
    for (slong column = 0; column < eb_table_columns(header); column++) {
        eb_column_kind kind = eb_table_column_kind(header, column);
        if (column == skipped || (column >= x && column < x + 3))
            continue;
        point_array *a = arrays + count;
        if (!gather(a, header, column)) {
            (void)snprintf(a->name, sizeof a->name, "%s", eb_table_column_name(header, column));
            a->quantity = NULL;
            a->count = 1;
            a->columns[0] = column;
        }
        if (a->columns[0] != column)
            continue;
        bool whole = kind == EB_COLUMN_INTEGER || eb_table_column_words(header, column);
        a->kind = whole ? INTEGER : REAL;
        count++;
        if (kind == EB_COLUMN_RE) {
            point_array *modulus = arrays + count++;
            size_t stem = strlen(a->name) - strlen("re");
            *modulus = *a;
            modulus->kind = MODULUS;
            (void)snprintf(modulus->name + stem, sizeof modulus->name - stem, "abs");
        }
    }
    return count;
}

static void declare(point_array *a, view_xml *file, slong points, const char *suffix)
{
    char names[VIEW_MOST_COMPONENTS * 32 + 32] = "";
    if (a->count > 1)
        (void)snprintf(names, sizeof names, " NumberOfComponents=\"%d\"", a->count);
    for (int c = 0; a->count > 1 && c < a->count; c++)
        (void)snprintf(names + strlen(names), sizeof names - strlen(names),
                       " ComponentName%d=\"%s\"", c, a->quantity->components[c]);
    size_t size = a->kind == INTEGER ? sizeof(int32_t) : sizeof(double);
    view_xml_declare(&a->out, file, points * a->count * size, "type=\"%s\" Name=\"%s%s\"%s",
                     a->kind == INTEGER ? "Int32" : "Float64", a->name, suffix, names);
}

static void add_row(point_array *a, const double *row)
{
    if (a->kind == INTEGER) {
        int32_t whole = fabs(row[a->columns[0]]) <= INT32_MAX ? (int32_t)row[a->columns[0]] : 0;
        view_xml_add(&a->out, &whole, sizeof whole);
        return;
    }
    double values[VIEW_MOST_COMPONENTS];
    for (int c = 0; c < a->count; c++) {
        const double *cell = row + a->columns[c];
        values[c] = a->kind == MODULUS ? hypot(cell[0], cell[1]) : cell[0];
    }
    view_xml_add(&a->out, values, a->count * sizeof *values);
}

/* An image cannot leave cells out, so it hides them. */
static void write_mask(view_xml *file, const view_vtk *vtk, view_rows *rows)
{
    view_xml_array out;
    view_xml_declare(&out, file, vtk->grid.count, "type=\"UInt8\" Name=\"vtkGhostType\"");
    for (slong i = 0; i < vtk->grid.count && !file->failure; i++) {
        bool masked = view_is_masked(rows, vtk->first_row + i);
        view_xml_add(&out, &(uint8_t){masked ? HIDDEN_POINT : 0}, 1);
    }
}

static void write_point_data(view_xml *file, const view_vtk *vtk, view_rows *rows,
                             point_array *arrays)
{
    int count = plan_arrays(arrays, rows->header, vtk->key), shown = 0;
    while (shown < count && !arrays[shown].quantity)
        shown++;
    if (shown < count && (arrays[shown].count == 1 || arrays[shown].count == 3))
        view_xml_print(file, "<PointData %s=\"%s%s\">\n",
                       arrays[shown].count == 1 ? "Scalars" : "Vectors", arrays[shown].name,
                       vtk->frames > 1 ? "_f1" : "");
    else
        view_xml_print(file, "<PointData>\n");
    for (slong frame = 0; frame < vtk->frames; frame++) {
        char suffix[32] = "";
        if (vtk->frames > 1)
            (void)snprintf(suffix, sizeof suffix, "_f%ld", (long)frame + 1);
        for (int a = 0; a < count; a++)
            declare(arrays + a, file, vtk->grid.count, suffix);
        for (slong i = 0; i < vtk->grid.count && !file->failure; i++) {
            const double *row = view_row(rows, vtk->first_row + frame * vtk->grid.count + i);
            for (int a = 0; a < count; a++)
                add_row(arrays + a, row);
        }
    }
    if (vtk->is_image)
        write_mask(file, vtk, rows);
    view_xml_print(file, "</PointData>\n");
}

static void write_keys(view_xml *file, const view_vtk *vtk, view_rows *rows)
{
    slong column = vtk->key ? view_column(rows, vtk->key) : -1;
    if (column < 0)
        return;
    view_xml_array out;
    view_xml_print(file, "<FieldData>\n");
    view_xml_declare(&out, file, vtk->frames * sizeof(double),
                     "type=\"Float64\" Name=\"%s\" NumberOfTuples=\"%ld\"", vtk->key,
                     (long)vtk->frames);
    for (slong frame = 0; frame < vtk->frames; frame++)
        view_xml_add(&out, view_row(rows, vtk->first_row + frame * vtk->grid.count) + column,
                     sizeof(double));
    view_xml_print(file, "</FieldData>\n");
}

static void write_points(view_xml *file, const view_vtk *vtk, view_rows *rows)
{
    const size_t size = 3 * sizeof(double);
    slong x = view_column(rows, "x");
    view_xml_array out;
    view_xml_print(file, "<Points>\n");
    view_xml_declare(&out, file, vtk->grid.count * size,
                     "type=\"Float64\" Name=\"Points\" NumberOfComponents=\"3\"");
    for (slong i = 0; i < vtk->grid.count && !file->failure; i++)
        view_xml_add(&out, view_row(rows, vtk->first_row + i) + x, size);
    view_xml_print(file, "</Points>\n");
}

static void write_file(view_xml *file, const char *target, const view_vtk *vtk, view_rows *rows,
                       view_cells *cells, point_array *arrays)
{
    const char *type = vtk->is_image ? "ImageData" : "UnstructuredGrid";
    view_xml_open(file, target, type);
    if (vtk->is_image) {
        char extent[VIEW_EXTENT_SIZE];
        view_vtk_open_image(file, extent, &vtk->grid);
        write_keys(file, vtk, rows);
        view_xml_print(file, "<Piece Extent=\"%s\">\n", extent);
    } else {
        slong count = view_cells_count(cells);
        view_xml_print(file, "<%s>\n", type);
        write_keys(file, vtk, rows);
        view_xml_print(file, "<Piece NumberOfPoints=\"%ld\" NumberOfCells=\"%ld\">\n",
                       (long)vtk->grid.count, (long)count);
        write_points(file, vtk, rows);
        view_cells_write(file, cells, count);
    }
    write_point_data(file, vtk, rows, arrays);
    view_xml_print(file, "</Piece>\n</%s>\n", type);
}

eb_status view_write_vtk(const char *target, const view_vtk *vtk, view_rows *rows, eb_error *error)
{
    point_array *arrays = calloc(2 * rows->columns, sizeof *arrays);
    if (!arrays)
        return cli_fail(error, EB_ERROR_MEMORY, "out of memory");
    view_cells cells;
    eb_status status = view_cells_open(&cells, vtk, rows, error);
    if (status == EB_OK) {
        view_xml file;
        write_file(&file, target, vtk, rows, &cells, arrays);
        int failure = view_xml_close(&file);
        if (failure)
            status =
                cli_fail(error, EB_ERROR_IO, "cannot write %s: %s", vtk->path, strerror(failure));
    }
    free(arrays);
    return view_cells_close(&cells, status, error);
}

static eb_status convert(bool is_image, const char *target, FILE *spool, slong count,
                         const cli_document *document, eb_error *error)
{
    const eb_points *points = document->request->points;
    view_vtk vtk = {.grid = {.count = count, .shape = {1, 1, 1}},
                    .is_image = is_image,
                    .frames = 1,
                    .path = document->path};
    if (points) {
        vtk.grid = view_grid_of(points);
        vtk.frames = count / vtk.grid.count;
        vtk.key = eb_table_column_name(document->header, 0);
    }
    view_rows rows;
    if (view_rows_open(&rows, spool, count, document, error) != EB_OK)
        return error->status;
    return view_rows_close(&rows, view_write_vtk(target, &vtk, &rows, error), error);
}

static eb_status convert_vtu(const char *target, FILE *spool, slong count,
                             const cli_document *document, eb_error *error)
{
    return convert(false, target, spool, count, document, error);
}

static eb_status convert_vti(const char *target, FILE *spool, slong count,
                             const cli_document *document, eb_error *error)
{
    return convert(true, target, spool, count, document, error);
}

static eb_status check_vtu(const cli_document *document, eb_error *error)
{
    if (eb_table_find(document->header, "x") >= 0)
        return EB_OK;
    return cli_fail(error, EB_ERROR_INPUT,
                    ".vtu and .vti hold values at points in space, and these rows have none; use "
                    ".csv, .json or .npy");
}

static eb_status check_vti(const cli_document *document, eb_error *error)
{
    const eb_points *points = document->request->points;
    if (check_vtu(document, error) != EB_OK)
        return error->status;
    if (points && eb_points_grid_geometry(NULL, NULL, NULL, points) > 0)
        return EB_OK;
    return cli_fail(error, EB_ERROR_INPUT, ".vti needs --grid; for listed points use .vtu");
}

const cli_writer view_writer_vtu = {
    .endings = ".vtu", .check = check_vtu, .format = view_spool, .convert = convert_vtu};
const cli_writer view_writer_vti = {
    .endings = ".vti", .check = check_vti, .format = view_spool, .convert = convert_vti};
