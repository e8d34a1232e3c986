/* Choosing the band, the period and the times, and making the signals. */
#ifndef EB_PULSE_SYNTHESIS_H
#define EB_PULSE_SYNTHESIS_H

#include "pulse/spectra.h"

typedef struct {
    eb_pulse_summary summary;
    ebi_spectra spectra; /* of which the sites and the notice are kept */
    double *signals;     /* by time and then by channel */
} ebi_synthesis;

/* `result` starts zeroed. Clear it whatever the status. */
eb_status ebi_synthesise(ebi_synthesis *result, const ebi_scene *scene, const eb_waveform *waveform,
                         const eb_pulse_settings *settings, eb_error *error);
void ebi_synthesis_clear(ebi_synthesis *result);

#endif
