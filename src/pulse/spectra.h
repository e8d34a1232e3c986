/* The spectrum of every channel: the response to a harmonic load times the waveform's spectrum. */
#ifndef EB_PULSE_SPECTRA_H
#define EB_PULSE_SPECTRA_H

#include "pulse/scene.h"

typedef struct {
    double labels[4];
    eb_row_status status; /* float, failed or masked */
    char *note;           /* why it failed */
} ebi_site;

typedef struct {
    /* Odd multiples of 1/(2 period), so that zero is not among them: see signals.h. */
    ebi_axis frequencies;
    /* By frequency and then by channel, scaled so that a signal is the real part of the sum of
     * these times exp(-2 pi i f t). They mean nothing unless the site's status is float. */
    ebi_phasor *values;
    ebi_site *sites;
    slong site_count;
    char notice[EB_MESSAGE_SIZE];
} ebi_spectra;

/* Clear the spectra whatever the status. */
eb_status ebi_spectra_compute(ebi_spectra *spectra, const ebi_scene *scene,
                              const eb_waveform *waveform, double period, double top,
                              eb_error *error);
void ebi_spectra_clear(ebi_spectra *spectra);

#endif
