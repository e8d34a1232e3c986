#include "resonance/zero.h"

#define MOST_ATTEMPTS 12

void ebi_zero_init(ebi_zero *zero)
{
    *zero = (ebi_zero){0};
    acb_init(zero->centre);
    acb_init(zero->home);
}

void ebi_zero_clear(ebi_zero *zero)
{
    acb_clear(zero->centre);
    acb_clear(zero->home);
}

static bound modulus(const acb_t z)
{
    bound size = {0, 0};
    acb_get_mag(&size, z);
    return size;
}

/* How many leading bits of the centre a disc of this radius fixes. */
static slong bits_within(const ebi_zero *zero, bound radius)
{
    return (slong)fmax(log2_of(modulus(zero->centre)) - log2_of(radius), 0);
}

typedef enum {
    NO_STEP,  /* the determinant is too far from linear in the disc, or too imprecise */
    UNPROVED, /* the next centre is only a guess */
    PROVED    /* the disc holds exactly one zero, within `error` of the next centre */
} outcome;

/* In the disc the determinant is c0 + c1 t, to within e |c1|. If |c0/c1| + e < 1, Rouché's theorem
 * gives it one zero there, and that lies within e of -c0/c1. */
static outcome newton(acb_t next, bound *error, const ebi_zero *zero, ebi_determinant *d,
                      bound radius, slong bits)
{
    slong limbs = FLINT_MAX(2, (bits + zero->guard + 63) / 64);
    const ebi_taylor *f = ebi_determinant_model(d, zero->centre, radius, limbs, 1);
    if (!f)
        return NO_STEP;
    ebi_pool *discs = &d->pool.discs;
    ebi_disc *shift = ebi_disc_mul(discs, f->c[0], ebi_disc_inv(discs, f->c[1]));
    bound e = up_div(f->remainder, low_disc(f->c[1])), spread = up_add(e, radius_of(shift));
    if (!ebi_disc_is_finite(shift) || !is_below(spread, low(0x1p-4)))
        return NO_STEP;
    arb_t scale;
    arb_init(scale);
    arf_set_mag(arb_midref(scale), &radius);
    ebi_disc_get_midpoint(next, shift);
    acb_mul_arb(next, next, scale, 64 * limbs);
    acb_sub(next, zero->centre, next, 64 * limbs - 8);
    *error = up_add(up_mul(spread, radius),
                    up_add(*arb_radref(acb_realref(next)), *arb_radref(acb_imagref(next))));
    acb_get_mid(next, next);
    arb_clear(scale);
    return is_below(up_add(up_disc(shift), e), low(0.5)) ? PROVED : UNPROVED;
}

bool ebi_zero_prove(ebi_zero *zero, ebi_determinant *d, bound room)
{
    acb_t next;
    acb_init(next);
    outcome result = NO_STEP;
    for (int attempt = 0; attempt < MOST_ATTEMPTS && result != PROVED; attempt++) {
        acb_set(zero->home, zero->centre);
        zero->room = room;
        result = newton(next, &zero->radius, zero, d, room, 2 * bits_within(zero, room));
        if (result != NO_STEP) {
            acb_swap(zero->centre, next);
        } else {
            room = times_2exp(room, -(16 + zero->guard / 4));
            zero->guard += 16;
        }
    }
    acb_clear(next);
    return result == PROVED;
}

/* The new disc contains the old ball, so its one zero is the same. */
bool ebi_zero_narrow(ebi_zero *zero, ebi_determinant *d, slong bits)
{
    acb_t next;
    acb_init(next);
    bound radius = times_2exp(zero->radius, 2), error = {0, 0};
    slong known = bits_within(zero, radius),
          aim = FLINT_MAX(FLINT_MIN(2 * known, bits), known + 16);
    bool gained = false;
    for (int attempt = 0; attempt < MOST_ATTEMPTS / 2 && !gained; attempt++) {
        gained = newton(next, &error, zero, d, radius, aim) == PROVED &&
                 is_below(error, times_2exp(zero->radius, -1));
        if (!gained)
            zero->guard += 32 << attempt;
    }
    if (gained) {
        acb_swap(zero->centre, next);
        zero->radius = error;
    }
    acb_clear(next);
    return gained;
}

void ebi_zero_get_acb(acb_t z, const ebi_zero *zero)
{
    acb_set(z, zero->centre);
    acb_add_error_mag(z, &zero->radius);
}

bound ebi_zero_clearance(const ebi_zero *zero)
{
    acb_t gap;
    acb_init(gap);
    acb_sub(gap, zero->centre, zero->home, MAG_BITS);
    bound clearance = low_sub(zero->room, modulus(gap));
    acb_clear(gap);
    return clearance;
}
