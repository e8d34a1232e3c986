/* Running a search from texts. */
#ifndef EB_TESTS_RESONANCE_FIND_H
#define EB_TESTS_RESONANCE_FIND_H

#include <string.h>

#include "support/test.h"

enum { ORDER, FREQUENCY, Q = FREQUENCY + 3, STATUS, COLUMNS };

static inline eb_model *model_of(const char *text)
{
    eb_model *model;
    eb_error error;
    ck_assert_msg(!eb_model_parse(&model, text, strlen(text), "m", &error), "%s", error.message);
    return model;
}

/* The band is in hertz. */
static inline eb_table *find(const char *text, const char *orders, const char *band, double least_q,
                             slong digits)
{
    eb_model *model = model_of(text);
    eb_list *order_list, *band_list;
    eb_options *options;
    eb_job *job;
    eb_table *table = NULL;
    eb_error error;
    ck_assert_msg(
        !eb_list_parse(&order_list, orders, EB_LIST_ORDERS, &error) &&
            !eb_list_parse(&band_list, band, EB_LIST_HERTZ, &error) &&
            !eb_options_new(&options, &error) && !eb_options_set_digits(options, digits, &error) &&
            !eb_options_set_threads(options, 1, &error) &&
            !eb_job_resonances(&job, model, order_list, band_list, least_q, options, &error) &&
            !eb_job_collect(&table, job, &error),
        "%s", error.message);
    eb_job_free(job);
    eb_options_free(options);
    eb_list_free(band_list);
    eb_list_free(order_list);
    eb_model_free(model);
    return table;
}

static inline double cell(const eb_table *table, slong row, slong column)
{
    return eb_table_doubles(table)[row * COLUMNS + column];
}

/* The row's frequency, which must be proved to the digits in each part. */
static inline void get_proved(acb_t f, const eb_table *table, slong row, slong digits)
{
    ck_assert_int_eq(eb_table_status(table, row), EB_ROW_PROVED);
    eb_table_get_acb(f, table, row, FREQUENCY);
    ck_assert_int_ge(arb_rel_accuracy_bits(acb_realref(f)), (slong)(3.32 * (double)digits) - 2);
    ck_assert_int_ge(arb_rel_accuracy_bits(acb_imagref(f)), (slong)(3.32 * (double)digits) - 2);
}

#endif
