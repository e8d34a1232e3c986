#include "ball/radial.h"

#include "ball/solver.h"
#include "physics/place.h"

#define TOO_SLOW "the series converges too slowly, or not at all, this near the load's radius"

static ebi_observer observer_at(const ebi_radial *radial, const eb_model *model)
{
    const ebi_layer *layer = model->layers + radial->layer;
    ebi_observer observer = {.layer = radial->layer, .depth = radial->depth};
    observer.waves = radial->depth ? ebi_layer_waves(layer) : 1;
    observer.strays =
        (radial->layer > 0 && ebi_radius_compare(radial->radius_squared, layer->radius) > 0) ||
        (radial->layer + 1 < model->count &&
         ebi_radius_compare(radial->radius_squared, layer[1].radius) < 0);
    arb_t square;
    arb_init(square);
    arb_set_fmpq(square, radial->radius_squared, 40);
    observer.radius = up_sqrt(up_arb(square));
    observer.least_radius = low_sqrt(low_arb(square));
    arb_clear(square);
    return observer;
}

/* ---- Guessing how many orders matter ---- */

/* About the modulus of a transfer between two radii. */
static bound guess_transfer(ebi_argument k, double inner, double outer, slong n)
{
    double growth = ebi_hankel_growth((double)n, ebi_argument_times(k, outer)) -
                    ebi_hankel_growth((double)n, ebi_argument_times(k, inner));
    return from_log2(growth - k.im * (outer - inner) / M_LN2);
}

static void guess_decay(ebi_observer *observer, const ebi_spectrum *spectrum, slong from)
{
    const shell *layer = spectrum->stack.shells + observer->layer;
    double r = mag_get_d(&observer->radius);
    observer->from = from;
    for (int w = 0; w < observer->waves; w++) {
        ebi_argument k = ebi_disc_argument(layer->medium.k[w]);
        if (layer->has_outer)
            observer->regular[w] =
                guess_transfer(k, r, ebi_disc_argument(layer[-1].under.radius).re, from);
        if (layer->has_inner) {
            double inner = ebi_disc_argument(layer->under.radius).re;
            observer->outgoing[w] = up_mul(guess_transfer(k, inner, r, from), up(inner / r));
        }
    }
}

/* About log2 of the largest remainder that does not show at the spectrum's goal. */
static double negligible(ebi_observer observer, const ebi_spectrum *spectrum)
{
    guess_decay(&observer, spectrum, 0);
    ebi_remainder all = ebi_skipped_orders(spectrum, &observer);
    double length = log2((double)spectrum->orders);
    return log2_of(up_add(all.value[0], all.value[1])) - (double)spectrum->goal -
           (1 + 1.5 * observer.depth) * length;
}

static bool is_negligible(ebi_remainder r, double limit)
{
    return log2_of(up_add(r.value[0], r.value[1])) <= limit;
}

/* The ratio that the proved bound tends to. It knows of no decay inside the sphere. */
static double proof_ratio(const eb_model *model, const ebi_observer *observer)
{
    if (model->load.kind == EBI_PLANE)
        return 0;
    double surface = fmpq_get_d(model->layers[1].radius);
    double ratio = observer->layer == 0 ? surface / mag_get_d(&observer->least_radius) : 1;
    return ebi_load_is_outside(&model->load) ? ratio * surface / fmpq_get_d(model->load.radius)
                                             : ratio;
}

/* Takes more orders until the series has converged, and then until that is proved. */
static eb_status choose_spectrum(ebi_radial *radial, ebi_ball_solver *solver, int level,
                                 ebi_observer observer)
{
    const eb_model *model = solver->problem.model;
    const ebi_spectrum *first = radial->spectrum;
    double goal = (double)first->goal, converged = 0;
    double ratio = ebi_limit_ratio(model, observer.layer, mag_get_d(&observer.radius));
    double slow = (double)first->converged + EBI_SLOW_SERIES;
    int degree = 2 + 2 * observer.depth;
    if (ebi_orders_for_ratio(ratio, degree + 1, 4) > slow) {
        radial->dead_end = radial->obstacle = TOO_SLOW;
        return EB_OK;
    }
    for (;;) {
        const ebi_spectrum *spectrum = radial->spectrum;
        double orders = (double)spectrum->orders, limit = negligible(observer, spectrum);
        double next = 1.2 * orders + 2;
        guess_decay(&observer, spectrum, spectrum->orders);
        radial->obstacle = ebi_tail_obstacle(spectrum, &observer);
        if (spectrum->exhausted || !(limit < INFINITY) ||
            (!radial->obstacle && is_negligible(ebi_proved_tail(spectrum, &observer), limit)))
            return EB_OK;
        bool provable = !radial->obstacle;
        if (provable)
            radial->obstacle = "the tail's proof needs more orders than its budget";
        if (is_negligible(ebi_estimated_tail(spectrum, &observer), limit)) {
            converged = converged > 0 ? converged : orders;
            next =
                fmax(next, ebi_orders_for_ratio(proof_ratio(model, &observer), degree + 3, goal));
            if (!provable || next > converged + (double)solver->problem.options.proof_budget)
                return EB_OK;
        } else if (orders >= slow) {
            radial->dead_end = TOO_SLOW;
            return EB_OK;
        } else {
            next = fmin(fmax(next, ebi_orders_for_ratio(ratio, degree, goal)), slow);
        }
        slong least = ebi_round_orders(next);
        if (converged == 0)
            least = FLINT_MIN(least, (slong)slow);
        eb_status status = ebi_solver_spectrum(&spectrum, solver, level, least);
        if (status != EB_OK || spectrum->refusal) {
            radial->dead_end = status == EB_OK && converged == 0 ? spectrum->refusal : NULL;
            return status;
        }
        radial->spectrum = spectrum;
    }
}

/* The first order from which the rest of those solved are negligible. */
static slong significant_orders(const ebi_radial *radial, ebi_observer observer)
{
    const ebi_spectrum *spectrum = radial->spectrum;
    bool has_tail = !ebi_problem_has_no_tail(spectrum->problem);
    double limit = negligible(observer, spectrum);
    slong too_few = 0, enough = spectrum->orders;
    while (!observer.strays && limit < INFINITY && enough - too_few > 1 + enough / 32) {
        slong middle = (too_few + enough) / 2;
        guess_decay(&observer, spectrum, middle);
        bool suffices = is_negligible(ebi_skipped_orders(spectrum, &observer), limit);
        if (suffices && has_tail)
            suffices = is_negligible(radial->obstacle ? ebi_estimated_tail(spectrum, &observer)
                                                      : ebi_proved_tail(spectrum, &observer),
                                     limit);
        if (suffices)
            enough = middle;
        else
            too_few = middle;
    }
    return enough;
}

/* ---- The enclosure ---- */

static num around_zero(context *cx, bound skipped, bound tail)
{
    bound radius = up_add(skipped, tail);
    return ebi_disc_from_radius(cx, &radius);
}

static void bound_omitted(ebi_radial *radial, ebi_observer observer)
{
    context *cx = &radial->pool;
    const ebi_spectrum *spectrum = radial->spectrum;
    const shell *layer = spectrum->stack.shells + radial->layer;
    const profile *own = &radial->profile;
    observer.from = radial->count;
    for (int w = 0; w < observer.waves; w++) {
        if (layer->has_outer)
            observer.regular[w] = up_disc(own->to_outer[w][radial->count]);
        if (layer->has_inner)
            observer.outgoing[w] = up_disc(mul(own->from_inner[w][radial->count], own->spreading));
    }
    ebi_remainder skipped = ebi_skipped_orders(spectrum, &observer), tail = {0};
    if (!ebi_problem_has_no_tail(spectrum->problem))
        tail = radial->obstacle ? ebi_estimated_tail(spectrum, &observer)
                                : ebi_proved_tail(spectrum, &observer);
    potentials errors;
    for (int w = 0; w < 2; w++)
        errors.of[w] = (wave){around_zero(cx, skipped.value[w], tail.value[w]),
                              around_zero(cx, skipped.slope[w], tail.slope[w])};
    num square[2] = {own->at[0].square, own->at[observer.waves - 1].square};
    sums_start(cx, radial->omitted);
    add_axial_order(cx, radial->omitted, errors, square, spectrum->orders, observer.waves,
                    radial->depth);
}

static eb_status fill(ebi_radial *radial, ebi_observer observer)
{
    context *cx = &radial->pool;
    const ebi_spectrum *spectrum = radial->spectrum;
    radial->count = significant_orders(radial, observer);
    if (!profile_reserve(cx, &radial->profile, spectrum->stack.shells + radial->layer,
                         radial->count))
        return EB_ERROR_MEMORY;
    profile_fill(cx, &radial->profile, &spectrum->stack, spectrum->entries, radial->layer,
                 root(rational(radial->radius_squared)), radial->count, radial->depth);
    bound_omitted(radial, observer);
    return EB_OK;
}

eb_status ebi_radial_new(ebi_radial **result, ebi_ball_solver *solver, int level,
                         const fmpq_t radius_squared, slong layer)
{
    const ebi_problem *problem = &solver->problem;
    ebi_radial *radial = *result = calloc(1, sizeof *radial);
    if (!radial)
        return EB_ERROR_MEMORY;
    fmpq_init(radial->radius_squared);
    fmpq_set(radial->radius_squared, radius_squared);
    radial->layer = layer;
    radial->depth = ebi_options_depth(&problem->options);
    eb_status status = ebi_solver_spectrum(&radial->spectrum, solver, level, 0);
    if (status != EB_OK || radial->spectrum->refusal)
        return status;

    bool has_series = !fmpq_is_zero(radius_squared) && problem->options.part != EB_PART_INCIDENT;
    ebi_observer observer = observer_at(radial, problem->model);
    if (has_series && !ebi_problem_has_no_tail(problem))
        status = choose_spectrum(radial, solver, level, observer);
    if (radial->spectrum->exhausted)
        radial->dead_end = EBI_WIDE_ORDER;
    ebi_pool_init_like(&radial->pool, &radial->spectrum->pool);
    return status == EB_OK && has_series ? fill(radial, observer) : status;
}

void ebi_radial_free(ebi_radial *radial)
{
    if (!radial)
        return;
    profile_clear(&radial->pool, &radial->profile);
    if (radial->pool.base)
        ebi_pool_clear(&radial->pool);
    fmpq_clear(radial->radius_squared);
    free(radial);
}
