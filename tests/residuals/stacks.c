/* Residuals of seeded random stacks under every load, in every arithmetic. */
#include "support/stacks.h"
#include "support/test.h"

static const eb_residual_sample small = {3, 4, 1};

static eb_table *residuals_of(const char *text, double ka, const eb_options *options)
{
    eb_model *model;
    eb_list *frequencies;
    eb_job *job = NULL;
    eb_table *table = NULL;
    eb_error error;
    ck_assert_msg(eb_model_parse(&model, text, strlen(text), "stack", &error) == EB_OK &&
                      eb_list_from_doubles(&frequencies, &ka, 1, EB_LIST_KA, &error) == EB_OK &&
                      eb_job_residuals(&job, model, frequencies, &small, options, &error) ==
                          EB_OK &&
                      eb_job_collect(&table, job, &error) == EB_OK,
                  "%s\n%s", error.message, text);
    eb_job_free(job);
    eb_list_free(frequencies);
    eb_model_free(model);
    return table;
}

static double cell(const eb_table *table, slong row, const char *name)
{
    return eb_table_doubles(table)[row * eb_table_columns(table) + eb_table_find(table, name)];
}

/* Every row has this status and a relative residual within `limit`. Returns the largest. */
static double expect_rows(const char *text, double ka, const eb_options *options,
                          eb_row_status status, double limit)
{
    eb_table *table = residuals_of(text, ka, options);
    double largest = 0;
    acb_t residual;
    acb_init(residual);
    ck_assert_int_ge(eb_table_rows(table), 4);
    for (slong row = 0; row < eb_table_rows(table); row++) {
        double relative = cell(table, row, "relative"), err = cell(table, row, "residual_err");
        eb_table_get_acb(residual, table, row, eb_table_find(table, "residual_re"));
        bool sound =
            status == EB_ROW_FLOAT ? isnan(err) : acb_contains_zero(residual) && err <= limit;
        ck_assert_msg(sound && eb_table_status(table, row) == status && relative <= limit,
                      "ka %.17g, layer %g, check %g: %g, %s\n%s", ka, cell(table, row, "layer"),
                      cell(table, row, "check"), relative,
                      eb_row_status_name(eb_table_status(table, row)), text);
        largest = fmax(largest, relative);
    }
    acb_clear(residual);
    eb_table_free(table);
    return largest;
}

typedef struct {
    int count;
    unsigned flags;
    double least_ka, most_ka;
} draw;

/* Returns the geometric mean of each stack's largest residual, and frees the options. */
static double expect_stacks(eb_options *options, draw stacks, eb_row_status status, double limit)
{
    test_random r = {(uint64_t)stacks.count};
    double sum = 0;
    for (int i = 0; i < stacks.count; i++) {
        char text[STACK_TEXT];
        test_stack s = random_stack(&r, stacks.flags);
        stack_text(text, &s);
        double ka = random_log_uniform(&r, stacks.least_ka, stacks.most_ka);
        sum += log(expect_rows(text, ka, options, status, limit));
    }
    eb_options_free(options);
    return exp(sum / stacks.count);
}

static eb_options *new_options(void)
{
    eb_options *options;
    ck_assert_int_eq(eb_options_new(&options, NULL), EB_OK);
    eb_options_set_threads(options, 1, NULL);
    return options;
}

START_TEST(balls_contain_zero_and_are_narrow)
{
    eb_options *options = new_options();
    eb_options_set_digits(options, 25, NULL);
    expect_stacks(options, (draw){60, 0, 1e-3, 30}, EB_ROW_PROVED, 1e-25);
}
END_TEST

START_TEST(fixed_bits_and_partial_sums_contain_zero)
{
    eb_options *options = new_options();
    eb_options_set_bits(options, 200, NULL);
    eb_options_set_terms(options, 5, NULL);
    expect_stacks(options, (draw){30, 0, 0.5, 10}, EB_ROW_TRUNCATED, 1e-42);
}
END_TEST

/* Thin solids between gases cost a floating-point solve seven digits, so it is the typical stack
 * that shows the format's precision. */
START_TEST(doubles_show_their_rounding)
{
    eb_options *options = new_options();
    eb_options_set_double(options, NULL, NULL);
    double typical = expect_stacks(options, (draw){60, 0, 1, 20}, EB_ROW_FLOAT, 1e-7);
    ck_assert_msg(typical > 1e-16 && typical < 1e-13, "%g", typical);
}
END_TEST

/* The basis j_n, y_n cannot stand the strong damping of a viscous shear wave. */
START_TEST(both_emulated_formulations_show_their_rounding)
{
    for (int scaled = 0; scaled < 2; scaled++) {
        eb_options *options = new_options();
        eb_options_set_emulation(options, "binary128", scaled, NULL);
        eb_options_set_terms(options, 6, NULL);
        double typical =
            expect_stacks(options, (draw){24, STACK_LOSSLESS, 1, 4}, EB_ROW_FLOAT, 1e-29);
        ck_assert_msg(typical > 1e-34 && typical < 1e-31, "%g", typical);
    }
}
END_TEST

START_TEST(a_bad_sample_is_refused)
{
    static const eb_residual_sample bad[] = {{1, 4, 4}, {4, 1, 4}, {4, 4, 0}, {1001, 4, 4}};
    const char *text = "layers: [{material: water}, {type: hard, radius: 1}]";
    eb_model *model;
    eb_list *frequencies;
    eb_job *job;
    eb_error error;
    ck_assert_int_eq(eb_model_parse(&model, text, strlen(text), "ball", NULL), EB_OK);
    ck_assert_int_eq(eb_list_parse(&frequencies, "1", EB_LIST_KA, NULL), EB_OK);
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        ck_assert_int_eq(eb_job_residuals(&job, model, frequencies, bad + i, NULL, &error),
                         EB_ERROR_INPUT);
        ck_assert(!job && strstr(error.message, "sample"));
    }
    ck_assert_int_eq(eb_job_residuals(&job, model, frequencies, NULL, NULL, NULL), EB_OK);
    eb_job_free(job);
    eb_list_free(frequencies);
    eb_model_free(model);
}
END_TEST

TEST_MAIN(balls_contain_zero_and_are_narrow, fixed_bits_and_partial_sums_contain_zero,
          doubles_show_their_rounding, both_emulated_formulations_show_their_rounding,
          a_bad_sample_is_refused)
