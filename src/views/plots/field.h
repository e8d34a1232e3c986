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

#endif
