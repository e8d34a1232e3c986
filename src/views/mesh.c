#include "views/mesh.h"

#include <math.h>
#include <string.h>

/* Whether the grid runs up the coordinate axes in their order, as an image does by default. */
static bool is_upright(const view_grid *grid)
{
    int last = -1;
    for (int d = 0; d < grid->dimension; d++) {
        int axis = view_axis_along(grid->step[d]);
        if (axis <= last || grid->step[d][axis] < 0)
            return false;
        last = axis;
    }
    return true;
}

static void normalize(double a[3])
{
    double length = view_norm(a);
    for (int i = 0; i < 3; i++)
        a[i] /= length;
}

/* Unit vectors along the grid, and then across it. */
static void complete_directions(double unit[3][3], const view_grid *grid)
{
    memcpy(unit, grid->step, sizeof grid->step);
    normalize(unit[0]);
    if (grid->dimension == 1) {
        double across[3] = {0};
        across[fabs(unit[0][0]) > 0.5] = 1;
        view_cross(unit[1], unit[0], across);
    }
    normalize(unit[1]);
    if (grid->dimension < 3)
        view_cross(unit[2], unit[0], unit[1]);
    normalize(unit[2]);
}

void view_vtk_open_image(view_xml *file, char extent[VIEW_EXTENT_SIZE], const view_grid *grid)
{
    bool upright = is_upright(grid);
    long last[3] = {0};
    double spacing[3] = {1, 1, 1}, unit[3][3];
    for (int d = 0; d < grid->dimension; d++) {
        int axis = upright ? view_axis_along(grid->step[d]) : d;
        last[axis] = grid->shape[d] - 1;
        spacing[axis] = view_norm(grid->step[d]);
    }
    (void)snprintf(extent, VIEW_EXTENT_SIZE, "0 %ld 0 %ld 0 %ld", last[0], last[1], last[2]);
    view_xml_print(file,
                   "<ImageData WholeExtent=\"%s\" Origin=\"%.17g %.17g %.17g\" "
                   "Spacing=\"%.17g %.17g %.17g\"",
                   extent, grid->origin[0], grid->origin[1], grid->origin[2], spacing[0],
                   spacing[1], spacing[2]);
    if (!upright) {
        complete_directions(unit, grid);
        for (int i = 0; i < 9; i++)
            view_xml_print(file, "%s%.17g%s", i == 0 ? " Direction=\"" : "", unit[i % 3][i / 3],
                           i == 8 ? "\"" : " ");
    }
    view_xml_print(file, ">\n");
}

eb_status view_cells_open(view_cells *cells, const view_vtk *vtk, const view_rows *rows,
                          eb_error *error)
{
    *cells = (view_cells){.vtk = vtk, .all = vtk->grid.dimension == 0 ? vtk->grid.count : 1};
    for (int d = 0; d < vtk->grid.dimension; d++)
        cells->all *= vtk->grid.shape[d] - 1;
    const cli_document document = {.request = rows->request, .header = rows->header};
    eb_status status = EB_OK;
    for (int line = 0; status == EB_OK && line < VIEW_CELL_LINES; line++)
        status = view_rows_open(cells->lines + line, rows->spool, rows->count, &document, error);
    return status;
}

eb_status view_cells_close(view_cells *cells, eb_status status, eb_error *error)
{
    for (int line = 0; line < VIEW_CELL_LINES; line++)
        status = view_rows_close(cells->lines + line, status, error);
    return status;
}

/* A cell's points in VTK's order. False if one is masked; masks depend on the points alone, so the
 * first frame's serve for all. */
static bool corners_of(int64_t points[8], view_cells *cells, slong cell)
{
    const view_grid *grid = &cells->vtk->grid;
    const int64_t row = grid->shape[0], sheet = row * grid->shape[1];
    const int64_t corner[8] = {0, 1, 1 + row, row, sheet, sheet + 1, sheet + 1 + row, sheet + row};
    int64_t first = grid->dimension == 0 ? cell : 0, stride = 1;
    for (int d = 0; d < grid->dimension; stride *= grid->shape[d++]) {
        first += cell % (grid->shape[d] - 1) * stride;
        cell /= grid->shape[d] - 1;
    }
    /* A left-handed box swaps its cells' two faces, to keep their volumes positive. */
    double normal[3];
    view_cross(normal, grid->step[0], grid->step[1]);
    int swap = view_dot(normal, grid->step[2]) < 0 ? 4 : 0;
    bool whole = true;
    for (int c = 0; c < 1 << grid->dimension; c++) {
        points[c] = first + corner[c ^ swap];
        whole = whole && !view_is_masked(cells->lines + c / 2, cells->vtk->first_row + points[c]);
    }
    return whole;
}

slong view_cells_count(view_cells *cells)
{
    int64_t points[8];
    slong count = 0;
    for (slong cell = 0; cell < cells->all; cell++)
        count += corners_of(points, cells, cell);
    return count;
}

void view_cells_write(view_xml *file, view_cells *cells, slong count)
{
    static const uint8_t vertex_line_quad_hexahedron[] = {1, 3, 9, 12};
    int dimension = cells->vtk->grid.dimension, corners = 1 << dimension;
    view_xml_array connectivity, offsets, types;
    view_xml_print(file, "<Cells>\n");
    view_xml_declare(&connectivity, file, count * corners * sizeof(int64_t),
                     "type=\"Int64\" Name=\"connectivity\"");
    view_xml_declare(&offsets, file, count * sizeof(int64_t), "type=\"Int64\" Name=\"offsets\"");
    view_xml_declare(&types, file, count, "type=\"UInt8\" Name=\"types\"");
    view_xml_print(file, "</Cells>\n");
    int64_t points[8], end = 0;
    for (slong cell = 0; cell < cells->all && !file->failure; cell++) {
        if (!corners_of(points, cells, cell))
            continue;
        end += corners;
        view_xml_add(&connectivity, points, corners * sizeof *points);
        view_xml_add(&offsets, &end, sizeof end);
        view_xml_add(&types, vertex_line_quad_hexahedron + dimension, 1);
    }
}
