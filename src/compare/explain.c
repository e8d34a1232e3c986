/* A diagnosis in words, and the flags that account for it. */
#include "compare/hypothesis.h"

#include <complex.h>
#include <stdarg.h>
#include <string.h>

__attribute__((format(printf, 3, 4))) static void add(char *text, const char *separator,
                                                      const char *format, ...)
{
    size_t used = strlen(text);
    if (used)
        (void)snprintf(text + used, EB_MESSAGE_SIZE - used, "%s", separator);
    used = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text + used, EB_MESSAGE_SIZE - used, format, arguments);
    va_end(arguments);
}

#define CAUSE(...) add(comparison->cause, "; and ", __VA_ARGS__)
#define FLAG(...) add(comparison->flags, " ", __VA_ARGS__)

/* The nearest multiple of 10^place, as the double whose shortest text is that decimal. */
static double round_to(double value, int place)
{
    fmpq_t exact;
    fmpq_init(exact);
    ebi_rational_set_double(exact, round(value / pow(10, place)));
    ebi_rational_shift(exact, place);
    double rounded = ebi_rational_get_double(exact);
    fmpq_clear(exact);
    return rounded;
}

static void write_complex(char *text, size_t size, double complex value, int digits)
{
    int place = (int)floor(log10(cabs(value))) + 1 - digits;
    double parts[2] = {creal(value), cimag(value)};
    char texts[2][EB_DOUBLE_TEXT_SIZE];
    for (int i = 0; i < 2; i++) {
        parts[i] = digits ? round_to(parts[i], place) : parts[i];
        eb_double_text(texts[i], parts[i]);
    }
    if (parts[1] == 0)
        (void)snprintf(text, size, "%s", texts[0]);
    else if (parts[0] == 0)
        (void)snprintf(text, size, "%si", texts[1]);
    else
        (void)snprintf(text, size, "%s%s%si", texts[0], parts[1] > 0 ? "+" : "", texts[1]);
}

static void explain_factor(eb_comparison *comparison, const ebi_hypothesis *found,
                           const eb_compare_settings *stated)
{
    char shown[96], whole[96], times[32] = "";
    int power = found->problem.settings.omega_power;
    int digits = (int)fmin(3 - log10(found->error), 12);
    write_complex(shown, sizeof shown, found->factor, 5);
    write_complex(whole, sizeof whole, found->factor, found->factor_name ? 0 : digits);
    if (power)
        (void)snprintf(times, sizeof times, " omega^%d", power);
    if (found->factor == 1 && !power)
        CAUSE("the values have no factor");
    else
        CAUSE("the values are the exact ones times a %sfactor of %s%s", power ? "" : "constant ",
              shown, times);
    if (found->factor_name)
        add(comparison->cause, " ", "(%s)", found->factor_name);
    if (found->form == EBI_LEVELS && !power) {
        eb_double_text(shown, round_to(20 * log10(cabs(found->factor)), -2));
        add(comparison->cause, ", ", "an offset of %s dB", shown);
    }
    FLAG("--factor=%s", whole);
    if (power != stated->omega_power)
        FLAG("--omega-power=%d", power);
}

static void explain_values(eb_comparison *comparison, const ebi_hypothesis *found,
                           const eb_compare_settings *stated)
{
    static const char *const forms[][2] = {[EBI_REAL_PARTS] = {"real parts", "re"},
                                           [EBI_IMAGINARY_PARTS] = {"imaginary parts", "im"},
                                           [EBI_MODULI] = {"moduli", "abs"}};
    const ebi_results *results = &comparison->results;
    if (found->problem.settings.conjugate && !stated->conjugate) {
        CAUSE("the values are complex conjugates: the solver's time factor is exp(+i omega t)%s",
              results->from_comsol ? ", as COMSOL's is" : "");
        FLAG("--conjugate");
    }
    if (found->form != results->form) {
        CAUSE("the file holds only %s", forms[found->form][0]);
        FLAG("--columns %s_%s=%ld",
             ebi_compared_quantity(results->quantity)->columns[results->components[0]],
             forms[found->form][1], results->only_real_column + 1);
    }
    if (found->has_factor)
        explain_factor(comparison, found, stated);
}

static void explain_part(eb_comparison *comparison, const ebi_problem *found,
                         const ebi_problem *stated)
{
    static const char *const parts[] = {"total", "scattered", "incident"};
    int inner = found->settings.inner_incident;
    if (found->options.part != stated->options.part) {
        CAUSE("the file holds the %s field, not the %s one", parts[found->options.part],
              parts[stated->options.part]);
        FLAG("--part %s", parts[found->options.part]);
    }
    if (inner != stated->settings.inner_incident) {
        CAUSE("inside the sphere the incident wave is %s", inner > 0 ? "counted twice"
                                                           : inner < 0
                                                               ? "subtracted too"
                                                               : "neither added nor subtracted");
        FLAG("--inner-incident=%d", inner);
    }
}

static void explain_geometry(eb_comparison *comparison, const ebi_hypothesis *found,
                             const eb_compare_settings *stated)
{
    const eb_compare_settings *settings = &found->problem.settings;
    if (strcmp(settings->direction, stated->direction) != 0) {
        CAUSE("the solver's wave or load has the direction (%s)", settings->direction);
        FLAG("--direction=%s", settings->direction);
    }
    if (found->length_unit) {
        CAUSE("the length unit of the coordinates is %s", found->length_unit);
        FLAG("--length-unit %s", found->length_unit);
    }
    if (strcmp(settings->radius_scale, stated->radius_scale) != 0) {
        CAUSE("the solver's radii are %s times the model's, as when %s", settings->radius_scale,
              strstr(settings->radius_scale, "00") ? "millimetres are taken for metres"
                                                   : "a diameter is taken for a radius");
        FLAG("--radius-scale %s", settings->radius_scale);
    }
    if (settings->frequency_unit != stated->frequency_unit) {
        static const char *const options[] = {"freq", "omega", "ka"};
        const ebi_frequency_unit *unit = settings->frequency_unit;
        CAUSE("the frequencies' numbers stand for %s", unit->name);
        if (comparison->results.frequencies_given && unit->multiple == 1)
            add(comparison->cause, ", ", "as if given with --%s", options[unit->kind]);
        FLAG("--frequency-unit %s", unit->name);
    }
    if (settings->angle_unit != stated->angle_unit) {
        bool radians = settings->angle_unit == EBI_RADIANS;
        CAUSE("the angles are in %s", radians ? "radians" : "degrees");
        FLAG("--angle-unit %s", radians ? "rad" : "deg");
    }
    if (settings->backward_angles && !stated->backward_angles) {
        CAUSE(
            "the wave's direction is reversed: the solver's backscatter is at 0 degrees, not 180");
        FLAG("--backward-angles");
    }
}

void ebi_hypothesis_explain(eb_comparison *comparison, const ebi_hypothesis *found,
                            const ebi_problem *stated)
{
    const eb_compare_settings *settings = &found->problem.settings;
    explain_values(comparison, found, &stated->settings);
    explain_part(comparison, &found->problem, stated);
    explain_geometry(comparison, found, &stated->settings);
    if (found->problem.options.terms != stated->options.terms) {
        CAUSE("the series stops after %ld terms, too few to converge",
              found->problem.options.terms);
        FLAG("--terms %ld", found->problem.options.terms);
    }
    if (found->reversed_loss)
        CAUSE("the loss has the wrong sign for the time factor, so that the layers amplify");
    if (stated->settings.conjugate && !settings->conjugate) {
        CAUSE("the values are not conjugates");
        FLAG("without --conjugate");
    }
    if (stated->settings.backward_angles && !settings->backward_angles) {
        CAUSE("the angles are measured from the wave's direction");
        FLAG("without --backward-angles");
    }
    if (found->reversed_loss)
        comparison->flags[0] = '\0';
}
