/* Cross-sections in balls. */
#include "sonar/power.h"

#include "ball/solver.h"

/* `tail` bounds the sum of the moduli of the entries from order N on. Their squares over 2n + 1
 * then sum to at most tail^2 / (2N + 1). */
static num scattering(context *cx, const ebi_spectrum *spectrum, num scale, bound tail)
{
    bound omitted = up_div(up_mul(tail, tail), low(2 * (double)spectrum->orders + 1));
    num sum = copy(ebi_disc_from_radius(cx, &omitted));
    marker height = mark();
    for (slong n = 0; n < spectrum->orders; n++) {
        num entry = spectrum->entries[n];
        set(sum, add(sum, mul(mul(entry, conjugate(entry)), inv(integer(2 * n + 1)))));
        release(height);
    }
    return real_part(mul(sum, mul(scale, conjugate(scale))));
}

static num extinction(context *cx, const ebi_spectrum *spectrum, num scale, bound tail)
{
    num sum = copy(ebi_disc_from_radius(cx, &tail));
    marker height = mark();
    for (slong n = 0; n < spectrum->orders; n++) {
        set(sum, add(sum, spectrum->entries[n]));
        release(height);
    }
    return imag_part(mul(mul(sum, scale), inv(spectrum->stack.shells[0].medium.k[0])));
}

static eb_status attempt(ebi_answer *answer, ebi_verdict *verdict, ebi_ball_solver *solver,
                         int level, const void *row)
{
    const ebi_problem *problem = &solver->problem;
    ebi_section section = *(const ebi_section *)row;
    const ebi_spectrum *spectrum;
    eb_status status = ebi_solver_far_spectrum(&spectrum, solver, level);
    if (status != EB_OK)
        return status;
    if (spectrum->refusal) {
        ebi_answer_refuse(answer, verdict, spectrum);
        return EB_OK;
    }
    bool has_tail = !ebi_problem_has_no_tail(problem);
    bound tail = has_tail ? ebi_far_tail(spectrum) : up(0);

    context pool, *cx = &pool;
    ebi_pool_init_like(cx, &spectrum->pool);
    num scale = mul(far_scale(cx, &spectrum->stack), inv(exact(&problem->model->load.amplitude)));
    num sum = section == EBI_SCATTERING ? scattering(cx, spectrum, scale, tail)
                                        : extinction(cx, spectrum, scale, tail);
    if (section == EBI_ABSORPTION)
        sum = sub(sum, scattering(cx, spectrum, scale, tail));
    num area = real_part(mul(times(pi(), 4), sum));
    ebi_answer_set(answer, 0, 0, &area, 1);
    ebi_pool_clear(cx);

    answer->terms = spectrum->orders;
    ebi_answer_set_status(answer, problem, has_tail ? ebi_tail_obstacle(spectrum, NULL) : NULL);
    verdict->dead_end = spectrum->exhausted ? EBI_WIDE_ORDER : NULL;
    return EB_OK;
}

eb_status ebi_ball_section(ebi_answer *answer, void *handle, ebi_section section)
{
    ebi_ball_solver *solver = handle;
    if (!solver->is_uniform)
        return ebi_solver_climb(answer, solver, attempt, &section);
    /* The far field is then exactly zero, and so is each cross-section. */
    const fmpq forward = {0, 1};
    return ebi_ball_far(answer, solver, &forward);
}
