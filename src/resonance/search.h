/* Finding every resonance of one order in a region. */
#ifndef EB_RESONANCE_SEARCH_H
#define EB_RESONANCE_SEARCH_H

#include "resonance/cell.h"
#include "resonance/zero.h"
#include "run/job.h"

/* low <= Re f <= high and -Re f / (2 least_q) <= Im f <= 0, and its mirror image if `has_gain`. */
typedef struct {
    fmpq_t low, high;
    double least_q;
    bool has_gain;
} ebi_region;

typedef struct {
    ebi_zero *zeros; /* by real part */
    slong count, capacity;
    /* If not NULL, why zeros may have been missed in `gap`. The rest of the region is complete. */
    const char *obstacle;
    ebi_cell gap;
} ebi_resonances;

void ebi_resonances_clear(ebi_resonances *found);

/* Each zero's radius is made at most 2^-bits of its imaginary part, or if Q is past all reason, of
 * its real part. One that may lie on the region's edge is kept. `found` starts as zeros. Returns
 * EB_OK, EB_STOPPED or EB_ERROR_MEMORY. */
eb_status ebi_search(ebi_resonances *found, ebi_determinant *d, const ebi_region *region,
                     slong bits, const ebi_worker *worker);

#endif
