/* Signals in time: traces at a few angles or points, a map of many, or snapshots of a plane. */
#include <math.h>
#include <string.h>

#include "views/plots/field.h"
#include "views/quantities.h"
#include "views/views.h"

#define MOST_PIXELS 900
#define SNAPSHOTS 6
#define MOST_QUANTITIES 4

typedef struct {
    view_rows *rows;
    bool far;
    slong sites, times;
    slong first_value; /* the column after those that name a site */
    double per_second; /* the unit of time */
    const char *unit;
} signals;

static double time_at(const signals *s, slong index)
{
    return view_row(s->rows, index * s->sites)[0] * s->per_second;
}

static signals survey(view_rows *rows)
{
    static const char *const units[] = {"s", "ms", "µs", "ns"};
    signals s = {.rows = rows, .far = !rows->request->points, .sites = 1, .per_second = 1};
    double start = view_row(rows, 0)[0];
    while (s.sites < rows->count && view_row(rows, s.sites)[0] == start)
        s.sites++;
    s.times = rows->count / s.sites;
    s.first_value = view_column(rows, s.far ? "theta" : "layer") + 1;
    double reach = fmax(fabs(start), fabs(time_at(&s, s.times - 1)));
    int unit = 0;
    for (; unit < 3 && reach * s.per_second < 1; unit++)
        s.per_second *= 1000;
    s.unit = units[unit];
    return s;
}

static const view_quantity *quantity_at(const signals *s, slong column)
{
    static const view_quantity far_field = {"p0", "Pa m", 1, {"p0"}};
    return s->far ? &far_field : view_quantity_of(eb_table_column_name(s->rows->header, column));
}

static view_field component(const signals *s, slong column)
{
    view_field field = {.column = column, .unit = quantity_at(s, column)->unit};
    if (!s->far)
        field.grid = view_grid_of(s->rows->request->points);
    VIEW_PRINT(field.name, "%s", eb_table_column_name(s->rows->header, column));
    return field;
}

/* The largest component of the quantity whose columns start at `first`. */
static slong largest_column(const signals *s, slong first)
{
    slong best = first, end = first + quantity_at(s, first)->count;
    double largest = 0;
    for (slong i = 0; i < s->rows->count && end - first > 1; i++) {
        const double *row = view_row(s->rows, i);
        for (slong column = first; column < end; column++) {
            best = fabs(row[column]) > largest ? column : best;
            largest = fmax(largest, fabs(row[column]));
        }
    }
    return best;
}

static view_panel *add_timed_panel(view_figure *figure, const signals *s)
{
    view_panel *panel = view_add_panel(figure);
    VIEW_PRINT(panel->x.label, s->far ? "time t − r/c (%s)" : "time (%s)", s->unit);
    panel->x.low = time_at(s, 0);
    panel->x.high = time_at(s, s->times - 1);
    return panel;
}

static void draw_traces(view_figure *figure, const signals *s, slong column)
{
    view_panel *panel = add_timed_panel(figure, s);
    view_field field = component(s, column);
    VIEW_PRINT(panel->y.label, "%s (%s)", field.name, field.unit);
    view_curve *curves[VIEW_COLOURS] = {0};
    for (slong i = 0; i < s->rows->count; i++) {
        const double *row = view_row(s->rows, i);
        if (i < s->sites)
            curves[i] = s->far ? view_curve_titled(panel, VIEW_LINE, "θ = %g°", row[1])
                               : view_curve_titled(panel, VIEW_LINE, "%ld: at (%g, %g, %g) m",
                                                   (long)i + 1, row[1], row[2], row[3]);
        view_add_point(curves[i % s->sites], row[0] * s->per_second, row[column]);
    }
}

/* Labels the axis of the sites, and gives the first one's place and the step. */
static void lay_sites(view_panel *panel, double *start, double *step, const signals *s,
                      const view_grid *grid)
{
    if (grid->dimension == 1) {
        view_lay_line(panel, start, step, grid, s->rows->request->model);
        return;
    }
    *start = view_row(s->rows, 0)[1];
    *step = (view_row(s->rows, s->sites - 1)[1] - *start) / (double)(s->sites - 1);
    bool even = s->far && *step != 0;
    for (slong i = 0; even && i < s->sites; i++)
        even = fabs(view_row(s->rows, i)[1] - *start - (double)i * *step) < 0.01 * fabs(*step);
    if (even) {
        VIEW_PRINT(panel->x.label, "θ (degrees)");
    } else {
        VIEW_PRINT(panel->x.label, "%s, in the order given", s->far ? "angle" : "point");
        *start = *step = 1;
    }
}

/* Sites across and time upwards. A pixel shows the largest of its values, so no echo is lost. */
static void draw_map(view_figure *figure, const signals *s, slong column)
{
    view_panel *panel = view_add_panel(figure);
    view_field field = component(s, column);
    double start, step, peak = 0;
    lay_sites(panel, &start, &step, s, &field.grid);
    double ends[2] = {start - step / 2, start + step * ((double)s->sites - 0.5)};
    panel->x.low = fmin(ends[0], ends[1]);
    panel->x.high = fmax(ends[0], ends[1]);
    double half = s->times > 1 ? (time_at(s, 1) - time_at(s, 0)) / 2 : 0.5;
    panel->y.low = time_at(s, 0) - half;
    panel->y.high = time_at(s, s->times - 1) + half;
    VIEW_PRINT(panel->y.label, s->far ? "time t − r/c (%s)" : "time (%s)", s->unit);

    slong width = FLINT_MIN(s->sites, MOST_PIXELS), height = FLINT_MIN(s->times, MOST_PIXELS);
    float *pixels = view_add_image(figure, panel, (int)width, (int)height);
    for (slong i = 0; i < s->rows->count; i++)
        peak = fmax(peak, fabs(view_row(s->rows, i)[column]));
    int exponent = view_exponent(peak);
    double scale = pow(10, -exponent);
    for (slong i = 0; pixels && i < s->rows->count; i++) {
        slong site = step > 0 ? i % s->sites : s->sites - 1 - i % s->sites;
        float *pixel = pixels + i / s->sites * height / s->times * width + site * width / s->sites;
        float value = (float)(scale * view_row(s->rows, i)[column]);
        if (isnan(*pixel) || fabsf(value) > fabsf(*pixel))
            *pixel = value;
    }
    view_colour_signals(figure, &field, exponent);
}

/* Evenly over the times at which the plane is astir. */
static void draw_snapshots(view_figure *figure, const signals *s, slong column)
{
    double peak = 0;
    slong first = -1, last = s->times - 1;
    for (slong i = 0; i < s->rows->count; i++)
        peak = fmax(peak, fabs(view_row(s->rows, i)[column]));
    for (slong i = 0; i < s->rows->count; i++)
        if (fabs(view_row(s->rows, i)[column]) >= 0.1 * peak) {
            last = i / s->sites;
            first = first < 0 ? last : first;
        }
    first = FLINT_MAX(first, 0);
    view_field field = component(s, column);
    slong count = FLINT_MIN(SNAPSHOTS, last - first + 1);
    int exponent = view_exponent(peak);
    figure->across = (int)FLINT_MIN(count, SNAPSHOTS / 2);
    for (slong i = 0; i < count; i++) {
        slong frame = first + (2 * i + 1) * (last - first + 1) / (2 * count);
        view_panel *panel = view_add_snapshot(figure, s->rows, &field, frame * s->sites, exponent);
        VIEW_PRINT(panel->title, "t = %.6g %s", time_at(s, frame), s->unit);
    }
    view_colour_signals(figure, &field, exponent);
}

static void draw(view_figure *figure, view_rows *rows)
{
    signals s = survey(rows);
    const char *shown = cli_value(rows->request, "show"), *part = cli_value(rows->request, "part");
    size_t length = strlen(figure->title);
    view_print(figure->title + length, sizeof figure->title - length, ", %s field",
               s.far  ? "far"
               : part ? part
                      : "total");
    slong column = shown ? view_column(rows, shown) : largest_column(&s, s.first_value);
    if (s.sites > VIEW_COLOURS) {
        bool is_plane = !s.far && view_grid_of(rows->request->points).dimension == 2;
        (is_plane ? draw_snapshots : draw_map)(figure, &s, column);
        return;
    }
    draw_traces(figure, &s, column);
    for (slong next = s.first_value; !shown && figure->panel_count < MOST_QUANTITIES;) {
        next += quantity_at(&s, next)->count;
        if (next == rows->status_column)
            break;
        draw_traces(figure, &s, largest_column(&s, next));
    }
}

static eb_status check(const cli_document *document, eb_error *error)
{
    const eb_points *points = document->request->points;
    const char *shown = cli_value(document->request, "show");
    if (shown && (eb_table_find(document->header, shown) < 0 ||
                  (!view_quantity_of(shown) && strcmp(shown, "p0") != 0)))
        return cli_fail(error, EB_ERROR_INPUT,
                        "--show %s: the quantities asked for have no such component", shown);
    if (points && view_grid_of(points).dimension == 3 && eb_points_length(points) > VIEW_COLOURS)
        return cli_fail(error, EB_ERROR_INPUT,
                        "--plot draws a line or a plane; for a box, open --output FILE.pvd in "
                        "ParaView");
    return EB_OK;
}

VIEW_PLOT(view_plot_pulse, draw, check)
