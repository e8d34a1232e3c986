/* The ball engine, as the jobs see it. */
#ifndef EB_BALL_BALL_H
#define EB_BALL_BALL_H

#include "physics/engine.h"

extern const ebi_engine ebi_ball_engine;

/* Refuses a frequency whose series is past the limits on terms or memory, without solving it. */
eb_status ebi_ball_check(void *handle, eb_error *error);

/* Receives each wave's amplitudes, in the order of solve_inwards, as the nearest doubles. */
typedef void (*ebi_amplitude_sink)(void *data, slong index, double re, double im, double radius);

/* For the fast path: solves exactly `orders` orders with an EBI_FIELD solver. `*found` is false if
 * that is past the limits. */
eb_status ebi_ball_amplitudes(bool *found, void *handle, slong orders, ebi_amplitude_sink sink,
                              void *data);

#endif
