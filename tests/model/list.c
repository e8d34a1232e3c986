#include "model/list_builder.h"

#include "model/exact.h"
#include "model/expect.h"
#include "support/random.h"

static eb_list *parse(const char *text, eb_list_kind kind)
{
    eb_list *list = NULL;
    eb_error error;
    ck_assert_msg(!ebi_list_parse_inline(&list, text, kind, &error), "%s", error.message);
    return list;
}

static void expect_elements(const char *text, eb_list_kind kind, const char *expected)
{
    eb_list *list = parse(text, kind);
    ebi_writer out = {0};
    fmpq_t value;
    fmpq_init(value);
    for (slong i = 0; i < eb_list_length(list); i++) {
        ebi_list_get_exact(value, list, i);
        ebi_write_rational(&out, i ? " " : "", value);
        ck_assert(eb_list_get_double(list, i) == ebi_rational_get_double(value));
    }
    ck_assert_str_eq(out.text, expected);
    for (slong i = 0; i < eb_list_length(list); i++)
        ck_assert(eb_list_get_double(list, i) <= eb_list_get_double(list, ebi_list_greatest(list)));
    ck_assert(isnan(eb_list_get_double(list, eb_list_length(list))));
    free(out.text);
    fmpq_clear(value);
    eb_list_free(list);
}

START_TEST(every_form_is_exact)
{
    expect_elements("1, 2.5,38kHz", EB_LIST_HERTZ, "1 5/2 38000");
    expect_elements("lin:0.1:0.2:4", EB_LIST_KA, "1/10 2/15 1/6 1/5");
    expect_elements("LIN:2kHz:1 kHz:3", EB_LIST_HERTZ, "2000 1500 1000");
    expect_elements("lin:5:9:1", EB_LIST_OMEGA, "5");
    expect_elements("lin:-360:360:3", EB_LIST_DEGREES, "-360 0 360");
    expect_elements("lin:-0.1:0.2:4", EB_LIST_PLAIN, "-1/10 0 1/10 1/5");
    expect_elements("log:0.01:100:5", EB_LIST_KA, "1/100 1/10 1 10 100");
    expect_elements("log:1:2:3", EB_LIST_KA, "1 14142135623731/10000000000000 2");
    expect_elements("log:1/3:3:3", EB_LIST_KA, "1/3 1 3");
    expect_elements("log:1:1000:3", EB_LIST_ORDERS, "1 32 1000");
    expect_elements("2:5", EB_LIST_ORDERS, "2 3 4 5");
    expect_elements("0:2,10,7:6", EB_LIST_ORDERS, "0 1 2 10 7 6");
}
END_TEST

START_TEST(long_ranges_are_not_stored)
{
    eb_list *list = parse("lin:1:1e9:1e9", EB_LIST_HERTZ);
    ck_assert_int_eq(eb_list_length(list), 1000000000);
    ck_assert(eb_list_get_double(list, 123456788) == 123456789);
    ck_assert_int_eq(ebi_list_greatest(list), 999999999);
    eb_list_free(list);
    list = parse("0:999999999", EB_LIST_ORDERS);
    ck_assert(eb_list_get_double(list, 999999998) == 999999998);
    eb_list_free(list);
}
END_TEST

START_TEST(doubles_of_a_linear_range_are_the_nearest)
{
    test_random random = {2};
    fmpq_t value;
    fmpq_init(value);
    for (int trial = 0; trial < 400; trial++) {
        char text[128];
        double first = random_log_uniform(&random, 1e-305, 1e305);
        double last = trial % 2 ? -first : first * random_log_uniform(&random, 1e-20, 100);
        long count = 1 + (long)random_log_uniform(&random, 1, 9e8);
        (void)snprintf(text, sizeof text, "lin:%.20g:%.*g:%ld", first, 1 + trial % 20, last, count);
        eb_list *list = parse(text, EB_LIST_PLAIN);
        const long indices[] = {0, count / 2, count - 1, random_below(&random, count)};
        for (size_t i = 0; i < COUNT(indices); i++) {
            ebi_list_get_exact(value, list, indices[i]);
            ck_assert_msg(eb_list_get_double(list, indices[i]) == ebi_rational_get_double(value),
                          "%s at %ld", text, indices[i]);
        }
        eb_list_free(list);
    }
    fmpq_clear(value);
}
END_TEST

/* The reference is MPFR's power, printed to 15 digits. */
START_TEST(log_elements_have_fifteen_digits)
{
    eb_list *list = parse("log:1e-200:1e200:1201", EB_LIST_HERTZ);
    mpfr_t x;
    mpfr_init2(x, 200);
    for (slong i = 0; i < eb_list_length(list); i++) {
        char text[64];
        mpfr_set_si(x, i - 600, MPFR_RNDN);
        mpfr_div_si(x, x, 3, MPFR_RNDN);
        mpfr_exp10(x, x, MPFR_RNDN);
        mpfr_snprintf(text, sizeof text, "%.14Re", x);
        ck_assert_msg(eb_list_get_double(list, i) == strtod(text, NULL), "%s", text);
    }
    mpfr_clear(x);
    eb_list_free(list);
}
END_TEST

static void refuse(const char *text, eb_list_kind kind, const char *cause)
{
    eb_list *list = NULL;
    eb_error error;
    expect_refusal(ebi_list_parse_inline(&list, text, kind, &error), &error, cause);
    ck_assert_ptr_null(list);
}

START_TEST(bad_lists_name_their_cause)
{
    refuse("", EB_LIST_HERTZ, "missing");
    refuse("1,,2", EB_LIST_HERTZ, "list '1,,2': a number is missing");
    refuse("0", EB_LIST_HERTZ, "frequency must be positive, not 0");
    refuse("lin:1:-1:3", EB_LIST_KA, "ka must be positive, not -1");
    refuse("1e301", EB_LIST_OMEGA, "past the limit");
    refuse("3kHz", EB_LIST_KA, "no unit");
    refuse("360.5", EB_LIST_DEGREES, "between -360 and 360");
    refuse("log:0:180:5", EB_LIST_DEGREES, "both ends");
    refuse("1:10", EB_LIST_HERTZ, "lin:FIRST:LAST:COUNT");
    refuse("lin:1:10", EB_LIST_HERTZ, "lin:FIRST:LAST:COUNT");
    refuse("lin:1:10:2:3", EB_LIST_HERTZ, "lin:FIRST:LAST:COUNT");
    refuse("1:2:9", EB_LIST_ORDERS, "lin:FIRST:LAST:COUNT");
    refuse("lin:1:10:0", EB_LIST_HERTZ, "COUNT");
    refuse("lin:1:10:0.5", EB_LIST_HERTZ, "COUNT");
    refuse("lin:1:10:1e30", EB_LIST_HERTZ, "limit");
    refuse("1.5", EB_LIST_ORDERS, "whole");
    refuse("-1:3", EB_LIST_ORDERS, "whole");
    refuse("lin:0:10:4", EB_LIST_ORDERS, "step");
    refuse("1,0:999999999", EB_LIST_ORDERS, "past the limit");
    refuse("1", (eb_list_kind)99, "unknown kind");
    char *many = repeated("", "1,", 2000000, "1");
    refuse(many, EB_LIST_PLAIN, "past the limit");
    free(many);
}
END_TEST

START_TEST(appending_reports_the_line_and_bounds_memory)
{
    eb_list *list = NULL;
    eb_error error;
    fmpq_t value;
    fmpq_init(value);
    ck_assert(!ebi_list_new(&list, EB_LIST_HERTZ, NULL));
    expect_refusal(ebi_list_append(list, value, "f.txt", 3, &error), &error, "f.txt:3: frequency");
    fmpz_setbit(fmpq_numref(value), 8 << 20);
    fmpz_setbit(fmpq_denref(value), 8 << 20);
    eb_status status = EB_OK;
    for (int i = 0; i < 40 && !status; i++)
        status = ebi_list_append(list, value, NULL, 0, &error);
    expect_refusal(status, &error, "64 MiB");
    fmpq_clear(value);
    eb_list_free(list);
}
END_TEST

START_TEST(doubles_enter_exactly)
{
    eb_list *list = NULL;
    eb_error error;
    char *text = NULL;
    ck_assert(!eb_list_from_doubles(&list, (double[]){0.1, 2}, 2, EB_LIST_KA, NULL));
    ck_assert(!eb_list_canonical(&text, list, NULL));
    ck_assert_str_eq(text, "ka 3602879701896397/36028797018963968,2");
    free(text);
    eb_list_free(list);
    expect_refusal(eb_list_from_doubles(&list, (double[]){1, NAN}, 2, EB_LIST_KA, &error), &error,
                   "index 1: ka is not finite");
    expect_refusal(eb_list_from_doubles(&list, (double[]){0}, 1, EB_LIST_KA, &error), &error,
                   "positive");
    expect_refusal(eb_list_from_doubles(&list, NULL, 0, EB_LIST_KA, &error), &error, "from 1");
    ck_assert_ptr_null(list);
}
END_TEST

START_TEST(frequencies_convert_to_hertz)
{
    const char *file = "layers: [{density: 1, type: fluid, speed: 1500-20i, loss: 0.5},"
                       "{type: hard, radius: 0.5}]";
    eb_model *model = NULL;
    ck_assert(!eb_model_parse(&model, file, strlen(file), NULL, NULL));
    const double hertz[] = {
        [EB_LIST_HERTZ] = 2, [EB_LIST_OMEGA] = 1 / M_PI, [EB_LIST_KA] = 3000 / M_PI};
    for (eb_list_kind kind = EB_LIST_HERTZ; kind <= EB_LIST_KA; kind++) {
        eb_list *list = parse("lin:1:3:3", kind);
        ck_assert_int_eq(eb_list_get_kind(list), kind);
        ck_assert_double_eq_tol(eb_list_get_hertz(list, 1, model) / hertz[kind], 1, 1e-15);
        eb_list_free(list);
    }
    eb_list *angles = parse("log:1:2.5:7", EB_LIST_DEGREES);
    char *text = NULL;
    ck_assert(isnan(eb_list_get_hertz(angles, 0, model)));
    ck_assert(!eb_list_canonical(&text, angles, NULL));
    ck_assert_str_eq(text, "angle log:1:5/2:7");
    free(text);
    eb_list_free(angles);
    eb_model_free(model);
}
END_TEST

TEST_MAIN(every_form_is_exact, long_ranges_are_not_stored,
          doubles_of_a_linear_range_are_the_nearest, log_elements_have_fifteen_digits,
          bad_lists_name_their_cause, appending_reports_the_line_and_bounds_memory,
          doubles_enter_exactly, frequencies_convert_to_hertz)
