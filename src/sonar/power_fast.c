/* Cross-sections from the fast path's T_n. */
#include "sonar/power.h"

#include <float.h>
#include <stdlib.h>

#include "physics/orders.h"

#define SERIES_BITS 72
/* The terms' rounding is taken to be this many epsilons and one more for each order. */
#define ROUNDING 100
#define TRUSTED 1e-10

typedef struct {
    double re, im, err;
} coefficient;

/* False if the sums that are needed cancel too far, or leave the range of doubles. */
static bool sum(double sections[EBI_SECTIONS], const coefficient *t, slong count,
                const eb_model *model)
{
    double squares = 0, real_parts = 0, moduli = 0;
    for (slong n = count - 1; n >= 0; n--) {
        double weight = 2 * (double)n + 1, square = t[n].re * t[n].re + t[n].im * t[n].im;
        squares += weight * square;
        real_parts -= weight * t[n].re;
        moduli += weight * sqrt(square);
    }
    double least = moduli * (ROUNDING + (double)count) * DBL_EPSILON / TRUSTED;
    sections[EBI_SCATTERING] = squares;
    sections[EBI_ABSORPTION] = real_parts - squares;
    sections[EBI_EXTINCTION] = real_parts;
    if (!(squares > DBL_MIN / DBL_EPSILON))
        return false;
    if (!ebi_layers_are_lossless(model, 0, model->count))
        return sections[EBI_ABSORPTION] > least;
    ebi_section section = ebi_lossless_section(model);
    sections[EBI_SCATTERING] = sections[EBI_EXTINCTION] = sections[section];
    sections[EBI_ABSORPTION] = 0;
    return section == EBI_SCATTERING || real_parts > least;
}

eb_status ebi_fast_sections(double sections[EBI_SECTIONS], slong *terms, const ebi_workspace *space,
                            double omega)
{
    const eb_model *model = &space->sweep->model;
    double k = omega / eb_model_outer_speed(model);
    slong count = space->sweep->job.options.terms;
    if (count == 0)
        count = ebi_orders_for_decay((ebi_argument){k * eb_model_layer_radius(model, 2), 0}, 2,
                                     SERIES_BITS);
    coefficient *t = malloc((size_t)count * sizeof *t);
    slong *trusted = calloc((size_t)count, sizeof *trusted);
    eb_status status = t && trusted ? EB_OK : EB_ERROR_MEMORY;
    if (status == EB_OK)
        status =
            space->kernels->modes((ebi_fast_rows){&t->re, 3, trusted}, space->fast, omega, count);
    bool sound = status == EB_OK;
    for (slong n = 0; sound && n < count; n++)
        sound = trusted[n];
    sound = sound && sum(sections, t, count, model);
    for (int s = 0; sound && s < EBI_SECTIONS; s++) {
        bool is_zero = sections[s] == 0;
        sections[s] = 4 * M_PI * sections[s] / k / k;
        sound = is_zero || isnormal(sections[s]);
    }
    *terms = sound ? count : 0;
    free(t);
    free(trusted);
    return status;
}
