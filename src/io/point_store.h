/* How a set of points is kept, and how one is built. */
#ifndef EB_IO_POINT_STORE_H
#define EB_IO_POINT_STORE_H

#include <stdint.h>

#include "io/layout.h"
#include "io/points.h"
#include "io/spool.h"

typedef struct {
    int dimensions; /* 0 if the points are listed */
    slong shape[3];
    /* Coordinate c of point (i, j, k) is (terms[c][0] + i terms[c][1] + j terms[c][2] + k
     * terms[c][3]) / denominators[c]. */
    fmpz terms[3][4], denominators[3];
    bool small; /* every such numerator and denominator is exact as a double */
} ebi_grid;

struct eb_points {
    slong count;
    uint64_t hash;
    ebi_grid grid;
    const eb_points *whole; /* of which these are a slice, from `first` on; or NULL */
    slong first;

    char *name; /* of the file, or NULL */
    bool binary;
    fmpq scales[3];
    ebi_spool doubles; /* three a point, in metres */
    /* Unless the doubles are exact: each point's line and the end of its text; and the texts, which
     * are the three exact coordinates before scaling, each ended by a NUL. */
    ebi_spool index, texts;
};

/* An empty list of points. `name` may be NULL. */
eb_status ebi_points_new(eb_points **points, const char *name, eb_error *error);
/* Hands the points over if all went well, and frees them if not. */
eb_status ebi_points_finish(eb_points **result, eb_points *points, eb_status status);
void ebi_points_hash(eb_points *points, const void *bytes, size_t size);
/* `xyz` has three exact coordinates. */
eb_status ebi_point_parse(fmpq *xyz, ebi_span text, eb_error *error);

/* Some listed points, which are borrowed. */
eb_status ebi_points_slice(eb_points **slice, const eb_points *whole, slong first, slong count,
                           eb_error *error);

/* An empty list for the rows of this table, and the step that adds its current row. `written` gets
 * the coordinates as the file has them, without their exact values. */
eb_status ebi_points_for_table(eb_points **points, const ebi_reader *reader,
                               const ebi_coordinates *coordinates, eb_error *error);
eb_status ebi_points_add_row(eb_points *points, ebi_real written[3], ebi_reader *reader,
                             const ebi_coordinates *coordinates, eb_error *error);
/* Adds a point to a list whose scales are 1. */
eb_status ebi_points_add_exact(eb_points *points, const fmpq *xyz, eb_error *error);

void ebi_grid_get_doubles(double *xyz, const ebi_grid *grid, slong first, slong count);
void ebi_grid_get_exact(fmpq *xyz, const ebi_grid *grid, slong index);

#endif
