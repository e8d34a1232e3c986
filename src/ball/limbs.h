/* Signed fixed-point fractions of n limbs. Where n is a constant, the loops unroll. */
#ifndef EB_BALL_LIMBS_H
#define EB_BALL_LIMBS_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "base/compat.h"
#include "base/inline.h"

#if __FLINT_RELEASE >= 30000
#include <flint/longlong.h>
#endif

_Static_assert(GMP_NUMB_BITS == 64, "discs need 64-bit limbs");

#define UNROLLED _Pragma("GCC unroll 4")

/* Up to this many limbs, inline code beats calls to GMP. */
#define FEW_LIMBS 4

__extension__ typedef unsigned __int128 double_limb;

EBI_INLINE double_limb limbs_pair(mp_limb_t high, mp_limb_t low)
{
    return (double_limb)high << 64 | low;
}

/* All ones if the fraction is negative, else 0. */
EBI_INLINE mp_limb_t limbs_sign(const mp_limb_t *a, slong n)
{
    return (mp_limb_t)0 - (a[n - 1] >> 63);
}

EBI_INLINE bool limbs_are_zero(const mp_limb_t *a, slong n)
{
    return a[n - 1] == 0 && mpn_zero_p(a, n);
}

/* FLINT's macros may write a result before they have read every operand, so results go to locals.
 */
EBI_INLINE void limbs_add(mp_limb_t *r, const mp_limb_t *a, const mp_limb_t *b, slong n)
{
    mp_limb_t s[FEW_LIMBS];
    if (n == 2) {
        add_ssaaaa(s[1], s[0], a[1], a[0], b[1], b[0]);
    } else if (n == 3) {
        add_sssaaaaaa(s[2], s[1], s[0], a[2], a[1], a[0], b[2], b[1], b[0]);
    } else if (n == 4) {
        add_ssssaaaaaaaa(s[3], s[2], s[1], s[0], a[3], a[2], a[1], a[0], b[3], b[2], b[1], b[0]);
    } else {
        mpn_add_n(r, a, b, n);
        return;
    }
    UNROLLED
    for (slong i = 0; i < n; i++)
        r[i] = s[i];
}

EBI_INLINE void limbs_sub(mp_limb_t *r, const mp_limb_t *a, const mp_limb_t *b, slong n)
{
    mp_limb_t s[FEW_LIMBS];
    if (n == 2) {
        sub_ddmmss(s[1], s[0], a[1], a[0], b[1], b[0]);
    } else if (n == 3) {
        sub_dddmmmsss(s[2], s[1], s[0], a[2], a[1], a[0], b[2], b[1], b[0]);
    } else if (n == 4) {
        /* a - b = ~(~a + b) */
        add_ssssaaaaaaaa(s[3], s[2], s[1], s[0], ~a[3], ~a[2], ~a[1], ~a[0], b[3], b[2], b[1],
                         b[0]);
    } else {
        mpn_sub_n(r, a, b, n);
        return;
    }
    UNROLLED
    for (slong i = 0; i < n; i++)
        r[i] = n == 4 ? ~s[i] : s[i];
}

EBI_INLINE void limbs_neg(mp_limb_t *r, const mp_limb_t *a, slong n)
{
    const mp_limb_t zero[FEW_LIMBS] = {0};
    if (n > FEW_LIMBS)
        mpn_neg(r, a, n);
    else
        limbs_sub(r, zero, a, n);
}

/* r = a / 2^shift, rounded down, for shift >= 0; r may be a. */
EBI_INLINE void limbs_shift_down(mp_limb_t *r, const mp_limb_t *a, slong shift, slong n)
{
    mp_limb_t sign = limbs_sign(a, n);
    unsigned bits = (unsigned)shift & 63U;
    if (__builtin_expect(shift < 64, 1)) {
        UNROLLED
        for (slong i = 0; i < n; i++)
            r[i] = (mp_limb_t)(limbs_pair(i + 1 < n ? a[i + 1] : sign, a[i]) >> bits);
        return;
    }
    slong whole = shift / 64;
    UNROLLED
    for (slong i = 0; i < n; i++) {
        mp_limb_t low = i + whole < n ? a[i + whole] : sign;
        mp_limb_t high = i + whole + 1 < n ? a[i + whole + 1] : sign;
        r[i] = (mp_limb_t)(limbs_pair(high, low) >> bits);
    }
}

/* r = a 2^bits, for bits < 64; r may be a. */
EBI_INLINE void limbs_shift_up(mp_limb_t *r, const mp_limb_t *a, unsigned bits, slong n)
{
    UNROLLED
    for (slong i = n - 1; i > 0; i--)
        r[i] = (mp_limb_t)(limbs_pair(a[i], a[i - 1]) << (bits & 63U) >> 64);
    r[0] = a[0] << bits;
}

/* r = a b, too small by less than min(n, FEW_LIMBS) units in the last place. `scratch` has 2n
 * limbs. r may be neither a nor b. Read as unsigned, a negative fraction is 1 too large, so the
 * other factor is taken off the unsigned product. */
EBI_INLINE void limbs_mul(mp_limb_t *r, const mp_limb_t *a, const mp_limb_t *b, slong n,
                          mp_limb_t *scratch)
{
    mp_limb_t a_sign = limbs_sign(a, n), b_sign = limbs_sign(b, n);
    if (n > FEW_LIMBS) {
        if (limbs_are_zero(a, n) || limbs_are_zero(b, n)) {
            mpn_zero(r, n);
            return;
        }
        mpn_mul_n(scratch, a, b, n);
        mpn_copyi(r, scratch + n, n);
        if (a_sign)
            mpn_sub_n(r, r, b, n);
        if (b_sign)
            mpn_sub_n(r, r, a, n);
        return;
    }
    /* Columns n - 1 and up. Each row but the last omits less than one unit, and column n - 1 itself
     * is less than one more. */
    mp_limb_t low = 0, middle = 0, excess[2][FEW_LIMBS];
    UNROLLED
    for (slong column = 0; column < n; column++) {
        mp_limb_t high = 0;
        UNROLLED
        for (slong i = column; i < n; i++) {
            double_limb term = (double_limb)a[i] * b[n - 1 + column - i];
            mp_limb_t s[3];
            add_sssaaaaaa(s[2], s[1], s[0], high, middle, low, 0, (mp_limb_t)(term >> 64),
                          (mp_limb_t)term);
            low = s[0];
            middle = s[1];
            high = s[2];
        }
        if (column > 0)
            r[column - 1] = low;
        low = middle;
        middle = high;
        excess[0][column] = b[column] & a_sign;
        excess[1][column] = a[column] & b_sign;
    }
    r[n - 1] = low;
    limbs_add(excess[0], excess[0], excess[1], n);
    limbs_sub(r, r, excess[0], n);
}

/* r = a factor / 2^64, rounded down. */
EBI_INLINE void limbs_scale(mp_limb_t *r, const mp_limb_t *a, mp_limb_t factor, slong n)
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
