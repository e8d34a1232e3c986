#ifndef EB_RESIDUALS_BALL_H
#define EB_RESIDUALS_BALL_H

#include "ball/spectrum.h"
#include "residuals/findings.h"

/* The residuals of the amplitudes that a solved EBI_FIELD spectrum holds, whatever they are. */
eb_status ebi_spectrum_residuals(ebi_findings *findings, const ebi_spectrum *spectrum,
                                 const eb_residual_sample *sample);

#endif
