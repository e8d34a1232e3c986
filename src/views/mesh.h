/* A grid as VTK's image geometry, or as its cells. */
#ifndef EB_VIEWS_MESH_H
#define EB_VIEWS_MESH_H

#include "views/vtk.h"
#include "views/xml.h"

#define VIEW_EXTENT_SIZE 80
#define VIEW_CELL_LINES 4

void view_vtk_open_image(view_xml *file, char extent[VIEW_EXTENT_SIZE], const view_grid *grid);

/* The cells that touch no masked point. */
typedef struct {
    const view_vtk *vtk;
    slong all;                        /* masked ones included */
    view_rows lines[VIEW_CELL_LINES]; /* a reader for each line of the grid that a cell spans */
} view_cells;

/* To be closed whatever the status. */
eb_status view_cells_open(view_cells *cells, const view_vtk *vtk, const view_rows *rows,
                          eb_error *error);
eb_status view_cells_close(view_cells *cells, eb_status status, eb_error *error);
slong view_cells_count(view_cells *cells);
void view_cells_write(view_xml *file, view_cells *cells, slong count);

#endif
