/* The errors of a user's values. Sums are long doubles, for their range. */
#include "compare/comparison.h"

#include <complex.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "model/list.h"

typedef struct {
    eb_comparison *comparison;
    const ebi_problem *problem;
    ebi_window window;
    ebi_exact factor;
    double complex nearest_factor;
    slong prec; /* for the differences; 0 if doubles will do */
    slong counted;
    long double errors, distances, sizes, bounds; /* sums of squares */
} tally;

static long double to_long_double(const arf_t x)
{
    enum { RANGE = 8000 };
    if (!arf_is_normal(x) || arf_cmpabs_2exp_si(x, -RANGE) < 0 || arf_cmpabs_2exp_si(x, RANGE) > 0)
        return arf_get_d(x, ARF_RND_NEAR);
    slong exponent = arf_abs_bound_lt_2exp_si(x);
    arf_t mantissa;
    arf_init(mantissa);
    arf_mul_2exp_si(mantissa, x, -exponent);
    long double value = ldexpl(arf_get_d(mantissa, ARF_RND_NEAR), (int)exponent);
    arf_clear(mantissa);
    return value;
}

static void get_factor(acb_t factor, const tally *sums, const ebi_sample *sample)
{
    int power = sums->problem->settings.omega_power;
    ebi_exact_get_acb(factor, &sums->factor, sums->prec);
    if (!power)
        return;
    acb_t omega;
    fmpq_t frequency;
    acb_init(omega);
    fmpq_init(frequency);
    ebi_list_get_exact(frequency, sample->frequencies, sample->frequency);
    ebi_omega_unit(acb_realref(omega), ebi_list_kind(sample->frequencies), sample->model,
                   sums->prec);
    acb_mul_fmpz(omega, omega, fmpq_numref(frequency), sums->prec);
    acb_div_fmpz(omega, omega, fmpq_denref(frequency), sums->prec);
    acb_pow_si(omega, omega, power, sums->prec);
    acb_mul(factor, factor, omega, sums->prec);
    fmpq_clear(frequency);
    acb_clear(omega);
}

/* The differences of ebi_as_written, without the cancellation of doubles. */
static eb_status subtract_balls(long double complex *differences, const tally *sums,
                                const ebi_record *record, const ebi_sample *sample, eb_error *error)
{
    const ebi_results *results = sums->problem->results;
    slong count = results->count;
    acb_ptr theirs = _acb_vec_init(2 * count + 1);
    acb_ptr exact = theirs + count;
    acb_ptr factor = exact + count;
    eb_status status = ebi_record_get_balls(theirs, record, results, sums->prec, error);
    ebi_sample_get_balls(exact, sample, results, sums->prec);
    get_factor(factor, sums, sample);
    for (slong i = 0; i < count; i++) {
        acb_ptr z = exact + i;
        if (sums->problem->settings.conjugate)
            acb_conj(z, z);
        acb_mul(z, z, factor, sums->prec);
        if (results->form == EBI_IMAGINARY_PARTS)
            acb_div_onei(z, z);
        if (results->form == EBI_MODULI || results->form == EBI_LEVELS)
            acb_abs(acb_realref(z), z, sums->prec);
        if (results->form != EBI_COMPLEX_VALUES)
            arb_zero(acb_imagref(z));
        acb_sub(z, theirs + i, z, sums->prec);
        differences[i] = to_long_double(arb_midref(acb_realref(z))) +
                         to_long_double(arb_midref(acb_imagref(z))) * I;
    }
    _acb_vec_clear(theirs, 2 * count + 1);
    return status;
}

static long double square(long double complex z)
{
    return creall(z) * creall(z) + cimagl(z) * cimagl(z);
}

/* The square of the bound on the reference's error, from the ball since the table's double of err
 * also covers rounding to double. */
static long double square_bound(const ebi_sample *sample, const ebi_results *results, double size)
{
    const double *cells =
        eb_table_doubles(sample->table) + sample->row * eb_table_columns(sample->table);
    if (isnan(cells[sample->error_column]))
        return NAN;
    acb_t value;
    arf_t radius;
    acb_init(value);
    arf_init(radius);
    eb_table_get_acb(value, sample->table, sample->row, sample->bound_column);
    arf_set_mag(radius, arb_radref(acb_realref(value)));
    long double bound = to_long_double(radius) * size;
    if (results->form == EBI_LEVELS)
        bound *= pow(10, cells[sample->columns[0]] / 20) /
                 hypot(cells[sample->bound_column], cells[sample->bound_column + 1]);
    arf_clear(radius);
    acb_clear(value);
    return bound * bound * results->count * (sample->incident ? 2 : 1);
}

static eb_compared_row list_row(const ebi_outcome *outcome, const ebi_results *results,
                                int component)
{
    const double *values = outcome->values + 4 * (slong)component;
    return (eb_compared_row){
        .line = outcome->line,
        .frequency = outcome->hertz,
        .place = {outcome->place[0], outcome->place[1], outcome->place[2]},
        .error = outcome->error,
        .value = {values[0], values[1]},
        .exact = {values[2], values[3]},
        .component =
            ebi_compared_quantity(results->quantity)->columns[results->components[component]]};
}

static void rank_row(eb_compare_summary *summary, eb_compared_row row)
{
    int at = FLINT_MIN(summary->worst_count, EB_LISTED_ROWS - 1);
    if (at < summary->worst_count && !(row.error > summary->worst[at].error))
        return;
    summary->worst_count = at + 1;
    for (; at > 0 && row.error > summary->worst[at - 1].error; at--)
        summary->worst[at] = summary->worst[at - 1];
    summary->worst[at] = row;
}

static void note_not_finite(eb_compare_summary *summary, const ebi_outcome *outcome,
                            const ebi_results *results)
{
    slong component = 0;
    while (component + 1 < results->count &&
           isfinite(outcome->values[4 * component] + outcome->values[4 * component + 1]))
        component++;
    summary->not_finite++;
    if (summary->not_finite_count < EB_LISTED_ROWS)
        summary->first_not_finite[summary->not_finite_count++] =
            list_row(outcome, results, (int)component);
}

static void add_errors(tally *sums, ebi_outcome *outcome, const long double complex *differences,
                       const double complex *exact)
{
    const ebi_results *results = sums->problem->results;
    long double distance = 0;
    int worst = 0;
    for (int i = 0; i < results->count; i++) {
        distance += square(differences[i]);
        sums->sizes += square(exact[i]);
        worst = square(differences[i]) > square(differences[worst]) ? i : worst;
    }
    sums->distances += distance;
    long double reported = distance = sqrtl(distance);
    if (results->form == EBI_LEVELS) {
        long double ratio = creall(differences[0]) / creal(exact[0]);
        reported = fabsl(fabsl(ratio) < 0.5 ? 20 / M_LN10 * log1pl(ratio)
                                            : outcome->values[0] - outcome->values[2]);
    }
    sums->errors += reported * reported;
    sums->counted++;
    outcome->distance = (double)distance;
    outcome->error = (double)reported;
    rank_row(&sums->comparison->summary, list_row(outcome, results, worst));
}

static eb_status measure_sample(const ebi_sample *sample, void *data, eb_error *error)
{
    tally *sums = data;
    eb_comparison *comparison = sums->comparison;
    const ebi_results *results = &comparison->results;
    const eb_compare_settings *settings = &sums->problem->settings;
    ebi_record record;
    eb_status status = ebi_results_get(&record, &sums->window, results, sample->record, error);
    if (status)
        return status;

    double complex theirs[EBI_MAX_COMPONENTS], exact[EBI_MAX_COMPONENTS];
    long double complex differences[EBI_MAX_COMPONENTS];
    double complex factor = sums->nearest_factor;
    if (settings->omega_power)
        factor *= pow(2 * M_PI * sample->hertz, settings->omega_power);
    ebi_record_get_doubles(theirs, &record, results);
    bool sound = ebi_sample_get_doubles(exact, sample, results);
    ebi_outcome outcome = {.line = record.line,
                           .status = sound ? sample->status : EB_ROW_FAILED,
                           .hertz = sample->hertz,
                           .place = {sample->place[0], sample->place[1], sample->place[2]},
                           .layer = sample->layer,
                           .error = NAN,
                           .distance = NAN};
    for (slong i = 0; i < results->count; i++) {
        exact[i] = ebi_as_written(exact[i], settings->conjugate, factor, results->form);
        differences[i] = (long double complex)theirs[i] - exact[i];
        memcpy(outcome.values + 4 * i, theirs + i, sizeof *theirs);
        memcpy(outcome.values + 4 * i + 2, exact + i, sizeof *exact);
    }
    if (results->form == EBI_LEVELS) {
        outcome.values[0] = record.values[0];
        outcome.values[2] = 20 * log10(creal(exact[0]));
    }
    comparison->most_terms = fmax(comparison->most_terms, sample->terms);

    if (!sound && !comparison->summary.without_reference++) {
        const char *note = eb_table_note(sample->table, sample->row);
        ebi_notice_add(comparison->notice, "%s %ld has no reference: %s",
                       results->binary ? "row" : "line", record.line,
                       note ? note : "its value is not finite");
    }
    if (!ebi_record_is_finite(&record, results)) {
        note_not_finite(&comparison->summary, &outcome, results);
    } else if (sound) {
        if (sums->prec)
            status = subtract_balls(differences, sums, &record, sample, error);
        sums->bounds += square_bound(sample, results, cabs(factor));
        add_errors(sums, &outcome, differences, exact);
    }
    return status ? status
                  : ebi_spool_append(&comparison->outcomes, &outcome, ebi_outcome_size(results),
                                     error);
}

static void summarise(eb_comparison *comparison, const tally *sums)
{
    eb_compare_summary *summary = &comparison->summary;
    long double count = sums->counted ? (long double)sums->counted : NAN;
    long double relative = sums->distances > 0 ? sqrtl(sums->distances / sums->sizes) : 0 * count;
    summary->maximum = sums->counted ? summary->worst[0].error : NAN;
    summary->rms = (double)sqrtl(sums->errors / count);
    summary->relative_l2 = (double)relative;
    summary->digits = (double)-log10l(relative);
    summary->reference_error = (double)sqrtl(sums->bounds / sums->sizes);
    comparison->exact_rms = (double)sqrtl(sums->sizes / count);
}

eb_status ebi_measure(eb_comparison *comparison, const ebi_problem *problem, eb_error *error)
{
    enum { GUARD_BITS = 64 };
    tally *sums = calloc(1, sizeof *sums);
    if (!sums)
        return ebi_out_of_memory(error);
    sums->comparison = comparison;
    sums->problem = problem;
    const eb_options *options = &problem->options;
    if (options->arithmetic != EBI_DOUBLE)
        sums->prec =
            GUARD_BITS + (options->arithmetic == EBI_DIGITS ? 4 * options->digits : options->bits);
    ebi_exact_init(&sums->factor);
    ebi_settings_factor(&sums->factor, &problem->settings);
    sums->nearest_factor =
        ebi_rational_get_double(sums->factor.re) + ebi_rational_get_double(sums->factor.im) * I;

    ebi_spool_clear(&comparison->outcomes);
    comparison->outcomes = (ebi_spool){0};
    comparison->summary = (eb_compare_summary){
        .reference_digits = options->arithmetic == EBI_DIGITS ? options->digits : 0};
    memcpy(comparison->notice, comparison->results.notice, sizeof comparison->notice);
    ebi_visitor visitor = {.visit = measure_sample, .data = sums};
    eb_status status = ebi_reference_visit(problem, &visitor, error);
    if (visitor.notice[0])
        ebi_notice_add(comparison->notice, "%s", visitor.notice);
    summarise(comparison, sums);
    ebi_exact_clear(&sums->factor);
    free(sums);
    return status;
}
