/* The energy test of docs/tail-bound.md, whose sections the comments name. Once it holds at one
 * order, it bounds every order from there on. */
#ifndef EB_BALL_PROOF_H
#define EB_BALL_PROOF_H

#include "ball/arithmetic.h"

/* Under an incident pressure j_n, a wave's potential in an inner layer has
 * (integral of |potential|^2 dr)^(1/2) <= norm / |h_n(x)|; in a solid, with a factor 1/r more. */
typedef struct {
    bound norm[2];
    bound thickness; /* a lower bound on ln(r_out / r_in) */
} ebi_layer_bound;

typedef struct {
    slong threshold;         /* the order at which the test holds; 0 if none was found */
    const char *obstacle;    /* if the model is not covered, why not; else NULL */
    bound gamma;             /* Gamma */
    bound scattering;        /* C: |T_n| <= C / (|x| |h_n(x)|^2) */
    ebi_layer_bound *layers; /* one a medium; the first is not set */
} ebi_proof;

/* Why no order can pass the test, or NULL. */
const char *ebi_proof_obstacle(const eb_model *model);

/* Looks for a low order from `least` to `most` that passes, given a tuned stack. False if out of
 * memory. */
bool ebi_proof_find(ebi_proof *proof, const stack *s, slong least, slong most);
void ebi_proof_clear(ebi_proof *proof);

/* tau: a bound on |h_{n-1}(z) / h_n(z)| for |z| <= size and Im z >= 0. */
static inline bound ebi_hankel_ratio(slong n, bound size)
{
    return lesser(up(1), up_div(size, low_sub(low(fmax(2.0 * (double)n - 1, 0)), size)));
}

#endif
