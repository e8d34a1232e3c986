/* Fourier sums between any two evenly spaced axes, by Bluestein's convolution on FFTW:
 *
 *     out[k] = sum over j of in[j] exp(2 pi i x_j y_k).
 *
 * So a waveform's samples, the frequencies and the times of the rows need not fit one another. */
#ifndef EB_PULSE_ZOOM_H
#define EB_PULSE_ZOOM_H

#include "base/compat.h"

typedef double _Complex ebi_phasor;

typedef struct {
    double first, step;
    slong count;
} ebi_axis;

static inline double ebi_axis_at(ebi_axis axis, slong index)
{
    return axis.first + (double)index * axis.step;
}

/* Threads may share a zoom, each with a buffer of its own. */
typedef struct ebi_zoom ebi_zoom;

/* These two give NULL if out of memory. */
ebi_zoom *ebi_zoom_new(ebi_axis x, ebi_axis y);
ebi_phasor *ebi_zoom_buffer(const ebi_zoom *zoom);
void ebi_zoom_free(ebi_zoom *zoom);
void ebi_zoom_free_buffer(void *buffer);

/* The buffer starts with `in`, and afterwards with `out`. */
void ebi_zoom_apply(ebi_phasor *buffer, const ebi_zoom *zoom);

#endif
