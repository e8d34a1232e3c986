#include "ball/solver.h"

#include "ball/ball.h"
#include "base/error.h"

/* Past this, the spectra of a frequency are dropped between rows and solved again when needed. */
#define CACHE_BYTES 0x1p29

static bool exact_equal(const ebi_exact *a, const ebi_exact *b)
{
    return fmpq_equal(a->re, b->re) && fmpq_equal(a->im, b->im);
}

static bool is_uniform(const eb_model *model)
{
    const ebi_layer *a = model->layers;
    for (const ebi_layer *b = a + 1; b < a + model->count; b++) {
        if (b->kind != a->kind || !exact_equal(&a->density, &b->density) ||
            !exact_equal(&a->longitudinal, &b->longitudinal) ||
            !exact_equal(&a->shear, &b->shear) || !fmpq_equal(a->viscosity, b->viscosity) ||
            !fmpq_equal(a->bulk_viscosity, b->bulk_viscosity))
            return false;
    }
    return true;
}

static void *create(const eb_model *model, const eb_options *options, ebi_purpose purpose)
{
    ebi_ball_solver *solver = calloc(1, sizeof *solver);
    if (solver) {
        solver->problem = (ebi_problem){.model = model, .options = *options, .purpose = purpose};
        fmpq_init(solver->problem.frequency);
        solver->is_uniform = is_uniform(model) && model->load.kind != EBI_CONVERGING;
    }
    return solver;
}

static void forget(ebi_ball_solver *solver)
{
    for (int level = 0; level < EBI_LEVELS; level++) {
        ebi_radial_free(solver->radials[level]);
        solver->radials[level] = NULL;
    }
    while (solver->spectra) {
        ebi_cached_spectrum *cached = solver->spectra;
        solver->spectra = cached->next;
        ebi_spectrum_clear(&cached->spectrum);
        free(cached);
    }
}

static void destroy(void *handle)
{
    ebi_ball_solver *solver = handle;
    if (!solver)
        return;
    forget(solver);
    fmpq_clear(solver->problem.frequency);
    free(solver);
}

static void tune(void *handle, const fmpq_t frequency, eb_list_kind kind, const ebi_worker *worker)
{
    ebi_ball_solver *solver = handle;
    ebi_problem *problem = &solver->problem;
    if (kind != problem->kind || !fmpq_equal(frequency, problem->frequency))
        forget(solver);
    fmpq_set(problem->frequency, frequency);
    problem->kind = kind;
    problem->worker = *worker;
}

const ebi_engine ebi_ball_engine = {create,       destroy,       tune,
                                    ebi_ball_far, ebi_ball_mode, ebi_ball_field};

eb_status ebi_solver_spectrum(const ebi_spectrum **spectrum, ebi_ball_solver *solver, int level,
                              slong least_orders)
{
    ebi_cached_spectrum *cached = solver->spectra;
    while (cached && (cached->level != level || cached->least_orders != least_orders))
        cached = cached->next;
    if (!cached) {
        cached = malloc(sizeof *cached);
        if (!cached)
            return EB_ERROR_MEMORY;
        eb_status status =
            ebi_spectrum_plan(&cached->spectrum, &solver->problem, level, least_orders);
        if (status == EB_OK)
            status = ebi_spectrum_solve(&cached->spectrum);
        if (status != EB_OK) {
            ebi_spectrum_clear(&cached->spectrum);
            free(cached);
            return status;
        }
        cached->level = level;
        cached->least_orders = least_orders;
        cached->next = solver->spectra;
        solver->spectra = cached;
    }
    *spectrum = &cached->spectrum;
    return EB_OK;
}

eb_status ebi_ball_check(void *handle, eb_error *error)
{
    ebi_ball_solver *solver = handle;
    ebi_spectrum spectrum;
    eb_status status = ebi_spectrum_plan(&spectrum, &solver->problem, 0, 0);
    if (status != EB_OK)
        status = ebi_out_of_memory(error);
    else if (spectrum.refusal)
        status = ebi_fail(error, EB_ERROR_INPUT, "%s", spectrum.refusal);
    ebi_spectrum_clear(&spectrum);
    return status;
}

eb_status ebi_ball_amplitudes(bool *found, void *handle, slong orders, ebi_amplitude_sink sink,
                              void *data)
{
    const ebi_ball_solver *solver = handle;
    ebi_problem problem = solver->problem;
    problem.options.terms = orders;
    ebi_spectrum spectrum;
    eb_status status = ebi_spectrum_plan(&spectrum, &problem, 0, 0);
    if (status == EB_OK)
        status = ebi_spectrum_solve(&spectrum);
    *found = status == EB_OK && !spectrum.refusal;
    for (slong i = 0; *found && i < spectrum.orders * spectrum.width; i++) {
        double re, im;
        bound radius = radius_of(spectrum.entries[i]);
        ebi_disc_get_doubles(&re, &im, spectrum.entries[i]);
        sink(data, i, re, im, mag_get_d(&radius));
    }
    ebi_spectrum_clear(&spectrum);
    return status;
}

void ebi_solver_trim(ebi_ball_solver *solver)
{
    double bytes = 0;
    int count = 0;
    for (const ebi_cached_spectrum *cached = solver->spectra; cached; cached = cached->next) {
        bytes += cached->spectrum.refusal ? 0 : cached->spectrum.bytes;
        count++;
    }
    /* A few stay whatever their size, or each row of a large problem would solve them anew. */
    if (bytes > CACHE_BYTES && count > 3)
        forget(solver);
}
