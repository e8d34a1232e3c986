#ifndef EB_TESTS_SPECIAL_AGREEMENT_H
#define EB_TESTS_SPECIAL_AGREEMENT_H

#include "support/test.h"

/* log2 of an upper bound on |value - reference|/|reference|. */
static inline double log2_difference(const acb_t value, const acb_t reference)
{
    acb_t difference;
    mag_t size;
    acb_init(difference);
    mag_init(size);
    acb_sub(difference, value, reference, 64);
    acb_div(difference, difference, reference, 64);
    acb_get_mag(size, difference);
    double result = mag_is_zero(size) ? -INFINITY : mag_get_d_log2_approx(size);
    acb_clear(difference);
    mag_clear(size);
    return result;
}

#endif
