/* How far one table of results lies from a more accurate one with the same rows and columns. */
#ifndef EB_PRECISION_MEASURE_H
#define EB_PRECISION_MEASURE_H

#include "base/compat.h"

/* `error` and `radius` are the worst over all rows and quantities, each relative to the largest
 * reference value of its quantity, or absolute where that quantity vanishes. */
typedef struct {
    mag_t error, radius;
    double terms;         /* the most in any row */
    eb_row_status status; /* the least trusted of any row */
    const char *note;     /* of that row; it belongs to the table */
} ebi_deviation;

void ebi_deviation_init(ebi_deviation *deviation, const eb_table *trial, const eb_table *reference);
void ebi_deviation_clear(ebi_deviation *deviation);

#endif
