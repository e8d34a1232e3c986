/* How finely a file's numbers are written. A format keeps either a number of significant digits or
 * a number of decimals, and may drop trailing zeros; so the most digits of any number and the
 * finest place of any number together bound each one's last place. */
#ifndef EB_COMPARE_ROUNDING_H
#define EB_COMPARE_ROUNDING_H

#include "io/cell.h"

enum { EBI_DECADES = 330 };

/* Zeroed, it has seen no number. */
typedef struct {
    slong count;
    long double squares;
    int digits, place;
    bool single;                    /* the numbers are binary, in single precision */
    slong decades[2 * EBI_DECADES]; /* how many decimals lie in each, from 10^-EBI_DECADES on */
} ebi_rounding;

void ebi_rounding_add(ebi_rounding *rounding, const ebi_real *real);

int ebi_rounding_digits(const ebi_rounding *rounding);
/* The RMS error of rounding a number; and that over the numbers' own RMS. */
long double ebi_rounding_error(const ebi_rounding *rounding);
long double ebi_rounding_relative(const ebi_rounding *rounding);

#endif
