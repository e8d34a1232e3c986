/* Doubles as text, and tables that hold nothing else. */
#include <float.h>
#include <string.h>

#include "support/random.h"
#include "support/test.h"
#include "table/powers.h"
#include "table/table.h"

START_TEST(powers_of_ten_are_rounded_upwards)
{
    mpfr_t power;
    mpz_t bits, stored;
    mpfr_init2(power, 128);
    mpz_inits(bits, stored, NULL);
    for (long k = EBI_LEAST_POWER; k <= EBI_GREATEST_POWER; k++) {
        mpfr_set_ui(power, 10, MPFR_RNDN);
        mpfr_pow_si(power, power, k, MPFR_RNDU);
        mpfr_get_z_2exp(bits, power);
        mpz_import(stored, 2, 1, sizeof(uint64_t), 0, 0, ebi_powers_of_ten[k - EBI_LEAST_POWER]);
        ck_assert_msg(mpz_cmp(bits, stored) == 0, "10^%ld", k);
    }
    mpfr_clear(power);
    mpz_clears(bits, stored, NULL);
}
END_TEST

static int significant_digits(const char *text)
{
    int count = 0, zeros = 0;
    for (; *text && *text != 'e'; text++) {
        if (*text == '0') {
            zeros += count > 0;
        } else if (*text >= '1' && *text <= '9') {
            count += zeros + 1;
            zeros = 0;
        }
    }
    return count;
}

static void check_shortest(double value)
{
    char text[EB_DOUBLE_TEXT_SIZE], shorter[40];
    size_t length = eb_double_text(text, value);
    int digits = significant_digits(text);
    (void)snprintf(shorter, sizeof shorter, "%.*e", FLINT_MAX(digits - 2, 0), value);
    if (length != strlen(text) || strtod(text, NULL) != value || digits > 17 ||
        (digits > 1 && strtod(shorter, NULL) == value))
        ck_abort_msg("%a is printed as %s", value, text);
}

START_TEST(doubles_are_shortest_and_read_back)
{
    test_random random = {1};
    for (int exponent = -1074; exponent < 1024; exponent++) {
        check_shortest(ldexp(1, exponent));
        check_shortest(nextafter(ldexp(1, exponent), 0));
        check_shortest(nextafter(ldexp(1, exponent), INFINITY));
    }
    for (int i = 0; i < 50000; i++) {
        check_shortest(
            ldexp(random_uniform(&random, -1, 1), (int)random_below(&random, 2098) - 1074));
        check_shortest(random_log_uniform(&random, 1e-7, 1e19));
        check_shortest((double)random_below(&random, 100000) / 1000);
    }
}
END_TEST

START_TEST(doubles_look_familiar)
{
    static const struct {
        double value;
        const char *text;
    } cases[] = {{0.0, "0"},        {-0.0, "0"},         {180, "180"},
                 {-0.1, "-0.1"},    {250000, "250000"},  {125.5, "125.5"},
                 {1e-4, "0.0001"},  {1e-5, "1e-05"},     {1e16, "1e+16"},
                 {1e23, "1e+23"},   {5e-324, "5e-324"},  {NAN, "nan"},
                 {INFINITY, "inf"}, {-INFINITY, "-inf"}, {-DBL_MAX, "-1.7976931348623157e+308"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char text[EB_DOUBLE_TEXT_SIZE];
        eb_double_text(text, cases[i].value);
        ck_assert_str_eq(text, cases[i].text);
    }
}
END_TEST

START_TEST(a_table_of_doubles_gives_csv_and_exact_balls)
{
    static const char *const sides[] = {"inner", "outer", NULL};
    static const double cells[] = {0.5, 1, 0.1, -2,  NAN, EB_ROW_FLOAT,
                                   1e3, 0, NAN, NAN, NAN, EB_ROW_MASKED};
    eb_table *header = ebi_table_new_header();
    ebi_table_add_column(header, "x", "", EB_COLUMN_REAL);
    ebi_table_add_labels(header, "side", sides);
    ebi_table_add_quantity(header, "u", (const char *const[]){"ux"}, 1);
    ebi_table_add_column(header, "status", "", EB_COLUMN_STATUS);
    eb_table *table = ebi_table_new(header, 2);
    eb_table_free(header);
    memcpy(ebi_table_row(table, 0), cells, sizeof cells);
    ebi_table_set_note(table, 1, "in the core");

    size_t size = eb_table_csv(NULL, 0, table, 1) + 1;
    char *csv = malloc(size), cut[4];
    ck_assert_uint_lt(eb_table_csv(csv, size, table, 1), size);
    ck_assert_str_eq(csv, "x,side,ux_re,ux_im,u_err,status\n0.5,outer,0.1,-2,nan,float\n"
                          "1000,inner,nan,nan,nan,masked\n");
    ck_assert_uint_eq(eb_table_text(cut, sizeof cut, table, 1, 5), 6);
    ck_assert_str_eq(cut, "mas");
    ck_assert_int_eq(eb_table_find(table, "u_err"), 4);
    ck_assert_int_eq(eb_table_find(table, "u"), -1);
    ck_assert_int_eq(eb_table_status(table, 1), EB_ROW_MASKED);
    ck_assert_ptr_null(eb_table_note(table, 0));
    ck_assert_str_eq(eb_table_note(table, 1), "in the core");

    acb_t value, wanted;
    acb_init(value);
    acb_init(wanted);
    acb_set_d_d(wanted, 0.1, -2);
    eb_table_get_acb(value, table, 0, 2);
    ck_assert(acb_equal(value, wanted));
    acb_clear(value);
    acb_clear(wanted);
    free(csv);
    eb_table_free(table);
}
END_TEST

START_TEST(a_real_column_takes_the_err_right_after_it)
{
    eb_table *header = ebi_table_new_header();
    ebi_table_add_column(header, "frequency", "", EB_COLUMN_REAL);
    ebi_table_add_column(header, "area", "", EB_COLUMN_REAL);
    ebi_table_add_column(header, "area", "_err", EB_COLUMN_ERR);
    eb_table *table = ebi_table_new(header, 1);
    memcpy(ebi_table_row(table, 0), (double[]){100, 3, 0.25}, 3 * sizeof(double));
    acb_t value;
    acb_init(value);
    eb_table_get_acb(value, table, 0, 0);
    ck_assert(acb_equal_si(value, 100));
    eb_table_get_acb(value, table, 0, 1);
    double radius = mag_get_d(arb_radref(acb_realref(value)));
    ck_assert(acb_is_real(value) && arf_equal_si(arb_midref(acb_realref(value)), 3));
    ck_assert(radius >= 0.25 && radius < 0.2501);
    acb_clear(value);
    eb_table_free(table);
    eb_table_free(header);
}
END_TEST

TEST_MAIN(a_real_column_takes_the_err_right_after_it, powers_of_ten_are_rounded_upwards,
          doubles_are_shortest_and_read_back, doubles_look_familiar,
          a_table_of_doubles_gives_csv_and_exact_balls)
