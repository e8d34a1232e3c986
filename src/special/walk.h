/* Enclosures of j_n, y_n and h_n at one argument, for orders that never decrease. The cost is
 * linear in the last order, and the bits lost grow only with its logarithm. */
#ifndef EB_SPECIAL_WALK_H
#define EB_SPECIAL_WALK_H

#include <stdbool.h>

#include "base/compat.h"

#define EBI_BESSEL_KINDS 3

/* Bits to add to a walk's precision for what its recurrences lose. */
#define EBI_WALK_GUARD 56

/* A midpoint and one radius. Unlike a rectangle, a disc does not grow when it is rotated. */
typedef struct {
    acb_t centre; /* exact */
    mag_t radius;
} ebi_walk_disc;

/* The upward recurrence for h_n. */
typedef struct {
    slong order;
    ebi_walk_disc inverse_z, value, ratio; /* 1/z, h_n and h_{n+1}/h_n */
} ebi_hankel_walk;

typedef struct {
    slong prec;
    acb_t z;              /* the argument or its conjugate, whichever is in the upper half plane */
    bool reflected;       /* whether it is the conjugate */
    double size, height;  /* |z| and Im z, roughly */
    ebi_hankel_walk at_z; /* h_n(z) */
    ebi_hankel_walk at_mirror; /* h_n(conj z), the conjugate of the second Hankel function */
    acb_ptr ratios;            /* j_{n+1}/j_n for first <= n < first + count */
    slong first, count;
} ebi_bessel_walk;

void ebi_bessel_walk_init(ebi_bessel_walk *walk, const acb_t z, slong prec);
void ebi_bessel_walk_clear(ebi_bessel_walk *walk);
/* `values` is indexed by eb_bessel_kind. */
void ebi_bessel_walk_get(acb_ptr values, ebi_bessel_walk *walk, slong n);

#endif
