#include "physics/orders.h"

#include "base/options.h"
#include "physics/physics.h"

/* Debye: ln |h_n(z) / h_0(z)| is about nu ln |(nu + w)/z| - Re w + Im z, with nu = n + 1/2 and
 * w^2 = nu^2 - z^2. Its derivative with respect to n goes to `slope`. */
static double debye(double *slope, double n, ebi_argument z)
{
    double nu = n + 0.5;
    double size = fmax(sqrt(z.re * z.re + z.im * z.im), fmax(fmax(z.re, z.im), 1e-300));
    if (!(size < 1e6 * nu)) {
        *slope = size < 1e150 ? nu * z.im / (size * size) / M_LN2 : 0;
        return *slope * nu / 2;
    }
    double a = (nu - z.re) * (nu + z.re) + z.im * z.im, b = 2 * z.re * z.im;
    double larger = sqrt((sqrt(a * a + b * b) + fabs(a)) / 2);
    double smaller = larger > 0 ? b / (2 * larger) : 0;
    double re = a > 0 ? larger : smaller, im = a > 0 ? smaller : larger;
    *slope = log2(sqrt((nu + re) * (nu + re) + im * im) / size);
    return nu * *slope + (z.im - re) / M_LN2;
}

double ebi_hankel_growth(double n, ebi_argument z)
{
    double slope;
    /* At small z the formula counts half a power of z too many. */
    return fmax(0, debye(&slope, n, z) - debye(&slope, 0, z));
}

/* Solves power growth(n, x) - growth(n, y) = bits, from order 1 on: at low frequency the dipole is
 * as strong as the monopole. `y` may be NULL. Newton's method starts past the turning point. */
static slong orders_for(ebi_argument x, int power, const ebi_argument *y, double bits)
{
    double size = hypot(x.re, x.im), slope, y_slope = 0;
    if (!(size < EBI_MAX_TERMS))
        return EBI_MAX_TERMS + 1;
    double target = bits + power * debye(&slope, 1, x) - (y ? debye(&slope, 1, *y) : 0);
    double n = size + 4 * cbrt(size) + 4;
    for (int step = 0; step < 30; step++) {
        double excess = power * debye(&slope, n, x) - (y ? debye(&y_slope, n, *y) : 0) - target;
        double next = fmax(n - excess / (power * slope - y_slope), size + 1);
        bool settled = fabs(next - n) < 0.5;
        n = next;
        if (settled)
            break;
    }
    return n < EBI_MAX_TERMS - 2 ? (slong)n + 2 : EBI_MAX_TERMS + 1;
}

slong ebi_orders_for_decay(ebi_argument x, int power, double bits)
{
    return orders_for(x, power, NULL, bits);
}

slong ebi_far_orders(const eb_model *model, ebi_argument x, double bits)
{
    const ebi_load *load = &model->load;
    if (load->kind == EBI_PLANE || !ebi_load_is_outside(load))
        return orders_for(x, load->kind == EBI_PLANE ? 2 : 1, NULL, bits);
    double reach = fmpq_get_d(load->radius) / fmpq_get_d(model->layers[1].radius);
    ebi_argument y = ebi_argument_times(x, fmin(reach, 1e100));
    return orders_for(x, 2, &y, bits);
}

static double lesser_over_greater(double a, double b)
{
    return fmin(a, b) / fmax(a, b);
}

double ebi_limit_ratio(const eb_model *model, slong layer, double radius)
{
    if (model->load.kind == EBI_PLANE)
        return 0;
    double source = fmpq_get_d(model->load.radius), ratio = 0;
    if (layer > 0) {
        double outer = fmpq_get_d(model->layers[layer].radius);
        ratio = radius / outer * lesser_over_greater(outer, source);
    }
    if (layer + 1 < model->count) {
        double inner = fmpq_get_d(model->layers[layer + 1].radius);
        ratio = fmax(ratio, inner / radius * lesser_over_greater(inner, source));
    }
    return ratio;
}

double ebi_orders_for_ratio(double ratio, int degree, double bits)
{
    if (!(ratio < 1))
        return INFINITY;
    if (ratio == 0)
        return 0;
    double rate = -log2(ratio), n = bits / rate;
    for (int step = 0; step < 2; step++)
        n = (bits + degree * log2(n + 1)) / rate;
    return n;
}

slong ebi_round_orders(double orders)
{
    double halves = ceil(2 * log2(fmin(fmax(orders, 16), 2.0 * EBI_MAX_TERMS)));
    return (slong)ceil(exp2(halves / 2));
}
