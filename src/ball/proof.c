#include "ball/proof.h"

#define PRECISION 96
#define LAST_ROTATION 0x1p40

/* One medium, in the terms of the test. */
typedef struct {
    bool is_solid;
    bound inertia, least_inertia; /* rho omega^2 */
    bound outer, inner;           /* b and a */
    bound thickness, least_thickness;
    acb_t stiffness; /* a solid's K, or a fluid's 1/K */
    acb_t shear;
    /* Set by the test: a fluid's m omega^2 (0 in a solid), and the layer's norm over sqrt H. */
    bound mass, norm;
} ply;

typedef struct {
    slong count;
    ply *plies;
    bound x;
    bool has_impedance, has_loss;
    acb_t admittance; /* Y */
    arb_t starred;
    /* Set by the test. */
    bound g, gamma, scattering;
} trial;

const char *ebi_proof_obstacle(const eb_model *model)
{
    if (ebi_layer_has_shear(model->layers))
        return "the tail's proof does not cover a solid or viscous first layer";
    for (slong m = 0; m < ebi_model_media(model); m++) {
        if (!fmpq_is_zero(model->layers[m].density.im))
            return "the tail's proof does not cover complex densities";
    }
    return NULL;
}

static void ply_init(ply *p, const stack *s, slong m, arb_t scratch)
{
    const ebi_layer *layer = s->model->layers + m;
    const shell *own = s->shells + m;
    p->is_solid = own->medium.waves == 2;
    p->inertia = up_disc(own->medium.inertia);
    p->least_inertia = low_disc(own->medium.inertia);
    p->outer = m > 0 ? up_disc(own[-1].under.radius) : up(INFINITY);
    p->inner = own->has_inner ? up_disc(own->under.radius) : up(0);
    p->thickness = p->least_thickness = up(INFINITY);
    if (m > 0 && own->has_inner) {
        fmpq_t excess;
        fmpq_init(excess);
        fmpq_div(excess, layer->radius, layer[1].radius);
        fmpq_sub_si(excess, excess, 1);
        arb_set_fmpq(scratch, excess, 40);
        arb_log1p(scratch, scratch, 40);
        p->thickness = up_arb(scratch);
        p->least_thickness = low_arb(scratch);
        fmpq_clear(excess);
    }
    acb_init(p->stiffness);
    acb_init(p->shear);
    ebi_disc_get_acb(p->stiffness, own->medium.bulk);
    ebi_disc_get_acb(p->shear, own->medium.shear);
    if (!p->is_solid)
        acb_inv(p->stiffness, p->stiffness, PRECISION);
}

static bool is_lossy(const ebi_layer *layer)
{
    return !fmpq_is_zero(layer->longitudinal.im) || !fmpq_is_zero(layer->shear.im) ||
           !fmpq_is_zero(layer->viscosity) || !fmpq_is_zero(layer->bulk_viscosity);
}

static void trial_init(trial *t, const stack *s)
{
    const ebi_layer *last = s->model->layers + s->model->count - 1;
    t->count = s->media;
    t->x = up_disc(s->shells[0].inner[0].z);
    t->has_loss = t->has_impedance = last->kind == EBI_IMPEDANCE;
    arb_init(t->starred);
    acb_init(t->admittance);
    for (slong m = 0; m < t->count; m++) {
        ply_init(t->plies + m, s, m, t->starred);
        t->has_loss |= m > 0 && is_lossy(s->model->layers + m);
    }
    if (t->has_impedance) {
        acb_t omega;
        acb_init(omega);
        ebi_disc_get_acb(omega, s->omega);
        arb_set_fmpq(acb_realref(t->admittance), last->impedance.re, PRECISION);
        arb_set_fmpq(acb_imagref(t->admittance), last->impedance.im, PRECISION);
        acb_mul(t->admittance, t->admittance, omega, PRECISION);
        acb_mul_onei(t->admittance, t->admittance);
        acb_inv(t->admittance, t->admittance, PRECISION);
        acb_clear(omega);
    }
}

static void trial_clear(trial *t)
{
    for (slong m = 0; m < t->count; m++) {
        acb_clear(t->plies[m].stiffness);
        acb_clear(t->plies[m].shear);
    }
    acb_clear(t->admittance);
    arb_clear(t->starred);
}

/* z* = Re z - Lambda Im z. */
static const arb_struct *star(trial *t, const acb_t z, double rotation)
{
    arb_set(t->starred, acb_realref(z));
    arb_submul_ui(t->starred, acb_imagref(z), (ulong)rotation, PRECISION);
    return t->starred;
}

static bound low_tanh(bound y)
{
    if (!is_finite(y) || is_below(up(64), y))
        y = up(64);
    bound decay = up_exp_minus(times_2exp(y, 1));
    return greater(low_div(low_sub(low(1), decay), up_add(up(1), decay)),
                   low_div(y, up_add(up(1), y)));
}

/* Step (c). */
static bool test_fluid(trial *t, ply *p, double s2, double rotation)
{
    const arb_struct *compliance = star(t, p->stiffness, rotation);
    bound d = low(s2);
    if (!arb_is_nonpositive(compliance))
        d = low_sub(d, up_mul(up_mul(p->inertia, up_mul(p->outer, p->outer)), up_arb(compliance)));
    bound lambda = low_sub(low_sqrt(low_add(d, low(0.25))), up(0.5));
    if (!is_positive(lambda))
        return false;
    bound tanh = low_tanh(times_2exp(low_mul(lambda, p->least_thickness), -1));
    p->mass = up_div(p->inertia, low_mul(lambda, tanh));
    p->norm = up_div(up(1), low_sqrt(low_mul(p->least_inertia, d)));
    return true;
}

/* Step (d): the layer's S, which is infinite if a requirement fails. */
static bound test_solid(trial *t, slong m, slong order, double rotation)
{
    ply *p = t->plies + m;
    if (!arb_is_nonnegative(star(t, p->stiffness, rotation)) ||
        !arb_is_positive(star(t, p->shear, rotation)))
        return up(INFINITY);
    bound shear = low_arb(t->starred);
    double s2 = (double)order * (double)(order + 1), ideal = 2.5 / (double)(order + 2);
    bound window = up(ideal), least_window = window;
    if (is_finite(p->thickness)) {
        double windows = fmax(1, round(mag_get_d(&p->thickness) / ideal));
        window = up_div(p->thickness, low(windows));
        least_window = low_div(p->least_thickness, up(windows));
    }
    bound xi_35 = up_div(up_mul(up(s2), up_mul(window, window)), low(35));
    bound rest = up_add(up_div(up(12), low(5)),
                        up_div(up(12), low_mul(low(s2), low_mul(least_window, least_window))));
    bound c_volume = up_div(up_add(up_mul(up(6), xi_35), rest), low(s2 - 2));
    bound c_trace = up_div(up_add(up_mul(up(13), xi_35), rest), low_mul(low(s2 - 2), least_window));
    bound softness = up_div(up_exp(up_mul(up(3), window)), shear);

    bound b2 = up_mul(p->outer, p->outer), wet = up_mul(p[-1].mass, b2);
    if (m + 1 < t->count)
        wet = up_add(wet, up_mul(p[1].mass, up_mul(p->inner, p->inner)));
    p->norm = up_mul(up_mul(up(6), up_add(up(1), up_sqrt(c_volume))), up_sqrt(softness));
    return up_mul(softness, up_add(up_mul(up_mul(p->inertia, b2), c_volume), up_mul(c_trace, wet)));
}

/* The whole test at order N >= max(2, |x|) and one Lambda. */
static bool test(trial *t, slong order, double rotation)
{
    double s2 = (double)order * (double)(order + 1);
    t->g = low_sub(low((double)order + 1), up_mul(t->x, ebi_hankel_ratio(order, t->x)));
    t->plies[0].mass = up_div(t->plies[0].inertia, t->g);
    for (slong m = 1; m < t->count; m++) {
        t->plies[m].mass = up(0);
        if (!t->plies[m].is_solid && !test_fluid(t, t->plies + m, s2, rotation))
            return false;
    }
    bound share = up(0); /* S */
    for (slong m = 1; m < t->count && is_below(share, low(1)); m++) {
        if (t->plies[m].is_solid)
            share = greater(share, test_solid(t, m, order, rotation));
    }
    if (t->has_impedance && !arb_is_nonnegative(star(t, t->admittance, rotation))) {
        const ply *last = t->plies + t->count - 1;
        share = greater(share, up_mul(up_mul(last->inner, last->mass), up_arb(t->starred)));
    }
    /* Step (e). */
    bound turned = up_sqrt(up_add(up(1), up_mul(up(rotation), up(rotation))));
    t->gamma = up_div(turned, low_sub(low(1), up_sqrt(share)));
    t->scattering = up_div(up_add(up(1), t->gamma), t->g);
    return is_finite(t->scattering);
}

/* Tries Lambda = 0, 1, 4, 16 ... A passing trial is left with the first that gives a fair Gamma. */
static bool test_order(trial *t, slong order)
{
    double passed = -1;
    for (int step = 0;; step++) {
        double rotation = step == 0 ? 0 : ldexp(1, 2 * step - 2);
        if (test(t, order, rotation)) {
            if (passed >= 0 || is_below(t->gamma, up(16 * (1 + rotation))))
                return true;
            passed = rotation;
        }
        if (!t->has_loss || rotation >= LAST_ROTATION)
            return passed >= 0 && test(t, order, passed);
    }
}

static slong search(trial *t, slong least, slong most)
{
    slong failed = least, order = least;
    while (!test_order(t, order)) {
        if (order >= most)
            return 0;
        failed = order;
        order = FLINT_MIN(2 * order, most);
    }
    if (order == least)
        return order;
    while (order - failed > 1 + order / 64) {
        slong middle = (failed + order) / 2;
        if (test_order(t, middle))
            order = middle;
        else
            failed = middle;
    }
    return test_order(t, order) ? order : 0;
}

static void record(ebi_proof *proof, const trial *t, const stack *s)
{
    proof->gamma = t->gamma;
    proof->scattering = t->scattering;
    /* Step (f): sqrt H <= energy / |h_n(x)|. */
    bound energy =
        up_mul(up_div(t->gamma, low_disc(s->shells[0].inner[0].z)),
               up_sqrt(up_div(t->plies[0].inner, low_mul(t->plies[0].least_inertia, t->g))));
    for (slong m = 1; m < t->count; m++) {
        const ply *p = t->plies + m;
        ebi_layer_bound *layer = proof->layers + m;
        layer->thickness = p->least_thickness;
        for (int w = 0; w < s->shells[m].medium.waves; w++) {
            bound k = low_disc(s->shells[m].medium.k[w]);
            layer->norm[w] = up_div(up_mul(energy, p->norm), p->is_solid ? low_mul(k, k) : low(1));
        }
    }
}

bool ebi_proof_find(ebi_proof *proof, const stack *s, slong least, slong most)
{
    *proof = (ebi_proof){.obstacle = ebi_proof_obstacle(s->model)};
    if (proof->obstacle)
        return true;
    trial t = {.plies = malloc((size_t)s->media * sizeof(ply))};
    proof->layers = calloc((size_t)s->media, sizeof *proof->layers);
    bool allocated = t.plies && proof->layers;
    if (allocated) {
        trial_init(&t, s);
        double lowest = fmax((double)FLINT_MAX(least, 2), ceil(mag_get_d(&t.x)));
        if (lowest <= (double)most)
            proof->threshold = search(&t, (slong)lowest, most);
        if (proof->threshold)
            record(proof, &t, s);
        trial_clear(&t);
    }
    free(t.plies);
    return allocated;
}

void ebi_proof_clear(ebi_proof *proof)
{
    free(proof->layers);
}
