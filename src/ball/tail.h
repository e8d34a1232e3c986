/* Bounds on the orders that a sum leaves out: those that were solved but are too small to matter,
 * and the tail, which was not solved. The steps are those of docs/tail-bound.md. */
#ifndef EB_BALL_TAIL_H
#define EB_BALL_TAIL_H

#include "ball/spectrum.h"

/* Where a near field is wanted, and how far each wave has decayed there by order `from`. */
typedef struct {
    slong layer;
    int depth, waves;
    bound radius, least_radius;
    bool strays; /* it lies a little outside its layer; then `from` is the spectrum's last order */
    slong from;
    bound regular[2];  /* |to_outer[from]| */
    bound outgoing[2]; /* |from_inner[from]| r_in / r */
} ebi_observer;

/* Potentials which, taken as errors at order N = spectrum->orders, cover all the omitted orders. */
typedef struct {
    bound value[2], slope[2];
} ebi_remainder;

/* The orders from observer->from up to N. */
ebi_remainder ebi_skipped_orders(const ebi_spectrum *spectrum, const ebi_observer *observer);
/* The orders from N on. The proved bound is infinite unless the spectrum has a threshold and the
 * observer no obstacle. */
ebi_remainder ebi_proved_tail(const ebi_spectrum *spectrum, const ebi_observer *observer);
ebi_remainder ebi_estimated_tail(const ebi_spectrum *spectrum, const ebi_observer *observer);

/* Why the proof does not reach this observer, or NULL. A far field's observer is NULL. */
const char *ebi_tail_obstacle(const ebi_spectrum *spectrum, const ebi_observer *observer);

/* The sum of the moduli of a far field's terms from N on: proved if there is no obstacle, else
 * estimated. */
bound ebi_far_tail(const ebi_spectrum *spectrum);

#endif
