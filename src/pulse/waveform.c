#include "pulse/waveform.h"

#include <complex.h>
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"

#define SAMPLES_A_CYCLE 64
#define RICKER_CYCLES 2.25 /* on each side; beyond them it is below 1e-19 */
#define FLAT_BAND 0.8      /* the share of the band below the fade */
#define LARGEST 1e100      /* for times and values, whose products must not overflow */

static bool is_moderate(double positive)
{
    return positive >= 1 / LARGEST && positive <= LARGEST;
}

static eb_status check_positive(const char *name, double value, eb_error *error)
{
    if (is_moderate(value))
        return EB_OK;
    return ebi_fail(error, EB_ERROR_INPUT, "%s must be positive, from 1e-100 to 1e100, not %g",
                    name, value);
}

static eb_waveform *allocate(ebi_axis times)
{
    eb_waveform *waveform = calloc(1, sizeof *waveform + (size_t)times.count * sizeof(double));
    if (waveform)
        waveform->times = times;
    return waveform;
}

/* Hands the waveform over with its peak, or frees it. */
static eb_status finish(eb_waveform **result, eb_waveform *waveform, eb_error *error)
{
    for (slong i = 0; i < waveform->times.count; i++)
        waveform->peak = fmax(waveform->peak, fabs(waveform->values[i]));
    eb_status status = waveform->peak == 0
                           ? ebi_fail(error, EB_ERROR_INPUT, "the waveform is zero throughout")
                           : check_positive("the waveform's peak", waveform->peak, error);
    if (status == EB_OK)
        *result = waveform;
    else
        free(waveform);
    return status;
}

eb_status eb_waveform_ricker(eb_waveform **waveform, double frequency, eb_error *error)
{
    *waveform = NULL;
    if (check_positive("a Ricker wavelet's frequency", frequency, error))
        return EB_ERROR_INPUT;
    const slong half = (slong)(RICKER_CYCLES * SAMPLES_A_CYCLE);
    double step = 1 / (SAMPLES_A_CYCLE * frequency);
    eb_waveform *made = allocate((ebi_axis){-(double)half * step, step, 2 * half + 1});
    if (!made)
        return ebi_out_of_memory(error);
    for (slong i = -half; i <= half; i++) {
        double x = M_PI * (double)i / SAMPLES_A_CYCLE;
        made->values[half + i] = (1 - 2 * x * x) * exp(-x * x);
    }
    return finish(waveform, made, error);
}

/* Rises from 0 at x = 0 to 1 at x = width. */
static double ramp(double x, double width)
{
    if (x <= 0)
        return 0;
    return x >= width ? 1 : (1 - cos(M_PI * x / width)) / 2;
}

eb_status eb_waveform_chirp(eb_waveform **waveform, double first, double last, double duration,
                            double taper, eb_error *error)
{
    *waveform = NULL;
    if (check_positive("a chirp's first frequency", first, error) ||
        check_positive("a chirp's last frequency", last, error) ||
        check_positive("the duration", duration, error))
        return EB_ERROR_INPUT;
    if (!(taper >= 0 && taper <= 1))
        return ebi_fail(error, EB_ERROR_INPUT, "the taper must be from 0 to 1, not %g", taper);
    double cycles = fmax(first, last) * duration;
    double steps = ceil(SAMPLES_A_CYCLE * fmax(cycles, 16));
    if (steps >= EBI_MAX_SAMPLES)
        return ebi_fail(error, EB_ERROR_INPUT,
                        "the waveform lasts %g cycles of its highest frequency; the limit is %d",
                        cycles, EBI_MAX_SAMPLES / SAMPLES_A_CYCLE - 1);
    /* Samples at the middles of the steps put a plain gate's edges in their place. */
    double step = duration / steps;
    eb_waveform *made = allocate((ebi_axis){step / 2, step, (slong)steps});
    if (!made)
        return ebi_out_of_memory(error);
    for (slong i = 0; i < made->times.count; i++) {
        double x = ((double)i + 0.5) / steps;
        double phase = duration * x * (first + (last - first) * x / 2);
        made->values[i] = ramp(fmin(x, 1 - x), taper / 2) * sin(2 * M_PI * phase);
    }
    return finish(waveform, made, error);
}

eb_status eb_waveform_burst(eb_waveform **waveform, double frequency, double cycles, double taper,
                            eb_error *error)
{
    *waveform = NULL;
    if (check_positive("a burst's frequency", frequency, error) ||
        check_positive("the number of cycles", cycles, error))
        return EB_ERROR_INPUT;
    return eb_waveform_chirp(waveform, frequency, frequency, cycles / frequency, taper, error);
}

eb_status eb_waveform_from_samples(eb_waveform **waveform, const double *values, slong count,
                                   double start, double step, eb_error *error)
{
    *waveform = NULL;
    if (count < 2 || count > EBI_MAX_SAMPLES)
        return ebi_fail(error, EB_ERROR_INPUT, "a waveform has from 2 to %d samples, not %ld",
                        EBI_MAX_SAMPLES, (long)count);
    if (check_positive("the time between samples", step, error))
        return EB_ERROR_INPUT;
    if (!(fabs(start) <= 1e10 * step))
        return ebi_fail(error, EB_ERROR_INPUT,
                        "the first sample, at %g s, must be within 1e10 steps of time 0", start);
    for (slong i = 0; i < count; i++)
        if (!isfinite(values[i]))
            return ebi_fail(error, EB_ERROR_INPUT, "sample %ld is not a finite number",
                            (long)i + 1);
    eb_waveform *made = allocate((ebi_axis){start, step, count});
    if (!made)
        return ebi_out_of_memory(error);
    memcpy(made->values, values, (size_t)count * sizeof *values);
    return finish(waveform, made, error);
}

const double *eb_waveform_samples(slong *count, double *start, double *step,
                                  const eb_waveform *waveform)
{
    *count = waveform->times.count;
    *start = waveform->times.first;
    *step = waveform->times.step;
    return waveform->values;
}

void eb_waveform_free(eb_waveform *waveform)
{
    free(waveform);
}

ebi_interval ebi_waveform_extent(const eb_waveform *waveform, double share)
{
    slong first = 0, last = waveform->times.count - 1;
    while (fabs(waveform->values[first]) < share * waveform->peak)
        first++;
    while (fabs(waveform->values[last]) < share * waveform->peak)
        last--;
    return (ebi_interval){ebi_axis_at(waveform->times, first), ebi_axis_at(waveform->times, last)};
}

/* A sharp edge of the band would ring through the whole period. */
static double fade(double frequency, double top)
{
    return ramp(1 - frequency / top, 1 - FLAT_BAND);
}

ebi_phasor *ebi_waveform_spectrum(const eb_waveform *waveform, ebi_axis frequencies, double top)
{
    ebi_zoom *zoom = ebi_zoom_new(waveform->times, frequencies);
    ebi_phasor *spectrum = zoom ? ebi_zoom_buffer(zoom) : NULL;
    if (spectrum) {
        for (slong i = 0; i < waveform->times.count; i++)
            spectrum[i] = waveform->values[i] * waveform->times.step;
        ebi_zoom_apply(spectrum, zoom);
        for (slong k = 0; k < frequencies.count; k++)
            spectrum[k] *= fade(ebi_axis_at(frequencies, k), top);
    }
    ebi_zoom_free(zoom);
    return spectrum;
}

/* What is taken from the spectrum changes the signal by at most twice the integral of its modulus.
 */
eb_status ebi_waveform_band(double *top, double *loss, const eb_waveform *waveform,
                            double tolerance, eb_error *error)
{
    double nyquist = 0.5 / waveform->times.step;
    slong count = waveform->times.count + 4096;
    double step = nyquist / (double)count, weight = 2 * step / waveform->peak;
    ebi_axis frequencies = {step / 2, step, count};
    ebi_phasor *spectrum = ebi_waveform_spectrum(waveform, frequencies, INFINITY);
    if (!spectrum)
        return ebi_out_of_memory(error);
    if (isnan(*top)) {
        slong kept = count;
        double tail = 0;
        while (kept > 1 && (tail += weight * cabs(spectrum[kept - 1])) <= tolerance)
            kept--;
        *top = (double)kept * step / FLAT_BAND;
    }
    *top = fmin(*top, nyquist);
    *loss = 0;
    for (slong k = 0; k < count; k++)
        *loss += weight * cabs(spectrum[k]) * (1 - fade(ebi_axis_at(frequencies, k), *top));
    ebi_zoom_free_buffer(spectrum);
    return EB_OK;
}
