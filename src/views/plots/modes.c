/* The size of each order's coefficient. */
#include <math.h>

#include "views/figure.h"
#include "views/views.h"

static void draw(view_figure *figure, view_rows *rows)
{
    view_panel *panel = view_add_panel(figure);
    slong frequency = view_column(rows, "frequency"), n = view_column(rows, "n");
    slong t = view_column(rows, "t_re");
    bool by_order = view_distinct(rows, frequency, VIEW_COLOURS) <= VIEW_COLOURS;
    double per_hertz = by_order ? 1 : view_frequency_axis(&panel->x, rows, frequency);
    if (by_order)
        VIEW_PRINT(panel->x.label, "order n");
    VIEW_PRINT(panel->y.label, "|Tₙ| (dimensionless)");
    panel->y.scale = by_order ? VIEW_LOG : VIEW_LINEAR;
    for (slong i = 0; i < rows->count; i++) {
        const double *row = view_row(rows, i);
        double size = hypot(view_value(rows, row, t), view_value(rows, row, t + 1));
        if (by_order)
            view_add_point(view_curve_titled(panel, VIEW_LINE, "%s",
                                             view_frequency_text(rows, row[frequency]).text),
                           row[n], size);
        else if (row[n] < VIEW_COLOURS)
            view_add_point(view_curve_titled(panel, VIEW_LINE, "n = %.0f", row[n]),
                           row[frequency] * per_hertz, size);
    }
}

VIEW_PLOT(view_plot_modes, draw, NULL)
