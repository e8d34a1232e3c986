/* One-sided bounds on non-negative numbers, as values. They are Arb's magnitudes, which own no
 * memory while their exponents fit in 62 bits; those of discs fit in 51. An up_ function takes
 * upper bounds on what it increases with and lower bounds on the rest; low_ is the reverse. */
#ifndef EB_BALL_BOUND_H
#define EB_BALL_BOUND_H

#include "ball/disc.h"

typedef mag_struct bound;

#define BOUND_OF_TWO(name, function)                                                               \
    static inline bound name(bound a, bound b)                                                     \
    {                                                                                              \
        bound r = {0, 0};                                                                          \
        function(&r, &a, &b);                                                                      \
        return r;                                                                                  \
    }
#define BOUND_OF_ONE(name, function)                                                               \
    static inline bound name(bound a)                                                              \
    {                                                                                              \
        bound r = {0, 0};                                                                          \
        function(&r, &a);                                                                          \
        return r;                                                                                  \
    }
#define BOUND_FROM(name, function, type)                                                           \
    static inline bound name(type a)                                                               \
    {                                                                                              \
        bound r = {0, 0};                                                                          \
        function(&r, a);                                                                           \
        return r;                                                                                  \
    }

BOUND_OF_TWO(up_add, mag_add)
BOUND_OF_TWO(up_sub, mag_sub)
BOUND_OF_TWO(up_mul, mag_mul)
BOUND_OF_TWO(up_div, mag_div)
BOUND_OF_TWO(low_add, mag_add_lower)
BOUND_OF_TWO(low_sub, mag_sub_lower)
BOUND_OF_TWO(low_mul, mag_mul_lower)
BOUND_OF_TWO(low_div, mag_div_lower)
BOUND_OF_TWO(greater, mag_max)
BOUND_OF_TWO(lesser, mag_min)
BOUND_OF_ONE(up_sqrt, mag_sqrt)
BOUND_OF_ONE(low_sqrt, mag_sqrt_lower)
BOUND_OF_ONE(up_exp, mag_exp)
BOUND_OF_ONE(up_exp_minus, mag_expinv)
/* Of a whole number or a dyadic fraction that the double holds exactly. */
BOUND_FROM(up, mag_set_d, double)
BOUND_FROM(low, mag_set_d_lower, double)
/* Of an absolute value. */
BOUND_FROM(up_arb, arb_get_mag, const arb_struct *)
BOUND_FROM(low_arb, arb_get_mag_lower, const arb_struct *)
BOUND_FROM(up_disc, ebi_disc_get_mag, const ebi_disc *)
BOUND_FROM(low_disc, ebi_disc_get_mag_lower, const ebi_disc *)
BOUND_FROM(radius_of, ebi_disc_get_radius, const ebi_disc *)

static inline bound up_pow(bound a, slong power)
{
    bound r = {0, 0};
    mag_pow_ui(&r, &a, (ulong)power);
    return r;
}

static inline bound times_2exp(bound a, slong exponent)
{
    mag_mul_2exp_si(&a, &a, exponent);
    return a;
}

static inline bool is_below(bound a, bound b)
{
    return mag_cmp(&a, &b) < 0;
}

static inline bool is_finite(bound a)
{
    return !mag_is_inf(&a);
}

static inline bool is_positive(bound a)
{
    return !mag_is_zero(&a);
}

/* For guesses. */
static inline double log2_of(bound a)
{
    if (mag_is_special(&a))
        return mag_is_zero(&a) ? -INFINITY : INFINITY;
    return log2((double)MAG_MAN(&a)) - MAG_BITS + (double)MAG_EXP(&a);
}

static inline bound from_log2(double exponent)
{
    if (!(fabs(exponent) < 0x1p52))
        return up(exponent < 0 ? 0 : INFINITY);
    return times_2exp(up(exp2(exponent - floor(exponent))), (slong)floor(exponent));
}

#endif
