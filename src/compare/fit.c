/* Fitting a file's values to exact ones. */
#include "compare/hypothesis.h"

#include <complex.h>

/* Each further mistake must cut the error by this factor. */
#define PRICE 3.0

typedef struct {
    long double exact, difference; /* squared norms */
    long double complex product;
    slong numbers; /* how many real numbers were compared */
} sums;

static sums add_up(const ebi_hypothesis *guess, const ebi_evidence *evidence)
{
    const eb_compare_settings *settings = &guess->problem.settings;
    sums total = {0};
    for (slong row = 0; row < evidence->count; row++) {
        double complex factor = guess->factor * pow(evidence->omega[row], settings->omega_power);
        for (int i = 0; i < guess->problem.results->count && evidence->sound[row]; i++) {
            long double complex exact =
                ebi_as_written(evidence->exact[row][i], settings->conjugate, factor, guess->form);
            long double complex difference = evidence->theirs[row][i] - exact;
            total.exact += creall(exact * conjl(exact));
            total.difference += creall(difference * conjl(difference));
            total.product += evidence->theirs[row][i] * conjl(exact);
            total.numbers += guess->form == EBI_COMPLEX_VALUES ? 2 : 1;
        }
    }
    return total;
}

static double score(const ebi_hypothesis *guess, const ebi_evidence *evidence)
{
    return (guess->error + evidence->noise) * pow(PRICE, guess->mistakes);
}

static void measure(ebi_hypothesis *guess, const ebi_evidence *evidence)
{
    sums total = add_up(guess, evidence);
    guess->error = (double)sqrtl(total.difference / total.exact);
}

static void offer(ebi_hypothesis *best, const ebi_hypothesis *guess, const ebi_evidence *evidence)
{
    if (score(guess, evidence) < score(best, evidence))
        *best = *guess;
}

/* Tries the usual factors, each with either sign and times i. */
static void offer_usual_factors(ebi_hypothesis *best, ebi_hypothesis guess, double complex fitted,
                                const ebi_evidence *evidence)
{
    double density = eb_model_outer_density(guess.problem.model);
    double speed = eb_model_outer_speed(guess.problem.model);
    /* What the settings' power of omega leaves of the source's own. */
    int power = guess.problem.settings.omega_power;
    double omega = evidence->omega[0];
    const struct {
        double size;
        const char *name;
    } usual[] = {
        {1, "a sign or a quarter of a period"},
        {4 * M_PI, "4 pi"},
        {1 / (4 * M_PI), "1/(4 pi), as in the Green's function"},
        {sqrt(4 * M_PI), "sqrt(4 pi), as between a cross-section and a target strength"},
        {2, "2"},
        {0.5, "1/2"},
        {M_SQRT1_2, "1/sqrt(2), as for RMS values"},
        {M_SQRT2, "sqrt(2), as for an RMS amplitude"},
        {1e3, "1000, as for millimetres"},
        {1e-3, "1/1000"},
        {1e6, "a million, as for micropascals"},
        {density * pow(omega, 1 - power) / (4 * M_PI),
         "rho omega/(4 pi), as for a source given as volume velocity"},
        {pow(omega, 1 - power), "omega, as for a velocity"},
        {pow(omega, -1 - power) / density, "1/(rho omega), as for a velocity potential"},
        {pow(omega, -2 - power) / density, "1/(rho omega^2), as for a displacement potential"},
        {2 / eb_model_layer_radius(guess.problem.model, 2), "2/a, as for a form function"},
        {pow(omega, 1 - power) / speed, "the wavenumber"}};
    static const double complex turns[] = {1, I, -1, -I};
    for (size_t i = 0; i < 4 * sizeof usual / sizeof *usual; i++) {
        guess.factor = usual[i / 4].size * turns[i % 4];
        guess.factor_name = guess.factor == 1 ? NULL : usual[i / 4].name;
        if (cabs(guess.factor / fitted - 1) > 0.05)
            continue;
        measure(&guess, evidence);
        offer(best, &guess, evidence);
    }
}

static void offer_factors(ebi_hypothesis *best, ebi_hypothesis guess, const ebi_evidence *evidence)
{
    /* Fewer numbers than this fit some factor by chance. */
    enum { ENOUGH = 6 };
    measure(&guess, evidence);
    double before = guess.error;
    sums total = add_up(&guess, evidence);
    double complex ratio = (double complex)(total.product / total.exact);
    if (!isfinite(cabs(ratio)) ||
        !(cabs(ratio * guess.factor) > 1e-100 && cabs(ratio * guess.factor) < 1e100))
        return;
    guess.factor *= ratio;
    guess.has_factor = true;
    guess.mistakes++;
    offer_usual_factors(best, guess, guess.factor, evidence);
    /* A coarse mesh also gives a factor near 1. */
    measure(&guess, evidence);
    guess.mistakes++;
    if (total.numbers >= ENOUGH && (cabs(ratio - 1) > 0.2 || guess.error < 1e-3 * before))
        offer(best, &guess, evidence);
}

static void offer_powers(ebi_hypothesis *best, ebi_hypothesis guess, const ebi_evidence *evidence)
{
    measure(&guess, evidence);
    offer(best, &guess, evidence);
    offer_factors(best, guess, evidence);
    int stated = guess.problem.settings.omega_power;
    if (evidence->omega[0] == evidence->omega[evidence->count - 1])
        return;
    guess.mistakes++;
    for (int power = -2; power <= 2; power++) {
        guess.problem.settings.omega_power = power;
        if (power != stated)
            offer_factors(best, guess, evidence);
    }
}

void ebi_hypothesis_fit(ebi_hypothesis *best, const ebi_hypothesis *guess,
                        const ebi_evidence *evidence)
{
    offer_powers(best, *guess, evidence);
    ebi_hypothesis other = *guess;
    other.mistakes++;
    if (guess->problem.results->only_real_column >= 0) {
        for (other.form = EBI_REAL_PARTS; other.form <= EBI_MODULI; other.form++)
            offer_powers(best, other, evidence);
    } else if (guess->form == EBI_COMPLEX_VALUES) {
        other.problem.settings.conjugate = !guess->problem.settings.conjugate;
        offer_powers(best, other, evidence);
    }
}
