/* Every order of one frequency, enclosed. */
#ifndef EB_BALL_SPECTRUM_H
#define EB_BALL_SPECTRUM_H

#include "ball/proof.h"
#include "physics/engine.h"

/* The most memory that one frequency may take. */
#define EBI_MEMORY_LIMIT 0x1p32

#define EBI_WIDE_ORDER "an order stays too wide at the highest precision"

typedef struct {
    const eb_model *model;
    eb_options options;
    ebi_purpose purpose;
    fmpq_t frequency;
    eb_list_kind kind;
    ebi_worker worker;
} ebi_problem;

typedef struct {
    const ebi_problem *problem;
    ebi_pool pool;
    stack stack;
    ebi_proof proof;
    slong goal;      /* bits of the largest term that the sum is meant to keep */
    slong surplus;   /* bits that the pool has beyond what the goal is expected to take */
    slong converged; /* the orders that this takes, resonances and slow series aside */
    slong orders;
    /* For each order, `width` entries: a far_term, T_n, or every medium's amplitudes. */
    slong width;
    num *entries;
    bound *suffix;       /* like entries, with one order more: the sums of moduli from n on */
    bool exhausted;      /* some order stayed too wide at the highest precision */
    const char *refusal; /* if not NULL, why there are no entries */
    double bytes;
} ebi_spectrum;

/* The bits that each level of effort adds to the goal: 0, 64, 192, 448 ... */
static inline slong ebi_level_bits(int level)
{
    return 64 * (((slong)1 << level) - 1);
}

/* Sets the goal, the proof, the orders (at least `least_orders`) and the precision, without
 * solving. The spectrum is to be cleared whatever the status. */
eb_status ebi_spectrum_plan(ebi_spectrum *spectrum, const ebi_problem *problem, int level,
                            slong least_orders);
/* Fills the entries of a planned spectrum, unless it has a refusal. */
eb_status ebi_spectrum_solve(ebi_spectrum *spectrum);
void ebi_spectrum_clear(ebi_spectrum *spectrum);

/* Makes a stack for the problem's frequency, in the pool; false if out of memory. */
bool ebi_stack_tune(ebi_pool *pool, stack *s, const ebi_problem *problem);

/* Whether the sum ends with the orders that were solved, with no tail to bound. */
static inline bool ebi_problem_has_no_tail(const ebi_problem *problem)
{
    return problem->options.terms || problem->purpose == EBI_MODES ||
           ebi_load_is_isotropic(&problem->model->load) ||
           (problem->purpose == EBI_FIELD && problem->options.part == EB_PART_INCIDENT);
}

#endif
