/* The paper's algorithm against the balls, which share neither its basis nor its solver. */
#include <string.h>

#include "precision/measure.h"
#include "support/test.h"

#define WATER "{type: fluid, density: 1000, speed: 1500"
#define STEEL "{type: solid, density: 7850, young: 210e9, poisson: 0.3"
#define RUBBER "{type: solid, density: 1130, young: 2e8, poisson: 0.4, loss: 0.02"
#define SYRUP "{type: fluid, density: 1400, speed: 1800, viscosity: 2e5, bulk_viscosity: 1e5"

/* Every pair of media touches somewhere, and every core lies under each medium that it may. */
static const char *const stacks[] = {
    "[" WATER "}, " STEEL ", radius: 1}, " WATER ", radius: 0.8}, " RUBBER ", radius: 0.5}]",
    "[" STEEL "}, " RUBBER ", radius: 1}, " SYRUP ", radius: 0.8}, {type: hard, radius: 0.5}]",
    "[" WATER "}, " SYRUP ", radius: 1}, " STEEL ", radius: 0.8}, {type: soft, radius: 0.5}]",
    "[" SYRUP "}, " WATER ", radius: 1}, " WATER ", radius: 0.8, loss: 0.1},"
    " {type: impedance, radius: 0.5, impedance: 2e6-1e6i}]"};

static const char *const loads[] = {"{type: plane, direction: [1, 2, 2], amplitude: 2+1i}",
                                    "{type: point_source, radius: 4}",
                                    "{type: point_source, radius: 0.85}",
                                    "{type: point_force, radius: 0.8}",
                                    "{type: surface, radius: 1, theta: [20, 70]}",
                                    "{type: converging}"};

static const char *const s135 =
    "[" WATER "}, " STEEL ", radius: 5}, " WATER ", radius: 4.992}, " STEEL ", radius: 3}, " WATER
    ", radius: 2.98}, {type: hard, radius: 1}]";

typedef enum { FAR, MODES, FIELD } command;

typedef struct {
    command command;
    const char *layers, *load, *ka;
    const char *points[3];
    slong terms;
    eb_part part;
} problem;

/* In balls if `format` is NULL. */
static eb_table *solve(const problem *p, const char *format, int scaled)
{
    char text[1024];
    eb_model *model;
    eb_list *ka, *angles;
    eb_points *points = NULL;
    eb_options *options;
    eb_job *job;
    eb_table *table;
    eb_error error = {0};
    (void)snprintf(text, sizeof text, "{layers: %s, load: %s}", p->layers,
                   p->load ? p->load : "{type: plane}");
    eb_status status = eb_model_parse(&model, text, strlen(text), "model", &error);
    ck_assert_msg(status == EB_OK, "%s", error.message);
    ck_assert(!eb_list_parse(&ka, p->ka, EB_LIST_KA, NULL));
    ck_assert(!eb_list_parse(&angles, "0,90,133,180", EB_LIST_DEGREES, NULL));
    ck_assert(!eb_options_new(&options, NULL) && !eb_options_set_threads(options, 1, NULL));
    ck_assert(!eb_options_set_quantities(options, "p,grad_p,v,grad_u,stress", NULL));
    ck_assert(!eb_options_set_terms(options, p->terms, NULL));
    ck_assert(!eb_options_set_part(options, p->part, NULL));
    ck_assert(format ? !eb_options_set_emulation(options, format, scaled, NULL)
                     : !eb_options_set_digits(options, 36, NULL));
    if (p->command == FIELD) {
        slong count = 0;
        while (count < 3 && p->points[count])
            count++;
        ck_assert(!eb_points_parse(&points, p->points, count, NULL));
        status = eb_job_field(&job, model, ka, points, options, &error);
    } else {
        status = p->command == FAR ? eb_job_far(&job, model, ka, angles, options, &error)
                                   : eb_job_modes(&job, model, ka, options, &error);
    }
    ck_assert_msg(status == EB_OK, "%s", error.message);
    ck_assert(!eb_job_collect(&table, job, NULL));
    eb_job_free(job);
    eb_options_free(options);
    eb_points_free(points);
    eb_list_free(angles);
    eb_list_free(ka);
    eb_model_free(model);
    return table;
}

/* The relative error; NAN if a row failed. */
static double error_of(const problem *p, const char *format, int scaled)
{
    eb_table *trial = solve(p, format, scaled), *reference = solve(p, NULL, 0);
    ebi_deviation found;
    ebi_deviation_init(&found, trial, reference);
    ck_assert(found.status == EB_ROW_FLOAT || found.status == EB_ROW_FAILED);
    double error = found.status == EB_ROW_FAILED ? NAN : mag_get_d(found.error);
    ebi_deviation_clear(&found);
    eb_table_free(trial);
    eb_table_free(reference);
    return error;
}

static void assert_accurate(const problem *p, double tolerance)
{
    for (int scaled = 0; scaled < 2; scaled++) {
        double error = error_of(p, "binary128", scaled);
        ck_assert_msg(error < tolerance, "%g, scaled %d: %s %s", error, scaled, p->layers, p->load);
    }
}

static void assert_fails(const problem *p, const char *format, int scaled, const char *cause)
{
    eb_table *table = solve(p, format, scaled);
    ck_assert_int_eq(eb_table_status(table, 0), EB_ROW_FAILED);
    ck_assert_ptr_nonnull(strstr(eb_table_note(table, 0), cause));
    ck_assert(isnan(eb_table_doubles(table)[eb_table_find(table, "terms") - 3]));
    eb_table_free(table);
}

START_TEST(far_fields_agree_for_every_interface_and_load)
{
    for (size_t s = 0; s < sizeof stacks / sizeof *stacks; s++)
        for (size_t l = 0; l < sizeof loads / sizeof *loads; l++)
            assert_accurate(&(problem){FAR, stacks[s], loads[l], .ka = "1.5"}, 1e-27);
    assert_accurate(&(problem){FAR, stacks[0], "{type: point_source, radius: 0}", .ka = "1.5"},
                    1e-27);
}
END_TEST

START_TEST(near_fields_agree_in_every_medium_and_at_the_centre)
{
    for (size_t s = 0; s < sizeof stacks / sizeof *stacks; s++)
        assert_accurate(
            &(problem){FIELD, stacks[s], loads[0], .ka = "2", {"1,1,1", "0,0.9,0.1", "0.2,0,-0.6"}},
            1e-27);
    assert_accurate(
        &(problem){FIELD, stacks[0], loads[1], .ka = "2", {"0,0,0", "0,0.3,0", "0,0,-2"}}, 1e-27);
    assert_accurate(&(problem){FIELD, stacks[0], loads[3], .ka = "2", {"0,0,0", "3,0,0"}}, 1e-27);
    for (eb_part part = EB_PART_SCATTERED; part <= EB_PART_INCIDENT; part++)
        assert_accurate(&(problem){FIELD, stacks[0], loads[0], .ka = "2", {"0,0,2"}, .part = part},
                        1e-27);
}
END_TEST

START_TEST(modes_and_partial_sums_agree)
{
    assert_accurate(&(problem){MODES, stacks[0], NULL, .ka = "3", .terms = 12}, 1e-27);
    assert_accurate(&(problem){FAR, stacks[2], NULL, .ka = "9", .terms = 4}, 1e-27);
}
END_TEST

/* With so narrow a range, orders from 100 on lie in the cup in all the inner layers. */
START_TEST(scaling_outlasts_overflow_through_the_uniform_expansions)
{
    problem p = {FIELD, s135, NULL, .ka = "110", {"0,0,-5", "0,2,0"}};
    assert_fails(&p, "113:255", 0, "overflowed");
    ck_assert_double_lt(error_of(&p, "113:255", 1), 1e-27);
    assert_fails(&p, "113:63", 1, "overflowed");
}
END_TEST

START_TEST(the_error_follows_the_format)
{
    problem p = {FAR, stacks[0], NULL, .ka = "1.5"};
    double single = error_of(&p, "binary32", 1), twice = error_of(&p, "binary64", 1);
    ck_assert_msg(single > 1e-9 && single < 1e-3, "%g", single);
    ck_assert_msg(twice > 1e-18 && twice < 1e-12, "%g", twice);
}
END_TEST

START_TEST(hopeless_series_fail_with_their_cause)
{
    const char *hard = "[" WATER "}, {type: hard, radius: 1}]";
    assert_fails(&(problem){FAR, hard, NULL, .ka = "1"}, "11:15", 1, "overflowed");
    assert_fails(
        &(problem){FIELD, hard, "{type: point_source, radius: 1.0001}", .ka = "1", {"1,0,0"}},
        "12:100000", 0, "did not converge");
    const char *viscous = "[{type: fluid, density: 1000, speed: 1500, viscosity: 1e-3},"
                          " {type: hard, radius: 1}]";
    assert_fails(&(problem){FAR, viscous, NULL, .ka = "1"}, "binary64", 0, "singular");
    ck_assert_double_lt(error_of(&(problem){FAR, viscous, NULL, .ka = "1"}, "binary64", 1), 1e-10);
}
END_TEST

/* The series on the surface overflows, and the others end before that order. */
START_TEST(a_row_does_not_depend_on_its_neighbours)
{
    problem with = {FIELD, s135, NULL, .ka = "45", {"0,0,5", "0,0,1.5", "0,1.5,0"}};
    problem without = {FIELD, s135, NULL, .ka = "45", {"0,1.5,0"}};
    eb_table *all = solve(&with, "24:127", 0), *one = solve(&without, "24:127", 0);
    slong columns = eb_table_columns(all);
    ck_assert_int_eq(eb_table_status(all, 0), EB_ROW_FAILED);
    ck_assert_int_eq(eb_table_status(all, 2), EB_ROW_FLOAT);
    ck_assert_mem_eq(eb_table_doubles(all) + 2 * columns, eb_table_doubles(one),
                     columns * sizeof(double));
    eb_table_free(all);
    eb_table_free(one);
}
END_TEST

TEST_MAIN(far_fields_agree_for_every_interface_and_load,
          near_fields_agree_in_every_medium_and_at_the_centre, modes_and_partial_sums_agree,
          scaling_outlasts_overflow_through_the_uniform_expansions, the_error_follows_the_format,
          hopeless_series_fail_with_their_cause, a_row_does_not_depend_on_its_neighbours)
