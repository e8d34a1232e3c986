/* The power that a sphere takes from a plane wave, as cross-sections. With a_n the far field's
 * terms over the wave's amplitude, so that a_n = (2n + 1) T_n / (i k),
 *   scattering = 4 pi sum |a_n|^2 / (2n + 1),    extinction = (4 pi / k) Im sum a_n,
 * and absorption is their difference. */
#ifndef EB_SONAR_POWER_H
#define EB_SONAR_POWER_H

#include "jobs/sweep.h"

typedef enum { EBI_SCATTERING, EBI_ABSORPTION, EBI_EXTINCTION, EBI_SECTIONS } ebi_section;

/* Whether no layer from `first` up to but not including `last` dissipates. */
bool ebi_layers_are_lossless(const eb_model *model, slong first, slong last);

/* If nothing dissipates, scattering equals extinction, and this is the sum to take for both. In a
 * fluid it is the one without cancellation; in a solid, the one that counts the shear wave. */
static inline ebi_section ebi_lossless_section(const eb_model *model)
{
    return model->layers[0].kind == EBI_SOLID ? EBI_EXTINCTION : EBI_SCATTERING;
}

/* One sum in balls, from a tuned solver of the ball engine for EBI_FAR. */
eb_status ebi_ball_section(ebi_answer *answer, void *handle, ebi_section section);

/* All three on the fast path. `*terms` is 0 if they cannot be trusted. */
eb_status ebi_fast_sections(double sections[EBI_SECTIONS], slong *terms, const ebi_workspace *space,
                            double omega);

#endif
