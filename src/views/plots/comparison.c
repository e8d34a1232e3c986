/* A solver's errors: row by row, and against the mesh size if there is a refinement. */
#include <math.h>
#include <string.h>

#include "views/figure.h"
#include "views/grid.h"
#include "views/views.h"

typedef struct {
    slong file, size, frequency, x, theta, error;
} comparison_columns;

static const char *file_name(const view_rows *rows, const double *row, slong column)
{
    double index = column < 0 ? 0 : row[column] - 1;
    if (!(index >= 0 && index < rows->request->operand_count))
        return "";
    const char *path = rows->request->operands[(int)index], *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* The radii of points on one sphere differ by rounding alone. */
static bool is_one_sphere(view_rows *rows, slong x)
{
    double low = INFINITY, high = 0;
    for (slong i = 0; i < rows->count; i++) {
        low = fmin(low, view_norm(view_row(rows, i) + x));
        high = fmax(high, view_norm(view_row(rows, i) + x));
    }
    return high - low <= 1e-3 * high;
}

typedef enum { BY_FREQUENCY, BY_ANGLE, BY_RADIUS, BY_POSITION_ANGLE } abscissa;

/* Whichever of the rows' inputs varies. */
static abscissa choose_abscissa(view_rows *rows, comparison_columns at)
{
    int frequencies = view_distinct(rows, at.frequency, VIEW_COLOURS);
    int places = 0;
    for (int i = 0; i < (at.x < 0 ? 1 : 3); i++)
        places =
            FLINT_MAX(places, view_distinct(rows, at.x < 0 ? at.theta : at.x + i, VIEW_COLOURS));
    if (frequencies > places)
        return BY_FREQUENCY;
    if (at.x < 0)
        return BY_ANGLE;
    return is_one_sphere(rows, at.x) ? BY_POSITION_ANGLE : BY_RADIUS;
}

static double degrees_between(const double a[3], const double b[3])
{
    double normal[3];
    view_cross(normal, a, b);
    return atan2(view_norm(normal), view_dot(a, b)) * 180 / M_PI;
}

static void draw_rows(view_panel *panel, view_rows *rows, comparison_columns at)
{
    const eb_model *model = rows->request->model;
    abscissa by = choose_abscissa(rows, at);
    double direction[3], per_hertz = 1, file = NAN;
    eb_model_load_direction(direction, model);
    if (by == BY_FREQUENCY)
        per_hertz = view_frequency_axis(&panel->x, rows, at.frequency);
    else if (by == BY_RADIUS)
        VIEW_PRINT(panel->x.label, "distance from the centre (m)");
    else
        VIEW_PRINT(panel->x.label, "θ from the load's direction (degrees)");
    for (slong layer = 2; by == BY_RADIUS && layer <= eb_model_layers(model); layer++)
        view_add_mark(panel, eb_model_layer_radius(model, layer));
    VIEW_PRINT(panel->y.label, "error / RMS of the exact values");
    VIEW_PRINT(panel->title, "each row's error");
    panel->y.scale = VIEW_LOG;

    view_curve *curve = NULL;
    for (slong i = 0; i < rows->count; i++) {
        const double *row = view_row(rows, i);
        if (i == 0 || (at.file >= 0 && row[at.file] != file)) {
            file = at.file < 0 ? 1 : row[at.file];
            curve = at.file < 0 ? view_curve_titled(panel, VIEW_MARKERS, "%s",
                                                    file_name(rows, row, at.file))
                                : view_curve_titled(panel, VIEW_MARKERS, "%.0f: %s", file,
                                                    file_name(rows, row, at.file));
        }
        double x = by == BY_FREQUENCY ? row[at.frequency] * per_hertz
                   : by == BY_ANGLE   ? row[at.theta]
                   : by == BY_RADIUS  ? view_norm(row + at.x)
                                      : degrees_between(row + at.x, direction);
        view_add_point(curve, x, view_value(rows, row, at.error));
    }
}

/* A file's relative L2 error is the RMS of its rows' relative errors. */
static void draw_refinement(view_panel *panel, view_rows *rows, comparison_columns at)
{
    VIEW_PRINT(panel->title, "convergence");
    VIEW_PRINT(panel->x.label, "mesh size (as given)");
    VIEW_PRINT(panel->y.label, "relative L2 error");
    panel->x.scale = panel->y.scale = VIEW_LOG;
    view_curve *curve = view_curve_titled(panel, VIEW_LINE, "measured");
    double sizes[VIEW_MOST_MARKS], errors[VIEW_MOST_MARKS], order;
    slong files = 0;
    for (slong i = 0; i < rows->count && files < VIEW_MOST_MARKS; files++) {
        double file = view_row(rows, i)[at.file], norm = 0, counted = 0;
        sizes[files] = view_row(rows, i)[at.size];
        do {
            double error = view_value(rows, view_row(rows, i), at.error);
            norm = isfinite(error) ? hypot(norm, error) : norm;
            counted += isfinite(error);
        } while (++i < rows->count && view_row(rows, i)[at.file] == file);
        errors[files] = norm / sqrt(counted);
        view_add_point(curve, sizes[files], errors[files]);
    }
    if (eb_convergence_order(&order, sizes, errors, files, NULL) == EB_OK)
        VIEW_PRINT(curve->title, "order %.2f", order);
}

static void draw(view_figure *figure, view_rows *rows)
{
    comparison_columns at = {view_column(rows, "file"),      view_column(rows, "size"),
                             view_column(rows, "frequency"), view_column(rows, "x"),
                             view_column(rows, "theta"),     view_column(rows, "relative_error")};
    draw_rows(view_add_panel(figure), rows, at);
    if (at.file >= 0 && at.size >= 0)
        draw_refinement(view_add_panel(figure), rows, at);
}

VIEW_PLOT(view_plot_comparison, draw, NULL)
