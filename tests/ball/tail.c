/* The proved tail against the tail summed by brute force, from the lowest order that the test
 * allows: there the bound is at its tightest. */
#include "ball/tail.h"
#include "support/rows.h"
#include "support/stacks.h"

typedef struct {
    eb_model *model;
    ebi_problem problem;
    ebi_spectrum whole, head; /* head is whole, cut off at its threshold */
} trial;

static void trial_start(trial *t, const char *text, slong milli_ka, ebi_purpose purpose)
{
    eb_error error;
    MUST(eb_model_parse(&t->model, text, strlen(text), "model", &error));
    t->problem = (ebi_problem){.model = t->model,
                               .options = ebi_options_or_defaults(NULL),
                               .purpose = purpose,
                               .kind = EB_LIST_KA};
    t->problem.options.terms = 1;
    t->problem.options.digits = 6;
    fmpq_init(t->problem.frequency);
    fmpq_set_si(t->problem.frequency, milli_ka, 1000);
    ck_assert(ebi_spectrum_plan(&t->whole, &t->problem, 0, 0) == EB_OK);
}

/* False if the threshold is too far to be worth the time. */
static bool trial_solve(trial *t)
{
    ebi_proof proof;
    ck_assert(ebi_proof_find(&proof, &t->whole.stack, 2, 150));
    t->head.proof = proof;
    if (!proof.threshold || ebi_load_is_isotropic(&t->model->load))
        return false;
    ebi_spectrum_clear(&t->whole);
    ck_assert(ebi_spectrum_plan(&t->whole, &t->problem, 2, 2 * proof.threshold + 40) == EB_OK);
    ck_assert(ebi_spectrum_solve(&t->whole) == EB_OK);
    t->head = t->whole;
    t->head.proof = proof;
    t->head.orders = proof.threshold;
    return true;
}

static void trial_end(trial *t)
{
    ebi_proof_clear(&t->head.proof);
    ebi_spectrum_clear(&t->whole);
    fmpq_clear(t->problem.frequency);
    eb_model_free(t->model);
}

START_TEST(the_test_gives_its_known_constant)
{
    trial t;
    trial_start(
        &t,
        "layers: [" WATER
        "," STEEL(5) ", {type: fluid, radius: 4.992, density: 1000, speed: 1500}," STEEL(
            3) ", {type: fluid, radius: 2.98, density: 1000, speed: 1500}," CORE(hard, 1) "]",
        10000, EBI_FAR);
    ebi_proof below;
    ck_assert(ebi_proof_find(&below, &t.whole.stack, 2, 97));
    ck_assert_int_eq(below.threshold, 0); /* order 97 resonates near here */
    ebi_proof_clear(&below);
    ck_assert(ebi_proof_find(&t.head.proof, &t.whole.stack, 130, 130));
    ck_assert_int_eq(t.head.proof.threshold, 130);
    ck_assert_double_eq_tol(mag_get_d(&t.head.proof.scattering), 0.0781302, 2e-7);
    trial_end(&t);
}
END_TEST

/* Each compares one model, and returns the largest ratio of the true tail to its bound, or 0. */
typedef double (*comparison)(trial *t, const test_stack *s, test_random *r);

static double compare_far(trial *t, const test_stack *s, test_random *r)
{
    (void)s;
    (void)r;
    bound truth = up(0);
    for (slong n = t->head.orders; n < t->whole.orders; n++)
        truth = low_add(truth, low_disc(t->whole.entries[n]));
    return exp2(log2_of(truth) - log2_of(ebi_far_tail(&t->head)));
}

static double compare_at(trial *t, int layer, double radius)
{
    context *cx = &t->whole.pool;
    const shell *own = t->whole.stack.shells + layer;
    slong first = t->head.orders, count = t->whole.orders;
    ebi_observer observer = {.layer = layer,
                             .depth = 2,
                             .waves = own->medium.waves,
                             .radius = up(radius),
                             .least_radius = low(radius),
                             .from = first / 2};
    profile p = {0};
    acb_t r;
    acb_init(r);
    acb_set_d(r, radius);
    ck_assert(profile_reserve(cx, &p, own, count));
    profile_fill(cx, &p, &t->whole.stack, t->whole.entries, layer, ebi_disc_from_acb(cx, r), count,
                 2);
    acb_clear(r);
    if (layer == 0)
        observer.outgoing[0] = up_disc(mul(p.from_inner[0][observer.from], p.spreading));
    ebi_remainder proved = ebi_proved_tail(&t->head, &observer);
    double worst = 0;
    for (int w = 0; w < observer.waves; w++) {
        bound value = up(0), slope = up(0);
        for (slong n = first; n < count; n++) {
            const num *amplitudes =
                t->whole.entries + n * t->whole.width + (slong)layer * EBI_AMPLITUDES;
            wave y = profile_wave(cx, &p, own, amplitudes, n, w, 2);
            bound growth = low(pow((double)n / (double)first, 4));
            value = low_add(value, low_mul(low_disc(y.value), growth));
            slope = low_add(slope, low_mul(low_disc(y.slope), growth));
        }
        worst = fmax(worst, exp2(log2_of(value) - log2_of(proved.value[w])));
        worst = fmax(worst, exp2(log2_of(slope) - log2_of(proved.slope[w])));
    }
    profile_clear(cx, &p);
    return worst;
}

static double compare_outside(trial *t, const test_stack *s, test_random *r)
{
    (void)s;
    return compare_at(t, 0, random_below(r, 3) ? random_log_uniform(r, 1, 30) : 1);
}

static double compare_inside(trial *t, const test_stack *s, test_random *r)
{
    double worst = 0;
    for (int m = 1; m < s->media; m++) {
        double share = random_below(r, 2) ? random_uniform(r, 0.01, 1) : 1 - 1e-9;
        worst = fmax(
            worst, compare_at(t, m, s->radius[m + 1] + share * (s->radius[m] - s->radius[m + 1])));
    }
    return worst;
}

/* The bound is never exceeded, is often finite, and somewhere comes within `sharpness` of the
 * truth. */
static void survey(comparison compare, ebi_purpose purpose, int models, double sharpness)
{
    test_random r = {purpose + (uint64_t)models};
    double closest = 0;
    int compared = 0;
    for (int i = 0; i < models; i++) {
        test_stack s = random_stack(&r, i % 3 ? STACK_LOSSLESS | STACK_FLUID_HOST : 0);
        char text[STACK_TEXT];
        stack_text(text, &s);
        trial t;
        slong milli_ka = (slong)random_log_uniform(&r, 50, 30000);
        trial_start(&t, text, milli_ka, purpose);
        double ratio = trial_solve(&t) ? compare(&t, &s, &r) : 0;
        ck_assert_msg(ratio <= 1, "%g times the bound at ka = %ld/1000 in\n%s", ratio,
                      (long)milli_ka, text);
        compared += ratio > 0;
        closest = fmax(closest, ratio);
        trial_end(&t);
    }
    ck_assert_int_ge(compared, models / 8);
    ck_assert_double_ge(closest, sharpness);
}

START_TEST(far_fields)
{
    survey(compare_far, EBI_FAR, 200, 0.2);
}
END_TEST

START_TEST(fields_outside)
{
    survey(compare_outside, EBI_FIELD, 100, 0.05);
}
END_TEST

START_TEST(fields_inside)
{
    survey(compare_inside, EBI_FIELD, 150, 1e-4);
}
END_TEST

TEST_MAIN(the_test_gives_its_known_constant, far_fields, fields_outside, fields_inside)
