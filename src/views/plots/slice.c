/* A field over a plane, to scale, with the interfaces that the plane cuts. */
#include <math.h>
#include <stdlib.h>

#include "views/plots/field.h"

#define MOST_PIXELS 640
/* The share of values that may lie past the colours, so that a source or a thin, highly stressed
 * shell does not bleach the rest. */
#define OUTLIERS 0.02
#define HEADROOM 1.25
#define ASTIR 0.003 /* of a signal's peak */

/* The plane in orthonormal coordinates, whose origin is nearest to the sphere's centre. */
typedef struct {
    double origin[2], step[2][2];
    double distance; /* from the centre */
    int pixels[2];
    view_axis axis[2];
} plane;

static void choose_directions(double unit[2][3], double normal[3], view_axis axis[2],
                              const view_grid *grid)
{
    double second[3];
    for (int i = 0; i < 3; i++) {
        unit[0][i] = grid->step[0][i] / view_norm(grid->step[0]);
        second[i] = grid->step[1][i] / view_norm(grid->step[1]);
    }
    view_cross(normal, unit[0], second);
    double length = view_norm(normal);
    for (int i = 0; i < 3; i++)
        normal[i] /= length;
    view_cross(unit[1], normal, unit[0]);
    for (int d = 0; d < 2; d++) {
        int along = view_axis_along(unit[d]);
        if (along >= 0) {
            unit[d][along] = 1;
            VIEW_PRINT(axis[d].label, "%c (m)", 'x' + along);
        } else {
            VIEW_PRINT(axis[d].label, "position along (%.2g, %.2g, %.2g) (m)", unit[d][0] + 0.0,
                       unit[d][1] + 0.0, unit[d][2] + 0.0);
        }
    }
}

static plane lay_plane(const view_grid *grid)
{
    plane p = {0};
    double unit[2][3], normal[3];
    choose_directions(unit, normal, p.axis, grid);
    p.distance = fabs(view_dot(grid->origin, normal));
    for (int d = 0; d < 2; d++) {
        p.axis[d].low = p.axis[d].high = p.origin[d] = view_dot(grid->origin, unit[d]);
        for (int s = 0; s < 2; s++) {
            double step = p.step[s][d] = view_dot(grid->step[s], unit[d]);
            double last = step * ((double)grid->shape[s] - 0.5);
            p.axis[d].low += fmin(-step / 2, last);
            p.axis[d].high += fmax(-step / 2, last);
        }
    }
    bool rectangular = fabs(p.step[1][0]) <= 1e-9 * fabs(p.step[1][1]);
    for (int d = 0; d < 2; d++)
        p.pixels[d] = rectangular ? (int)FLINT_MIN(grid->shape[d], MOST_PIXELS) : MOST_PIXELS;
    return p;
}

/* The index of the grid point nearest to a pixel's centre, or -1. The first step lies along the
 * first axis, so a row of pixels reads one row of the grid. */
static slong point_under(const plane *p, const view_grid *grid, int x, int y)
{
    const int pixel[2] = {x, y};
    double at[2];
    for (int d = 0; d < 2; d++)
        at[d] = p->axis[d].low - p->origin[d] +
                (p->axis[d].high - p->axis[d].low) * (pixel[d] + 0.5) / p->pixels[d];
    double up = at[1] / p->step[1][1];
    double i = round((at[0] - up * p->step[1][0]) / p->step[0][0]), j = round(up);
    bool inside = i >= 0 && i < (double)grid->shape[0] && j >= 0 && j < (double)grid->shape[1];
    return inside ? (slong)i + grid->shape[0] * (slong)j : -1;
}

static int by_size(const void *a, const void *b)
{
    float first = *(const float *)a, second = *(const float *)b;
    return (first > second) - (first < second);
}

/* The top of the colours: the largest modulus, unless a few stand far above the rest. */
static double colour_limit(view_figure *figure, bool *saturates, const float *moduli, size_t count)
{
    float *sorted = malloc(count * sizeof *sorted);
    size_t known = 0;
    figure->out_of_memory |= !sorted;
    for (size_t i = 0; sorted && i < count; i++)
        if (isfinite(moduli[i]))
            sorted[known++] = moduli[i];
    double largest = 0, usual = 0;
    if (known > 0) {
        qsort(sorted, known, sizeof *sorted, by_size);
        largest = sorted[known - 1];
        usual = sorted[(size_t)((1 - OUTLIERS) * (double)(known - 1))];
    }
    free(sorted);
    *saturates = usual > 0 && largest > 2 * usual;
    return *saturates ? HEADROOM * usual : largest > 0 ? largest : 1;
}

static view_panel *add_plane(view_figure *figure, const plane *p, const eb_model *model)
{
    view_panel *panel = view_add_panel(figure);
    panel->x = p->axis[0];
    panel->y = p->axis[1];
    panel->to_scale = true;
    for (slong layer = 2; layer <= eb_model_layers(model); layer++) {
        double radius = eb_model_layer_radius(model, layer);
        if (radius > p->distance)
            view_add_mark(panel, sqrt((radius - p->distance) * (radius + p->distance)));
    }
    view_add_image(figure, panel, p->pixels[0], p->pixels[1]);
    return panel;
}

int view_exponent(double largest)
{
    bool plain = largest == 0 || (largest >= 1e-2 && largest < 1e4);
    return plain ? 0 : (int)fmax(3 * floor(log10(largest) / 3), -306);
}

static view_short_text scaled_unit(const view_field *field, int exponent)
{
    view_short_text unit;
    if (exponent == 0)
        VIEW_PRINT(unit.text, "%s", field->unit);
    else
        VIEW_PRINT(unit.text, "1e%d %s", exponent, field->unit);
    return unit;
}

static int exponent_for(view_rows *rows, const view_field *field, slong first)
{
    double largest = 0;
    for (slong i = first; i < first + field->grid.count; i++) {
        const double *row = view_row(rows, i);
        double size = hypot(view_value(rows, row, field->column), row[field->column + 1]);
        largest = isfinite(size) ? fmax(largest, size) : largest;
    }
    return view_exponent(largest);
}

static void draw_frequency(view_figure *figure, view_rows *rows, const view_field *field,
                           const plane *p, slong first)
{
    view_panel *re = add_plane(figure, p, rows->request->model);
    view_panel *size = add_plane(figure, p, rows->request->model);
    if (figure->out_of_memory)
        return;
    int exponent = exponent_for(rows, field, first);
    double scale = pow(10, -exponent);
    size_t count = 0;
    for (int y = 0; y < p->pixels[1]; y++)
        for (int x = 0; x < p->pixels[0]; x++, count++) {
            slong point = point_under(p, &field->grid, x, y);
            if (point < 0)
                continue;
            const double *row = view_row(rows, first + point);
            double real = view_value(rows, row, field->column);
            re->image.pixels[count] = (float)(scale * real);
            size->image.pixels[count] = (float)(scale * hypot(real, row[field->column + 1]));
        }
    bool saturates;
    double limit = colour_limit(figure, &saturates, size->image.pixels, count);
    re->image.colours = (view_axis){.low = -limit, .high = limit};
    size->image.colours = (view_axis){.high = limit};
    re->image.is_signed = true;

    view_short_text unit = scaled_unit(field, exponent);
    view_short_text frequency = view_frequency_text(rows, view_row(rows, first)[0]);
    const char *note = saturates ? ", peaks clipped" : "";
    VIEW_PRINT(re->image.colours.label, "Re %s (%s)%s", field->name, unit.text, note);
    VIEW_PRINT(size->image.colours.label, "|%s| (%s)%s", field->name, unit.text, note);
    VIEW_PRINT(re->title, "real part at %s", frequency.text);
    VIEW_PRINT(size->title, "modulus at %s", frequency.text);
}

void view_draw_slice(view_figure *figure, view_rows *rows, const view_field *field)
{
    plane p = lay_plane(&field->grid);
    figure->across = 2;
    for (slong f = 0; f < field->frequencies; f++)
        draw_frequency(figure, rows, field, &p, f * field->grid.count);
}

view_panel *view_add_snapshot(view_figure *figure, view_rows *rows, const view_field *field,
                              slong first, int exponent)
{
    plane p = lay_plane(&field->grid);
    view_panel *panel = add_plane(figure, &p, rows->request->model);
    double scale = pow(10, -exponent);
    for (int y = 0; panel->image.pixels && y < p.pixels[1]; y++)
        for (int x = 0; x < p.pixels[0]; x++) {
            slong point = point_under(&p, &field->grid, x, y);
            if (point >= 0)
                panel->image.pixels[y * p.pixels[0] + x] =
                    (float)(scale * view_row(rows, first + point)[field->column]);
        }
    return panel;
}

void view_colour_signals(view_figure *figure, const view_field *field, int exponent)
{
    size_t each = (size_t)figure->panels->image.width * (size_t)figure->panels->image.height;
    size_t all = each * (size_t)figure->panel_count, count = 0;
    float *moduli = figure->out_of_memory ? NULL : malloc(all * sizeof *moduli), peak = 0;
    if (!moduli) {
        figure->out_of_memory = true;
        return;
    }
    for (size_t i = 0; i < all; i++) {
        moduli[i] = fabsf(figure->panels[i / each].image.pixels[i % each]);
        peak = fmaxf(peak, moduli[i]);
    }
    /* Most of a pulse's picture is still, and must not set the range. */
    for (size_t i = 0; i < all; i++)
        if (moduli[i] >= ASTIR * peak)
            moduli[count++] = moduli[i];
    bool saturates = false;
    double limit = count ? colour_limit(figure, &saturates, moduli, count) : 1;
    free(moduli);
    for (int i = 0; i < figure->panel_count; i++) {
        view_image *image = &figure->panels[i].image;
        image->colours = (view_axis){.low = -limit, .high = limit};
        image->is_signed = true;
        VIEW_PRINT(image->colours.label, "%s (%s)%s", field->name,
                   scaled_unit(field, exponent).text, saturates ? ", peaks clipped" : "");
    }
}
