/* Guesses, in doubles, of how many orders a series needs. No bound rests on them. */
#ifndef EB_PHYSICS_ORDERS_H
#define EB_PHYSICS_ORDERS_H

#include "model/model.h"

typedef struct {
    double re, im;
} ebi_argument;

static inline ebi_argument ebi_argument_times(ebi_argument z, double factor)
{
    return (ebi_argument){z.re * factor, z.im * factor};
}

/* About log2 |h_n(z) / h_0(z)|, for z in the first quadrant. */
double ebi_hankel_growth(double n, ebi_argument z);

/* The number of orders after which terms like 1 / h_n(x)^power have fallen by `bits` bits.
 * Past EBI_MAX_TERMS, it returns one more than that. */
slong ebi_orders_for_decay(ebi_argument x, int power, double bits);

/* The same for a far field's terms, where x is k R outside. */
slong ebi_far_orders(const eb_model *model, ebi_argument x, double bits);

/* The ratio of successive terms that a near field's series tends to, at `radius` in `layer`. */
double ebi_limit_ratio(const eb_model *model, slong layer, double radius);

/* The number of orders after which n^degree ratio^n has fallen by `bits` bits; infinite if never.
 */
double ebi_orders_for_ratio(double ratio, int degree, double bits);

/* The least of 16, 23, 32, 46 ... that is at least `orders`, so that points share their solves. */
slong ebi_round_orders(double orders);

/* A series that needs more orders than this, past those of a plane wave, is too slow to sum. */
#define EBI_SLOW_SERIES 50000

/* How many of the last terms show a series' size; some of a band's terms may vanish. */
static inline slong ebi_last_terms(const ebi_load *load)
{
    return load->kind == EBI_SURFACE ? 4 : 2;
}

#endif
