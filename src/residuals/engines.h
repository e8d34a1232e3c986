/* The residuals of one frequency, in each arithmetic. */
#ifndef EB_RESIDUALS_ENGINES_H
#define EB_RESIDUALS_ENGINES_H

#include "residuals/findings.h"

typedef struct {
    const eb_model *model;
    /* Its `terms` is not 0, except in an emulation that is left to its own stopping rule. */
    eb_options options;
    const fmpq *frequency;
    eb_list_kind kind;
    double omega; /* as the fast path rounds it */
    const eb_residual_sample *sample;
    const ebi_worker *worker;
} ebi_residual_task;

/* These return EB_OK, EB_STOPPED or EB_ERROR_MEMORY. */
eb_status ebi_residuals_in_balls(ebi_findings *findings, const ebi_residual_task *task);
eb_status ebi_residuals_in_doubles(ebi_findings *findings, const ebi_residual_task *task);
eb_status ebi_residuals_emulated(ebi_findings *findings, const ebi_residual_task *task);

/* Whether a residual in balls is as narrow as the options ask. */
bool ebi_finding_is_narrow(const ebi_findings *findings, slong layer, ebi_check check,
                           const eb_options *options);

#endif
