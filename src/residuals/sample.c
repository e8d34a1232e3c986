/* The sample is taken sphere by sphere. On an interface both sides and the load are summed to the
 * same order, so that every residual is exactly zero wherever the series ends. */
#include "residuals/sample.h"

#include "model/exact.h"
#include "residuals/checks.h"

/* Strain and stress are wanted. */
#define DEPTH 2
/* Degrees. At a multiple of 45, an exchange of x and y could go unseen. */
#define FIRST_AZIMUTH 15

/* The sums at one polar angle. */
typedef struct {
    legendre_walk legendre;
    num sums[EBI_SIDES][SUMS], load;
} ring;

typedef struct {
    bool is_summed;
    slong layer;
    medium medium;
    int waves;
    num square[2], terms[RADIAL_TERMS];
} series;

typedef struct {
    ebi_findings *findings;
    const eb_residual_sample *sample;
    ring *rings;
    series sides[EBI_SIDES];
    num radius;
    bool is_interface, is_loaded, has_closed_form;
    ebi_sample_point name;
} sphere;

/* e^(i degrees), with degrees = first + span index / parts. */
static num turn_by(context *cx, double *degrees, slong first, slong span, slong index, slong parts)
{
    fmpq_t angle;
    fmpq_init(angle);
    fmpq_set_si(angle, first * parts + span * index, (ulong)parts);
    num rotation = turn(angle);
    fmpq_clear(angle);
    *degrees = (double)(first * parts + span * index) / (double)parts;
    return rotation;
}

static num polar_rotation(context *cx, sphere *s, slong index)
{
    num rotation = turn_by(cx, &s->name.theta, 0, 180, index, s->sample->angles - 1);
    return ebi_dual_with(rotation, BY_ANGLE, times_i(rotation, 1));
}

static ebi_probe probe_at(context *cx, sphere *s, num rotation, slong azimuth)
{
    num around = turn_by(cx, &s->name.phi, FIRST_AZIMUTH, 360, azimuth, s->sample->azimuths);
    place at = {.radius = s->radius, .cosine = real_part(rotation), .sine = imag_part(rotation)};
    num x = real_part(around), y = imag_part(around);
    num cosine = part_of(at.cosine, VALUE), sine = part_of(at.sine, VALUE);
    ebi_probe probe = {.at = at,
                       .basis = {{mul(sine, x), mul(sine, y), cosine},
                                 {mul(cosine, x), mul(cosine, y), neg(sine)},
                                 {neg(y), x, integer(0)}},
                       .name = s->name};
    for (int i = 0; i < 3; i++) {
        num e = ebi_dual_with(probe.basis[0][i], BY_ANGLE, probe.basis[1][i]);
        probe.at.e[i] = ebi_dual_with(e, BY_AZIMUTH, probe.basis[2][i]);
        probe.at.t[i] = sub(integer(i == 2), mul(probe.at.e[i], at.cosine));
    }
    return probe;
}

/* ---- Summing ---- */

static void start_series(context *cx, sphere *s, ebi_side side, slong layer)
{
    series *own = s->sides + side;
    *own = (series){.is_summed = true, .layer = layer};
    own->medium = medium_at(cx, cx->model->layers + layer, ebi_dual_of(cx->omega));
    own->waves = side == EBI_INCIDENT_WAVE ? 1 : own->medium.waves;
    for (int w = 0; w < 2; w++) {
        num z = mul_real(own->medium.k[w], s->radius);
        own->square[w] = mul(z, z);
    }
    for (int i = 0; i < RADIAL_TERMS; i++)
        own->terms[i] = copy(integer(0));
    for (slong j = 0; j < s->sample->angles; j++)
        sums_start(cx, s->rings[j].sums[side]);
}

/* The slope of Z_n is n Z_n - z Z_{n+1}, which gives the slope of the slope. */
static wave differentiated(context *cx, ebi_radial_wave y, slong n)
{
    num slope = ebi_dual_of(y.slope);
    return (wave){ebi_dual_with(ebi_dual_of(y.value), BY_RADIUS, slope),
                  ebi_dual_with(slope, BY_RADIUS, sub(times(slope, n), ebi_dual_of(y.raised)))};
}

static void fetch_terms(context *cx, series *own, ebi_side side, slong n)
{
    ebi_radial_wave waves[2];
    potentials p;
    cx->waves(waves, cx, side, n);
    p.of[0] = differentiated(cx, waves[0], n);
    p.of[1] = own->waves == 2 ? differentiated(cx, waves[1], n) : p.of[0];
    radial_terms(cx, own->terms, p, own->square, n, own->waves, DEPTH);
}

/* Whether the order that was just added counts in none of a side's sums. */
static bool was_negligible(context *cx, const series *own, const num sums[SUMS], const angular *a)
{
    num steps[SUMS];
    sums_start(cx, steps);
    add_order(cx, steps, own->terms, a, DEPTH);
    for (int i = 0; i < SUMS; i++) {
        if (!cx->is_negligible(cx->pool, steps[i].part[VALUE], sums[i].part[VALUE]))
            return false;
    }
    return true;
}

/* Returns whether order n was negligible in the field that was solved for, at every angle. */
static bool add_to_rings(context *cx, sphere *s, slong n)
{
    bool negligible = cx->is_negligible != NULL;
    marker height = mark();
    for (slong j = 0; j < s->sample->angles; j++) {
        ring *r = s->rings + j;
        for (int side = 0; side < EBI_SIDES; side++) {
            if (!s->sides[side].is_summed)
                continue;
            add_order(cx, r->sums[side], s->sides[side].terms, &r->legendre.now, DEPTH);
            if (negligible && side != EBI_INCIDENT_WAVE)
                negligible = was_negligible(cx, s->sides + side, r->sums[side], &r->legendre.now);
        }
        if (s->is_loaded)
            set(r->load, add(r->load, mul_real(ebi_dual_of(cx->traction(cx, n)),
                                               r->legendre.now.derivative[0])));
        legendre_step(cx, &r->legendre, n, DEPTH);
        release(height);
    }
    return negligible;
}

static void sum_sphere(context *cx, sphere *s)
{
    for (slong j = 0; j < s->sample->angles; j++) {
        s->rings[j].legendre = legendre_start(cx, polar_rotation(cx, s, j));
        s->rings[j].load = copy(integer(0));
    }
    marker height = mark();
    slong n = 0;
    for (int negligible = 0; cx->continues(cx, n, negligible); n++) {
        for (int side = 0; side < EBI_SIDES; side++) {
            if (s->sides[side].is_summed)
                fetch_terms(cx, s->sides + side, side, n);
        }
        if (cx->is_broken(cx))
            return;
        negligible = add_to_rings(cx, s, n) ? negligible + 1 : 0;
        release(height);
    }
    s->name.terms = n;
}

/* ---- Checking ---- */

static ebi_sided_field field_of(context *cx, const sphere *s, const ring *r, ebi_side side,
                                const place *at)
{
    const series *own = s->sides + side, *incident = s->sides + EBI_INCIDENT_WAVE;
    bool is_lit = incident->is_summed && incident->layer == own->layer;
    num sums[SUMS];
    for (int i = 0; i < SUMS; i++)
        sums[i] = is_lit ? add(r->sums[side][i], r->sums[EBI_INCIDENT_WAVE][i]) : r->sums[side][i];
    ebi_sided_field total = {own->layer, own->medium,
                             local_field_of(cx, sums, at->radius, at->cosine)};
    if (s->has_closed_form)
        add_incident(cx, &total.field, &cx->model->load, &own->medium, at);
    return total;
}

static void check_point(context *cx, sphere *s, slong angle, slong azimuth)
{
    const ring *r = s->rings + angle;
    bool has_inside = s->sides[EBI_INNER_SIDE].is_summed;
    ebi_probe probe = probe_at(cx, s, polar_rotation(cx, s, angle), azimuth);
    ebi_sided_field fields[2];
    for (int side = 0; side <= has_inside; side++) {
        fields[side] = field_of(cx, s, r, side, &probe.at);
        ebi_check_medium(s->findings, cx, &probe, fields + side);
    }
    /* Spherical components do not depend on the azimuth. */
    if (s->is_interface && azimuth == 0)
        ebi_check_interface(s->findings, cx, &probe, fields, has_inside ? fields + 1 : NULL,
                            mul(r->load, fields[0].medium.inertia));
}

static bool place_sides(context *cx, sphere *s, slong layer)
{
    const ebi_load *load = &cx->model->load;
    ebi_scalar radius = s->radius.part[VALUE];
    for (int side = 0; side < EBI_SIDES; side++)
        s->sides[side].is_summed = false;
    for (int side = 0; side <= s->is_interface && layer + side < ebi_model_media(cx->model);
         side++) {
        if (!cx->place(cx, side, layer + side, radius))
            return false;
        start_series(cx, s, side, layer + side);
        if (s->is_interface && ebi_incident_counts(load, EB_PART_TOTAL, layer + side)) {
            if (!cx->place_incident(cx, side == EBI_OUTER_SIDE ? EBI_INNER_FACE : EBI_OUTER_FACE,
                                    radius))
                return false;
            start_series(cx, s, EBI_INCIDENT_WAVE, layer + side);
        }
    }
    s->is_loaded = s->is_interface && !ebi_load_is_wave(load) && load->layer == layer;
    return true;
}

/* A sphere inside `layer`, or the interface under it. */
static bool check_sphere(context *cx, sphere *s, slong layer, const fmpq_t radius)
{
    marker start = mark();
    num r = rational(radius);
    s->radius = ebi_dual_with(r, BY_RADIUS, r);
    s->name.radius = ebi_rational_get_double(radius);
    bool placed = place_sides(cx, s, layer);
    if (placed)
        sum_sphere(cx, s);
    marker height = mark();
    for (slong angle = 0; placed && angle < s->sample->angles; angle++) {
        for (slong azimuth = 0; azimuth < s->sample->azimuths && !cx->is_broken(cx); azimuth++) {
            check_point(cx, s, angle, azimuth);
            release(height);
        }
    }
    release(start);
    return placed;
}

/* Within a tenth of a source's radius, its own field would swamp the rest, or be infinite. */
static bool is_near_source(const ebi_load *load, const fmpq_t radius)
{
    fmpq_t distance;
    fmpq_init(distance);
    fmpq_sub(distance, radius, load->radius);
    fmpq_abs(distance, distance);
    fmpq_mul_si(distance, distance, 10);
    bool is_near = load->kind == EBI_POINT_SOURCE && fmpq_cmp(distance, load->radius) < 0;
    fmpq_clear(distance);
    return is_near;
}

/* Even steps from the layer's inner face, or from one step off the centre, to its outer face, which
 * is left to the layer outside. The first layer is sampled out to twice the sphere's radius. */
static bool check_layer(context *cx, sphere *s, slong layer)
{
    const eb_model *model = cx->model;
    bool has_inner = layer + 1 < model->count, allocated = true;
    fmpq_t radius, step, steps;
    fmpq_init(radius);
    fmpq_init(step);
    fmpq_init(steps);
    if (has_inner)
        fmpq_set(radius, model->layers[layer + 1].radius);
    if (layer == 0)
        fmpq_set(step, radius);
    else
        fmpq_sub(step, model->layers[layer].radius, radius);
    fmpq_set_si(steps, s->sample->radii - has_inner, 1);
    fmpq_div(step, step, steps);
    if (!has_inner)
        fmpq_set(radius, step);
    for (slong i = 0; i < s->sample->radii - (layer > 0) && allocated && !cx->is_broken(cx); i++) {
        s->is_interface = has_inner && i == 0;
        s->has_closed_form = !s->is_interface &&
                             ebi_incident_counts(&model->load, EB_PART_TOTAL, layer) &&
                             !is_near_source(&model->load, radius);
        allocated = check_sphere(cx, s, layer, radius);
        fmpq_add(radius, radius, step);
    }
    fmpq_clear(radius);
    fmpq_clear(step);
    fmpq_clear(steps);
    return allocated;
}

bool ebi_sample_solution(ebi_findings *findings, ebi_solution *solution,
                         const eb_residual_sample *sample)
{
    sphere s = {.findings = findings, .sample = sample};
    s.rings = malloc((size_t)sample->angles * sizeof(ring));
    bool allocated = s.rings != NULL;
    ebi_findings_reset(findings);
    for (slong layer = 0; allocated && layer < ebi_model_media(solution->model); layer++)
        allocated = check_layer(solution, &s, layer);
    free(s.rings);
    return allocated;
}
