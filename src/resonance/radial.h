/* Radial functions of order n, as Taylor models. Each result is the true one times an analytic
 * factor without zeros, chosen to make it vary slowly. */
#ifndef EB_RESONANCE_RADIAL_H
#define EB_RESONANCE_RADIAL_H

#include "resonance/vocabulary.h"

wave ebi_regular_model(context *cx, num z, slong n);
wave ebi_outgoing_model(context *cx, num z, slong n);

/* Any radial function's value and slope at a layer's outer face are exp(exponent) times the matrix
 * times those at its inner face. */
typedef struct {
    num matrix[2][2], exponent;
} ebi_propagator;

/* `thickness` is the constant r_out / r_in. */
ebi_propagator ebi_propagator_model(context *cx, num z_in, num thickness, slong n);

#endif
