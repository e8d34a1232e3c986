/* Checking a solution at every point of a sample. */
#ifndef EB_RESIDUALS_SAMPLE_H
#define EB_RESIDUALS_SAMPLE_H

#include "residuals/findings.h"
#include "residuals/solution.h"

/* Starts the findings afresh, and ends early if the solution breaks. False if out of memory. */
bool ebi_sample_solution(ebi_findings *findings, ebi_solution *solution,
                         const eb_residual_sample *sample);

#endif
