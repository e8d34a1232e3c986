#include "compare/rounding.h"

#include <float.h>

void ebi_rounding_add(ebi_rounding *rounding, const ebi_real *real)
{
    rounding->count++;
    rounding->squares += (long double)real->value * real->value;
    if (!real->digits)
        return;
    rounding->place = rounding->digits ? FLINT_MIN(rounding->place, real->place) : real->place;
    rounding->digits = FLINT_MAX(rounding->digits, real->digits);
    int decade = real->place + real->digits - 1 + EBI_DECADES;
    rounding->decades[FLINT_MAX(decade, 0)]++;
}

int ebi_rounding_digits(const ebi_rounding *rounding)
{
    if (rounding->digits)
        return rounding->digits;
    return rounding->single ? FLT_DIG + 1 : DBL_DIG + 1;
}

/* An error that is uniform over a step has the variance step^2 / 12. */
long double ebi_rounding_error(const ebi_rounding *rounding)
{
    long double steps = 0;
    if (!rounding->digits) {
        long double epsilon = rounding->single ? FLT_EPSILON : DBL_EPSILON;
        steps = rounding->squares * epsilon * epsilon / 2;
    }
    for (int i = 0; i < 2 * EBI_DECADES; i++) {
        int place = FLINT_MAX(i - EBI_DECADES + 1 - rounding->digits, rounding->place);
        if (rounding->decades[i])
            steps += (long double)rounding->decades[i] * powl(100, place);
    }
    return rounding->count ? sqrtl(steps / 12 / (long double)rounding->count) : 0;
}

long double ebi_rounding_relative(const ebi_rounding *rounding)
{
    if (rounding->squares == 0)
        return 0;
    return ebi_rounding_error(rounding) / sqrtl(rounding->squares / (long double)rounding->count);
}
