/* Complex balls that are discs. Arb's are rectangles, which widen each time a product turns them,
 * so that a recurrence of n steps loses O(n) bits; a disc loses O(log n). */
#ifndef EB_BALL_DISC_H
#define EB_BALL_DISC_H

#include <stdbool.h>

#include "base/compat.h"

/* The midpoint's parts are fixed-point fractions of `limbs` limbs in two's complement, times
 * 2^exponent. Both lie in [-1/4, 1/4), and unless both are 0 one is at least 1/8 in size. */
typedef struct {
    slong exponent, radius_exponent;
    double modulus; /* at least that of the fractions, and within 2^-46 of it */
    double radius;  /* times 2^radius_exponent; 0, in [1, 2), or infinite */
    slong limbs;
    mp_limb_t parts[]; /* the real one, then the imaginary one */
} ebi_disc;

/* The precision, and a stack of temporaries. Each operation returns a new temporary, and takes
 * operands of any precision. */
typedef struct {
    slong limbs;    /* the working precision; it may be lowered from `capacity`, and raised again */
    slong capacity; /* the limbs that the pool was made with */
    slong dropped;  /* low bits cleared after each operation, for a precision between limbs */
    slong spare; /* bits that the highest order of a recurrence may lack: a matter of cost only */
    struct ebi_pool_node *base, *top;
    mp_limb_t *scratch;
} ebi_pool;

/* What the worst operation, an inverse, loses of the limbs' bits. */
#define EBI_DISC_GUARD 14

static inline slong ebi_limbs_for(slong bits)
{
    return (bits + EBI_DISC_GUARD + 63) / 64;
}

void ebi_pool_init(ebi_pool *pool, slong limbs);
/* A pool whose midpoints keep exactly `bits` bits. */
void ebi_pool_init_bits(ebi_pool *pool, slong bits);
void ebi_pool_init_like(ebi_pool *pool, const ebi_pool *other);
void ebi_pool_clear(ebi_pool *pool);

/* An array of handles on `count` discs, unset, in one block for free(); NULL if out of memory. */
ebi_disc **ebi_disc_table(slong limbs, slong count);
double ebi_disc_table_bytes(slong limbs, double count);

void ebi_disc_set(ebi_disc *target, const ebi_disc *a);
ebi_disc *ebi_disc_copy(ebi_pool *pool, const ebi_disc *a);
ebi_disc *ebi_disc_integer(ebi_pool *pool, slong k);
ebi_disc *ebi_disc_add(ebi_pool *pool, const ebi_disc *a, const ebi_disc *b);
ebi_disc *ebi_disc_sub(ebi_pool *pool, const ebi_disc *a, const ebi_disc *b);
ebi_disc *ebi_disc_mul(ebi_pool *pool, const ebi_disc *a, const ebi_disc *b);
ebi_disc *ebi_disc_inv(ebi_pool *pool, const ebi_disc *a);
ebi_disc *ebi_disc_times(ebi_pool *pool, const ebi_disc *a, slong k);
/* Re a + i (1 - 1/k) Im a, for k >= 1. */
ebi_disc *ebi_disc_shrink_imag(ebi_pool *pool, const ebi_disc *a, slong k);

/* A part of the result, as a part of the operand. */
typedef enum { EBI_NO_PART, EBI_PLUS_RE, EBI_MINUS_RE, EBI_PLUS_IM, EBI_MINUS_IM } ebi_disc_part;
/* The two parts must differ, so that the map widens no disc. */
ebi_disc *ebi_disc_pick(ebi_pool *pool, const ebi_disc *a, ebi_disc_part re, ebi_disc_part im);

ebi_disc *ebi_disc_from_acb(ebi_pool *pool, const acb_t z);
/* The disc of this radius round 0. */
ebi_disc *ebi_disc_from_radius(ebi_pool *pool, const mag_t radius);
/* The midpoint, exactly. */
void ebi_disc_get_midpoint(acb_t midpoint, const ebi_disc *a);
void ebi_disc_get_acb(acb_t z, const ebi_disc *a);
void ebi_disc_get_radius(mag_t radius, const ebi_disc *a);
/* Bounds on the modulus of every number in the disc. */
void ebi_disc_get_mag(mag_t upper, const ebi_disc *a);
void ebi_disc_get_mag_lower(mag_t lower, const ebi_disc *a);
/* The midpoint roughly, with its exponent held to the range of doubles. */
void ebi_disc_get_doubles(double *re, double *im, const ebi_disc *a);

static inline bool ebi_disc_is_finite(const ebi_disc *a)
{
    return a->radius < INFINITY;
}

#endif
