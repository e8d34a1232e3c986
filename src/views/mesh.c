/* A grid as VTK's image geometry, or as its cells. */
#include <math.h>
#include <string.h>

#include "views/vtk.h"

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

void view_vtk_open_image(view_xml *file, char extent[80], const view_grid *grid)
{
    bool upright = is_upright(grid);
    long last[3] = {0};
    double spacing[3] = {1, 1, 1}, unit[3][3];
    for (int d = 0; d < grid->dimension; d++) {
        int axis = upright ? view_axis_along(grid->step[d]) : d;
        last[axis] = grid->shape[d] - 1;
        spacing[axis] = view_norm(grid->step[d]);
    }
    (void)snprintf(extent, 80, "0 %ld 0 %ld 0 %ld", last[0], last[1], last[2]);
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

slong view_vtk_cell_count(const view_grid *grid)
{
    slong count = grid->dimension == 0 ? grid->count : 1;
    for (int d = 0; d < grid->dimension; d++)
        count *= grid->shape[d] - 1;
    return count;
}

void view_vtk_write_cells(view_xml *file, const view_grid *grid)
{
    static const uint8_t vertex_line_quad_hexahedron[] = {1, 3, 9, 12};
    int corners = 1 << grid->dimension;
    size_t cells = view_vtk_cell_count(grid);
    view_xml_array connectivity, offsets, types;
    view_xml_print(file, "<Cells>\n");
    view_xml_declare(&connectivity, file, cells * corners * sizeof(int64_t),
                     "type=\"Int64\" Name=\"connectivity\"");
    view_xml_declare(&offsets, file, cells * sizeof(int64_t), "type=\"Int64\" Name=\"offsets\"");
    view_xml_declare(&types, file, cells, "type=\"UInt8\" Name=\"types\"");
    view_xml_print(file, "</Cells>\n");

    /* A left-handed box swaps its cells' two faces, to keep their volumes positive. */
    double normal[3];
    view_cross(normal, grid->step[0], grid->step[1]);
    int swap = view_dot(normal, grid->step[2]) < 0 ? 4 : 0;
    const int64_t row = grid->shape[0], sheet = row * grid->shape[1];
    const int64_t corner[8] = {0, 1, 1 + row, row, sheet, sheet + 1, sheet + 1 + row, sheet + row};
    for (int64_t cell = 0; cell < (int64_t)cells && !file->failure; cell++) {
        int64_t first = grid->dimension == 0 ? cell : 0, rest = cell, stride = 1, points[8];
        for (int d = 0; d < grid->dimension; stride *= grid->shape[d++]) {
            first += rest % (grid->shape[d] - 1) * stride;
            rest /= grid->shape[d] - 1;
        }
        for (int c = 0; c < corners; c++)
            points[c] = first + corner[c ^ swap];
        int64_t end = (cell + 1) * corners;
        view_xml_add(&connectivity, points, corners * sizeof *points);
        view_xml_add(&offsets, &end, sizeof end);
        view_xml_add(&types, vertex_line_quad_hexahedron + grid->dimension, 1);
    }
}
