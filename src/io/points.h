/* Access to a set of points. Points from a file are not held in memory, and any number of threads
 * may read them at once. */
#ifndef EB_IO_POINTS_H
#define EB_IO_POINTS_H

#include <stdbool.h>

#include "base/compat.h"

/* Coordinates of `count` points from `first` on, each within one ulp of its exact value. */
eb_status ebi_points_get_doubles(double *xyz, const eb_points *points, slong first, slong count,
                                 eb_error *error);
/* The three exact coordinates of one point. */
eb_status ebi_points_get_exact(fmpq *xyz, const eb_points *points, slong index, eb_error *error);

/* A grid's cells are masked where a listed point would be an error. */
bool ebi_points_are_grid(const eb_points *points);

/* Names a point for a message, as in "nodes.csv:12: point (0.1, 0, 0)". */
void ebi_points_describe(char *text, size_t size, const eb_points *points, slong index);

#endif
