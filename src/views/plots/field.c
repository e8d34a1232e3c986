/* One component of a near field: over a plane, along a line, or at listed points. */
#include "views/plots/field.h"

#include <math.h>
#include <string.h>

#include "views/quantities.h"
#include "views/views.h"

static const cli_option options[] = {
    {.name = "show",
     .argument = "COMPONENT",
     .help = "what --plot draws, such as p, uz or sxx (default: the largest component of the "
             "first quantity)",
     .incidental = true},
    {0}};

const cli_group view_field_options = {"Picture", options, NULL};

static slong find_component(const eb_table *header, const char *component)
{
    char name[VIEW_TEXT_SIZE];
    VIEW_PRINT(name, "%s_re", component);
    return eb_table_find(header, name);
}

static slong largest_component(view_rows *rows)
{
    slong first = 0, best;
    while (eb_table_column_kind(rows->header, first) != EB_COLUMN_RE)
        first++;
    best = first;
    double largest = 0;
    for (slong i = 0; i < rows->count; i++) {
        const double *row = view_row(rows, i);
        for (slong c = first; eb_table_column_kind(rows->header, c) == EB_COLUMN_RE; c += 2) {
            double size = fabs(view_value(rows, row, c)) + fabs(row[c + 1]);
            best = size > largest ? c : best;
            largest = fmax(largest, size);
        }
    }
    return best;
}

static double modulus(const view_rows *rows, const double *row, slong column)
{
    return hypot(view_value(rows, row, column), view_value(rows, row, column + 1));
}

void view_lay_line(view_panel *panel, double *start, double *step, const view_grid *grid,
                   const eb_model *model)
{
    int axis = view_axis_along(grid->step[0]);
    double length = view_norm(grid->step[0]), along[3], offset[3];
    *start = axis < 0 ? 0 : grid->origin[axis];
    *step = axis < 0 ? length : grid->step[0][axis];
    if (axis < 0)
        VIEW_PRINT(panel->x.label, "distance from (%g, %g, %g) along the line (m)", grid->origin[0],
                   grid->origin[1], grid->origin[2]);
    else
        VIEW_PRINT(panel->x.label, "%c (m)", 'x' + axis);
    for (int i = 0; i < 3; i++)
        along[i] = grid->step[0][i] / length;
    view_cross(offset, grid->origin, along);
    double closest = -view_dot(grid->origin, along), miss = view_norm(offset);
    for (slong layer = 2; layer <= eb_model_layers(model); layer++) {
        double radius = eb_model_layer_radius(model, layer);
        for (int side = -1; radius >= miss && side <= 1; side += 2) {
            double index = (closest + side * sqrt((radius - miss) * (radius + miss))) / length;
            if (index >= 0 && index <= (double)(grid->count - 1))
                view_add_mark(panel, *start + index * *step);
        }
    }
}

/* Against position: the parts at one frequency, or the modulus at each of several. */
static void draw_cut(view_figure *figure, view_rows *rows, const view_field *field)
{
    view_panel *panel = view_add_panel(figure);
    view_style style = field->grid.dimension == 1 ? VIEW_LINE : VIEW_MARKERS;
    double start = 1, step = 1;
    if (field->grid.dimension == 1)
        view_lay_line(panel, &start, &step, &field->grid, rows->request->model);
    else
        VIEW_PRINT(panel->x.label, "point, in the order given");
    bool alone = field->frequencies == 1;
    VIEW_PRINT(panel->y.label, alone ? "%s (%s)" : "|%s| (%s)", field->name, field->unit);
    for (slong f = 0; f < field->frequencies; f++) {
        view_short_text frequency =
            view_frequency_text(rows, view_row(rows, f * field->grid.count)[0]);
        view_curve *size =
            view_curve_titled(panel, style, alone ? "modulus at %s" : "%s", frequency.text);
        view_curve *re = alone ? view_curve_titled(panel, style, "real part") : NULL;
        view_curve *im = alone ? view_curve_titled(panel, style, "imaginary part") : NULL;
        for (slong i = 0; i < field->grid.count; i++) {
            const double *row = view_row(rows, f * field->grid.count + i);
            double x = start + (double)i * step;
            view_add_point(size, x, modulus(rows, row, field->column));
            view_add_point(re, x, view_value(rows, row, field->column));
            view_add_point(im, x, view_value(rows, row, field->column + 1));
        }
    }
}

static void draw_spectra(view_figure *figure, view_rows *rows, const view_field *field)
{
    view_panel *panel = view_add_panel(figure);
    double per_hertz = view_frequency_axis(&panel->x, rows, 0);
    VIEW_PRINT(panel->y.label, "|%s| (%s)", field->name, field->unit);
    view_curve *curves[VIEW_COLOURS];
    slong x = view_column(rows, "x");
    for (slong i = 0; i < rows->count; i++) {
        const double *row = view_row(rows, i);
        if (i < field->grid.count)
            curves[i] = view_curve_titled(panel, VIEW_LINE, "%ld: at (%g, %g, %g) m", (long)i + 1,
                                          row[x], row[x + 1], row[x + 2]);
        view_add_point(curves[i % field->grid.count], row[0] * per_hertz,
                       modulus(rows, row, field->column));
    }
}

static bool is_spectrum(const view_grid *grid, slong frequencies)
{
    return grid->count <= VIEW_COLOURS && frequencies > grid->count;
}

static void draw(view_figure *figure, view_rows *rows)
{
    const char *shown = cli_value(rows->request, "show");
    view_field field = {.grid = view_grid_of(rows->request->points),
                        .column =
                            shown ? find_component(rows->header, shown) : largest_component(rows)};
    field.frequencies = rows->count / field.grid.count;
    const char *column = eb_table_column_name(rows->header, field.column);
    VIEW_PRINT(field.name, "%.*s", (int)strcspn(column, "_"), column);
    field.unit = view_quantity_of(column)->unit;

    const char *part = cli_value(rows->request, "part");
    size_t length = strlen(figure->title);
    view_print(figure->title + length, sizeof figure->title - length, ", %s field",
               part ? part : "total");
    if (is_spectrum(&field.grid, field.frequencies))
        draw_spectra(figure, rows, &field);
    else if (field.grid.dimension == 2)
        view_draw_slice(figure, rows, &field);
    else
        draw_cut(figure, rows, &field);
}

static eb_status check(const cli_document *document, eb_error *error)
{
    const cli_request *request = document->request;
    const char *shown = cli_value(request, "show");
    if (shown && find_component(document->header, shown) < 0)
        return cli_fail(error, EB_ERROR_INPUT,
                        "--show %s: the quantities asked for have no such component", shown);
    view_grid grid = view_grid_of(request->points);
    slong frequencies = eb_list_length(request->frequencies);
    int most = grid.dimension == 2 ? VIEW_MOST_PANELS / 2 : VIEW_COLOURS;
    if (is_spectrum(&grid, frequencies))
        return EB_OK;
    if (grid.dimension == 3)
        return cli_fail(error, EB_ERROR_INPUT,
                        "--plot draws a line or a plane; for a box, open --output FILE.vti in "
                        "ParaView");
    if (frequencies > most)
        return cli_fail(error, EB_ERROR_INPUT,
                        "--plot draws these points at up to %d frequencies, not %ld; a spectrum "
                        "takes up to %d points",
                        most, (long)frequencies, VIEW_COLOURS);
    return EB_OK;
}

VIEW_PLOT(view_plot_field, draw, check)
