/* The equations that a field has to satisfy at one point. */
#ifndef EB_RESIDUALS_CHECKS_H
#define EB_RESIDUALS_CHECKS_H

#include "residuals/duals.h"
#include "residuals/findings.h"

/* A point with its derivatives, in a frame whose z axis is the load's direction. */
typedef struct {
    place at;
    num basis[3][3]; /* e_r, e_theta and e_phi, as constants */
    ebi_sample_point name;
} ebi_probe;

/* The field on one side of a sphere. */
typedef struct {
    slong layer;
    medium medium;
    local_field field;
} ebi_sided_field;

/* Helmholtz's and Navier's equations. */
void ebi_check_medium(ebi_findings *findings, context *cx, const ebi_probe *probe,
                      const ebi_sided_field *side);
/* The conditions at the interface under `outside`. `inside` is NULL at a core, and `load` is the
 * radial traction that is applied there. */
void ebi_check_interface(ebi_findings *findings, context *cx, const ebi_probe *probe,
                         const ebi_sided_field *outside, const ebi_sided_field *inside, num load);

#endif
