#include "views/grid.h"

#include <math.h>
#include <string.h>

view_grid view_grid_of(const eb_points *points)
{
    view_grid grid = {.count = eb_points_length(points), .shape = {1, 1, 1}};
    slong shape[3];
    double steps[9];
    int given = eb_points_grid_geometry(shape, grid.origin, steps, points);
    for (int d = 0; given > 0 && d < 3; d++)
        if (shape[d] > 1) {
            grid.shape[grid.dimension] = shape[d];
            memcpy(grid.step[grid.dimension++], steps + 3 * d, sizeof *grid.step);
        }
    return grid;
}

double view_dot(const double a[3], const double b[3])
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

double view_norm(const double a[3])
{
    return hypot(a[0], hypot(a[1], a[2]));
}

void view_cross(double result[3], const double a[3], const double b[3])
{
    for (int i = 0; i < 3; i++)
        result[i] = a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3];
}

int view_axis_along(const double a[3])
{
    for (int i = 0; i < 3; i++)
        if (a[i] != 0 && a[(i + 1) % 3] == 0 && a[(i + 2) % 3] == 0)
            return i;
    return -1;
}
