#include "jobs/locate.h"

#include <stdlib.h>

#include "base/error.h"
#include "io/points.h"
#include "model/exact.h"
#include "physics/place.h"

#define SURVEY_POINTS 1024

typedef struct {
    const eb_model *model;
    const eb_points *points;
    double *radii; /* of each layer but the first, whose entry is the load's */
    /* The point at hand. Its exact coordinates are read when first needed. */
    slong index;
    double radius;
    bool is_exact;
    fmpq xyz[3];
    fmpq_t radius_squared;
    eb_status status;
    eb_error *error;
} locator;

/* The sign of the point's radius minus another. */
static int compare(locator *l, double rough, const fmpq_t radius)
{
    if (l->radius > 1e-150 && l->radius < 1e150 && fabs(l->radius - rough) > 1e-14 * l->radius)
        return l->radius < rough ? -1 : 1;
    if (!l->is_exact && l->status == EB_OK) {
        l->status = ebi_points_get_exact(l->xyz, l->points, l->index, l->error);
        ebi_dot(l->radius_squared, l->xyz, l->xyz);
        l->is_exact = true;
    }
    return ebi_radius_compare(l->radius_squared, radius);
}

static bool is_on_source(locator *l)
{
    const ebi_load *load = &l->model->load;
    if ((load->kind != EBI_POINT_SOURCE && load->kind != EBI_POINT_FORCE) ||
        compare(l, l->radii[0], load->radius) != 0 || !ebi_on_axis(l->xyz, load->direction))
        return false;
    fmpq_t along;
    fmpq_init(along);
    ebi_dot(along, l->xyz, load->direction);
    bool same_side = fmpq_sgn(along) >= 0;
    fmpq_clear(along);
    return same_side;
}

/* Sets `*excess` to how far the point strays, if it does. */
static slong locate(locator *l, double *excess, const eb_options *options)
{
    const eb_model *model = l->model;
    if (is_on_source(l))
        return EBI_ON_SOURCE;
    /* A point on an interface belongs to the outer layer. */
    slong layer = 0;
    for (slong beyond = model->count; beyond - layer > 1;) {
        slong middle = (layer + beyond) / 2;
        if (compare(l, l->radii[middle], model->layers[middle].radius) < 0)
            layer = middle;
        else
            beyond = middle;
    }
    slong chosen =
        options->layer ? options->layer - 1 : FLINT_MIN(layer, ebi_model_media(model) - 1);
    if (chosen == layer)
        return layer;
    slong surface = chosen < layer ? chosen + 1 : chosen;
    if (compare(l, l->radii[surface], model->layers[surface].radius) == 0)
        return chosen;
    *excess = fabs(l->radius / l->radii[surface] - 1);
    if (options->surface_tolerance > 0 && *excess <= options->surface_tolerance)
        return chosen;
    *excess = -1;
    return options->layer ? EBI_OFF_LAYER : EBI_IN_CORE;
}

eb_status ebi_locate_points(slong *layers, double *xyz, ebi_stray_count *strays,
                            const eb_model *model, const eb_options *options,
                            const eb_points *points, slong first, slong count, eb_error *error)
{
    locator l = {.model = model, .points = points, .error = error};
    l.radii = malloc((size_t)model->count * sizeof *l.radii);
    if (!l.radii)
        return ebi_out_of_memory(error);
    for (slong m = 0; m < model->count; m++)
        l.radii[m] = ebi_rational_get_double(m ? model->layers[m].radius : model->load.radius);
    for (int axis = 0; axis < 3; axis++)
        fmpq_init(l.xyz + axis);
    fmpq_init(l.radius_squared);
    l.status = ebi_points_get_doubles(xyz, points, first, count, error);
    for (slong i = 0; i < count && l.status == EB_OK; i++) {
        const double *p = xyz + 3 * i;
        double excess = -1;
        l.index = first + i;
        l.is_exact = false;
        l.radius = sqrt(p[0] * p[0] + p[1] * p[1] + p[2] * p[2]);
        layers[i] = locate(&l, &excess, options);
        if (excess >= 0) {
            strays->strays++;
            strays->excess = fmax(strays->excess, excess);
        }
    }
    for (int axis = 0; axis < 3; axis++)
        fmpq_clear(l.xyz + axis);
    fmpq_clear(l.radius_squared);
    free(l.radii);
    return l.status;
}

static eb_status refuse(const eb_points *points, slong index, slong reason,
                        const eb_options *options, eb_error *error)
{
    char name[EB_MESSAGE_SIZE / 2];
    ebi_points_describe(name, sizeof name, points, index);
    if (reason == EBI_ON_SOURCE)
        return ebi_fail(error, EB_ERROR_INPUT, "%s is on the source, where the field is infinite",
                        name);
    char where[48] = "inside the core";
    if (reason == EBI_OFF_LAYER)
        (void)snprintf(where, sizeof where, "outside layer %ld", (long)options->layer);
    return ebi_fail(error, EB_ERROR_INPUT,
                    "%s lies %s by more than the surface tolerance, %g of the radius", name, where,
                    options->surface_tolerance);
}

eb_status ebi_survey_points(char notice[EB_MESSAGE_SIZE], const eb_model *model,
                            const eb_options *options, const eb_points *points, eb_error *error)
{
    if (options->layer > ebi_model_media(model))
        return ebi_fail(error, EB_ERROR_INPUT,
                        "%s: layer %ld is not a medium: choose from 1 to %ld", model->name,
                        (long)options->layer, (long)ebi_model_media(model));
    ebi_stray_count strays = {0};
    slong layers[SURVEY_POINTS], total = eb_points_length(points);
    double xyz[3 * SURVEY_POINTS];
    for (slong first = 0; first < total; first += SURVEY_POINTS) {
        slong count = FLINT_MIN(SURVEY_POINTS, total - first);
        eb_status status =
            ebi_locate_points(layers, xyz, &strays, model, options, points, first, count, error);
        if (status != EB_OK)
            return status;
        for (slong i = 0; i < count; i++) {
            if (layers[i] < 0 && !ebi_points_are_grid(points))
                return refuse(points, first + i, layers[i], options, error);
        }
    }
    if (strays.strays)
        (void)snprintf(notice, EB_MESSAGE_SIZE,
                       "%ld of %ld points lie %s, by up to %.2g of the radius (tolerance %g); the "
                       "field of %s is continued to them",
                       (long)strays.strays, (long)total,
                       options->layer ? "just outside the chosen layer" : "just inside the core",
                       strays.excess, options->surface_tolerance,
                       options->layer ? "that layer" : "the medium next to it");
    return EB_OK;
}
