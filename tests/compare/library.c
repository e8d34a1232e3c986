/* Comparisons through the C interface. */
#include "io/files.h"

static const char rigid[] = "layers: [{type: fluid, density: 1000, speed: 1500},"
                            " {type: hard, radius: 1}]";

/* Rayleigh's backscatter, -(5/6) k^2 a^3, is right to about (ka)^2. */
static eb_comparison *compare_with_rayleigh(double factor, const eb_compare_settings *settings)
{
    char text[512] = "ka,p0\n";
    for (int i = 1; i <= 4; i++)
        sprintf(text + strlen(text), "%de-4,%.17g+0i\n", i, -factor * 5 / 6 * i * i * 1e-8);
    test_file file = file_of_text(text);
    eb_model *model = NULL;
    eb_comparison *comparison = NULL;
    eb_error error;
    ck_assert_int_eq(eb_model_parse(&model, rigid, strlen(rigid), "rigid", NULL), EB_OK);
    eb_status status =
        eb_compare(&comparison, model, file.path, NULL, NULL, settings, NULL, &error);
    ck_assert_msg(status == EB_OK, "%s", error.message);
    eb_model_free(model);
    unlink(file.path);
    return comparison;
}

START_TEST(a_diagnosis_names_a_setting_that_removes_the_error)
{
    eb_compare_settings *settings = NULL;
    ck_assert_int_eq(eb_compare_settings_new(&settings, NULL), EB_OK);
    ck_assert_int_eq(eb_compare_settings_set(settings, "tolerance", "1e-6", NULL), EB_OK);
    eb_comparison *wrong = compare_with_rayleigh(-1, settings);
    const eb_compare_summary *summary = eb_comparison_summary(wrong);
    ck_assert(!summary->passed && summary->far_field);
    ck_assert_double_eq_tol(summary->relative_l2, 2, 1e-6);
    ck_assert_int_eq(summary->worst[0].line, 5);
    ck_assert_str_eq(summary->flags, "--factor=-1");

    ck_assert_int_eq(eb_compare_settings_set(settings, "factor", "-1", NULL), EB_OK);
    ck_assert_int_eq(eb_compare_settings_set(settings, "factor", "0", NULL), EB_ERROR_INPUT);
    ck_assert_int_eq(eb_compare_settings_set(settings, "colour", "1", NULL), EB_ERROR_INPUT);
    eb_comparison *right = compare_with_rayleigh(-1, settings);
    ck_assert(eb_comparison_summary(right)->passed);
    ck_assert_ptr_null(eb_comparison_summary(right)->cause);

    const eb_comparison *both[] = {wrong, right};
    eb_job *job = NULL;
    eb_table *rows = NULL;
    ck_assert_int_eq(eb_job_comparison(&job, both, NULL, 2, NULL, NULL), EB_OK);
    ck_assert_int_eq(eb_job_collect(&rows, job, NULL), EB_OK);
    ck_assert_int_eq(eb_table_rows(rows), 8);
    slong cell = 3 * eb_table_columns(rows) + eb_table_find(rows, "error");
    ck_assert(eb_table_doubles(rows)[cell] == summary->maximum);
    eb_table_free(rows);
    eb_job_free(job);
    eb_comparison_free(wrong);
    eb_comparison_free(right);
    eb_compare_settings_free(settings);
}
END_TEST

START_TEST(the_order_is_the_slope)
{
    const double sizes[] = {0.3, 0.1, 0.1, 0.07, -1};
    double errors[5], order = 0;
    for (int i = 0; i < 5; i++)
        errors[i] = 7 * pow(fabs(sizes[i]), 2.5);
    ck_assert_int_eq(eb_convergence_order(&order, sizes, errors, 4, NULL), EB_OK);
    ck_assert_double_eq_tol(order, 2.5, 1e-13);
    ck_assert_int_eq(eb_convergence_order(&order, sizes + 1, errors + 1, 2, NULL), EB_ERROR_INPUT);
    ck_assert_int_eq(eb_convergence_order(&order, sizes, errors, 5, NULL), EB_ERROR_INPUT);
}
END_TEST

TEST_MAIN(a_diagnosis_names_a_setting_that_removes_the_error, the_order_is_the_slope)
