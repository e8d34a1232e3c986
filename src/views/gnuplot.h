/* From a figure to a picture, through gnuplot. */
#ifndef EB_VIEWS_GNUPLOT_H
#define EB_VIEWS_GNUPLOT_H

#include "views/figure.h"

/* A script, data included, that prints the picture in the format that `path` ends with. */
void view_write_script(FILE *script, const char *path, const view_figure *figure);

/* Creates the file `target`, which the user knows as `path`. */
eb_status view_render(const char *target, const char *path, const view_figure *figure,
                      eb_error *error);

#endif
