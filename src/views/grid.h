/* The geometry of a run's points. */
#ifndef EB_VIEWS_GRID_H
#define EB_VIEWS_GRID_H

#include "echoball.h"

/* Point i + shape[0] (j + shape[1] k) is origin + i step[0] + j step[1] + k step[2]. Directions of
 * a single point are dropped: those past `dimension` have shape 1 and step 0. */
typedef struct {
    slong count;
    int dimension; /* 0 for listed points, or just one */
    slong shape[3];
    double origin[3], step[3][3];
} view_grid;

view_grid view_grid_of(const eb_points *points);

double view_dot(const double a[3], const double b[3]);
double view_norm(const double a[3]);
void view_cross(double result[3], const double a[3], const double b[3]);
/* The coordinate axis that a vector lies along, or -1. */
int view_axis_along(const double a[3]);

#endif
