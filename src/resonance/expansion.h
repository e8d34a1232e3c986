/* Spherical Bessel functions as power series about a point anywhere off 0, with bounded tails. */
#ifndef EB_RESONANCE_EXPANSION_H
#define EB_RESONANCE_EXPANSION_H

#include "resonance/taylor.h"

/* z^p Z(z) and z^p z Z'(z) at a point. The power p is -n or n + 1. */
typedef struct {
    slong power;
    ebi_disc *value, *slope;
} ebi_seed;

/* The functions of order n at an exact point on one side of the real axis. */
typedef struct {
    ebi_disc *z;
    ebi_seed regular;  /* j_n, with p = -n */
    ebi_seed decaying; /* the Hankel function that decays on that side, with p = n + 1 */
} ebi_anchor;

/* Whether the midpoint lies below the real axis. */
bool ebi_disc_is_below(const ebi_disc *z);
/* The point is z's midpoint, or its real part if that lies on the wrong side. */
ebi_anchor ebi_anchor_at(ebi_pool *pool, const ebi_disc *z, slong n, bool below);
/* The other Hankel function, 2 j_n less the decaying one, with either power. */
ebi_seed ebi_anchor_growing(ebi_pool *pool, const ebi_anchor *anchor, slong power);

/* z^p Z(z) = exp(rate d) u(d), with d = z - z0. Where |d| is within the reach, u and u' differ from
 * their polynomials by at most their tails. */
typedef struct {
    ebi_disc *rate;
    ebi_disc *u[EBI_TAYLOR_MAX_DEGREE + 1], *derivative[EBI_TAYLOR_MAX_DEGREE + 1];
    bound u_tail, derivative_tail;
} ebi_expansion;

/* False if the reach is too long. */
bool ebi_expand(ebi_expansion *e, ebi_pool *pool, ebi_disc *z0, ebi_seed seed, bound reach,
                int degree);

#endif
