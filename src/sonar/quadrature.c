#include "sonar/quadrature.h"

#include <stdbool.h>
#include <string.h>

/* A panel is halved until its two rules agree to this fraction of its own integral. No integrand
 * is negative, so the same then holds for the sum. */
#define TOLERANCE 1e-7
/* Or to this fraction of the panel that it came from at the start, which ends the pursuit of a
 * line so narrow that the rounding of its nodes shows. */
#define NEGLIGIBLE 1e-11
#define DEEPEST 48

/* Kronrod's 15-point extension of Gauss's 7-point rule on [-1, 1], from the end to the middle. */
static const struct {
    double node, kronrod, gauss;
} rule[] = {{0.991455371120812639, 0.022935322010529225, 0},
            {0.949107912342758525, 0.063092092629978553, 0.129484966168869693},
            {0.864864423359769073, 0.104790010322250184, 0},
            {0.741531185599394440, 0.140653259715525919, 0.279705391489276668},
            {0.586087235467691130, 0.169004726639267903, 0},
            {0.405845151377397167, 0.190350578064785410, 0.381830050505118945},
            {0.207784955007898468, 0.204432940075298892, 0},
            {0, 0.209482141084727828, 0.417959183673469388}};

/* A part of the interval, whose own ends are 0 and 1. */
typedef struct {
    double start, width;
    int depth;
} panel;

static eb_status apply_rules(double *value, double *difference, ebi_quadrature *q, panel p,
                             double low, double high)
{
    double nodes[EBI_NODES], values[EBI_NODES * EBI_INTEGRANDS];
    for (int i = 0; i < EBI_NODES; i++) {
        double node = 2 * i < EBI_NODES ? -rule[i].node : rule[EBI_NODES - 1 - i].node;
        nodes[i] = low + (high - low) * (p.start + p.width * (1 + node) / 2);
    }
    eb_status status = q->sample(values, nodes, q->data);
    q->samples += EBI_NODES;
    for (int j = 0; status == EB_OK && j < q->count; j++) {
        double kronrod = 0, gauss = 0;
        for (int i = 0; i < EBI_NODES; i++) {
            int r = FLINT_MIN(i, EBI_NODES - 1 - i);
            kronrod += rule[r].kronrod * values[i * q->count + j];
            gauss += rule[r].gauss * values[i * q->count + j];
        }
        value[j] = kronrod * p.width / 2;
        difference[j] = fabs(kronrod - gauss) * p.width / 2;
    }
    return status;
}

static eb_status add_panel(ebi_quadrature *q, panel whole, double low, double high)
{
    panel waiting[DEEPEST + 1] = {whole};
    double value[EBI_INTEGRANDS], difference[EBI_INTEGRANDS], first[EBI_INTEGRANDS];
    for (int count = 1; count > 0;) {
        panel p = waiting[--count];
        eb_status status = apply_rules(value, difference, q, p, low, high);
        if (status != EB_OK)
            return status;
        if (p.depth == 0)
            memcpy(first, value, q->count * sizeof *value);
        bool coarse = false;
        for (int j = 0; j < q->count; j++)
            coarse = coarse || difference[j] > TOLERANCE * value[j] + NEGLIGIBLE * first[j];
        if (coarse && p.depth < DEEPEST && q->samples < q->most_samples) {
            waiting[count++] = (panel){p.start + p.width / 2, p.width / 2, p.depth + 1};
            waiting[count++] = (panel){p.start, p.width / 2, p.depth + 1};
            continue;
        }
        for (int j = 0; j < q->count; j++) {
            q->mean[j] += value[j];
            q->doubt[j] += difference[j];
        }
    }
    return EB_OK;
}

eb_status ebi_quadrature_mean(ebi_quadrature *q, double low, double high, slong panels)
{
    bool affordable = panels <= q->most_samples / EBI_NODES;
    q->samples = 0;
    for (int j = 0; j < q->count; j++) {
        q->mean[j] = affordable ? 0 : NAN;
        q->doubt[j] = affordable ? 0 : INFINITY;
    }
    eb_status status = EB_OK;
    for (slong i = 0; affordable && status == EB_OK && i < panels; i++)
        status =
            add_panel(q, (panel){(double)i / (double)panels, 1 / (double)panels, 0}, low, high);
    return status;
}
