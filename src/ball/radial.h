/* All that the points of one radius in one layer share: their radial terms, and a bound on the
 * orders that those leave out. */
#ifndef EB_BALL_RADIAL_H
#define EB_BALL_RADIAL_H

#include "ball/tail.h"

struct ebi_ball_solver;

typedef struct {
    fmpq_t radius_squared;
    slong layer;
    const ebi_spectrum *spectrum; /* if it has a refusal, nothing below is set */
    ebi_pool pool;
    profile profile; /* not set at the centre, or for the incident wave alone */
    slong count;     /* of the profile's orders */
    int depth;
    num omitted[SUMS];    /* discs round 0, to add to the sums */
    const char *obstacle; /* why the tail is only estimated, or NULL */
    const char *dead_end; /* why more effort cannot help, or NULL */
} ebi_radial;

/* `*radial` is to be freed whatever the status. */
eb_status ebi_radial_new(ebi_radial **result, struct ebi_ball_solver *solver, int level,
                         const fmpq_t radius_squared, slong layer);
void ebi_radial_free(ebi_radial *radial);

#endif
