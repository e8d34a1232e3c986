/* Rows with columns x, y and z as a file for ParaView, in memory that does not grow with them. */
#ifndef EB_VIEWS_VTK_H
#define EB_VIEWS_VTK_H

#include "views/grid.h"
#include "views/rows.h"

/* A frame is the grid's points at one frequency or time, in consecutive rows. */
typedef struct {
    view_grid grid;
    bool is_image;    /* .vti, for a grid; otherwise .vtu */
    const char *key;  /* the column that tells frames apart, which becomes field data; or NULL */
    slong first_row;  /* of the first frame */
    slong frames;     /* with several, each array's name ends in _f1, _f2, ... */
    const char *path; /* the file's name in messages */
} view_vtk;

/* Creates `target`, which must not exist. Components such as ux, uy, uz or ux_re, uy_re, uz_re
 * become one array, and every other column an array of its own. */
eb_status view_write_vtk(const char *target, const view_vtk *vtk, view_rows *rows, eb_error *error);

#endif
