#include "pulse/zoom.h"

#include <complex.h>
#include <math.h>
#include <stdlib.h>

#include <fftw3.h>

/* With jk = (j^2 + k^2 - (k - j)^2)/2 the sum is a convolution between two multiplications. */
struct ebi_zoom {
    slong inputs, outputs, size;
    ebi_phasor *before, *after, *kernel;
    fftw_plan forward, backward;
};

/* exp(2 pi i a b). Whole turns are dropped before the product is rounded. */
static ebi_phasor turns(double a, double b)
{
    double product = a * b;
    double angle = 2 * M_PI * (product - nearbyint(product) + fma(a, b, -product));
    return cos(angle) + sin(angle) * (ebi_phasor)I;
}

/* The least of 4, 5, 6 or 7 times a power of two that will do. */
static slong easy_size(slong least)
{
    slong unit = 1;
    while (8 * unit < least)
        unit *= 2;
    return (least + unit - 1) / unit * unit;
}

static void fill(ebi_zoom *zoom, ebi_axis x, ebi_axis y)
{
    for (slong i = 0; i < zoom->size; i++)
        zoom->kernel[i] = 0;
    for (slong i = 0; i < FLINT_MAX(x.count, y.count); i++) {
        ebi_phasor chirp = turns(x.step * y.step / 2, (double)i * (double)i);
        if (i < x.count) {
            zoom->before[i] = chirp * turns(x.step * y.first, (double)i);
            zoom->kernel[(zoom->size - i) % zoom->size] = conj(chirp);
        }
        if (i < y.count) {
            zoom->after[i] = chirp * turns(x.first, ebi_axis_at(y, i)) / (double)zoom->size;
            zoom->kernel[i] = conj(chirp);
        }
    }
    fftw_execute(zoom->forward);
}

ebi_zoom *ebi_zoom_new(ebi_axis x, ebi_axis y)
{
    ebi_zoom *zoom = calloc(1, sizeof *zoom);
    if (!zoom)
        return NULL;
    zoom->inputs = x.count;
    zoom->outputs = y.count;
    zoom->size = easy_size(x.count + y.count);
    zoom->before = malloc((size_t)x.count * sizeof(ebi_phasor));
    zoom->after = malloc((size_t)y.count * sizeof(ebi_phasor));
    zoom->kernel = ebi_zoom_buffer(zoom);
    if (zoom->before && zoom->after && zoom->kernel) {
        /* FFTW has one planner in a process. Its own lock also keeps out the caller's plans, as one
         * of ours would not. Plans that are estimated, not timed, are the same in every run. */
        fftw_make_planner_thread_safe();
        fftw_complex *data = (fftw_complex *)zoom->kernel;
        zoom->forward = fftw_plan_dft_1d((int)zoom->size, data, data, FFTW_FORWARD, FFTW_ESTIMATE);
        zoom->backward =
            fftw_plan_dft_1d((int)zoom->size, data, data, FFTW_BACKWARD, FFTW_ESTIMATE);
    }
    if (!zoom->forward || !zoom->backward) {
        ebi_zoom_free(zoom);
        return NULL;
    }
    fill(zoom, x, y);
    return zoom;
}

ebi_phasor *ebi_zoom_buffer(const ebi_zoom *zoom)
{
    return fftw_malloc((size_t)zoom->size * sizeof(ebi_phasor));
}

void ebi_zoom_free_buffer(void *buffer)
{
    if (buffer)
        fftw_free(buffer);
}

void ebi_zoom_free(ebi_zoom *zoom)
{
    if (!zoom)
        return;
    if (zoom->forward)
        fftw_destroy_plan(zoom->forward);
    if (zoom->backward)
        fftw_destroy_plan(zoom->backward);
    ebi_zoom_free_buffer(zoom->kernel);
    free(zoom->before);
    free(zoom->after);
    free(zoom);
}

static void multiply(ebi_phasor *values, const ebi_phasor *factors, slong count)
{
    for (slong i = 0; i < count; i++)
        values[i] *= factors[i];
}

void ebi_zoom_apply(ebi_phasor *buffer, const ebi_zoom *zoom)
{
    fftw_complex *data = (fftw_complex *)buffer;
    multiply(buffer, zoom->before, zoom->inputs);
    for (slong i = zoom->inputs; i < zoom->size; i++)
        buffer[i] = 0;
    fftw_execute_dft(zoom->forward, data, data);
    multiply(buffer, zoom->kernel, zoom->size);
    fftw_execute_dft(zoom->backward, data, data);
    multiply(buffer, zoom->after, zoom->outputs);
}
