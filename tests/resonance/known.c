/* Resonances that are known by other means. */
#include "resonance/direct.h"
#include "resonance/find.h"

#include EBI_ARB_HEADER(acb_poly.h)

static void assert_overlaps(const arb_t x, const char *text)
{
    arb_t known;
    arb_init(known);
    ck_assert_int_eq(arb_set_str(known, text, PRECISION), 0);
    ck_assert_msg(arb_overlaps(x, known), "not %s", text);
    arb_clear(known);
}

START_TEST(the_bubble_breathes)
{
    eb_table *table = find("layers: [{type: fluid, density: 1025, speed: 1531},"
                           " {type: fluid, radius: 1, density: 1.293, speed: 346.2}]",
                           "0", "0.01,100", 1, 30);
    acb_t f;
    acb_init(f);
    ck_assert_int_eq(eb_table_rows(table), 1);
    get_proved(f, table, 0, 30);
    assert_overlaps(acb_realref(f), "[3.38906487170495641945 +/- 1e-20]");
    assert_overlaps(acb_imagref(f), "[-0.02356382893347558149 +/- 1e-20]");
    ck_assert_double_eq_tol(cell(table, 0, Q), 3.3890648717049564 / 0.047127657866951163, 1e-12);
    acb_clear(f);
    eb_table_free(table);
}
END_TEST

/* In x = -iz, h_n is exp(-x) / x^(n+1) times the reverse Bessel polynomial p. So h_n' vanishes with
 * x p' - (x + n + 1) p. The roots are returned as z / (2 pi). */
static void hankel_derivative_zeros(acb_ptr roots, slong n)
{
    acb_ptr c = _acb_vec_init(n + 2);
    acb_t p;
    acb_init(p);
    acb_one(p);
    for (slong k = 0; k <= n; k++) {
        acb_addmul_si(c + n - k, p, k + 1, PRECISION);
        acb_add(c + n - k + 1, c + n - k + 1, p, PRECISION);
        acb_mul_si(p, p, (n + k + 1) * (n - k), PRECISION);
        acb_div_si(p, p, 2 * k + 2, PRECISION);
    }
    ck_assert_int_eq(_acb_poly_find_roots(roots, c, NULL, n + 2, 200, PRECISION), n + 1);
    acb_const_pi(p, PRECISION);
    acb_mul_si(p, p, 2, PRECISION);
    acb_div_onei(p, p);
    _acb_vec_scalar_div(roots, roots, n + 1, p, PRECISION);
    _acb_vec_clear(c, n + 2);
    acb_clear(p);
}

START_TEST(a_hard_sphere_rings_at_the_zeros_of_the_hankel_derivative)
{
    const slong orders[] = {0, 1, 2, 5, 12, 30};
    eb_table *table = find("layers: [{type: fluid, density: 1, speed: 1}, {type: hard, radius: 1}]",
                           "0,1,2,5,12,30", "0.01,6", 0.1, 25);
    acb_t f;
    acb_init(f);
    slong expected = 0;
    for (int i = 0; i < 6; i++) {
        slong n = orders[i];
        acb_ptr roots = _acb_vec_init(n + 1);
        hankel_derivative_zeros(roots, n);
        for (slong k = 0; k <= n; k++) {
            double re = arf_get_d(arb_midref(acb_realref(roots + k)), ARF_RND_NEAR);
            double im = arf_get_d(arb_midref(acb_imagref(roots + k)), ARF_RND_NEAR);
            int matches = 0, wanted = re > 0.01 && re > -0.2 * im;
            for (slong row = 0; row < eb_table_rows(table); row++) {
                get_proved(f, table, row, 25);
                matches += cell(table, row, ORDER) == (double)n && acb_contains(f, roots + k);
            }
            ck_assert_int_eq(matches, wanted);
            expected += wanted;
        }
        _acb_vec_clear(roots, n + 1);
    }
    ck_assert_int_ge(expected, 20);
    ck_assert_int_eq(eb_table_rows(table), expected);
    acb_clear(f);
    eb_table_free(table);
}
END_TEST

/* j_n and z j_(n+1), both doubled. */
static void bessel_pair(double j[2], double z, slong n)
{
    acb_ptr v = _acb_vec_init(3);
    acb_set_d(v + 2, z);
    direct_radial(v, BESSEL, v + 2, n);
    j[0] = arf_get_d(arb_midref(acb_realref(v)), ARF_RND_NEAR);
    j[1] = (double)n * j[0] - arf_get_d(arb_midref(acb_realref(v + 1)), ARF_RND_NEAR);
    _acb_vec_clear(v, 3);
}

/* Lamb's equation for the spheroidal modes of a free sphere of radius 1, with speeds 2 and 1. */
static double lamb(double hertz, slong order)
{
    double y = 2 * M_PI * hertz, n = (double)order, p[2], s[2];
    bessel_pair(p, y / 2, order);
    bessel_pair(s, y, order);
    double normal = (n * (n - 1) - y * y / 2) * p[0] + 2 * p[1];
    if (order == 0)
        return normal;
    return normal * ((n * n - 1 - y * y / 2) * s[0] + s[1]) -
           n * (n + 1) * ((n - 1) * s[0] - s[1]) * ((n - 1) * p[0] - p[1]);
}

START_TEST(a_solid_in_a_light_gas_has_lambs_modes)
{
    eb_table *table = find("layers: [{type: fluid, density: 1e-14, speed: 0.3}, {type: solid, "
                           "radius: 1, density: 1, longitudinal_speed: 2, shear_speed: 1}]",
                           "0:4", "0.05,3", 100, 16);
    slong row = 0;
    for (slong n = 0; n <= 4; n++)
        for (int step = 5; step < 300; step++) {
            if (lamb(0.01 * step, n) * lamb(0.01 * (step + 1), n) > 0)
                continue;
            ck_assert_int_lt(row, eb_table_rows(table));
            double f = cell(table, row, FREQUENCY);
            ck_assert_int_eq(eb_table_status(table, row), EB_ROW_PROVED);
            ck_assert_double_eq(cell(table, row, ORDER), (double)n);
            ck_assert_double_eq_tol(f, 0.01 * step + 0.005, 0.005);
            ck_assert_double_lt(lamb(f * (1 - 1e-12), n) * lamb(f * (1 + 1e-12), n), 0);
            ck_assert_double_gt(cell(table, row++, Q), 1e13);
        }
    ck_assert_int_ge(row, 25);
    ck_assert_int_eq(eb_table_rows(table), row);
    eb_table_free(table);
}
END_TEST

/* At this real frequency, near ka = 2, order 30 alone makes |p0| = 152. */
START_TEST(a_thin_shell_traps_a_flexural_wave)
{
    eb_table *table = find("layers: [{material: water}, {material: steel, radius: 5},"
                           " {type: soft, radius: 4.992}]",
                           "30", "1,200", 1, 16);
    acb_t f;
    acb_init(f);
    ck_assert_int_eq(eb_table_rows(table), 1);
    get_proved(f, table, 0, 16);
    ck_assert_double_gt(cell(table, 0, Q), 1e60);
    arb_get_abs_ubound_arf(arb_midref(acb_imagref(f)), acb_imagref(f), PRECISION);
    arb_add_error_arf(acb_realref(f), arb_midref(acb_imagref(f)));
    assert_overlaps(acb_realref(f), "95.44169538603810219554237539258949318204454355273511414311515"
                                    "81775777459320899269388868115");
    acb_clear(f);
    eb_table_free(table);
}
END_TEST

/* The first layer's modulus is 1 + 10i - 2i omega, so its root has a cut down from omega = 5 - i/2.
 */
START_TEST(a_branch_cut_in_the_region_is_reported)
{
    eb_table *table = find("layers: [{type: fluid, density: 1+10i, speed: 1, viscosity: 1.5},"
                           " {type: fluid, radius: 1, density: 1000, speed: 1}]",
                           "1", "0.68,0.85", 2, 10);
    ck_assert_int_eq(eb_table_rows(table), 2);
    ck_assert_int_eq(eb_table_status(table, 0), EB_ROW_ESTIMATED);
    ck_assert_int_eq(eb_table_status(table, 1), EB_ROW_FAILED);
    ck_assert_ptr_nonnull(strstr(eb_table_note(table, 1), "branch cut"));
    for (int end = 0; end < 2; end++) {
        double x = 5 / (2 * M_PI), y = end ? x / 4 : x / 10;
        ck_assert_double_le(hypot(cell(table, 1, FREQUENCY) - x, cell(table, 1, FREQUENCY + 1) + y),
                            cell(table, 1, FREQUENCY + 2));
    }
    eb_table_free(table);
}
END_TEST

/* The root of rho / G would turn the shear wave inwards here. The value is a zero of the full
 * matrix in mpmath, with k = sqrt(omega) sqrt(i rho / viscosity). */
START_TEST(the_shear_wave_is_continued_from_real_frequencies)
{
    eb_table *table =
        find("layers: [{type: fluid, density: 1000+900i, speed: 1500, viscosity: 1e6},"
             " {type: hard, radius: 1}]",
             "4", "120,140", 0.2, 10);
    ck_assert_int_eq(eb_table_rows(table), 1);
    ck_assert_int_eq(eb_table_status(table, 0), EB_ROW_PROVED);
    ck_assert_double_eq_tol(cell(table, 0, FREQUENCY), 130.003878784494, 1e-7);
    ck_assert_double_eq_tol(cell(table, 0, FREQUENCY + 1), -288.176359567599, 1e-7);
    eb_table_free(table);
}
END_TEST

/* Q is exactly 1/10, which the double 0.1 exceeds. */
START_TEST(a_resonance_with_the_least_q_is_listed)
{
    eb_table *table = find("layers: [{type: fluid, density: 1000, speed: 1500},"
                           " {type: impedance, radius: 1, impedance: 7.5e6i}]",
                           "0", "20,200", 0.1, 16);
    ck_assert_int_eq(eb_table_rows(table), 1);
    ck_assert_double_eq_tol(cell(table, 0, Q), 0.1, 1e-15);
    eb_table_free(table);
}
END_TEST

START_TEST(an_inner_layer_has_no_cut)
{
    eb_table *table = find("layers: [{type: fluid, density: 1e-3, speed: 1},"
                           " {type: fluid, density: 1+10i, speed: 1, viscosity: 0.01, radius: 1}]",
                           "1", "0.6,0.8", 2, 10);
    ck_assert_int_ge(eb_table_rows(table), 1);
    for (slong row = 0; row < eb_table_rows(table); row++)
        ck_assert_int_eq(eb_table_status(table, row), EB_ROW_PROVED);
    eb_table_free(table);
}
END_TEST

TEST_MAIN(the_bubble_breathes, a_hard_sphere_rings_at_the_zeros_of_the_hankel_derivative,
          a_solid_in_a_light_gas_has_lambs_modes, a_thin_shell_traps_a_flexural_wave,
          a_branch_cut_in_the_region_is_reported, the_shear_wave_is_continued_from_real_frequencies,
          a_resonance_with_the_least_q_is_listed, an_inner_layer_has_no_cut)
