/* The printed err bounds the distance to the printed values, and is hardly wider than it must be.
 */
#include <stdbool.h>

#include "support/random.h"
#include "support/test.h"
#include "table/table.h"

#define PREC 2000
#define COMPONENTS 3
#define ERR_COLUMN ((slong)2 * COMPONENTS)

static eb_table *one_row(void)
{
    eb_table *header = ebi_table_new_header();
    ebi_table_add_quantity(header, "u", (const char *const[]){"ux", "uy", "uz"}, COMPONENTS);
    eb_table *table = ebi_table_new(header, 1);
    eb_table_free(header);
    return table;
}

static const char *text_of(const eb_table *table, slong column)
{
    static char text[600];
    ck_assert_uint_lt(eb_table_text(text, sizeof text, table, 0, column), sizeof text);
    return text;
}

static void read_cell(arb_t x, const eb_table *table, slong column, bool as_text)
{
    if (as_text)
        ck_assert_int_eq(arb_set_str(x, text_of(table, column), PREC), 0);
    else
        arb_set_d(x, eb_table_doubles(table)[column]);
}

/* Checks that distance + radius <= err for each value, and that err is at most `widest`. */
static void check_err(const eb_table *table, acb_srcptr values, const mag_t radius, bool as_text,
                      const arb_t widest)
{
    acb_t cell;
    arb_t err, reach;
    acb_init(cell);
    arb_init(err);
    arb_init(reach);
    read_cell(err, table, ERR_COLUMN, as_text);
    for (slong i = 0; i < COMPONENTS; i++) {
        read_cell(acb_realref(cell), table, 2 * i, as_text);
        read_cell(acb_imagref(cell), table, 2 * i + 1, as_text);
        if (!acb_is_finite(cell)) {
            ck_assert(!as_text && eb_table_doubles(table)[ERR_COLUMN] == INFINITY);
            continue;
        }
        acb_sub(cell, cell, values + i, PREC);
        acb_abs(reach, cell, PREC);
        arb_zero(acb_realref(cell));
        arf_set_mag(arb_midref(acb_realref(cell)), radius);
        arb_add(reach, reach, acb_realref(cell), PREC);
        ck_assert_msg(!arb_gt(reach, err), "err %s is too small", text_of(table, ERR_COLUMN));
    }
    ck_assert_msg(!widest || arb_le(err, widest), "err %s is too wide", text_of(table, ERR_COLUMN));
    acb_clear(cell);
    arb_clear(err);
    arb_clear(reach);
}

static void random_part(arb_t x, test_random *random, slong exponent)
{
    arb_set_d(x, random_uniform(random, 1, 4));
    arb_sqrt(x, x, 2 + random_below(random, 600));
    arb_get_mid_arb(x, x);
    arb_mul_si(x, x, random_below(random, 5) - 2, PREC);
    arb_mul_2exp_si(x, x, exponent - (random_below(random, 3) ? 0 : random_below(random, 300)));
}

START_TEST(err_covers_decimal_and_double_rounding)
{
    static const slong exponents[] = {0,     0,    0,      40,      -1060,
                                      -1080, 1020, -99658, 3321928, -(1L << 39)};
    test_random random = {2};
    acb_ptr values = _acb_vec_init(COMPONENTS);
    acb_t ball;
    arb_t widest, term;
    mag_t radius;
    acb_init(ball);
    arb_init(widest);
    arb_init(term);
    mag_init(radius);
    for (int trial = 0; trial < 1500; trial++) {
        slong exponent = exponents[trial % 10] + random_below(&random, 20) - 10;
        slong digits = 1 + random_below(&random, trial % 3 ? 20 : 150);
        arb_zero(widest);
        for (int i = 0; i < COMPONENTS; i++) {
            random_part(acb_realref(values + i), &random, exponent);
            random_part(acb_imagref(values + i), &random, exponent);
            acb_abs(term, values + i, PREC);
            arb_max(widest, widest, term, PREC);
        }
        mag_set_ui_2exp_si(radius, trial % 7 ? random_below(&random, 1 << 20) : 0,
                           exponent - random_below(&random, 4 * digits + 40));
        /* 1.1 (radius + 10^-digits largest/10) */
        arb_ui_pow_ui(term, 10, digits + 1, PREC);
        arb_div(widest, widest, term, PREC);
        arb_zero(term);
        arf_set_mag(arb_midref(term), radius);
        arb_add(widest, widest, term, PREC);
        arb_set_d(term, 1.1);
        arb_mul(widest, widest, term, PREC);

        eb_table *table = one_row();
        ebi_table_set_quantity(table, 0, 0, values, COMPONENTS, radius, digits);
        check_err(table, values, radius, true, widest);
        check_err(table, values, radius, false, NULL);
        eb_table_get_acb(ball, table, 0, 2);
        ck_assert(acb_is_finite(ball) && acb_contains(ball, values + 1));
        eb_table_free(table);
    }
    _acb_vec_clear(values, COMPONENTS);
    acb_clear(ball);
    arb_clear(widest);
    arb_clear(term);
    mag_clear(radius);
}
END_TEST

static void check_line(const eb_table *table, const char *line)
{
    char csv[2000];
    ck_assert_uint_lt(eb_table_csv(csv, sizeof csv, table, 0), sizeof csv);
    ck_assert_str_eq(csv, line);
}

START_TEST(quantities_share_a_place_and_survive_extremes)
{
    eb_table *table = one_row();
    acb_ptr values = _acb_vec_init(COMPONENTS);
    mag_t radius;
    mag_init(radius);
    ebi_table_set_quantity(table, 0, 0, values, COMPONENTS, radius, 16);
    check_line(table, "0,0,0,0,0,0,0\n");

    acb_set_d_d(values, 2.5, -0.03125);
    ebi_table_set_quantity(table, 0, 0, values, COMPONENTS, radius, 4);
    check_line(table, "2.50000e+00,-3.125e-02,0,0,0,0,0\n");
    ck_assert(eb_table_doubles(table)[ERR_COLUMN] == 0);
    ebi_table_set_quantity(table, 0, 0, values, COMPONENTS, NULL, 4);
    check_line(table, "2.50000e+00,-3.125e-02,0,0,0,0,nan\n");
    mag_set_ui_2exp_si(radius, 1, -1);
    ebi_table_set_quantity(table, 0, 0, values, COMPONENTS, radius, 16);
    check_line(table, "2.500e+00,-3.1e-02,0,0,0,0,5.01e-01\n");
    mag_inf(radius);
    ebi_table_set_quantity(table, 0, 0, values, COMPONENTS, radius, 16);
    check_line(table, "2.50e+00,-3e-02,0,0,0,0,inf\n");

    mag_zero(radius);
    arb_indeterminate(acb_imagref(values));
    ebi_table_set_quantity(table, 0, 0, values, COMPONENTS, radius, 16);
    check_line(table, "2.50e+00,nan,0,0,0,0,inf\n");

    /* Exponents too long for any reader: zero within a true bound, or no bound at all. */
    acb_one(values);
    acb_mul_2exp_si(values, values, -(1L << 62));
    ebi_table_set_quantity(table, 0, 0, values, COMPONENTS, radius, 16);
    ck_assert_str_eq(text_of(table, 0), "0");
    check_err(table, values, radius, true, NULL);
    check_err(table, values, radius, false, NULL);
    acb_inv(values, values, PREC);
    ebi_table_set_quantity(table, 0, 0, values, COMPONENTS, radius, 16);
    check_line(table, "inf,0,0,0,0,0,inf\n");

    _acb_vec_clear(values, COMPONENTS);
    mag_clear(radius);
    eb_table_free(table);
}
END_TEST

START_TEST(inputs_are_echoed_exactly_where_they_can_be)
{
    static const char *const cases[][2] = {
        {"0", "0"},
        {"38000", "38000"},
        {"-1/10", "-0.1"},
        {"1/1024", "0.0009765625"},
        {"1/3", "0.33333333333333333333"},
        {"2000000000000000000000000000000000000000000000000000", "2e+51"},
        {"1000000000000000000000000000001/1000000000000000000000000000000",
         "1.000000000000000000000000000001"}};
    eb_table *table = one_row();
    fmpq_t value;
    fmpq_init(value);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        fmpq_set_str(value, cases[i][0], 10);
        ebi_table_set_exact(table, 0, 0, value, 20);
        ck_assert_str_eq(text_of(table, 0), cases[i][1]);
        ck_assert(eb_table_doubles(table)[0] == strtod(cases[i][1], NULL));
    }
    fmpq_clear(value);
    eb_table_free(table);
}
END_TEST

START_TEST(reals_show_no_doubtful_digit)
{
    static const char *const cases[][2] = {{"-12.3456789", "-12.346"},
                                           {"-12.3456789 +/- 0.02", "-12.3"},
                                           {"9.999999", "10.000"},
                                           {"123456789", "1.2346e+08"},
                                           {"1e-30000", "1.0000e-30000"},
                                           {"1e-30 +/- 1e-20", "0"},
                                           {"0", "0"},
                                           {"3 +/- 40", "nan"},
                                           {"3 +/- inf", "nan"},
                                           {"-inf", "-inf"}};
    eb_table *table = one_row();
    arb_t value;
    arb_init(value);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        ck_assert_int_eq(arb_set_str(value, cases[i][0], 100), 0);
        ebi_table_set_real(table, 0, 0, value, 5);
        ck_assert_str_eq(text_of(table, 0), cases[i][1]);
    }
    arb_clear(value);
    eb_table_free(table);
}
END_TEST

TEST_MAIN(err_covers_decimal_and_double_rounding, quantities_share_a_place_and_survive_extremes,
          inputs_are_echoed_exactly_where_they_can_be, reals_show_no_doubtful_digit)
