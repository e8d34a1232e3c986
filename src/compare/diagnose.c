/* Trying the usual mistakes. Each is evaluated on a few rows, on the fast path; the simplest that
 * removes most of the error is the diagnosis. */
#include "compare/hypothesis.h"

#include <complex.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "model/unit.h"

/* A diagnosis leaves at most this share of the error, or of the values if the error is larger. */
#define SHARE_LEFT 0.2
/* A guess that raises ka beyond this is not worth its time. */
#define COSTLY_KA 2000
/* Work is counted in terms on the fast path, and not in seconds, so that a diagnosis is the same on
 * every machine. This much takes a few seconds. */
#define MOST_WORK 1e8
#define WORK_OF_BALLS 100
#define WORK_OF_A_LAYER 5

typedef struct {
    const eb_comparison *comparison;
    ebi_evidence evidence;
    ebi_hypothesis stated, best;
    double stated_ka;
    slong failed;
    double work;
    bool cut_short;
    eb_status status; /* a failure that is not just a guess's bad input */
    eb_error *error;
} inquiry;

/* Picks finite rows evenly, in the order of the runs. The golden ratio keeps the picks from falling
 * in step with a grid. */
static eb_status gather(ebi_evidence *evidence, const ebi_results *results, eb_error *error)
{
    const ebi_places *places = &results->places;
    slong total = places->rows * places->groups;
    slong picks = FLINT_MIN(total, EBI_TRIED_ROWS);
    const ebi_run *run = places->runs;
    slong before = 0;
    ebi_window window = {0};
    for (slong pick = 0; pick < picks; pick++) {
        slong first = pick * total / picks;
        slong width = (pick + 1) * total / picks - first;
        slong index = first + (slong)(fmod((double)pick * 0.6180339887, 1) * (double)width);
        for (; index >= before + run->count; run++)
            before += run->count;
        ebi_record record;
        slong at = ebi_places_record(places, run, index - before);
        eb_status status = ebi_results_get(&record, &window, results, at, error);
        if (status)
            return status;
        if (!ebi_record_is_finite(&record, results))
            continue;
        ebi_record_get_doubles(evidence->theirs[evidence->count], &record, results);
        evidence->records[evidence->count++] = at;
    }
    return EB_OK;
}

static eb_status keep_sample(const ebi_sample *sample, void *data, eb_error *error)
{
    (void)error;
    inquiry *state = data;
    ebi_evidence *evidence = &state->evidence;
    slong row = sample->record;
    evidence->sound[row] =
        ebi_sample_get_doubles(evidence->exact[row], sample, state->stated.problem.results);
    evidence->omega[row] = 2 * M_PI * sample->hertz;
    evidence->inside |= sample->layer != 1;
    state->failed += !evidence->sound[row];
    bool solved = !row || evidence->omega[row] != evidence->omega[row - 1];
    state->work += sample->terms * (sample->status == EB_ROW_FLOAT ? 1 : WORK_OF_BALLS) *
                   (double)(1 + solved * WORK_OF_A_LAYER * sample->model->count);
    return EB_OK;
}

/* A loss of the other sign is the conjugate modulus. Such a medium is outside what a model may
 * hold, so the first layer, whose waves must decay, is left as it is. */
static bool reverse_losses(ebi_layer *layers, const eb_model *model)
{
    bool lossy = false;
    for (slong i = 0; i < model->count; i++) {
        layers[i] = model->layers[i];
        fmpq_init(layers[i].longitudinal.im);
        fmpq_init(layers[i].shear.im);
        fmpq_mul_si(layers[i].longitudinal.im, model->layers[i].longitudinal.im, i ? -1 : 1);
        fmpq_mul_si(layers[i].shear.im, model->layers[i].shear.im, i ? -1 : 1);
        lossy =
            lossy ||
            (i && !(fmpq_is_zero(layers[i].longitudinal.im) && fmpq_is_zero(layers[i].shear.im)));
    }
    return lossy;
}

/* No guess with a further mistake can do better than the file's own digits. */
static bool is_settled(const inquiry *state, const ebi_hypothesis *guess)
{
    return state->best.error <= state->evidence.noise && state->best.mistakes <= guess->mistakes;
}

/* Returns whether the guess could be evaluated. */
static bool try_guess(inquiry *state, const ebi_hypothesis *guess)
{
    if (state->status || !state->evidence.count || is_settled(state, guess))
        return false;
    state->cut_short = state->work > MOST_WORK;
    if (state->cut_short)
        return false;
    const ebi_results *results = guess->problem.results;
    fmpq_t scale;
    fmpq_init(scale);
    fmpq_one(scale);
    if (guess->length_unit) {
        (void)ebi_parse_unit(scale, guess->length_unit, strlen(guess->length_unit), EBI_UNIT_LENGTH,
                             NULL);
        fmpq_div(scale, scale, results->length_scale);
    }
    ebi_places few;
    ebi_problem problem = guess->problem;
    problem.places = &few;
    eb_error error;
    eb_status status = ebi_places_select(&few, &results->places, state->evidence.records,
                                         state->evidence.count, scale, &error);
    state->evidence.inside = false;
    state->failed = 0;
    if (!status)
        status = ebi_reference_visit(&problem, &(ebi_visitor){.visit = keep_sample, .data = state},
                                     &error);
    ebi_places_clear(&few);
    fmpq_clear(scale);
    if (status && status != EB_ERROR_INPUT)
        state->status = ebi_fail(state->error, status, "%s", error.message);
    if (status || 2 * state->failed > state->evidence.count)
        return false;
    ebi_hypothesis_fit(&state->best, guess, &state->evidence);
    return true;
}

/* The guess itself, and then with each other part of the field. */
static void try_parts(inquiry *state, const ebi_hypothesis *guess)
{
    static const struct {
        eb_part part;
        int inner_incident;
    } parts[] = {{EB_PART_TOTAL, 0},
                 {EB_PART_SCATTERED, 0},
                 {EB_PART_INCIDENT, 0},
                 {EB_PART_TOTAL, 1},
                 {EB_PART_SCATTERED, -1}};
    if (!try_guess(state, guess) || ebi_is_far(guess->problem.results->quantity))
        return;
    bool inside = state->evidence.inside;
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
        ebi_hypothesis other = *guess;
        other.problem.options.part = parts[i].part;
        other.problem.settings.inner_incident = parts[i].inner_incident;
        int changes = (parts[i].part != guess->problem.options.part) +
                      (parts[i].inner_incident != guess->problem.settings.inner_incident);
        other.mistakes += changes;
        if (changes && (inside || !parts[i].inner_incident))
            try_guess(state, &other);
    }
}

static void try_directions(inquiry *state, ebi_hypothesis guess)
{
    static const char *const axes[] = {"1,0,0", "-1,0,0", "0,1,0", "0,-1,0", "0,0,1", "0,0,-1"};
    eb_compare_settings *settings = &guess.problem.settings;
    const ebi_results *results = guess.problem.results;
    guess.mistakes++;
    if (ebi_is_far(results->quantity)) {
        settings->backward_angles = !settings->backward_angles;
        try_guess(state, &guess);
        return;
    }
    double d[3];
    eb_model_load_direction(d, guess.problem.model);
    bool turned_already = settings->direction[0];
    for (size_t i = 0; i < sizeof axes / sizeof *axes; i++) {
        (void)snprintf(settings->direction, sizeof settings->direction, "%s", axes[i]);
        if (turned_already || d[i / 2] != (i % 2 ? -1 : 1))
            try_parts(state, &guess);
    }
    char texts[3][EB_DOUBLE_TEXT_SIZE];
    for (int i = 0; i < 3; i++)
        eb_double_text(texts[i], 0 - d[i]);
    (void)snprintf(settings->direction, sizeof settings->direction, "%s,%s,%s", texts[0], texts[1],
                   texts[2]);
    if (fmax(fabs(d[0]), fmax(fabs(d[1]), fabs(d[2]))) < 1)
        try_parts(state, &guess);
}

static void try_scale(inquiry *state, const ebi_hypothesis *guess, bool turned)
{
    if (ebi_problem_largest_ka(&guess->problem) > fmax(COSTLY_KA, state->stated_ka))
        return;
    if (turned)
        try_directions(state, *guess);
    else
        try_parts(state, guess);
}

/* Each wrong unit or size, with the stated direction or with every other. */
static void try_scales(inquiry *state, bool turned)
{
    static const char *const lengths[] = {"m", "mm", "cm", "um", "in", "km"};
    static const char *const radii[] = {"2", "0.5", "1000", "0.001"};
    const ebi_results *results = state->stated.problem.results;
    bool far = ebi_is_far(results->quantity);
    ebi_hypothesis start = state->stated;
    start.mistakes++;
    for (size_t i = 0; i < sizeof lengths / sizeof *lengths && !far; i++) {
        ebi_hypothesis guess = start;
        guess.length_unit = lengths[i];
        try_scale(state, &guess, turned);
    }
    for (const ebi_frequency_unit *unit = ebi_frequency_units;
         unit->name && !results->states_frequency_unit; unit++) {
        ebi_hypothesis guess = start;
        guess.problem.settings.frequency_unit = unit;
        try_scale(state, &guess, turned);
    }
    for (size_t i = 0; i < sizeof radii / sizeof *radii; i++) {
        ebi_hypothesis guess = start;
        (void)snprintf(guess.problem.settings.radius_scale, EBI_SETTING_SIZE, "%s", radii[i]);
        if (strcmp(radii[i], "1000") != 0 || 1000 * state->stated_ka < COSTLY_KA)
            try_scale(state, &guess, turned);
    }
    if (results->angles.count && !results->states_angle_unit) {
        start.problem.settings.angle_unit =
            start.problem.settings.angle_unit == EBI_RADIANS ? EBI_DEGREES : EBI_RADIANS;
        try_scale(state, &start, turned);
    }
}

/* Every small number of terms, and the round ones beyond. */
static void try_terms(inquiry *state)
{
    enum { ALL_UP_TO = 64, MOST = 1001 };
    ebi_hypothesis guess = state->stated;
    guess.mistakes++;
    for (slong terms = 1; terms <= MOST && (double)terms < state->comparison->most_terms; terms++) {
        guess.problem.options.terms = terms;
        if (terms <= ALL_UP_TO || terms % (terms < 200 ? 10 : 50) < 2)
            try_guess(state, &guess);
    }
}

static void try_losses(inquiry *state)
{
    ebi_hypothesis guess = state->stated;
    eb_model model = *guess.problem.model;
    model.layers = calloc((size_t)model.count, sizeof *model.layers);
    if (!model.layers) {
        state->status = ebi_out_of_memory(state->error);
        return;
    }
    /* A direction is set by reading the model's text again, which would undo the change. */
    if (reverse_losses(model.layers, guess.problem.model) && !guess.problem.settings.direction[0] &&
        state->comparison->most_terms >= 1) {
        guess.problem.model = &model;
        /* Nothing bounds such a medium's series, so neither terms nor precision may be sought. */
        guess.problem.options.arithmetic = EBI_BITS;
        guess.problem.options.bits = 128;
        guess.problem.options.terms = (slong)state->comparison->most_terms;
        guess.reversed_loss = true;
        guess.mistakes++;
        try_parts(state, &guess);
        state->best.problem.model = state->stated.problem.model;
        state->best.problem.options.terms = state->stated.problem.options.terms;
    }
    for (slong i = 0; i < model.count; i++) {
        fmpq_clear(model.layers[i].longitudinal.im);
        fmpq_clear(model.layers[i].shear.im);
    }
    free(model.layers);
}

static bool is_explained(const inquiry *state, double error)
{
    return state->best.mistakes && state->best.error <= SHARE_LEFT * fmin(error, 1);
}

/* Drops the rows that have no reference, and most of the others if they are costly. */
static void thin_out(inquiry *state)
{
    enum { GUESSES = 100, STRIDE = 4 };
    ebi_evidence *evidence = &state->evidence;
    bool costly = state->work > MOST_WORK / GUESSES && evidence->count > EBI_TRIED_ROWS / 2;
    slong kept = 0;
    for (slong row = 0; row < evidence->count; row++) {
        if (!evidence->sound[row] || (costly && row % STRIDE))
            continue;
        evidence->records[kept] = evidence->records[row];
        memmove(evidence->theirs[kept++], evidence->theirs[row], sizeof *evidence->theirs);
    }
    evidence->count = kept;
    state->best = state->stated;
}

static void inquire(inquiry *state)
{
    ebi_hypothesis *stated = &state->stated;
    ebi_exact factor;
    ebi_exact_init(&factor);
    ebi_settings_factor(&factor, &stated->problem.settings);
    stated->factor = ebi_rational_get_double(factor.re) + ebi_rational_get_double(factor.im) * I;
    ebi_exact_clear(&factor);
    state->best = *stated;
    state->stated_ka = ebi_problem_largest_ka(&stated->problem);

    if (try_guess(state, stated))
        thin_out(state);
    try_parts(state, stated);
    try_directions(state, *stated);
    try_scales(state, false);
    try_losses(state);
    try_terms(state);
    if (!is_explained(state, state->comparison->summary.relative_l2) || state->best.has_factor)
        try_scales(state, true);
}

eb_status ebi_diagnose(eb_comparison *comparison, const ebi_problem *problem, eb_error *error)
{
    inquiry *state = calloc(1, sizeof *state);
    if (!state)
        return ebi_out_of_memory(error);
    eb_compare_summary *summary = &comparison->summary;
    state->comparison = comparison;
    state->error = error;
    state->stated =
        (ebi_hypothesis){.problem = *problem, .form = problem->results->form, .error = INFINITY};
    state->evidence.noise = fmin(1e-8 + 3 * summary->value_rounding, 1e-2);
    state->stated.problem.options.require_proof = false;
    state->stated.problem.options.proof_budget = 0;
    state->status = eb_options_set_double(&state->stated.problem.options, NULL, error);
    if (!state->status)
        state->status = gather(&state->evidence, problem->results, error);
    if (!state->status && state->evidence.count)
        inquire(state);
    if (!state->status && is_explained(state, summary->relative_l2)) {
        ebi_hypothesis_explain(comparison, &state->best, problem);
        summary->cause = comparison->cause;
        summary->flags = comparison->flags;
        summary->remaining_error = state->best.error;
    }
    summary->diagnosis_cut_short = state->cut_short;
    eb_status status = state->status;
    free(state);
    return status;
}
