#include "special/agreement.h"

static double uniform_error(eb_bessel_kind kind, slong n, double re, double im, slong terms)
{
    acb_t z, value, expected;
    acb_init(z);
    acb_init(value);
    acb_init(expected);
    acb_set_d_d(z, re, im);
    eb_bessel_scaled(expected, kind, n, z, 160);
    eb_bessel_scaled_uniform(value, kind, n, z, terms, 120);
    double error = log2_difference(value, expected);
    acb_clear(z);
    acb_clear(value);
    acb_clear(expected);
    return error;
}

static void assert_rational(const mpq_t value, long numerator, unsigned long denominator)
{
    ck_assert_int_eq(mpq_cmp_si(value, numerator, denominator), 0);
}

/* DLMF 10.41.10 and 9.7.2 */
START_TEST(constants_are_exact)
{
    mpq_t a, b;
    mpq_inits(a, b, NULL);
    eb_debye_coefficient(a, 1, 3);
    assert_rational(a, -5, 24);
    eb_debye_coefficient(a, 3, 7);
    assert_rational(a, 765765, 414720);
    eb_debye_coefficient(a, 3, 4);
    assert_rational(a, 0, 1);
    eb_airy_coefficients(a, b, 2);
    assert_rational(a, 385, 10368);
    assert_rational(b, -455, 10368);
    mpq_clears(a, b, NULL);
}
END_TEST

START_TEST(expansions_hold_across_turning_points_and_cuts)
{
    static const double along[] = {0, 1e-3, 0.5, 0.99, 1 - 1e-6, 1, 1.01, 3};
    static const double across[] = {0, 1e-9, -1e-9, 0.3, -0.3, 2, -2};
    for (size_t i = 0; i < sizeof along / sizeof *along; i++) {
        for (size_t k = i == 0; k < sizeof across / sizeof *across; k++) {
            for (int choice = 0; choice < 6; choice++) {
                slong n = 100 + (slong)(i + k) % 2;
                double nu = (double)n + 0.5, re = (choice < 3 ? nu : -nu) * along[i];
                double error = uniform_error(choice % 3, n, re, nu * across[k], 0);
                ck_assert_msg(error < -110, "kind %d at %g%+gi: 2^%g", choice % 3, re,
                              nu * across[k], error);
            }
        }
    }
}
END_TEST

START_TEST(each_term_gains_two_powers_of_the_order)
{
    for (slong terms = 1; terms <= 3; terms++) {
        double gain = uniform_error(EB_BESSEL_J, 127, 64, 0, terms) -
                      uniform_error(EB_BESSEL_J, 2047, 1024, 0, terms);
        ck_assert_double_eq_tol(gain, 8.0 * (double)terms, 1.5);
    }
    ck_assert_double_lt(uniform_error(EB_BESSEL_Y, 20000, 500, 0, 0), -115);
}
END_TEST

/* Ai Bi' - Ai' Bi = 1/pi, and the scales cancel on the positive axis. */
START_TEST(scaled_airy_functions_keep_their_wronskian)
{
    acb_ptr f = _acb_vec_init(5);
    for (int i = 0; i < 4; i++) {
        acb_set_d(f + 4, i * pow(1000, i - 1));
        eb_airy_ai_scaled(f, f + 1, f + 4, 100);
        eb_airy_bi_scaled(f + 2, f + 3, f + 4, 100);
        ck_assert_double_gt(arf_get_d(arb_midref(acb_realref(f)), ARF_RND_NEAR), 1e-3);
        acb_mul(f, f, f + 3, 100);
        acb_submul(f, f + 1, f + 2, 100);
        acb_const_pi(f + 4, 100);
        acb_inv(f + 4, f + 4, 100);
        ck_assert_double_lt(log2_difference(f, f + 4), -90);
    }
    _acb_vec_clear(f, 5);
}
END_TEST

TEST_MAIN(constants_are_exact, expansions_hold_across_turning_points_and_cuts,
          each_term_gains_two_powers_of_the_order, scaled_airy_functions_keep_their_wronskian)
