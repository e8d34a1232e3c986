#include "ball/arithmetic.h"

/* Rounds z to a disc, and clears it. */
static num take(ebi_pool *pool, acb_t z)
{
    num r = ebi_disc_from_acb(pool, z);
    acb_clear(z);
    return r;
}

num ebi_disc_from_arb(ebi_pool *pool, const arb_t x)
{
    acb_t z;
    acb_init(z);
    acb_set_arb(z, x);
    return take(pool, z);
}

num ebi_disc_from_fmpq(ebi_pool *pool, const fmpq *re, const fmpq *im)
{
    if (fmpz_is_one(fmpq_denref(re)) && !COEFF_IS_MPZ(*fmpq_numref(re)) &&
        (!im || fmpq_is_zero(im)))
        return ebi_disc_integer(pool, *fmpq_numref(re));
    acb_t z;
    acb_init(z);
    arb_set_fmpq(acb_realref(z), re, ebi_pool_precision(pool));
    if (im)
        arb_set_fmpq(acb_imagref(z), im, ebi_pool_precision(pool));
    return take(pool, z);
}

num ebi_disc_pi(ebi_pool *pool)
{
    acb_t z;
    acb_init(z);
    acb_const_pi(z, ebi_pool_precision(pool));
    return take(pool, z);
}

num ebi_disc_turn(ebi_pool *pool, const fmpq_t degrees)
{
    acb_t z;
    fmpq_t half_turns;
    acb_init(z);
    fmpq_init(half_turns);
    fmpq_set_si(half_turns, 1, 180);
    fmpq_mul(half_turns, half_turns, degrees);
    arb_sin_cos_pi_fmpq(acb_imagref(z), acb_realref(z), half_turns, ebi_pool_precision(pool));
    fmpq_clear(half_turns);
    return take(pool, z);
}

num ebi_disc_apply(ebi_pool *pool, void (*function)(acb_t, const acb_t, slong), const ebi_disc *a)
{
    acb_t z;
    acb_init(z);
    ebi_disc_get_acb(z, a);
    function(z, z, ebi_pool_precision(pool));
    return take(pool, z);
}

void ebi_ball_ladder_start(context *cx, ladder *l, slong top)
{
    /* Ascending widens by |h_top / h_0|^2. Where that is small, the descent contracts slowly. */
    slong bits = ebi_pool_precision(cx);
    double contraction = 2 * ebi_hankel_growth((double)top, ebi_disc_argument(l->z));
    if (contraction < 8 + (double)bits / 32) {
        ladder_ascend(cx, l, top);
        return;
    }
    slong limbs = cx->limbs;
    bits = FLINT_MAX(bits - (slong)fmin((double)cx->spare, contraction), 64);
    cx->limbs = FLINT_MIN(limbs, FLINT_MAX(ebi_limbs_for(bits), 2));
    /* The weight falls at least as fast as it did from order 0, so the cap is for discs so wide
     * that their midpoints mean nothing. */
    ladder_series s = ladder_series_at(cx, l, top);
    do
        ladder_extend(cx, &s, l);
    while (s.weight->exponent > s.sum->exponent - bits &&
           s.weight->exponent > s.sum->radius_exponent && ebi_disc_is_finite(s.sum) &&
           s.n < 32 * top + bits);
    bound limit = up(2); /* of |f_n| */
    set(l->f[top], add(s.sum, mul(s.weight, ebi_disc_from_radius(cx, &limit))));
    cx->limbs = limbs;
    ladder_descend(cx, l, top);
}
