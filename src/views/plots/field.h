/* What the pictures of a near field share. */
#ifndef EB_VIEWS_PLOTS_FIELD_H
#define EB_VIEWS_PLOTS_FIELD_H

#include "views/figure.h"
#include "views/grid.h"

typedef struct {
    view_grid grid;
    slong frequencies;
    slong column; /* of the real part of the component shown */
    char name[16];
    const char *unit;
} view_field;

/* Two panels a frequency: the real part and the modulus. */
void view_draw_slice(view_figure *figure, view_rows *rows, const view_field *field);

/* Labels the axis along a line and marks the interfaces. Point i lies at *start + i *step. */
void view_lay_line(view_panel *panel, double *start, double *step, const view_grid *grid,
                   const eb_model *model);

/* Pixels are floats, so values far from 1 are shown in a unit 10^exponent times as large. */
int view_exponent(double largest);
/* A panel of real values over a plane, from the rows that start at `first`. */
view_panel *view_add_snapshot(view_figure *figure, view_rows *rows, const view_field *field,
                              slong first, int exponent);
/* Gives the images of all the figure's panels one range of colours, centred on zero. */
void view_colour_signals(view_figure *figure, const view_field *field, int exponent);

#endif
