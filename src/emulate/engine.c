#include "emulate/series.h"

#include "model/list.h"

typedef struct {
    const eb_model *model;
    eb_options options;
    fmpq_t frequency;
    eb_list_kind kind;
    const volatile int *stop;
    ebi_emulation *emulation; /* made on first use */
} emulator;

static void *create(const eb_model *model, const eb_options *options, ebi_purpose purpose)
{
    (void)purpose;
    emulator *solver = malloc(sizeof *solver);
    if (solver) {
        *solver = (emulator){.model = model, .options = *options};
        fmpq_init(solver->frequency);
    }
    return solver;
}

static void destroy(void *memory)
{
    emulator *solver = memory;
    if (!solver)
        return;
    ebi_emulation_free(solver->emulation);
    fmpq_clear(solver->frequency);
    free(solver);
}

static void tune(void *memory, const fmpq_t frequency, eb_list_kind kind, const ebi_worker *worker)
{
    emulator *solver = memory;
    solver->stop = worker ? worker->stop : NULL;
    if (kind == solver->kind && fmpq_equal(frequency, solver->frequency))
        return;
    ebi_emulation_free(solver->emulation);
    solver->emulation = NULL;
    fmpq_set(solver->frequency, frequency);
    solver->kind = kind;
}

ebi_emulation *ebi_emulation_of(void *solver)
{
    emulator *tuned = solver;
    if (!tuned->emulation) {
        slong prec = tuned->options.bits + EBI_FORMAT_GUARD;
        arb_t omega, unit;
        arb_init(omega);
        arb_init(unit);
        ebi_omega_unit(unit, tuned->kind, tuned->model, prec);
        arb_set_fmpq(omega, tuned->frequency, prec);
        arb_mul(omega, omega, unit, prec);
        tuned->emulation = ebi_emulation_new(tuned->model, omega, &tuned->options);
        arb_clear(omega);
        arb_clear(unit);
    }
    if (tuned->emulation)
        tuned->emulation->stop = tuned->stop;
    return tuned->emulation;
}

static eb_status far(ebi_answer *answer, void *solver, const fmpq_t degrees)
{
    ebi_emulation *emulation = ebi_emulation_of(solver);
    return emulation ? ebi_emulate_far(answer, emulation, degrees) : EB_ERROR_MEMORY;
}

static eb_status mode(ebi_answer *answer, void *solver, slong n, slong count)
{
    (void)count;
    ebi_emulation *emulation = ebi_emulation_of(solver);
    return emulation ? ebi_emulate_mode(answer, emulation, n) : EB_ERROR_MEMORY;
}

static eb_status field(ebi_answer *answer, void *solver, const fmpq *point, slong layer)
{
    ebi_emulation *emulation = ebi_emulation_of(solver);
    return emulation ? ebi_emulate_field(answer, emulation, point, layer) : EB_ERROR_MEMORY;
}

const ebi_engine ebi_emulated_engine = {
    .create = create, .destroy = destroy, .tune = tune, .far = far, .mode = mode, .field = field};
