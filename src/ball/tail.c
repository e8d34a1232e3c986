#include "ball/tail.h"

/* A bound that holds at order N and then grows by at most ratio (1 + 1/N)^degree an order. */
typedef struct {
    bound size, ratio;
    int degree;
} sequence;

/* The sum of a sequence over its first term. */
static bound sum_factor(const sequence *q, slong order)
{
    bound step = up_div(up((double)order + 1), low((double)order));
    return up_div(up(1), low_sub(low(1), up_mul(q->ratio, up_pow(step, q->degree))));
}

/* Step (a): |h_m(x) / h_{m+1}(x)| for all m >= n. */
static bound escape_step(const ebi_spectrum *spectrum, slong n)
{
    bound x = up_disc(spectrum->stack.shells[0].inner[0].z);
    return up_div(x, low_sub(low(2 * (double)n + 1), up_mul(x, ebi_hankel_ratio(n, x))));
}

/* Step (a): the growth of h_m(k r) / h_m(x) from one order to the next, for all m >= n. */
static bound transfer_step(const ebi_spectrum *spectrum, slong n, bound radius, bound least_radius,
                           bool strays)
{
    num k = spectrum->stack.shells[0].medium.k[0];
    bound growth = up_add(up_div(up(2 * (double)n + 1), low_mul(low_disc(k), least_radius)),
                          ebi_hankel_ratio(n, up_mul(up_disc(k), radius)));
    bound step = up_mul(escape_step(spectrum, n), growth);
    return strays ? step : lesser(up(1), step);
}

/* Step (g): the potentials at a radius in an inner layer under an incident pressure j_N, times
 * |h_N(x)|. The values grow with degree 1/2, and the slopes with 3/2. */
static ebi_remainder inner_response(const ebi_spectrum *spectrum, slong m, bound least_radius)
{
    const shell *layer = spectrum->stack.shells + m;
    const ebi_layer_bound *known = spectrum->proof.layers + m;
    ebi_remainder r = {0};
    for (int w = 0; w < layer->medium.waves; w++) {
        bound wiggle = up_add(up((double)spectrum->orders + 0.5), up_disc(layer->outer[w].z));
        bound fineness = greater(wiggle, up_div(up(1), known->thickness));
        bound mean = up_mul(known->norm[w], up_sqrt(up_div(fineness, least_radius)));
        if (layer->medium.waves == 2)
            mean = up_div(mean, least_radius);
        r.value[w] = up_mul(up(6), mean);
        r.slope[w] = up_mul(up_mul(up(8), mean), fineness);
    }
    return r;
}

/* The regular amplitude that a wave from outside has at the surface. */
static sequence incident_amplitude(const ebi_spectrum *spectrum)
{
    const stack *s = &spectrum->stack;
    slong order = spectrum->orders;
    sequence q = {up_disc(s->inward[order]), escape_step(spectrum, order), 1};
    if (s->model->load.kind == EBI_POINT_SOURCE) {
        arb_t radius;
        arb_init(radius);
        arb_set_fmpq(radius, s->model->load.radius, 40);
        q.ratio = transfer_step(spectrum, order, up_arb(radius), low_arb(radius), false);
        arb_clear(radius);
    }
    return q;
}

/* Step (h): what a load inside or on the sphere emits is, by reciprocity, what an incident wave
 * does at the load. */
static sequence emitted_amplitude(const ebi_spectrum *spectrum)
{
    const stack *s = &spectrum->stack;
    const ebi_load *load = &s->model->load;
    double order = (double)spectrum->orders;
    acb_t value;
    acb_init(value);
    arb_set_fmpq(acb_realref(value), load->radius, 40);
    bound radius = up_arb(acb_realref(value)), least_radius = low_arb(acb_realref(value));
    arb_set_fmpq(acb_realref(value), load->amplitude.re, 40);
    arb_set_fmpq(acb_imagref(value), load->amplitude.im, 40);
    bound size = up(0);
    acb_get_mag(&size, value);
    acb_clear(value);
    size = up_mul(up_mul(size, up(2 * order + 1)), up_disc(s->shells[0].medium.k[0]));

    ebi_remainder at_load = {0};
    if (load->layer > 0) {
        at_load = inner_response(spectrum, load->layer, least_radius);
    } else {
        num x = s->shells[0].inner[0].z;
        at_load.slope[0] = up_div(up_mul(spectrum->proof.gamma, up_add(up(order + 2), up_disc(x))),
                                  low_mul(low_disc(x), low_disc(s->shells[0].medium.inertia)));
    }
    if (load->kind == EBI_POINT_SOURCE)
        return (sequence){up_mul(size, at_load.value[0]), up(1), 2};
    size =
        up_mul(size, up_add(at_load.slope[0], up_mul(up(order * (order + 1)), at_load.value[1])));
    /* r |f_n| <= (2n + 1) |A| times r for a band, or 1 / (4 pi r) for a force. */
    size = load->kind == EBI_SURFACE ? up_mul(size, radius)
                                     : up_div(size, low_mul(low(12.5), least_radius));
    return (sequence){size, up(1), 4};
}

/* The first layer's outgoing amplitude. */
static sequence outgoing_amplitude(const ebi_spectrum *spectrum)
{
    if (!ebi_load_is_outside(&spectrum->stack.model->load))
        return emitted_amplitude(spectrum);
    sequence q = incident_amplitude(spectrum);
    q.size = up_mul(q.size, spectrum->proof.scattering);
    return q;
}

const char *ebi_tail_obstacle(const ebi_spectrum *spectrum, const ebi_observer *observer)
{
    if (spectrum->proof.obstacle)
        return spectrum->proof.obstacle;
    if (!spectrum->proof.threshold)
        return "orders beyond the proof's budget may resonate";
    if (!observer || observer->layer == 0)
        return NULL;
    if (!ebi_load_is_outside(&spectrum->stack.model->load))
        return "the tail's proof does not cover a point and a load that are both on or in the "
               "sphere";
    return observer->strays ? "the tail's proof does not cover a point outside its inner layer"
                            : NULL;
}

bound ebi_far_tail(const ebi_spectrum *spectrum)
{
    slong order = spectrum->orders;
    if (ebi_tail_obstacle(spectrum, NULL)) {
        slong last = FLINT_MAX(order - ebi_last_terms(&spectrum->stack.model->load), 0);
        return up_mul(spectrum->suffix[last], up(4 * (double)order));
    }
    sequence q = outgoing_amplitude(spectrum);
    q.ratio = up_mul(q.ratio, escape_step(spectrum, order));
    return up_mul(up_mul(q.size, up_disc(spectrum->stack.escape[order])), sum_factor(&q, order));
}

/* Step (a): |f_n| <= 2, and no slope is more than N + 1 + |z| times the bound on its value. */
static void set_wave(ebi_remainder *r, const ebi_spectrum *spectrum, const ebi_observer *observer,
                     int w, bound value)
{
    bound z =
        up_mul(up_disc(spectrum->stack.shells[observer->layer].medium.k[w]), observer->radius);
    r->value[w] = value;
    r->slope[w] = up_mul(value, up_add(up((double)spectrum->orders + 1), z));
}

/* `factor` times the solved orders from `first` on, as far decayed as the observer says. */
static ebi_remainder solved_orders(const ebi_spectrum *spectrum, const ebi_observer *observer,
                                   slong first, bound factor)
{
    const bound *sums =
        spectrum->suffix + first * spectrum->width + observer->layer * EBI_AMPLITUDES;
    ebi_remainder r = {0};
    for (int w = 0; w < observer->waves; w++) {
        bound regular = times_2exp(up_mul(sums[EBI_REGULAR + w], observer->regular[w]), 1);
        bound outgoing = up_mul(sums[EBI_OUTGOING + w], observer->outgoing[w]);
        set_wave(&r, spectrum, observer, w, up_mul(up_add(regular, outgoing), factor));
    }
    return r;
}

ebi_remainder ebi_skipped_orders(const ebi_spectrum *spectrum, const ebi_observer *observer)
{
    return solved_orders(spectrum, observer, observer->from, up(1));
}

ebi_remainder ebi_estimated_tail(const ebi_spectrum *spectrum, const ebi_observer *observer)
{
    const eb_model *model = spectrum->stack.model;
    slong order = spectrum->orders;
    double ratio = ebi_limit_ratio(model, observer->layer, mag_get_d(&observer->radius));
    sequence q = {up(1), up(ratio), 3 + 2 * observer->depth};
    bound factor = up_mul(up(4), up_add(up((double)order), sum_factor(&q, order)));
    return solved_orders(spectrum, observer, FLINT_MAX(order - ebi_last_terms(&model->load), 0),
                         factor);
}

ebi_remainder ebi_proved_tail(const ebi_spectrum *spectrum, const ebi_observer *observer)
{
    const shell *host = spectrum->stack.shells;
    slong order = spectrum->orders;
    /* Step (i): a slope has one degree more than its value, and the synthesis four. */
    int derivatives = observer->depth ? 5 : 0;
    ebi_remainder r = {0};
    if (ebi_tail_obstacle(spectrum, observer)) {
        for (int w = 0; w < observer->waves; w++)
            r.value[w] = r.slope[w] = up(INFINITY);
    } else if (observer->layer == 0) {
        sequence q = outgoing_amplitude(spectrum);
        bound early = transfer_step(spectrum, observer->from, observer->radius,
                                    observer->least_radius, observer->strays);
        bound decay = up_mul(observer->outgoing[0], up_pow(early, order - observer->from));
        q.ratio = up_mul(q.ratio, transfer_step(spectrum, order, observer->radius,
                                                observer->least_radius, observer->strays));
        q.degree += derivatives;
        set_wave(&r, spectrum, observer, 0, up_mul(up_mul(q.size, decay), sum_factor(&q, order)));
    } else {
        sequence q = incident_amplitude(spectrum);
        q.degree += 1 + derivatives;
        bound pressure = up_mul(up_mul(q.size, up_disc(host->inner[0].z)),
                                up_mul(up_disc(host->medium.inertia), sum_factor(&q, order)));
        r = inner_response(spectrum, observer->layer, observer->least_radius);
        for (int w = 0; w < 2; w++) {
            r.value[w] = up_mul(r.value[w], pressure);
            r.slope[w] = up_mul(r.slope[w], pressure);
        }
    }
    return r;
}
