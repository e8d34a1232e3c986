/* The checks of one frequency, and the worst residual that each has met. */
#ifndef EB_RESIDUALS_FINDINGS_H
#define EB_RESIDUALS_FINDINGS_H

#include "physics/engine.h"

/* A medium's equations, then the conditions at the interface under it. */
typedef enum {
    EBI_HELMHOLTZ,
    EBI_NAVIER_R,
    EBI_NAVIER_THETA,
    EBI_DISPLACEMENT_R,
    EBI_DISPLACEMENT_THETA,
    EBI_TRACTION_R,
    EBI_TRACTION_THETA,
    EBI_IMPEDANCE_CONDITION,
    EBI_CHECKS
} ebi_check;

/* Ends with NULL. */
extern const char *const ebi_check_names[EBI_CHECKS + 1];

bool ebi_check_applies(const eb_model *model, slong layer, ebi_check check);

/* A point of the sample, and the orders that were summed there. */
typedef struct {
    double radius, theta, phi;
    slong terms;
} ebi_sample_point;

typedef struct {
    acb_t midpoint; /* of the worst residual: one that excludes zero, or else the largest */
    mag_t radius, upper;
    bool excludes_zero;
    ebi_sample_point at;
    mag_t size; /* of the largest term; a theta component leaves it to its r component */
} ebi_finding;

typedef struct {
    const eb_model *model;
    ebi_finding *all;            /* EBI_CHECKS for each medium */
    char failure[EBI_NOTE_SIZE]; /* why no finding can be used, or empty */
} ebi_findings;

/* False if out of memory; they are to be cleared either way. */
bool ebi_findings_init(ebi_findings *findings, const eb_model *model);
void ebi_findings_clear(ebi_findings *findings);
void ebi_findings_reset(ebi_findings *findings);

static inline ebi_finding *ebi_finding_of(const ebi_findings *findings, slong layer,
                                          ebi_check check)
{
    return findings->all + layer * EBI_CHECKS + check;
}

/* What a check's residual is divided by. */
mag_ptr ebi_finding_size(const ebi_findings *findings, slong layer, ebi_check check);
/* An upper bound on the relative residual; infinite if the size is 0. */
void ebi_finding_relative(mag_t relative, const ebi_findings *findings, slong layer,
                          ebi_check check);
/* Keeps this residual if it is the worst so far. */
void ebi_finding_offer(ebi_finding *finding, const acb_t midpoint, const mag_t radius,
                       ebi_sample_point at);

#endif
