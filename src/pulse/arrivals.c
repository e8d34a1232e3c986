/* Travel times. The early one is a true limit, since it lets waves cross the sphere at once. */
#include <math.h>

#include "model/exact.h"
#include "model/model.h"
#include "pulse/scene.h"

#define POINTS_AT_ONCE 256

typedef struct {
    const ebi_load *load;
    double direction[3], source_radius;
    double radius, speed, slow_speed; /* of the sphere, and of the waves outside it */
    double struck;                    /* when the load first reaches the sphere */
    double transit;
} geometry;

static double modulus_of(const ebi_exact *z)
{
    return hypot(ebi_rational_get_double(z->re), ebi_rational_get_double(z->im));
}

/* A viscous fluid's shear waves die within a wavelength, and do not count. */
static double slowest_speed(const ebi_layer *layer)
{
    const ebi_exact *modulus = layer->kind == EBI_SOLID ? &layer->shear : &layer->longitudinal;
    return sqrt(modulus_of(modulus) / modulus_of(&layer->density));
}

static geometry measure(const eb_model *model)
{
    geometry g = {.load = &model->load,
                  .source_radius = eb_model_load_radius(model),
                  .radius = eb_model_layer_radius(model, 2),
                  .speed = eb_model_outer_speed(model),
                  .slow_speed = slowest_speed(model->layers)};
    eb_model_load_direction(g.direction, model);
    bool from_afar = g.load->kind == EBI_PLANE || g.load->kind == EBI_CONVERGING;
    g.struck = (from_afar ? -g.radius : fmax(g.source_radius - g.radius, 0)) / g.speed;
    /* Once round the outside, and across the inside and back. */
    g.transit = 2 * M_PI * g.radius / g.slow_speed;
    for (slong m = 1; m < ebi_model_media(model); m++) {
        double inner = m + 1 < model->count ? eb_model_layer_radius(model, m + 2) : 0;
        g.transit +=
            4 * (eb_model_layer_radius(model, m + 1) - inner) / slowest_speed(model->layers + m);
    }
    return g;
}

/* When the incident wave passes a point outside the sphere; NaN if there is none. */
static double direct_time(const geometry *g, const double *x, double r)
{
    const double *d = g->direction, s = g->source_radius;
    if (g->load->kind == EBI_PLANE)
        return (x[0] * d[0] + x[1] * d[1] + x[2] * d[2]) / g->speed;
    if (g->load->kind == EBI_CONVERGING)
        return -r / g->speed;
    if (g->load->kind == EBI_POINT_SOURCE && g->load->layer == 0)
        return hypot(hypot(x[0] - s * d[0], x[1] - s * d[1]), x[2] - s * d[2]) / g->speed;
    return NAN;
}

static void include_point(ebi_interval *arrivals, const geometry *g, const double *x, eb_part part)
{
    double r = hypot(hypot(x[0], x[1]), x[2]), way = fmax(r - g->radius, 0);
    double direct = part != EB_PART_SCATTERED && way > 0 ? direct_time(g, x, r) : NAN;
    arrivals->first = fmin(arrivals->first, fmin(direct, g->struck + way / g->speed));
    arrivals->last =
        fmax(arrivals->last, fmax(direct, g->struck + g->transit + way / g->slow_speed));
}

eb_status ebi_scene_arrivals(ebi_interval *arrivals, const ebi_scene *scene, eb_error *error)
{
    geometry g = measure(scene->model);
    if (!scene->points) {
        /* A far field's time is t - r/c, with r from the centre. */
        double first = g.struck - g.radius / g.speed;
        *arrivals = (ebi_interval){first, first + g.transit + 2 * g.radius / g.speed};
        return EB_OK;
    }
    *arrivals = (ebi_interval){INFINITY, -INFINITY};
    double xyz[3 * POINTS_AT_ONCE];
    for (slong first = 0; first < scene->sites; first += POINTS_AT_ONCE) {
        slong count = FLINT_MIN(POINTS_AT_ONCE, scene->sites - first);
        eb_status status = eb_points_get_doubles(xyz, scene->points, first, count, error);
        if (status != EB_OK)
            return status;
        for (slong i = 0; i < count; i++)
            include_point(arrivals, &g, xyz + 3 * i, scene->options.part);
    }
    return EB_OK;
}
