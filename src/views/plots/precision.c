/* What each arithmetic loses: error against precision, or against frequency in a long sweep. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "views/figure.h"
#include "views/views.h"

#define FEW_FREQUENCIES 3

/* From the cell's text, since the errors of long balls underflow a double. */
static double logarithm(const eb_table *rows, slong row, slong column)
{
    char text[64];
    eb_table_text(text, sizeof text, rows, row, column);
    char *exponent = strchr(text, 'e');
    if (exponent)
        *exponent++ = '\0';
    return log10(strtod(text, NULL)) + (exponent ? strtod(exponent, NULL) : 0);
}

/* As view_spool, with log10 of the error and the radius. */
static void spool_logarithms(cli_bytes *bytes, const eb_table *rows, const cli_document *document)
{
    (void)document;
    slong columns = eb_table_columns(rows);
    slong error = eb_table_find(rows, "error"), radius = eb_table_find(rows, "radius");
    for (slong row = 0; row < eb_table_rows(rows); row++)
        for (slong c = 0; c < columns; c++) {
            double value = c == error || c == radius ? logarithm(rows, row, c)
                                                     : eb_table_doubles(rows)[row * columns + c];
            cli_bytes_add(bytes, &value, sizeof value);
        }
}

static void draw(view_figure *figure, view_rows *rows)
{
    view_panel *panel = view_add_panel(figure);
    slong frequency = view_column(rows, "frequency"), arithmetic = view_column(rows, "arithmetic");
    slong bits = view_column(rows, "bits"), emax = view_column(rows, "emax");
    slong error = view_column(rows, "error"), radius = view_column(rows, "radius");
    const char *const *words = eb_table_column_words(rows->header, arithmetic);
    bool by_bits = view_distinct(rows, frequency, FEW_FREQUENCIES) <= FEW_FREQUENCIES;
    double per_hertz = by_bits ? 1 : view_frequency_axis(&panel->x, rows, frequency);
    if (by_bits)
        VIEW_PRINT(panel->x.label, "working precision (bits)");
    VIEW_PRINT(panel->y.label, "relative error (dimensionless)");
    panel->y.scale = VIEW_EXPONENT;

    for (slong i = 0; i < rows->count && !rows->unreadable; i++) {
        const double *row = view_row(rows, i);
        const char *word = words[isnan(row[arithmetic]) ? 0 : (int)row[arithmetic]];
        view_short_text which = view_frequency_text(rows, row[frequency]);
        if (!by_bits && isfinite(row[emax]))
            VIEW_PRINT(which.text, "%.0f:%.0f", row[bits], row[emax]);
        else if (!by_bits)
            VIEW_PRINT(which.text, "%.0f bits", row[bits]);
        double x = by_bits ? row[bits] : row[frequency] * per_hertz;
        view_curve *curve = view_curve_titled(panel, VIEW_LINE, "%s, %s", word, which.text);
        view_add_point(curve, x, view_value(rows, row, error));
        if (!curve || isnan(row[radius]))
            continue;
        view_curve *bound =
            view_curve_titled(panel, VIEW_DASHED, "%s, %s: radius", word, which.text);
        view_add_point(bound, x, view_value(rows, row, radius));
        if (bound)
            bound->colour = curve->colour;
    }
}

VIEW_PLOT_SPOOLED(view_plot_precision, draw, NULL, spool_logarithms)
