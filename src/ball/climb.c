/* How a row gets its digits, and what its status then is. */
#include "ball/solver.h"

/* A quantity whose ball still holds 0 this many bits below what was asked counts as zero. */
#define ZERO_BITS 960

static int quantity_count(const ebi_problem *problem)
{
    return problem->purpose == EBI_FIELD ? problem->options.quantity_count : 1;
}

/* The bits that the answer's widest quantity has. -infinity if one may be 0, and is not taken to
 * be. */
static double bits_reached(const ebi_answer *answer, const ebi_problem *problem, unsigned zeros)
{
    double least = INFINITY;
    acb_srcptr value = answer->values;
    for (int q = 0; q < quantity_count(problem); q++) {
        int count = problem->purpose == EBI_FIELD
                        ? ebi_quantity_table[problem->options.quantities[q]].components
                        : 1;
        bound size = up(0), err = answer->err[q];
        for (int c = 0; c < count; c++, value++) {
            bound own = up(0);
            acb_get_mag(&own, value);
            size = greater(size, own);
        }
        if (is_below(err, size))
            least = fmin(least, log2_of(size) - log2_of(err));
        else if (is_positive(err) && !(is_finite(err) && zeros >> q & 1U))
            least = -INFINITY;
    }
    return least;
}

static void fail(ebi_answer *answer, double bits, const char *reason)
{
    answer->status = EB_ROW_FAILED;
    (void)snprintf(answer->note, sizeof answer->note, "%.0f digits reached: %s",
                   floor(fmax(bits, 0) * M_LN2 / M_LN10), reason);
}

eb_status ebi_solver_climb(ebi_answer *answer, ebi_ball_solver *solver, ebi_attempt attempt,
                           const void *row)
{
    const ebi_problem *problem = &solver->problem;
    /* Printing takes its share of 10^-digits too. */
    double wanted = (double)problem->options.digits * M_LN10 / M_LN2 + 1.5;
    ebi_solver_trim(solver);
    for (int level = 0;;) {
        ebi_verdict verdict = {0};
        answer->note[0] = '\0';
        eb_status status = attempt(answer, &verdict, solver, level, row);
        if (status != EB_OK)
            return status;
        unsigned zeros =
            ebi_level_bits(level) >= ZERO_BITS && !verdict.dead_end ? ~0U : verdict.known_zeros;
        double bits = bits_reached(answer, problem, zeros);
        if (problem->options.arithmetic == EBI_BITS ? !verdict.dead_end || bits > 0
                                                    : bits >= wanted)
            break;
        if (verdict.dead_end || level + 1 == EBI_LEVELS) {
            fail(answer, bits,
                 verdict.dead_end ? verdict.dead_end : "the precision is at its limit");
            return EB_OK;
        }
        double needed = (double)ebi_level_bits(level) + (bits > 0 ? wanted - bits : 1);
        while (level + 1 < EBI_LEVELS && (double)ebi_level_bits(level) < needed)
            level++;
    }
    if (answer->status == EB_ROW_ESTIMATED && problem->options.require_proof)
        answer->status = EB_ROW_FAILED;
    return EB_OK;
}

void ebi_answer_set(ebi_answer *answer, int q, int first, const num *components, int count)
{
    answer->err[q] = up(0);
    for (int c = 0; c < count; c++) {
        ebi_disc_get_midpoint(answer->values + first + c, components[c]);
        answer->err[q] = greater(answer->err[q], radius_of(components[c]));
    }
}

void ebi_answer_set_status(ebi_answer *answer, const ebi_problem *problem, const char *obstacle)
{
    answer->status = problem->options.terms ? EB_ROW_TRUNCATED
                     : obstacle             ? EB_ROW_ESTIMATED
                                            : EB_ROW_PROVED;
    if (obstacle)
        (void)snprintf(answer->note, sizeof answer->note, "%s", obstacle);
}

void ebi_answer_refuse(ebi_answer *answer, ebi_verdict *verdict, const ebi_spectrum *spectrum)
{
    _acb_vec_zero(answer->values, EBI_ALL_COMPONENTS);
    for (int q = 0; q < EBI_QUANTITIES; q++)
        answer->err[q] = up(INFINITY);
    arb_indeterminate(answer->ts);
    answer->terms = 0;
    verdict->dead_end = spectrum->refusal;
}
