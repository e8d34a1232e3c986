/* Each resonance's order and quality factor against its frequency. */
#include <math.h>

#include "views/figure.h"
#include "views/views.h"

static void draw(view_figure *figure, view_rows *rows)
{
    slong n = view_column(rows, "n"), frequency = view_column(rows, "frequency_re");
    slong q = view_column(rows, "q");
    bool by_order = view_distinct(rows, n, VIEW_COLOURS) <= VIEW_COLOURS;
    view_panel *qualities = view_add_panel(figure), *orders = view_add_panel(figure);
    double per_hertz = view_frequency_axis(&qualities->x, rows, frequency);
    orders->x = qualities->x;
    VIEW_PRINT(qualities->y.label, "|Q| (dimensionless)");
    qualities->y.scale = VIEW_EXPONENT;
    VIEW_PRINT(orders->y.label, "order n");
    for (slong i = 0; i < rows->count; i++) {
        const double *row = view_row(rows, i);
        double x = view_value(rows, row, frequency) * per_hertz;
        if (isnan(x))
            continue;
        char title[VIEW_TEXT_SIZE] = "";
        if (by_order)
            VIEW_PRINT(title, "n = %.0f", row[n]);
        view_add_point(view_curve_titled(qualities, VIEW_MARKERS, "%s", title), x,
                       log10(fabs(row[q])));
        view_add_point(view_curve_titled(orders, VIEW_MARKERS, "%s", title), x, row[n]);
    }
}

VIEW_PLOT(view_plot_resonances, draw, NULL)
