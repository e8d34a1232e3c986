/* Far fields and modes: closed forms, and what must hold on any stack. */
#include "support/bessel.h"
#include "support/rows.h"
#include "support/stacks.h"

#define HARD "layers: [" WATER "," CORE(hard, 1) "]"
#define SOFT "layers: [" WATER "," CORE(soft, 1) "]"
#define SHELL "layers: [" WATER "," STEEL(1) "," CORE(soft, 0.98) "]"

/* -j_n / h_n, or the same of their derivatives. */
static void core_coefficient(acb_t t, slong n, const acb_t x, bool hard, slong bits)
{
    acb_ptr v = _acb_vec_init(4);
    arb_spherical(v, v + 1, n, x, bits);
    if (hard) {
        arb_spherical(v + 2, v + 3, n + 1, x, bits);
        _acb_vec_scalar_mul_ui(v, v, 2, n, bits);
        _acb_vec_scalar_submul(v, v + 2, 2, x, bits);
    }
    acb_div(t, v, v + 1, bits);
    acb_neg(t, t);
    _acb_vec_clear(v, 4);
}

START_TEST(hard_and_soft_spheres_have_their_closed_forms)
{
    const slong bits = 400, orders = 70;
    acb_t x, t, sum;
    acb_init(x);
    acb_init(t);
    acb_init(sum);
    acb_set_d(x, 7.5);
    for (int hard = 0; hard < 2; hard++) {
        request r = {.model = hard ? HARD : SOFT, .ka = "7.5", .digits = 60};
        eb_table *far = run(r);
        r.modes = true;
        r.terms = orders;
        eb_table *modes = run(r);
        acb_zero(sum);
        for (slong n = 0; n < orders; n++) {
            core_coefficient(t, n, x, hard, bits);
            assert_value(modes, n, "t", t, 60);
            acb_addmul_si(sum, t, n % 2 ? -2 * n - 1 : 2 * n + 1, bits);
        }
        acb_div(sum, sum, x, bits);
        acb_div_onei(sum, sum);
        assert_value(far, 0, "p0", sum, 60);
        ck_assert_int_eq(eb_table_status(far, 0), EB_ROW_PROVED);
        eb_table_free(far);
        eb_table_free(modes);
    }
    acb_clear(x);
    acb_clear(t);
    acb_clear(sum);
}
END_TEST

START_TEST(the_extremes_of_frequency_reach_their_limits)
{
    for (int fast = 0; fast < 2; fast++) {
        eb_table *t = run((request){.model = HARD, .ka = "1e-8,1e5", .simd = fast ? "" : NULL});
        ck_assert_double_eq_tol(cell(t, 0, "p0_re"), -5e-16 / 6, 1e-28);  /* Rayleigh */
        ck_assert_double_eq_tol(cell(t, 1, "ts"), 20 * log10(0.5), 1e-6); /* a mirror */
        eb_table_free(t);
    }
    assert_same_rows((request){.model = SHELL, .ka = "1e-8"},
                     (request){.model = SHELL, .ka = "1e-8", .digits = 50});
}
END_TEST

START_TEST(any_number_of_digits_is_reached)
{
    request fine = {.model = SHELL, .ka = "3", .theta = "57.5", .digits = 1100};
    request coarse = fine;
    for (coarse.digits = 1; coarse.digits <= 1000; coarse.digits *= 1000)
        assert_same_rows(coarse, fine);
}
END_TEST

START_TEST(fixed_precisions_hold_the_truth_and_narrow)
{
    request r = {.model = SHELL, .ka = "20", .digits = 120};
    eb_table *truth = run(r);
    double before = INFINITY;
    static const slong precisions[] = {2, 10, 53, 80, 114, 115, 300};
    for (size_t i = 0; i < sizeof precisions / sizeof *precisions; i++) {
        r.bits = precisions[i];
        eb_table *t = run(r);
        agreement a = agree(t, truth, 0);
        ck_assert_double_le(a.share_of_err, 1);
        ck_assert_double_le(a.width, before);
        ck_assert_double_ge(a.width, -0.302 * (double)r.bits);
        if (r.bits >= 53)
            ck_assert_double_le(a.width, -0.301 * (double)(r.bits - 32));
        before = a.width;
        eb_table_free(t);
    }
    eb_table_free(truth);
}
END_TEST

START_TEST(a_fixed_number_of_terms_gives_the_partial_sum)
{
    eb_table *t = run((request){.model = SOFT, .ka = "2", .terms = 1});
    ck_assert_int_eq(eb_table_status(t, 0), EB_ROW_TRUNCATED);
    ck_assert_double_eq_tol(cell(t, 0, "p0_re"), -sin(2) * cos(2) / 2, 1e-15);
    ck_assert_double_eq(cell(t, 0, "terms"), 1);
    eb_table_free(t);
}
END_TEST

START_TEST(a_sphere_of_its_surroundings_scatters_nothing)
{
#define SAME "layers: [" WATER ", {type: fluid, radius: 1, density: 1000, speed: 1500}]\n"
    eb_table *t = run((request){.model = SAME, .ka = "3"});
    ck_assert(cell(t, 0, "p0_re") == 0 && cell(t, 0, "p0_im") == 0 && cell(t, 0, "p0_err") == 0);
    eb_table_free(t);
    /* A source at r_s has the pattern e^(-i k r_s cos theta), and a converging wave comes back
     * inverted. */
    t = run((request){
        .model = SAME "load: {type: point_source, radius: 0.5}", .ka = "3", .theta = "60"});
    ck_assert_double_eq_tol(cell(t, 0, "p0_re"), cos(0.75), 1e-15);
    ck_assert_double_eq_tol(cell(t, 0, "p0_im"), -sin(0.75), 1e-15);
    eb_table_free(t);
    t = run((request){.model = SAME "load: {type: converging}", .ka = "3"});
    ck_assert_double_eq_tol(cell(t, 0, "p0_re"), -1, 1e-15);
    ck_assert_double_eq_tol(cell(t, 0, "p0_im"), 0, 1e-15);
    eb_table_free(t);
}
END_TEST

START_TEST(lossless_stacks_conserve_energy_and_lossy_ones_absorb)
{
    test_random r = {2};
    acb_t t;
    arb_t returned;
    acb_init(t);
    arb_init(returned);
    for (int i = 0; i < 80; i++) {
        bool lossless = i % 4;
        test_stack s = random_stack(&r, STACK_FLUID_HOST | (lossless ? STACK_LOSSLESS : 0));
        char text[STACK_TEXT], ka[32];
        stack_text(text, &s);
        (void)snprintf(ka, sizeof ka, "%.4g", random_log_uniform(&r, 0.01, 30));
        eb_table *modes = run((request){.model = text, .ka = ka, .modes = true, .digits = 25});
        for (slong n = 0; n < eb_table_rows(modes); n++) {
            /* |1 + 2T|^2 - 1 = 4 (Re T + |T|^2) */
            eb_table_get_acb(t, modes, n, eb_table_find(modes, "t_re"));
            ck_assert_int_ge(acb_rel_accuracy_bits(t), 80);
            acb_abs(returned, t, 200);
            arb_sqr(returned, returned, 200);
            arb_add(returned, returned, acb_realref(t), 200);
            ck_assert_msg(lossless ? arb_contains_zero(returned) : !arb_is_positive(returned),
                          "order %ld at ka = %s in\n%s", (long)n, ka, text);
        }
        eb_table_free(modes);
    }
    acb_clear(t);
    arb_clear(returned);
}
END_TEST

START_TEST(splitting_a_layer_changes_nothing)
{
    test_random r = {3};
    for (int i = 0; i < 60; i++) {
        test_stack s = random_stack(&r, 0), split = s;
        int m = (int)random_below(&r, s.media);
        if (m == 0 || (m == s.load_layer && s.load_radius > s.radius[m + 1]))
            continue;
        memmove(split.keys + m + 1, split.keys + m, (size_t)(s.count - m) * sizeof s.keys[0]);
        memmove(split.radius + m + 2, split.radius + m + 1,
                (size_t)(s.count - m) * sizeof s.radius[0]);
        split.radius[m + 1] = (s.radius[m] + s.radius[m + 1]) / 2;
        split.count++;
        char text[STACK_TEXT], split_text[STACK_TEXT], ka[32];
        stack_text(text, &s);
        stack_text(split_text, &split);
        (void)snprintf(ka, sizeof ka, "%.4g", random_log_uniform(&r, 0.001, 30));
        assert_same_rows((request){.model = split_text, .ka = ka, .theta = "0,100", .digits = 20},
                         (request){.model = text, .ka = ka, .theta = "0,100", .digits = 30});
    }
}
END_TEST

START_TEST(threads_change_no_byte)
{
    const request requests[] = {{.model = SHELL, .ka = "lin:1:30:20", .theta = "0,77"},
                                {.model = SHELL, .ka = "1500"},
                                {.model = SHELL, .ka = "log:0.001:300:100", .simd = ""}};
    for (size_t i = 0; i < sizeof requests / sizeof *requests; i++) {
        static char texts[2][50000];
        for (int many = 0; many < 2; many++) {
            request r = requests[i];
            r.threads = many ? 3 : 1;
            eb_table *t = run(r);
            ck_assert_uint_lt(eb_table_csv(texts[many], sizeof texts[0], t, 1), sizeof texts[0]);
            eb_table_free(t);
        }
        ck_assert(strcmp(texts[0], texts[1]) == 0);
    }
}
END_TEST

START_TEST(a_series_past_the_limits_is_refused)
{
    char message[EB_MESSAGE_SIZE];
    ck_assert_ptr_null(try_run((request){.model = SHELL, .ka = "1,1e30,2"}, message));
    ck_assert_ptr_nonnull(strstr(message, "2000000 terms"));
    ck_assert_ptr_null(try_run((request){.model = SHELL, .ka = "1e6", .digits = 10000}, message));
    ck_assert_ptr_nonnull(strstr(message, "4 GiB"));
}
END_TEST

TEST_MAIN(hard_and_soft_spheres_have_their_closed_forms,
          the_extremes_of_frequency_reach_their_limits, any_number_of_digits_is_reached,
          fixed_precisions_hold_the_truth_and_narrow, a_fixed_number_of_terms_gives_the_partial_sum,
          a_sphere_of_its_surroundings_scatters_nothing,
          lossless_stacks_conserve_energy_and_lossy_ones_absorb, splitting_a_layer_changes_nothing,
          threads_change_no_byte, a_series_past_the_limits_is_refused)
