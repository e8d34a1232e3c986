/* Choosing a spectrum's orders and precision. A poor choice costs time, never correctness. */
#include "ball/spectrum.h"

#include "model/list.h"

bool ebi_stack_tune(ebi_pool *pool, stack *s, const ebi_problem *problem)
{
    context *cx = pool;
    if (!stack_init(s, problem->model))
        return false;
    arb_t unit;
    arb_init(unit);
    ebi_omega_unit(unit, problem->kind, problem->model, ebi_pool_precision(pool));
    stack_tune(cx, s, mul(ebi_disc_from_arb(pool, unit), rational(problem->frequency)));
    arb_clear(unit);
    return true;
}

static slong orders_to_converge(const ebi_spectrum *spectrum, double margin)
{
    const ebi_problem *problem = spectrum->problem;
    ebi_argument x = ebi_disc_argument(spectrum->stack.shells[0].inner[0].z);
    double length = log2(hypot(x.re, x.im) + 8), bits = (double)spectrum->goal + margin;
    if (problem->purpose == EBI_FIELD)
        return ebi_orders_for_decay(x, 1, bits + 6 * length + 8);
    if (!ebi_load_is_outside(&problem->model->load))
        bits += 3 * length + 12;
    return ebi_far_orders(problem->model, x, bits + 1.5 * length);
}

/* The recurrences lose about 2 log2 N bits, the sum log2 N, and each layer about two. A solid's
 * two waves become parallel when it is much smaller than a wavelength. */
static slong plan_bits(const ebi_spectrum *spectrum)
{
    double bits =
        (double)spectrum->goal * (1 + 1.0 / 32) + 3 * log2((double)spectrum->converged) + 24;
    double smallness = 0;
    for (slong m = 1; m < spectrum->stack.media; m++) {
        const shell *layer = spectrum->stack.shells + m;
        bits += 1 + layer->medium.waves;
        if (layer->medium.waves == 2)
            smallness = fmax(smallness, fmin(-log2_of(up_disc(layer->outer[1].z)), 1000));
    }
    return (slong)ceil(bits + 4 * smallness);
}

static slong plan_limbs(const ebi_spectrum *spectrum)
{
    if (spectrum->problem->options.arithmetic == EBI_BITS)
        return ebi_limbs_for(spectrum->goal);
    return FLINT_MAX(2, (plan_bits(spectrum) + 63) / 64);
}

/* Sets the orders, and the refusal if they are too many. */
static void admit(ebi_spectrum *spectrum, slong converged, slong orders)
{
    spectrum->converged = converged;
    spectrum->orders = orders;
    double cells = (double)(spectrum->stack.tables + spectrum->width) * (double)(orders + 1);
    spectrum->bytes = ebi_disc_table_bytes(plan_limbs(spectrum), cells);
    if (orders > EBI_MAX_TERMS)
        spectrum->refusal = "the series needs more than the limit of 2000000 terms";
    else if (spectrum->bytes > EBI_MEMORY_LIMIT)
        spectrum->refusal = "terms, layers and digits together need more than the limit of 4 GiB";
}

static eb_status plan_orders(ebi_spectrum *spectrum, slong least_orders)
{
    const ebi_problem *problem = spectrum->problem;
    const ebi_load *load = &problem->model->load;
    if (ebi_problem_has_no_tail(problem)) {
        bool single = problem->purpose != EBI_MODES && ebi_load_is_isotropic(load);
        slong orders = single ? 1 : FLINT_MAX(FLINT_MAX(problem->options.terms, least_orders), 1);
        admit(spectrum, orders, orders);
        return EB_OK;
    }
    slong converged = orders_to_converge(spectrum, 0);
    admit(spectrum, converged, FLINT_MAX(converged, least_orders));
    if (spectrum->refusal)
        return EB_OK;
    /* The proof may not take the spectrum past the limits. */
    double room = 0.9 * EBI_MEMORY_LIMIT / spectrum->bytes * (double)spectrum->orders;
    slong most =
        FLINT_MIN(converged + problem->options.proof_budget, (slong)fmin(room, EBI_MAX_TERMS));
    if (!ebi_proof_find(&spectrum->proof, &spectrum->stack, converged, most))
        return EB_ERROR_MEMORY;
    double crudeness = spectrum->proof.threshold ? log2_of(spectrum->proof.scattering) : 0;
    if (!spectrum->proof.threshold)
        converged += ebi_last_terms(load);
    else if (crudeness > 0)
        converged = orders_to_converge(spectrum, crudeness);
    admit(spectrum, converged,
          FLINT_MAX(FLINT_MAX(converged, spectrum->proof.threshold), least_orders));
    return EB_OK;
}

eb_status ebi_spectrum_plan(ebi_spectrum *spectrum, const ebi_problem *problem, int level,
                            slong least_orders)
{
    const eb_options *options = &problem->options;
    bool fixed = options->arithmetic == EBI_BITS;
    *spectrum = (ebi_spectrum){.problem = problem};
    spectrum->goal =
        fixed ? options->bits
              : (slong)((double)options->digits * M_LN10 / M_LN2) + 8 + ebi_level_bits(level);
    ebi_pool_init(&spectrum->pool, 2);
    if (!ebi_stack_tune(&spectrum->pool, &spectrum->stack, problem))
        return EB_ERROR_MEMORY;
    spectrum->width = problem->purpose == EBI_FIELD ? spectrum->stack.media * EBI_AMPLITUDES : 1;
    eb_status status = plan_orders(spectrum, least_orders);
    if (status != EB_OK || spectrum->refusal)
        return status;

    slong limbs = plan_limbs(spectrum);
    spectrum->surplus = fixed ? 0 : 64 * limbs - plan_bits(spectrum);
    if (fixed || limbs > 2) {
        stack_clear(&spectrum->pool, &spectrum->stack);
        ebi_pool_clear(&spectrum->pool);
        if (fixed)
            ebi_pool_init_bits(&spectrum->pool, options->bits);
        else
            ebi_pool_init(&spectrum->pool, limbs);
        if (!ebi_stack_tune(&spectrum->pool, &spectrum->stack, problem))
            return EB_ERROR_MEMORY;
    }
    return EB_OK;
}

void ebi_spectrum_clear(ebi_spectrum *spectrum)
{
    free(spectrum->entries);
    free(spectrum->suffix);
    ebi_proof_clear(&spectrum->proof);
    stack_clear(&spectrum->pool, &spectrum->stack);
    ebi_pool_clear(&spectrum->pool);
}
