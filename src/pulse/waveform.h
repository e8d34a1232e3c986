/* A waveform's samples, spectrum and band. */
#ifndef EB_PULSE_WAVEFORM_H
#define EB_PULSE_WAVEFORM_H

#include "pulse/zoom.h"

#define EBI_MAX_SAMPLES 1048576

struct eb_waveform {
    ebi_axis times;
    double peak; /* the largest modulus; not 0 */
    double values[];
};

typedef struct {
    double first, last;
} ebi_interval;

/* When the waveform exceeds this share of its peak. */
ebi_interval ebi_waveform_extent(const eb_waveform *waveform, double share);

/* The integral of s(t) exp(2 pi i f t) at each frequency, faded out towards `top`. Release it with
 * ebi_zoom_free_buffer; NULL if out of memory. */
ebi_phasor *ebi_waveform_spectrum(const eb_waveform *waveform, ebi_axis frequencies, double top);

/* Chooses `*top` if it is NaN, and keeps it within the samples' band. `*loss` bounds how far fading
 * changes the waveform, as a share of its peak. */
eb_status ebi_waveform_band(double *top, double *loss, const eb_waveform *waveform,
                            double tolerance, eb_error *error);

#endif
