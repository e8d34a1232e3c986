/* Running jobs from text through the public interface, and comparing their rows. */
#ifndef EB_TESTS_SUPPORT_ROWS_H
#define EB_TESTS_SUPPORT_ROWS_H

#include <stdbool.h>
#include <string.h>

#include "support/test.h"

#define WATER "{type: fluid, density: 1000, speed: 1500}"
#define STEEL(radius)                                                                              \
    "{type: solid, radius: " #radius ", density: 7850, young: 210e9, poisson: 0.3}"
#define AIR(radius) "{type: fluid, radius: " #radius ", density: 1.2, speed: 340}"
#define CORE(type, radius) "{type: " #type ", radius: " #radius "}"

/* What is not set has its default. Points choose `field`, and `modes` itself; else it is `far`. */
typedef struct {
    const char *model, *ka, *theta, *point, *quantities;
    const eb_points *points;
    const char *simd; /* chooses the fast path; "" for the best instruction set */
    slong digits, bits, terms, layer, threads, budget;
    eb_part part;
    bool modes, require_proof;
} request;

#define MUST(call) ck_assert_msg((call) == EB_OK, "%s", error.message)

static inline eb_options *options_of(request r)
{
    eb_options *options;
    eb_error error;
    MUST(eb_options_new(&options, &error));
    MUST(eb_options_set_digits(options, r.digits ? r.digits : 16, &error));
    if (r.bits)
        MUST(eb_options_set_bits(options, r.bits, &error));
    if (r.simd)
        MUST(eb_options_set_double(options, *r.simd ? r.simd : NULL, &error));
    if (r.budget)
        MUST(eb_options_set_proof_budget(options, r.budget, &error));
    MUST(eb_options_set_terms(options, r.terms, &error));
    MUST(eb_options_set_threads(options, r.threads ? r.threads : 1, &error));
    MUST(eb_options_set_quantities(options, r.quantities ? r.quantities : "p", &error));
    MUST(eb_options_set_part(options, r.part, &error));
    MUST(eb_options_set_layer(options, r.layer, &error));
    eb_options_set_require_proof(options, r.require_proof);
    return options;
}

/* NULL if the job is refused; `message`, if not NULL, gets the refusal or the job's notice. */
static inline eb_table *try_run(request r, char *message)
{
    eb_error error;
    eb_model *model;
    eb_list *ka, *theta = NULL;
    eb_points *point = NULL;
    eb_job *job;
    eb_table *table = NULL;
    MUST(eb_model_parse(&model, r.model, strlen(r.model), "model", &error));
    MUST(eb_list_parse(&ka, r.ka, EB_LIST_KA, &error));
    if (r.theta)
        MUST(eb_list_parse(&theta, r.theta, EB_LIST_DEGREES, &error));
    if (r.point)
        MUST(eb_points_parse(&point, &r.point, 1, &error));
    const eb_points *points = r.points ? r.points : point;
    eb_options *options = options_of(r);
    eb_status status = points    ? eb_job_field(&job, model, ka, points, options, &error)
                       : r.modes ? eb_job_modes(&job, model, ka, options, &error)
                                 : eb_job_far(&job, model, ka, theta, options, &error);
    if (status == EB_OK)
        MUST(eb_job_collect(&table, job, &error));
    const char *said = status == EB_OK ? eb_job_notice(job) : error.message;
    if (message)
        (void)snprintf(message, EB_MESSAGE_SIZE, "%s", said ? said : "");
    eb_job_free(job);
    eb_options_free(options);
    eb_points_free(point);
    eb_list_free(theta);
    eb_list_free(ka);
    eb_model_free(model);
    return table;
}

static inline eb_table *run(request r)
{
    char message[EB_MESSAGE_SIZE];
    eb_table *table = try_run(r, message);
    ck_assert_msg(table, "%s", message);
    return table;
}

static inline double cell(const eb_table *table, slong row, const char *name)
{
    slong column = eb_table_find(table, name);
    ck_assert_msg(column >= 0, "no column %s", name);
    return eb_table_doubles(table)[row * eb_table_columns(table) + column];
}

/* Enough for every comparison in the tests. */
#define TEST_PRECISION 4000

static inline void printed_real(arb_t x, const eb_table *table, slong row, slong column)
{
    char text[1400];
    eb_table_text(text, sizeof text, table, row, column);
    ck_assert_msg(arb_set_str(x, text, 64 + 8 * (slong)strlen(text)) == 0, "not a number: %s",
                  text);
}

/* The value as it is printed, without its err. */
static inline void printed_value(acb_t z, const eb_table *table, slong row, slong column)
{
    printed_real(acb_realref(z), table, row, column);
    printed_real(acb_imagref(z), table, row, column + 1);
}

/* How a row stands to a reference row with the same columns, in its worst quantity. */
typedef struct {
    double share_of_err; /* distance over both printed errs: at most 1 if they are true */
    double distance;     /* log10 of the distance over the quantity's size */
    double width;        /* log10 of the row's err over the quantity's size */
} agreement;

static inline double log10_ratio(const mag_t a, const mag_t b)
{
    if (mag_is_special(a) || mag_is_special(b))
        return mag_is_zero(a) ? -INFINITY : mag_is_inf(b) ? -INFINITY : INFINITY;
    return log10((double)MAG_MAN(a) / (double)MAG_MAN(b)) +
           (double)(MAG_EXP(a) - MAG_EXP(b)) * log10(2);
}

static inline agreement agree(const eb_table *table, const eb_table *reference, slong row)
{
    agreement worst = {0, -INFINITY, -INFINITY};
    acb_t a, b;
    mag_t distance, size, own, err;
    acb_init(a);
    acb_init(b);
    mag_init(distance);
    mag_init(size);
    mag_init(own);
    mag_init(err);
    for (slong column = 0; column < eb_table_columns(table); column++) {
        if (eb_table_column_kind(table, column) == EB_COLUMN_RE) {
            printed_value(a, table, row, column);
            printed_value(b, reference, row, column);
            acb_get_mag(own, b);
            mag_max(size, size, own);
            acb_sub(a, a, b, TEST_PRECISION);
            acb_get_mag_lower(own, a);
            mag_max(distance, distance, own);
        } else if (eb_table_column_kind(table, column) == EB_COLUMN_ERR) {
            printed_real(acb_realref(a), table, row, column);
            printed_real(acb_realref(b), reference, row, column);
            arb_get_mag(err, acb_realref(a));
            worst.distance = fmax(worst.distance, log10_ratio(distance, size));
            worst.width = fmax(worst.width, log10_ratio(err, size));
            arb_get_mag(own, acb_realref(b));
            mag_add(err, err, own);
            worst.share_of_err = fmax(worst.share_of_err, pow(10, log10_ratio(distance, err)));
            mag_zero(distance);
            mag_zero(size);
        }
    }
    acb_clear(a);
    acb_clear(b);
    return worst;
}

/* Every row of `r` holds that of `reference`, and is as narrow as its digits ask. */
static inline void assert_same_rows(request r, request reference)
{
    eb_table *table = run(r), *truth = run(reference);
    ck_assert_int_eq(eb_table_rows(table), eb_table_rows(truth));
    for (slong row = 0; row < eb_table_rows(table); row++) {
        agreement a = agree(table, truth, row);
        bool holds = eb_table_status(table, row) == EB_ROW_FLOAT
                         ? a.distance <= -9
                         : a.share_of_err <= 1 && a.width <= (r.simd     ? -9
                                                              : r.digits ? (double)-r.digits
                                                                         : -16);
        ck_assert_msg(holds, "row %ld at ka = %s: off by 1e%.1f, err 1e%.1f, in\n%s", (long)row,
                      r.ka, a.distance, a.width, r.model);
    }
    eb_table_free(table);
    eb_table_free(truth);
}

/* The value in columns NAME_re and NAME_im is `expected`, within an err of at most 10^-digits of
 * it. */
static inline void assert_value(const eb_table *table, slong row, const char *name,
                                const acb_t expected, slong digits)
{
    char column[32];
    (void)snprintf(column, sizeof column, "%s_re", name);
    acb_t z;
    acb_init(z);
    eb_table_get_acb(z, table, row, eb_table_find(table, column));
    ck_assert_msg(acb_overlaps(z, expected), "%s in row %ld misses its value", name, (long)row);
    slong bits = digits * 332 / 100 - 2;
    ck_assert_int_ge(acb_rel_accuracy_bits(z), bits);
    ck_assert_int_ge(acb_rel_accuracy_bits(expected), bits);
    acb_clear(z);
}

#endif
