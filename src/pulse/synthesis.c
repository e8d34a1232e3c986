#include "pulse/synthesis.h"

#include <math.h>
#include <stdlib.h>

#include "base/error.h"
#include "pulse/signals.h"

#define DEFAULT_TOLERANCE 1e-4
#define DEFAULT_MEMORY 2048
#define MEBIBYTE 1048576.0
#define MOST_FREQUENCIES 1048576
#define MOST_TIMES 4194304
/* Up to so many sites are signals to be read one by one; more are a picture. */
#define FEW_SITES 64
#define GROWTH 3

typedef struct {
    const ebi_scene *scene;
    const eb_waveform *waveform;
    eb_pulse_settings given;
    eb_pulse_settings *chosen;
    ebi_survey survey;
} plan;

void eb_pulse_settings_init(eb_pulse_settings *settings)
{
    *settings = (eb_pulse_settings){NAN, NAN, NAN, NAN, NAN, NAN, NAN};
}

static eb_status check_settings(const eb_pulse_settings *s, eb_error *error)
{
    const struct {
        const char *name;
        double value, least, most;
    } ranges[] = {{"the start", s->start, -1e100, 1e100},
                  {"the end", s->end, -1e100, 1e100},
                  {"the step", s->step, 1e-100, 1e100},
                  {"the period", s->period, 1e-100, 1e100},
                  {"the highest frequency", s->max_frequency, 1e-100, 1e100},
                  {"the tolerance", s->tolerance, 1e-12, 0.1},
                  {"the memory in MiB", s->memory, 1, 1e9}};
    for (size_t i = 0; i < sizeof ranges / sizeof *ranges; i++)
        if (ranges[i].value < ranges[i].least || ranges[i].value > ranges[i].most)
            return ebi_fail(error, EB_ERROR_INPUT, "%s must be from %g to %g, not %g",
                            ranges[i].name, ranges[i].least, ranges[i].most, ranges[i].value);
    return EB_OK;
}

static double or_else(double given, double fallback)
{
    return isnan(given) ? fallback : given;
}

/* The greatest of 1, 2 or 5 times a power of ten that is at most x. */
static double round_step(double x)
{
    double power = pow(10, floor(log10(x)));
    if (x >= 5 * power)
        return 5 * power;
    return x >= 2 * power ? 2 * power : power;
}

/* Rounded up to three digits, so that a message can quote it. */
static double round_up(double x)
{
    double unit = pow(10, floor(log10(x)) - 2);
    return ceil(x / unit) * unit;
}

static double time_count(const eb_pulse_settings *s)
{
    return floor((s->end - s->start) / s->step + 1e-6) + 1;
}

static double frequency_count(const eb_pulse_settings *s)
{
    return ceil(s->max_frequency * s->period);
}

/* A channel also has a line, a finding and its share of a site. */
static double mebibytes(const eb_pulse_settings *s, const ebi_scene *scene)
{
    double channel = frequency_count(s) * sizeof(ebi_phasor) + time_count(s) * sizeof(double) + 96;
    return channel * (double)scene->sites * scene->components / MEBIBYTE;
}

static eb_status check_size(const eb_pulse_settings *s, const ebi_scene *scene, eb_error *error)
{
    if (!(frequency_count(s) <= MOST_FREQUENCIES))
        return ebi_fail(error, EB_ERROR_INPUT,
                        "a band of %g Hz and a period of %g s take %g frequencies, and the limit "
                        "is %d: lower the highest frequency, or bring the times or points closer",
                        s->max_frequency, s->period, frequency_count(s), MOST_FREQUENCIES);
    if (!(time_count(s) <= MOST_TIMES))
        return ebi_fail(error, EB_ERROR_INPUT,
                        "steps of %g s from %g s to %g s are %g times, and the limit is %d",
                        s->step, s->start, s->end, time_count(s), MOST_TIMES);
    if (mebibytes(s, scene) > s->memory)
        return ebi_fail(
            error, EB_ERROR_INPUT,
            "%g signals of %.0f frequencies and %.0f times need %.0f MiB, and the limit "
            "is %g: ask for fewer points or quantities, or allow more memory",
            (double)scene->sites * scene->components, frequency_count(s), time_count(s),
            ceil(mebibytes(s, scene)), s->memory);
    return EB_OK;
}

/* The times and the least period, from the travel times and the waveform's length. */
static eb_status choose_window(plan *p, eb_error *error)
{
    eb_pulse_settings *s = p->chosen;
    ebi_interval arrivals, extent = ebi_waveform_extent(p->waveform, s->tolerance / 100);
    eb_status status = ebi_scene_arrivals(&arrivals, p->scene, error);
    if (status != EB_OK)
        return status;
    double spread = 2 / s->max_frequency; /* by which the band's edge blurs the waveform */
    double first = arrivals.first + extent.first - spread;
    double last = arrivals.last + extent.last + spread;
    if (!isfinite(last - first))
        return ebi_fail(error, EB_ERROR_INPUT,
                        "%s: the travel times are beyond the range of doubles",
                        eb_model_name(p->scene->model));
    bool few = p->scene->sites <= FEW_SITES;
    s->step = or_else(s->step, round_step((few ? 0.25 : 0.5) / s->max_frequency));
    s->start = or_else(s->start, ceil(first / s->step - (s->step < spread)) * s->step);
    s->end = or_else(s->end, fmax(last, s->start));
    if (s->end < s->start)
        return ebi_fail(error, EB_ERROR_INPUT, "the end, %g s, is before the start, %g s", s->end,
                        s->start);
    p->survey =
        (ebi_survey){.origin = fmin(first, s->start), .main_end = last, .floor = few ? 1e-3 : 1};
    double least = 2 * (fmax(last, s->end) - p->survey.origin);
    s->period = or_else(s->period, round_up(least));
    if (s->period < least * (1 - 1e-9))
        return ebi_fail(error, EB_ERROR_INPUT,
                        "the period must be at least %g s, twice the time that the rows and the "
                        "first echoes take",
                        round_up(least));
    return check_size(s, p->scene, error);
}

/* Some lossless models ring all but for ever, so the work that is spent unasked has a limit. */
static bool lengthen_period(plan *p)
{
    eb_pulse_settings longer = *p->chosen;
    longer.period *= GROWTH;
    double most = fmin(fmax(4194304 / (double)p->scene->sites, 4096), 65536);
    if (!isnan(p->given.period) || frequency_count(&longer) > most ||
        check_size(&longer, p->scene, NULL) != EB_OK)
        return false;
    *p->chosen = longer;
    return true;
}

static void follow_ringing(plan *p)
{
    eb_pulse_settings longer = *p->chosen;
    longer.end = fmax(longer.end, p->survey.settled);
    if (isnan(p->given.end) && p->scene->sites <= FEW_SITES &&
        check_size(&longer, p->scene, NULL) == EB_OK)
        *p->chosen = longer;
}

static eb_status make_signals(ebi_synthesis *result, plan *p, eb_error *error)
{
    eb_pulse_settings *s = p->chosen;
    do {
        ebi_spectra_clear(&result->spectra);
        eb_status status = ebi_spectra_compute(&result->spectra, p->scene, p->waveform, s->period,
                                               s->max_frequency, error);
        if (status == EB_OK)
            status = ebi_signals_survey(&p->survey, &result->spectra, p->scene, error);
        if (status != EB_OK)
            return status;
    } while (p->survey.wrapped > s->tolerance && lengthen_period(p));
    follow_ringing(p);

    ebi_axis times = {s->start, s->step, (slong)time_count(s)};
    s->end = ebi_axis_at(times, times.count - 1);
    result->summary.frequencies = result->spectra.frequencies.count;
    result->summary.times = times.count;
    result->summary.wrapped = p->survey.wrapped;
    result->signals = calloc((size_t)(times.count * ebi_scene_channels(p->scene)), sizeof(double));
    if (!result->signals)
        return ebi_out_of_memory(error);
    return ebi_signals_compute(result->signals, times, &p->survey, &result->spectra, p->scene,
                               error);
}

eb_status ebi_synthesise(ebi_synthesis *result, const ebi_scene *scene, const eb_waveform *waveform,
                         const eb_pulse_settings *settings, eb_error *error)
{
    eb_pulse_settings *s = &result->summary.settings;
    eb_pulse_settings_init(s);
    if (settings)
        *s = *settings;
    plan p = {.scene = scene, .waveform = waveform, .given = *s, .chosen = s};
    s->tolerance = or_else(s->tolerance, DEFAULT_TOLERANCE);
    s->memory = or_else(s->memory, DEFAULT_MEMORY);
    eb_status status = check_settings(s, error);
    if (status == EB_OK)
        status = ebi_waveform_band(&s->max_frequency, &result->summary.band_loss, waveform,
                                   s->tolerance, error);
    if (status == EB_OK)
        status = choose_window(&p, error);
    if (status != EB_OK)
        return status;
    p.survey.lines = calloc((size_t)ebi_scene_channels(scene), sizeof(ebi_line));
    status = p.survey.lines ? make_signals(result, &p, error) : ebi_out_of_memory(error);
    free(p.survey.lines);
    free(result->spectra.values);
    result->spectra.values = NULL;
    return status;
}

void ebi_synthesis_clear(ebi_synthesis *result)
{
    ebi_spectra_clear(&result->spectra);
    free(result->signals);
}
