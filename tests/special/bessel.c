#include "special/agreement.h"
#include "support/random.h"

#include EBI_ARB_HEADER(acb_hypgeom.h)

/* From Arb's cylindrical functions, at whatever precision they need. */
static void reference(acb_t value, eb_bessel_kind kind, slong n, const acb_t z, slong goal)
{
    acb_t nu, j, y, root;
    acb_init(nu);
    acb_init(j);
    acb_init(y);
    acb_init(root);
    acb_set_d(nu, (double)n + 0.5);
    for (slong prec = 2 * goal;; prec *= 2) {
        acb_hypgeom_bessel_jy(j, y, nu, z, prec);
        acb_set(value, kind == EB_BESSEL_J ? j : y);
        if (kind == EB_BESSEL_H) {
            acb_mul_onei(value, y);
            acb_add(value, value, j, prec);
        }
        acb_rsqrt(root, z, prec);
        acb_mul(value, value, root, prec);
        acb_const_pi(root, prec);
        acb_mul_2exp_si(root, root, -1);
        acb_sqrt(root, root, prec);
        acb_mul(value, value, root, prec);
        if (acb_rel_accuracy_bits(value) >= goal)
            break;
    }
    acb_clear(nu);
    acb_clear(j);
    acb_clear(y);
    acb_clear(root);
}

static void random_argument(acb_t z, test_random *random, double least, double most)
{
    double size = random_log_uniform(random, least, most),
           angle = random_uniform(random, -3.2, 3.2);
    long line = random_below(random, 4);
    acb_set_d_d(z, line == 0 ? 0 : size * cos(angle), line == 1 ? 0 : size * sin(angle));
}

START_TEST(values_agree_with_arb_and_are_tight)
{
    test_random random = {51};
    acb_t z, value, expected;
    acb_init(z);
    acb_init(value);
    acb_init(expected);
    for (int i = 0; i < 600; i++) {
        eb_bessel_kind kind = i % 3;
        slong n = (slong)random_log_uniform(&random, 1, 300) - 1;
        slong prec = 20 + random_below(&random, 200);
        random_argument(z, &random, 1e-3, 500);
        reference(expected, kind, n, z, prec + 80);
        acb_set(value, z);
        eb_bessel(value, kind, n, value, prec);
        ck_assert_msg(acb_overlaps(value, expected), "case %d", i);
        ck_assert_msg(acb_rel_accuracy_bits(value) >= prec - 3, "case %d", i);
    }
    acb_clear(z);
    acb_clear(value);
    acb_clear(expected);
}
END_TEST

START_TEST(a_wide_argument_is_enclosed)
{
    test_random random = {52};
    acb_t z, ball, value, expected;
    acb_init(z);
    acb_init(ball);
    acb_init(value);
    acb_init(expected);
    for (int i = 0; i < 150; i++) {
        slong n = random_below(&random, 60);
        random_argument(z, &random, 1, 60);
        acb_set(ball, z);
        mag_set_ui_2exp_si(arb_radref(acb_realref(ball)), 1, -40);
        mag_set_ui_2exp_si(arb_radref(acb_imagref(ball)), 1, -40);
        acb_set_d_d(value, ldexp(1, -40), ldexp(i % 2 ? 1 : -1, -40));
        acb_add(z, z, value, 200);
        eb_bessel(value, i % 3, n, ball, 64);
        reference(expected, i % 3, n, z, 100);
        ck_assert_msg(acb_contains(value, expected), "case %d", i);
        ck_assert_msg(acb_rel_accuracy_bits(value) >= 10, "case %d", i);
    }
    acb_clear(z);
    acb_clear(ball);
    acb_clear(value);
    acb_clear(expected);
}
END_TEST

START_TEST(large_orders_and_arguments_stay_tight)
{
    static const double arguments[][2] = {{1e4, 0},  {1e4, 1e4}, {-1e4, -500},
                                          {0, -1e4}, {1e9, 1e9}, {500, 0}};
    acb_t z, value;
    acb_init(z);
    acb_init(value);
    for (size_t i = 0; i < sizeof arguments / sizeof *arguments; i++) {
        acb_set_d_d(z, arguments[i][0], arguments[i][1]);
        for (int kind = 0; kind < 3; kind++) {
            eb_bessel_scaled(value, kind, 10000 * (1 + kind % 2), z, 64);
            ck_assert_int_ge(acb_rel_accuracy_bits(value), 58);
        }
    }
    eb_bessel(value, EB_BESSEL_Y, 20000, z, 64);
    arb_set_str(acb_realref(z), "-5.2354752743804582e29374", 64);
    ck_assert_double_lt(log2_difference(value, z), -53);
    acb_clear(z);
    acb_clear(value);
}
END_TEST

START_TEST(a_vector_matches_single_values)
{
    const slong count = 400;
    acb_ptr values = _acb_vec_init(count);
    acb_t z, single;
    acb_init(z);
    acb_init(single);
    acb_set_d_d(z, 120, -35);
    eb_bessel_vec(values, EB_BESSEL_J, count, z, 100);
    for (slong n = 0; n < count; n++) {
        eb_bessel(single, EB_BESSEL_J, n, z, 100);
        ck_assert_double_lt(log2_difference(values + n, single), -95);
    }
    _acb_vec_clear(values, count);
    acb_clear(z);
    acb_clear(single);
}
END_TEST

START_TEST(scales_remove_the_exponential_behaviour)
{
    test_random random = {53};
    acb_t z, value;
    acb_init(z);
    acb_init(value);
    for (int i = 0; i < 300; i++) {
        random_argument(z, &random, 10, 2000);
        eb_bessel_scaled(value, i % 3, random_below(&random, 2000), z, 64);
        mag_t size;
        mag_init(size);
        acb_get_mag(size, value);
        ck_assert_msg(mag_get_d(size) > 1e-7 && mag_get_d(size) < 0.2, "case %d", i);
        mag_clear(size);
    }
    acb_clear(z);
    acb_clear(value);
}
END_TEST

/* g_n(x) tends to x/2n for j, 2n/|x| for y and 2n/x for h, and w_n(x, 2x) to 2^(+-nu). */
START_TEST(ratios_have_their_large_order_limits)
{
    const slong n = 100000;
    acb_t x, y, value, limit;
    acb_init(x);
    acb_init(y);
    acb_init(value);
    acb_init(limit);
    acb_set_d_d(x, 0.375, 0.5);
    acb_mul_2exp_si(y, x, 1);
    for (int kind = 0; kind < 3; kind++) {
        acb_div_ui(limit, x, 2 * n, 64);
        if (kind == EB_BESSEL_Y)
            acb_set_d(limit, 0.625 / (2.0 * (double)n));
        if (kind != EB_BESSEL_J)
            acb_inv(limit, limit, 64);
        eb_bessel_scale_ratio(value, kind, n, x, 64);
        ck_assert_double_lt(log2_difference(value, limit), -15);
        ck_assert_int_ge(acb_rel_accuracy_bits(value), 60);
        acb_set_ui(limit, 2);
        acb_sqrt(limit, limit, 128);
        acb_pow_si(limit, limit, (kind == EB_BESSEL_J ? 1 : -1) * (2 * n + 1), 128);
        eb_bessel_weight(value, kind, n, x, y, 64);
        ck_assert_double_lt(log2_difference(value, limit), -15);
    }
    acb_clear(x);
    acb_clear(y);
    acb_clear(value);
    acb_clear(limit);
}
END_TEST

START_TEST(poles_and_bad_orders_give_infinite_balls)
{
    acb_t z, value;
    acb_init(z);
    acb_init(value);
    eb_bessel(value, EB_BESSEL_J, 0, z, 64);
    ck_assert(acb_is_one(value));
    eb_bessel(value, EB_BESSEL_J, 3, z, 64);
    ck_assert(acb_is_zero(value));
    eb_bessel(value, EB_BESSEL_H, 3, z, 64);
    ck_assert(!acb_is_finite(value));
    eb_bessel_scale_exponent(value, EB_BESSEL_J, 3, z, 64);
    ck_assert(!acb_is_finite(value));
    acb_set_d(z, 3.5);
    eb_bessel_scale_exponent(value, EB_BESSEL_J, 3, z, 64);
    ck_assert(acb_is_zero(value));
    eb_bessel(value, EB_BESSEL_J, -1, z, 64);
    ck_assert(!acb_is_finite(value));
    acb_clear(z);
    acb_clear(value);
}
END_TEST

TEST_MAIN(values_agree_with_arb_and_are_tight, a_wide_argument_is_enclosed,
          large_orders_and_arguments_stay_tight, a_vector_matches_single_values,
          scales_remove_the_exponential_behaviour, ratios_have_their_large_order_limits,
          poles_and_bad_orders_give_infinite_balls)
