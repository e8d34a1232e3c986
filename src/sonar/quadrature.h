/* Adaptive Gauss-Kronrod quadrature of several functions at once, none of them negative. */
#ifndef EB_SONAR_QUADRATURE_H
#define EB_SONAR_QUADRATURE_H

#include "base/compat.h"

#define EBI_NODES 15
#define EBI_INTEGRANDS 64

typedef struct {
    /* values[i * count + j] is function j at nodes[i]; NaN if that cannot be had. */
    eb_status (*sample)(double *values, const double nodes[EBI_NODES], void *data);
    void *data;
    int count;
    slong most_samples;

    slong samples;
    double mean[EBI_INTEGRANDS];
    double doubt[EBI_INTEGRANDS]; /* an estimate of the mean's error; infinite if unfinished */
} ebi_quadrature;

/* Sets the last three members, starting from `panels` equal parts of [low, high], whose ends are
 * not sampled. A status other than EB_OK is one that `sample` returned. */
eb_status ebi_quadrature_mean(ebi_quadrature *q, double low, double high, slong panels);

#endif
