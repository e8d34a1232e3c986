/* Where an exact point lies, relative to the load's axis. */
#ifndef EB_PHYSICS_PLACE_H
#define EB_PHYSICS_PLACE_H

#include "model/model.h"

/* The entries of a place: r, cos(theta), sin(theta), the radial unit vector e, and
 * t = d - e cos(theta) for the unit direction d. At the centre e = d. */
enum { EBI_RADIUS, EBI_COSINE, EBI_SINE, EBI_E, EBI_T = EBI_E + 3, EBI_PLACE = EBI_T + 3 };

void ebi_dot(fmpq_t product, const fmpq *a, const fmpq *b);

/* Encloses the EBI_PLACE entries. Those that vanish on the axis are exactly zero there. */
void ebi_place_enclose(arb_ptr place, const fmpq *point, const fmpq *direction, slong prec);

/* The sign of sqrt(radius_squared) - radius. */
int ebi_radius_compare(const fmpq_t radius_squared, const fmpq_t radius);

bool ebi_on_axis(const fmpq *point, const fmpq *direction);

#endif
