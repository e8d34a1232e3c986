/* The steps of a comparison: read, measure against a reference that suits the file, judge. */
#include "compare/comparison.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"

/* Up to this many rows always get a proved reference. */
#define FEW_ROWS 1000
/* The fast path trusts 9 digits, so it serves for errors above this. */
#define COARSE_ERROR 1e-6
#define LARGE_ERROR 1e-2
/* An error within this factor of the file's rounding is taken to be that rounding. */
#define ROUNDING_MARGIN 3

static eb_status measure(eb_comparison *comparison, ebi_problem *problem, eb_error *error)
{
    enum { GUARD_DIGITS = 5, LEAST_DIGITS = 16 };
    if (problem->settings.fixed_reference)
        return ebi_measure(comparison, problem, error);
    const ebi_places *places = problem->places;
    slong digits = ebi_rounding_digits(&comparison->results.values) + GUARD_DIGITS;
    if (places->rows * places->groups > FEW_ROWS && !problem->options.require_proof) {
        eb_status status = eb_options_set_double(&problem->options, NULL, error);
        if (!status)
            status = ebi_measure(comparison, problem, error);
        if (status || !(comparison->summary.relative_l2 < COARSE_ERROR))
            return status;
        if (comparison->summary.relative_l2 > COARSE_ERROR / 100)
            digits = 0;
    }
    digits = FLINT_MIN(FLINT_MAX(digits, LEAST_DIGITS), EBI_MAX_DIGITS);
    eb_status status = eb_options_set_digits(&problem->options, digits, error);
    if (!status)
        status = ebi_measure(comparison, problem, error);
    /* Where a series converges slowly, as on a loaded surface, fewer digits may be within reach. */
    if (status || !comparison->summary.without_reference ||
        comparison->summary.relative_l2 < COARSE_ERROR)
        return status;
    status = eb_options_set_digits(&problem->options, 9, error);
    return status ? status : ebi_measure(comparison, problem, error);
}

/* Numbers with few digits, such as 0.25, are taken to be exact. */
static void weigh_input(eb_compare_summary *summary, const ebi_rounding *rounding,
                        long double effect)
{
    if (rounding->digits >= 4 && effect > summary->input_rounding) {
        summary->input_rounding = (double)effect;
        summary->input_digits = rounding->digits;
    }
}

/* A field changes by about itself over 1/k, or over the radius if that is less; a far field, over
 * 1/(ka) in angle and in relative frequency. */
static void judge_rounding(eb_compare_summary *summary, const ebi_problem *problem)
{
    const ebi_results *results = problem->results;
    summary->value_digits = ebi_rounding_digits(&results->values);
    summary->value_rounding =
        (double)(results->form == EBI_LEVELS ? ebi_rounding_error(&results->values) * M_LN10 / 20
                                             : ebi_rounding_relative(&results->values));
    double waves = 1 + ebi_problem_largest_ka(problem);
    weigh_input(summary, &results->coordinates,
                ebi_rounding_error(&results->coordinates) * waves *
                    ebi_rational_get_double(results->length_scale) /
                    eb_model_layer_radius(problem->model, 2));
    weigh_input(summary, &results->frequencies,
                2 * waves * ebi_rounding_relative(&results->frequencies));
    weigh_input(summary, &results->angles,
                ebi_rounding_error(&results->angles) * waves * results->angle_scale * M_PI / 180);

    double error = summary->relative_l2;
    summary->limited_by_values =
        summary->value_digits > 1 && error <= ROUNDING_MARGIN * summary->value_rounding;
    summary->limited_by_inputs = !summary->limited_by_values &&
                                 error <= ROUNDING_MARGIN * summary->input_rounding &&
                                 10 * ROUNDING_MARGIN * error >= summary->input_rounding;
}

static void judge(eb_comparison *comparison, const ebi_problem *problem)
{
    static const char *const units[EBI_ANY_QUANTITY] = {
        [EBI_P] = "Pa",           [EBI_GRAD_P] = "Pa/m",       [EBI_U] = "m",
        [EBI_V] = "m/s",          [EBI_GRAD_U] = "",           [EBI_STRESS] = "Pa",
        [EBI_U_SPHERICAL] = "m",  [EBI_V_SPHERICAL] = "m/s",   [EBI_STRESS_SPHERICAL] = "Pa",
        [EBI_FAR_FIELD] = "Pa m", [EBI_TARGET_STRENGTH] = "dB"};
    eb_compare_summary *summary = &comparison->summary;
    const ebi_results *results = &comparison->results;
    summary->file = comparison->file;
    summary->quantity = ebi_compared_quantity(results->quantity)->name;
    summary->unit = units[results->quantity];
    summary->columns = results->columns;
    summary->far_field = ebi_is_far(results->quantity);
    summary->real_values = results->form != EBI_COMPLEX_VALUES;
    summary->binary = results->binary;
    summary->rows = results->places.rows * results->places.groups;
    summary->tolerance = problem->settings.tolerance;
    summary->passed = !summary->not_finite && !summary->without_reference &&
                      !(summary->relative_l2 > summary->tolerance);
    summary->remaining_error = NAN;
    summary->notice = comparison->notice[0] ? comparison->notice : NULL;
    judge_rounding(summary, problem);
}

/* Points in a core are often a matter of units. */
static eb_status add_diagnosis(eb_comparison *comparison, const ebi_problem *problem,
                               eb_error *error)
{
    comparison->summary.relative_l2 = INFINITY;
    if (!error || ebi_diagnose(comparison, problem, NULL) || !comparison->summary.cause)
        return EB_ERROR_INPUT;
    eb_error first = *error;
    return ebi_fail(error, EB_ERROR_INPUT, "%s. Likely cause: %s%s%s", first.message,
                    comparison->cause, comparison->flags[0] ? "; try " : "", comparison->flags);
}

static eb_status check_settings(const ebi_problem *problem, eb_error *error)
{
    const eb_compare_settings *settings = &problem->settings;
    bool far = ebi_is_far(problem->results->quantity);
    if (far && (settings->direction[0] || settings->inner_incident))
        return ebi_fail(error, EB_ERROR_INPUT,
                        "direction and inner-incident are for a field at points; a far field's "
                        "angles are measured from the load's direction");
    if (!far && (settings->angle_unit || settings->backward_angles))
        return ebi_fail(error, EB_ERROR_INPUT,
                        "angle-unit and backward-angles are for a far field, not one at points");
    return EB_OK;
}

static eb_status run(eb_comparison *comparison, ebi_problem *problem, eb_error *error)
{
    eb_status status = check_settings(problem, error);
    if (status)
        return status;
    status = measure(comparison, problem, error);
    if (status == EB_ERROR_INPUT)
        return add_diagnosis(comparison, problem, error);
    if (status)
        return status;
    judge(comparison, problem);
    eb_compare_summary *summary = &comparison->summary;
    summary->diagnosed = summary->relative_l2 > fmin(LARGE_ERROR, summary->tolerance);
    return summary->diagnosed ? ebi_diagnose(comparison, problem, error) : EB_OK;
}

eb_status eb_compare(eb_comparison **comparison, const eb_model *model, const char *path,
                     const eb_list *frequencies, const eb_layout *layout,
                     const eb_compare_settings *settings, const eb_options *options,
                     eb_error *error)
{
    *comparison = NULL;
    eb_comparison *made = calloc(1, sizeof *made);
    if (!made)
        return ebi_out_of_memory(error);
    ebi_problem problem = {model, &made->results, &made->results.places,
                           ebi_settings_or_defaults(settings), ebi_options_or_defaults(options)};
    ebi_reading reading = {layout, frequencies, &problem.settings, problem.options.part};
    made->file = strdup(strcmp(path, "-") == 0 ? "standard input" : path);
    eb_status status = made->file ? ebi_results_read(&made->results, path, model, &reading, error)
                                  : ebi_out_of_memory(error);
    if (!status)
        status = run(made, &problem, error);
    if (status)
        eb_comparison_free(made);
    else
        *comparison = made;
    return status;
}

void eb_comparison_free(eb_comparison *comparison)
{
    if (!comparison)
        return;
    ebi_results_clear(&comparison->results);
    ebi_spool_clear(&comparison->outcomes);
    free(comparison->file);
    free(comparison);
}

const eb_compare_summary *eb_comparison_summary(const eb_comparison *comparison)
{
    return &comparison->summary;
}

eb_status eb_convergence_order(double *order, const double *sizes, const double *errors,
                               slong count, eb_error *error)
{
    *order = NAN;
    double mean = 0;
    bool differ = false;
    for (slong i = 0; i < count; i++) {
        if (!(sizes[i] > 0 && isfinite(sizes[i]) && errors[i] > 0 && isfinite(errors[i])))
            return ebi_fail(error, EB_ERROR_INPUT,
                            "an order of convergence needs sizes and errors that are positive");
        mean += log(sizes[i]) / (double)count;
        differ = differ || sizes[i] != sizes[0];
    }
    if (!differ)
        return ebi_fail(error, EB_ERROR_INPUT, "an order of convergence needs two different sizes");
    double covariance = 0;
    double variance = 0;
    for (slong i = 0; i < count; i++) {
        covariance += (log(sizes[i]) - mean) * log(errors[i] / errors[0]);
        variance += (log(sizes[i]) - mean) * (log(sizes[i]) - mean);
    }
    *order = covariance / variance;
    return EB_OK;
}
