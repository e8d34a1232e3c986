/* Far fields and modal coefficients in balls. */
#include "ball/solver.h"

eb_status ebi_solver_far_spectrum(const ebi_spectrum **spectrum, ebi_ball_solver *solver, int level)
{
    for (slong least = 0;;) {
        eb_status status = ebi_solver_spectrum(spectrum, solver, level, least);
        if (status != EB_OK)
            return status;
        const ebi_spectrum *found = *spectrum;
        if (found->refusal || found->exhausted || ebi_problem_has_no_tail(&solver->problem))
            return EB_OK;
        bound mean_term = up_div(found->suffix[0], low((double)found->converged));
        if (!is_below(times_2exp(mean_term, -found->goal), ebi_far_tail(found)) ||
            found->orders > 4 * FLINT_MAX(found->converged, found->proof.threshold) + 64)
            return EB_OK;
        least = found->orders + found->orders / 4 + 2;
    }
}

/* How many terms are worth summing: the rest only widen the ball. */
static slong significant_terms(const ebi_spectrum *spectrum)
{
    bound negligible = times_2exp(spectrum->suffix[0], -spectrum->goal - 12);
    slong count = spectrum->orders;
    while (count > 1 && is_below(spectrum->suffix[count - 1], negligible))
        count--;
    return count;
}

static void target_strength(arb_t ts, const ebi_disc *ratio, slong precision)
{
    acb_t z;
    acb_init(z);
    ebi_disc_get_acb(z, ratio);
    if (acb_is_zero(z)) {
        arb_neg_inf(ts);
    } else {
        acb_abs(ts, z, precision);
        arb_log_base_ui(ts, ts, 10, precision);
        arb_mul_ui(ts, ts, 20, precision);
    }
    acb_clear(z);
}

static void set_nothing_scattered(ebi_answer *answer)
{
    acb_zero(answer->values);
    answer->err[0] = up(0);
    arb_neg_inf(answer->ts);
    answer->terms = 0;
    answer->status = EB_ROW_PROVED;
}

static eb_status attempt_far(ebi_answer *answer, ebi_verdict *verdict, ebi_ball_solver *solver,
                             int level, const void *degrees)
{
    const ebi_problem *problem = &solver->problem;
    const ebi_spectrum *spectrum;
    eb_status status = ebi_solver_far_spectrum(&spectrum, solver, level);
    if (status != EB_OK)
        return status;
    if (spectrum->refusal) {
        ebi_answer_refuse(answer, verdict, spectrum);
        return EB_OK;
    }
    bool has_tail = !ebi_problem_has_no_tail(problem);
    slong count = significant_terms(spectrum);
    bound omitted = up_add(spectrum->suffix[count], has_tail ? ebi_far_tail(spectrum) : up(0));

    const stack *s = &spectrum->stack;
    context pool, *cx = &pool;
    ebi_pool_init_like(cx, &spectrum->pool);
    num sum = far_sum(cx, spectrum->entries, count, turn(degrees));
    num p0 = mul(add(sum, ebi_disc_from_radius(cx, &omitted)), far_scale(cx, s));
    ebi_answer_set(answer, 0, 0, &p0, 1);
    num reference = far_reference(cx, &s->model->load, &s->shells[0].medium);
    target_strength(answer->ts, mul(p0, inv(reference)), ebi_pool_precision(cx));
    ebi_pool_clear(cx);

    answer->terms = spectrum->orders;
    ebi_answer_set_status(answer, problem, has_tail ? ebi_tail_obstacle(spectrum, NULL) : NULL);
    verdict->dead_end = spectrum->exhausted ? EBI_WIDE_ORDER : NULL;
    return EB_OK;
}

eb_status ebi_ball_far(ebi_answer *answer, void *handle, const fmpq_t degrees)
{
    ebi_ball_solver *solver = handle;
    if (!solver->is_uniform || !ebi_load_is_outside(&solver->problem.model->load))
        return ebi_solver_climb(answer, solver, attempt_far, degrees);
    set_nothing_scattered(answer);
    return EB_OK;
}

typedef struct {
    slong n, count;
} mode_row;

static eb_status attempt_mode(ebi_answer *answer, ebi_verdict *verdict, ebi_ball_solver *solver,
                              int level, const void *row)
{
    const mode_row *mode = row;
    const ebi_spectrum *spectrum;
    eb_status status = ebi_solver_spectrum(&spectrum, solver, level, mode->count);
    if (status != EB_OK)
        return status;
    if (spectrum->refusal) {
        ebi_answer_refuse(answer, verdict, spectrum);
        return EB_OK;
    }
    ebi_answer_set(answer, 0, 0, spectrum->entries + mode->n, 1);
    answer->status = EB_ROW_PROVED;
    verdict->dead_end = spectrum->exhausted ? EBI_WIDE_ORDER : NULL;
    return EB_OK;
}

eb_status ebi_ball_mode(ebi_answer *answer, void *handle, slong n, slong count)
{
    ebi_ball_solver *solver = handle;
    if (!solver->is_uniform)
        return ebi_solver_climb(answer, solver, attempt_mode, &(mode_row){n, count});
    set_nothing_scattered(answer);
    return EB_OK;
}
