#include "views/figure.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "views/gnuplot.h"

/* A multiple of 4, and several times the pixels across a figure. */
#define MOST_POINTS 16384

void view_print(char *text, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, size, format, arguments);
    va_end(arguments);
}

view_panel *view_add_panel(view_figure *figure)
{
    figure->panel_count += figure->panel_count < VIEW_MOST_PANELS;
    return figure->panels + figure->panel_count - 1;
}

view_curve *view_curve_titled(view_panel *panel, view_style style, const char *format, ...)
{
    char title[VIEW_TEXT_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(title, sizeof title, format, arguments);
    va_end(arguments);
    int colour = 0;
    for (int i = 0; i < panel->curve_count; i++) {
        if (strcmp(panel->curves[i].title, title) == 0)
            return panel->curves + i;
        colour = FLINT_MAX(colour, panel->curves[i].colour + 1);
    }
    if (panel->curve_count == VIEW_MOST_CURVES)
        return NULL;
    view_curve *curve = panel->curves + panel->curve_count++;
    *curve = (view_curve){.style = style, .colour = colour, .stride = 1};
    memcpy(curve->title, title, sizeof title);
    return curve;
}

static void widen(view_point *lowest, view_point *highest, view_point point)
{
    if (point.y < lowest->y || isnan(lowest->y))
        *lowest = point;
    if (point.y > highest->y || isnan(highest->y))
        *highest = point;
}

/* Keeps the extremes of every four points, so that no peak or dip is lost. */
static void halve(view_curve *curve)
{
    view_point *points = (view_point *)curve->points.data;
    for (size_t i = 0; i < MOST_POINTS; i += 4) {
        view_point lowest = points[i], highest = points[i];
        for (size_t j = 1; j < 4; j++)
            widen(&lowest, &highest, points[i + j]);
        points[i / 2] = lowest;
        points[i / 2 + 1] = highest;
    }
    curve->points.length /= 2;
    curve->stride = FLINT_MAX(2 * curve->stride, 4);
}

static void flush(view_curve *curve)
{
    if (curve->pending > 0)
        cli_bytes_add(&curve->points, &curve->lowest, sizeof(view_point));
    if (curve->pending > 1)
        cli_bytes_add(&curve->points, &curve->highest, sizeof(view_point));
    curve->pending = 0;
}

void view_add_point(view_curve *curve, double x, double y)
{
    if (!curve || !isfinite(x))
        return;
    view_point point = {x, isfinite(y) ? y : NAN};
    if (curve->pending++ == 0)
        curve->lowest = curve->highest = point;
    widen(&curve->lowest, &curve->highest, point);
    if (curve->pending == curve->stride)
        flush(curve);
    if (curve->points.length == MOST_POINTS * sizeof point)
        halve(curve);
}

void view_add_mark(view_panel *panel, double position)
{
    if (panel->mark_count < VIEW_MOST_MARKS && isfinite(position))
        panel->marks[panel->mark_count++] = position;
}

float *view_add_image(view_figure *figure, view_panel *panel, int width, int height)
{
    view_image *image = &panel->image;
    size_t count = (size_t)width * (size_t)height;
    image->pixels = malloc(count * sizeof(float));
    image->width = width;
    image->height = height;
    figure->out_of_memory |= !image->pixels;
    for (size_t i = 0; image->pixels && i < count; i++)
        image->pixels[i] = NAN;
    return image->pixels;
}

typedef struct {
    const char *name; /* NULL for ka */
    double per_hertz;
} frequency_unit;

static frequency_unit unit_for(const view_rows *rows, double hertz)
{
    const cli_request *request = rows->request;
    if (request->frequencies && request->frequency_kind == EB_LIST_KA)
        return (frequency_unit){NULL, 2 * M_PI * eb_model_layer_radius(request->model, 2) /
                                          eb_model_outer_speed(request->model)};
    if (hertz >= 1e6)
        return (frequency_unit){"MHz", 1e-6};
    return hertz >= 1e3 ? (frequency_unit){"kHz", 1e-3} : (frequency_unit){"Hz", 1};
}

double view_frequency_axis(view_axis *axis, view_rows *rows, slong column)
{
    double highest = 0;
    for (slong i = 0; i < rows->count; i++)
        highest = fmax(highest, view_row(rows, i)[column]);
    frequency_unit unit = unit_for(rows, highest / 2);
    if (unit.name)
        VIEW_PRINT(axis->label, "frequency (%s)", unit.name);
    else
        VIEW_PRINT(axis->label, "frequency as ka (dimensionless)");
    axis->scale = VIEW_EVEN;
    return unit.per_hertz;
}

view_short_text view_frequency_text(const view_rows *rows, double hertz)
{
    view_short_text result;
    frequency_unit unit = unit_for(rows, hertz);
    if (unit.name)
        VIEW_PRINT(result.text, "%.12g %s", hertz * unit.per_hertz, unit.name);
    else
        VIEW_PRINT(result.text, "ka = %.12g", hertz * unit.per_hertz);
    return result;
}

static int by_x(const void *a, const void *b)
{
    double first = ((const view_point *)a)->x, second = ((const view_point *)b)->x;
    return (first > second) - (first < second);
}

/* Completes and sorts the curves. False if any ran out of memory. */
static bool finish(view_figure *figure)
{
    for (int p = 0; p < figure->panel_count; p++)
        for (int c = 0; c < figure->panels[p].curve_count; c++) {
            view_curve *curve = figure->panels[p].curves + c;
            flush(curve);
            figure->out_of_memory |= curve->points.out_of_memory;
            if (curve->points.length > 0)
                qsort(curve->points.data, curve->points.length / sizeof(view_point),
                      sizeof(view_point), by_x);
        }
    return !figure->out_of_memory;
}

static void free_figure(view_figure *figure)
{
    for (int p = 0; figure && p < figure->panel_count; p++) {
        for (int c = 0; c < figure->panels[p].curve_count; c++)
            cli_bytes_clear(&figure->panels[p].curves[c].points);
        free(figure->panels[p].image.pixels);
    }
    free(figure);
}

static void note_failures(view_figure *figure, view_rows *rows)
{
    long failed = 0;
    for (slong i = 0; rows->status_column >= 0 && i < rows->count; i++)
        failed += view_row(rows, i)[rows->status_column] == EB_ROW_FAILED;
    size_t length = strlen(figure->title);
    if (failed > 0)
        view_print(figure->title + length, sizeof figure->title - length,
                   " (%ld of %ld rows failed)", failed, (long)rows->count);
}

eb_status view_convert(void (*draw)(view_figure *, view_rows *), const char *target, FILE *spool,
                       slong count, const cli_document *document, eb_error *error)
{
    view_rows rows;
    if (view_rows_open(&rows, spool, count, document, error) != EB_OK)
        return error->status;
    view_figure *figure = calloc(1, sizeof *figure);
    if (figure) {
        const char *path = document->request->model_path, *slash = path ? strrchr(path, '/') : NULL;
        view_print(figure->title, VIEW_TEXT_SIZE, "%s", slash ? slash + 1 : path ? path : "");
        draw(figure, &rows);
        note_failures(figure, &rows);
    }
    eb_status status =
        figure && finish(figure) ? EB_OK : cli_fail(error, EB_ERROR_MEMORY, "out of memory");
    status = view_rows_close(&rows, status, error);
    if (status == EB_OK)
        status = view_render(target, document->path, figure, error);
    free_figure(figure);
    return status;
}
