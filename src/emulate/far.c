/* The first layer's outgoing waves: the far field and the modal coefficients. */
#include "emulate/series.h"

static num outgoing_amplitude(context *cx, const ebi_modal *modal, slong n)
{
    return ebi_modal_amplitude(cx, modal, n, 0, EBI_OUTGOING + EBI_COMPRESSIONAL);
}

static void target_strength(arb_t ts, num p0, num reference, slong prec)
{
    acb_t ratio, below;
    acb_init(ratio);
    acb_init(below);
    ebi_mpc_get_acb(ratio, p0);
    ebi_mpc_get_acb(below, reference);
    acb_div(ratio, ratio, below, prec);
    acb_abs(ts, ratio, prec);
    arb_log_base_ui(ts, ts, 10, prec);
    arb_mul_ui(ts, ts, 20, prec);
    if (acb_is_zero(ratio))
        arb_neg_inf(ts);
    acb_clear(ratio);
    acb_clear(below);
}

/* Far away, h_n(k r) tends to (-i)^(n+1) exp(i k r)/(k r). */
eb_status ebi_emulate_far(ebi_answer *answer, ebi_emulation *emulation, const fmpq_t degrees)
{
    context *cx = &emulation->format;
    ebi_series series = ebi_series_begin(emulation);
    legendre_walk legendre = legendre_start(cx, turn(degrees));
    num sum = copy(integer(0));
    for (marker height = mark(); ebi_series_continues(&series); release(height)) {
        slong n = series.terms;
        num term = times_i(outgoing_amplitude(cx, &emulation->modal, n), 3 * (n + 1));
        term = mul_real(term, legendre.now.derivative[0]);
        ebi_series_add(&series, &sum, &term, 1);
        legendre_step(cx, &legendre, n, 0);
    }
    const medium *host = &emulation->modal.domains[0].medium;
    sum = mul(sum, mul(host->inertia, inv(host->k[0])));
    target_strength(answer->ts, sum, far_reference(cx, &emulation->modal.model->load, host),
                    cx->bits + EBI_FORMAT_GUARD);
    return ebi_series_end(answer, &series, &sum, 1);
}

eb_status ebi_emulate_mode(ebi_answer *answer, ebi_emulation *emulation, slong n)
{
    context *cx = &emulation->format;
    const ebi_modal *modal = &emulation->modal;
    ebi_series series = ebi_series_begin(emulation);
    num value = NULL;
    if (ebi_series_reach(&series, n))
        value =
            mul(outgoing_amplitude(cx, modal, n), inv(plane_coefficient(cx, modal->strength, n)));
    series.terms = FLINT_MIN(n, modal->solved.count);
    return ebi_series_end(answer, &series, &value, 1);
}
