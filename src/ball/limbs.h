/* Signed fixed-point fractions of n limbs. Where n is a constant, the loops unroll. */
#ifndef EB_BALL_LIMBS_H
#define EB_BALL_LIMBS_H

#include <stdint.h>
#include <string.h>

#include "base/compat.h"

_Static_assert(GMP_NUMB_BITS == 64, "discs need 64-bit limbs");

#define LIMBS_INLINE static inline __attribute__((always_inline, unused))
#define UNROLLED _Pragma("GCC unroll 4")

/* Up to this many limbs, inline code beats calls to GMP. */
#define FEW_LIMBS 4

__extension__ typedef unsigned __int128 double_limb;

LIMBS_INLINE double_limb limbs_pair(const mp_limb_t *a)
{
    return (double_limb)a[1] << 64 | a[0];
}

LIMBS_INLINE void limbs_set_pair(mp_limb_t *r, double_limb value)
{
    r[0] = (mp_limb_t)value;
    r[1] = (mp_limb_t)(value >> 64);
}

/* All ones if the fraction is negative, else 0. */
LIMBS_INLINE mp_limb_t limbs_sign(const mp_limb_t *a, slong n)
{
    return (mp_limb_t)0 - (a[n - 1] >> 63);
}

LIMBS_INLINE void limbs_add(mp_limb_t *r, const mp_limb_t *a, const mp_limb_t *b, slong n)
{
    if (n == 2) {
        limbs_set_pair(r, limbs_pair(a) + limbs_pair(b));
    } else if (n > FEW_LIMBS) {
        mpn_add_n(r, a, b, n);
    } else {
        double_limb sum = 0;
        UNROLLED
        for (slong i = 0; i < n; i++) {
            sum = (sum >> 64) + a[i] + b[i];
            r[i] = (mp_limb_t)sum;
        }
    }
}

/* r = a - b if `mask` is all ones, and a if it is 0. */
LIMBS_INLINE void limbs_sub_if(mp_limb_t *r, const mp_limb_t *a, const mp_limb_t *b, mp_limb_t mask,
                               slong n)
{
    if (n == 2) {
        limbs_set_pair(r, limbs_pair(a) - ((double_limb)(b[1] & mask) << 64 | (b[0] & mask)));
    } else if (n > FEW_LIMBS) {
        if (mask)
            mpn_sub_n(r, a, b, n);
        else if (r != a)
            mpn_copyi(r, a, n);
    } else {
        double_limb sum = (double_limb)1 << 64;
        UNROLLED
        for (slong i = 0; i < n; i++) {
            sum = (sum >> 64) + a[i] + (mp_limb_t) ~(b[i] & mask);
            r[i] = (mp_limb_t)sum;
        }
    }
}

LIMBS_INLINE void limbs_sub(mp_limb_t *r, const mp_limb_t *a, const mp_limb_t *b, slong n)
{
    limbs_sub_if(r, a, b, ~(mp_limb_t)0, n);
}

LIMBS_INLINE void limbs_neg(mp_limb_t *r, const mp_limb_t *a, slong n)
{
    static const mp_limb_t zero[FEW_LIMBS] = {0};
    if (n > FEW_LIMBS)
        mpn_neg(r, a, n);
    else
        limbs_sub(r, zero, a, n);
}

/* r = a / 2^shift, rounded down, for shift >= 0; r may be a. */
LIMBS_INLINE void limbs_shift_down(mp_limb_t *r, const mp_limb_t *a, slong shift, slong n)
{
    mp_limb_t sign = limbs_sign(a, n);
    slong whole = shift / 64;
    unsigned bits = (unsigned)shift & 63U;
    if (__builtin_expect(shift < 64, 1)) {
        UNROLLED
        for (slong i = 0; i < n; i++)
            r[i] = a[i] >> bits | (i + 1 < n ? a[i + 1] : sign) << 1 << (63 - bits);
        return;
    }
    for (slong i = 0; i < n; i++) {
        mp_limb_t low = i + whole < n ? a[i + whole] : sign;
        mp_limb_t high = i + whole + 1 < n ? a[i + whole + 1] : sign;
        r[i] = low >> bits | high << 1 << (63 - bits);
    }
}

/* r = a 2^bits, for bits < 64; r may be a. */
LIMBS_INLINE void limbs_shift_up(mp_limb_t *r, const mp_limb_t *a, unsigned bits, slong n)
{
    UNROLLED
    for (slong i = n - 1; i > 0; i--)
        r[i] = a[i] << bits | a[i - 1] >> 1 >> (63 - bits);
    r[0] = a[0] << bits;
}

/* r = a b, too small by less than min(n, FEW_LIMBS) units in the last place. `scratch` has 2n
 * limbs. r may be neither a nor b. */
LIMBS_INLINE void limbs_mul(mp_limb_t *r, const mp_limb_t *a, const mp_limb_t *b, slong n,
                            mp_limb_t *scratch)
{
    if (n > FEW_LIMBS) {
        if (mpn_zero_p(a, n) || mpn_zero_p(b, n)) {
            mpn_zero(r, n);
            return;
        }
        mpn_mul_n(scratch, a, b, n);
        mpn_copyi(r, scratch + n, n);
    } else {
        /* Columns n - 1 and up. Each row but the last omits less than one unit, and column n - 1
         * itself is less than one more. */
        mp_limb_t column[FEW_LIMBS + 1] = {0};
        UNROLLED
        for (slong i = 0; i < n; i++) {
            double_limb sum = 0;
            UNROLLED
            for (slong j = 0; j <= i; j++) {
                sum = (double_limb)a[i] * b[n - 1 - i + j] + column[j] + (sum >> 64);
                column[j] = (mp_limb_t)sum;
            }
            column[i + 1] = (mp_limb_t)(sum >> 64);
        }
        UNROLLED
        for (slong i = 0; i < n; i++)
            r[i] = column[i + 1];
    }
    /* Read as unsigned, a negative fraction is 1 too large. */
    limbs_sub_if(r, r, b, limbs_sign(a, n), n);
    limbs_sub_if(r, r, a, limbs_sign(b, n), n);
}

/* r = a factor / 2^64, rounded down. */
LIMBS_INLINE void limbs_scale(mp_limb_t *r, const mp_limb_t *a, mp_limb_t factor, slong n)
{
    mp_limb_t correction = factor & limbs_sign(a, n);
    double_limb sum = (double_limb)a[0] * factor;
    UNROLLED
    for (slong i = 1; i < n; i++) {
        sum = (double_limb)a[i] * factor + (sum >> 64);
        r[i - 1] = (mp_limb_t)sum;
    }
    r[n - 1] = (mp_limb_t)(sum >> 64) - correction;
}

#endif
