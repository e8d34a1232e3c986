/* The function whose zeros are one order's resonances. docs/resonances.md derives it. */
#ifndef EB_RESONANCE_DETERMINANT_H
#define EB_RESONANCE_DETERMINANT_H

#include "resonance/taylor.h"

typedef struct {
    const eb_model *model;
    eb_list_kind kind; /* the unit of frequencies */
    slong n;
    ebi_taylor_pool pool;
} ebi_determinant;

/* The determinant at the frequencies centre + radius t, times an analytic factor without zeros that
 * differs from call to call. The centre is exact. The result has at least two terms, and lasts
 * until the next call; it is NULL if the disc is too large or the precision too low. */
const ebi_taylor *ebi_determinant_model(ebi_determinant *d, const acb_t centre, bound radius,
                                        slong limbs, int degree);

#endif
