/* The far field: a spectrum, a polar pattern, a map over both, or cross-sections. */
#include <math.h>
#include <stdlib.h>

#include "views/figure.h"
#include "views/views.h"

#define POLAR_RANGE_DB 60
#define MAP_RANGE_DB 80
#define MAP_PIXELS 720

typedef struct {
    slong frequency, theta, ts;
    const char *label;
} far_columns;

static const char *label_of(const view_rows *rows)
{
    return view_column(rows, "samples") >= 0 ? "band-averaged target strength (dB)"
                                             : "target strength (dB)";
}

static void draw_spectrum(view_panel *panel, view_rows *rows, far_columns at)
{
    double per_hertz = view_frequency_axis(&panel->x, rows, at.frequency), theta = NAN;
    VIEW_PRINT(panel->y.label, "%s", at.label);
    view_curve *curve = NULL;
    for (slong i = 0; i < rows->count; i++) {
        const double *row = view_row(rows, i);
        if (row[at.theta] != theta)
            curve = view_curve_titled(panel, VIEW_LINE, "θ = %.12g°%s", row[at.theta],
                                      row[at.theta] == 180 ? " (backscatter)" : "");
        theta = row[at.theta];
        view_add_point(curve, row[at.frequency] * per_hertz, view_value(rows, row, at.ts));
    }
}

/* Whole tens of decibels round the values, no more than `most` apart. */
static void fit_decibels(view_axis *axis, view_rows *rows, slong column, double most)
{
    double low = INFINITY, high = -INFINITY;
    for (slong i = 0; i < rows->count; i++) {
        double value = view_value(rows, view_row(rows, i), column);
        low = isfinite(value) ? fmin(low, value) : low;
        high = isfinite(value) ? fmax(high, value) : high;
    }
    axis->high = isfinite(high) ? 10 * ceil(high / 10) : 0;
    axis->low = fmin(fmax(10 * floor(low / 10 - 0.2), axis->high - most), axis->high - 10);
}

/* The field is symmetric about the load's axis, so a pattern from 0° to 180° is mirrored. */
static void draw_pattern(view_panel *panel, view_rows *rows, far_columns at)
{
    panel->polar = true;
    VIEW_PRINT(panel->x.label, "θ from the load's direction");
    VIEW_PRINT(panel->y.label, "%s", at.label);
    fit_decibels(&panel->y, rows, at.ts, POLAR_RANGE_DB);
    double first = INFINITY, last = -INFINITY, frequency = NAN;
    for (slong i = 0; i < rows->count; i++) {
        first = fmin(first, view_row(rows, i)[at.theta]);
        last = fmax(last, view_row(rows, i)[at.theta]);
    }
    view_curve *curve = NULL;
    for (int side = 0; side < (first == 0 && last == 180 ? 2 : 1); side++)
        for (slong i = 0; i < rows->count; i++) {
            const double *row = view_row(rows, i);
            if (row[at.frequency] != frequency)
                curve = view_curve_titled(panel, VIEW_LINE, "%s",
                                          view_frequency_text(rows, row[at.frequency]).text);
            frequency = row[at.frequency];
            double ts = view_value(rows, row, at.ts);
            view_add_point(curve, side ? 360 - row[at.theta] : row[at.theta],
                           ts < panel->y.low ? panel->y.low : ts);
        }
}

/* Sets the axis to the range of `count` values `stride` rows apart, and finds for each pixel along
 * it the index of the nearest value. */
static void nearest_rows(slong nearest[MAP_PIXELS], view_axis *axis, view_rows *rows, slong column,
                         slong count, slong stride)
{
    double found[MAP_PIXELS];
    axis->low = INFINITY;
    axis->high = -INFINITY;
    for (slong i = 0; i < count; i++) {
        axis->low = fmin(axis->low, view_row(rows, i * stride)[column]);
        axis->high = fmax(axis->high, view_row(rows, i * stride)[column]);
    }
    for (slong i = 0; i < count; i++) {
        double value = view_row(rows, i * stride)[column];
        double place = (value - axis->low) / (axis->high - axis->low) * MAP_PIXELS - 0.5;
        for (int pixel = 0; pixel < MAP_PIXELS; pixel++)
            if (i == 0 || fabs(place - pixel) < found[pixel]) {
                found[pixel] = fabs(place - pixel);
                nearest[pixel] = i;
            }
    }
}

static void draw_map(view_figure *figure, view_panel *panel, view_rows *rows, far_columns at)
{
    slong angles = 1, across[MAP_PIXELS] = {0}, up[MAP_PIXELS] = {0};
    double first = view_row(rows, 0)[at.frequency];
    while (angles < rows->count && view_row(rows, angles)[at.frequency] == first)
        angles++;
    /* A frequency that is listed twice makes that run a multiple of the angles. */
    for (slong period = 1; period < angles; period++) {
        bool repeats = angles % period == 0;
        for (slong i = period; repeats && i < angles; i++) {
            double earlier = view_row(rows, i - period)[at.theta];
            repeats = view_row(rows, i)[at.theta] == earlier;
        }
        angles = repeats ? period : angles;
    }
    double per_hertz = view_frequency_axis(&panel->x, rows, at.frequency);
    nearest_rows(across, &panel->x, rows, at.frequency, rows->count / angles, angles);
    nearest_rows(up, &panel->y, rows, at.theta, angles, 1);
    panel->x.scale = VIEW_LINEAR;
    panel->x.low *= per_hertz;
    panel->x.high *= per_hertz;
    VIEW_PRINT(panel->y.label, "θ from the load's direction (degrees)");
    VIEW_PRINT(panel->image.colours.label, "%s", at.label);
    fit_decibels(&panel->image.colours, rows, at.ts, MAP_RANGE_DB);
    float *pixels = view_add_image(figure, panel, MAP_PIXELS, MAP_PIXELS);
    for (int x = 0; pixels && x < MAP_PIXELS; x++)
        for (int y = 0; y < MAP_PIXELS; y++)
            pixels[y * MAP_PIXELS + x] =
                (float)view_value(rows, view_row(rows, across[x] * angles + up[y]), at.ts);
}

static void draw_cross_sections(view_panel *panel, view_rows *rows, slong frequency)
{
    static const char *const names[] = {"scattering", "absorption", "extinction"};
    double per_hertz = view_frequency_axis(&panel->x, rows, frequency);
    VIEW_PRINT(panel->y.label, "cross-section (m²)");
    panel->y.scale = VIEW_LOG;
    for (int q = 0; q < 3; q++) {
        view_curve *curve =
            view_curve_titled(panel, q < 2 ? VIEW_LINE : VIEW_DASHED, "%s", names[q]);
        slong column = view_column(rows, names[q]);
        bool is_zero = true;
        for (slong i = 0; i < rows->count; i++) {
            const double *row = view_row(rows, i);
            view_add_point(curve, row[frequency] * per_hertz, view_value(rows, row, column));
            is_zero = is_zero && row[column] == 0;
        }
        if (is_zero)
            VIEW_PRINT(curve->title, "%s (zero)", names[q]);
    }
}

static void draw(view_figure *figure, view_rows *rows)
{
    view_panel *panel = view_add_panel(figure);
    far_columns at = {view_column(rows, "frequency"), view_column(rows, "theta"),
                      view_column(rows, "ts"), label_of(rows)};
    if (at.ts < 0) {
        draw_cross_sections(panel, rows, at.frequency);
        return;
    }
    int frequencies = view_distinct(rows, at.frequency, VIEW_COLOURS);
    int angles = view_distinct(rows, at.theta, VIEW_COLOURS);
    if (frequencies > VIEW_COLOURS && angles > VIEW_COLOURS)
        draw_map(figure, panel, rows, at);
    else if (angles > frequencies)
        draw_pattern(panel, rows, at);
    else
        draw_spectrum(panel, rows, at);
}

VIEW_PLOT(view_plot_far, draw, NULL)
