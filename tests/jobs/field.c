/* Near fields: closed forms, reciprocity, and the points where codes go wrong. */
#include "support/rows.h"
#include "support/stacks.h"

#define SOFT "layers: [" WATER "," CORE(soft, 1) "]\n"
#define HARD "layers: [" WATER "," CORE(hard, 1) "]\n"
#define FILLED "layers: [" WATER "," STEEL(1) "," AIR(0.9) "," STEEL(0.4) "]\n"
#define EVERYTHING "p,grad_p,u,v,grad_u,stress"

START_TEST(an_invisible_sphere_leaves_the_incident_wave)
{
#define ROCK "type: solid, density: 2700, longitudinal_speed: 6400, shear_speed: 3100, loss: 0.01"
    static const char *const loads[] = {"{type: plane, direction: [1, 2, -2]}",
                                        "{type: point_source, radius: 2, direction: [0, 3, 4]}"};
    for (int i = 0; i < 2; i++) {
        char large[400], small[400];
        (void)snprintf(large, sizeof large, "layers: [{%s}, {%s, radius: 1}]\nload: %s", ROCK, ROCK,
                       loads[i]);
        (void)snprintf(small, sizeof small, "layers: [{%s}, {%s, radius: 0.1}]\nload: %s", ROCK,
                       ROCK, loads[i]);
        request series = {.model = large,
                          .ka = "8",
                          .point = "0.3,-0.2,0.5",
                          .digits = 30,
                          .quantities = EVERYTHING ",u_spherical,v_spherical,stress_spherical"};
        request closed = series;
        closed.model = small;
        closed.ka = "0.8";
        closed.part = EB_PART_INCIDENT;
        assert_same_rows(series, closed);
    }
}
END_TEST

START_TEST(spherical_components_are_the_cartesian_ones_on_the_equator)
{
    /* At (r, 0, 0), e_r = x, e_theta = -z and e_phi = y. */
    eb_table *t = run((request){.model = FILLED,
                                .ka = "4",
                                .point = "0.95,0,0",
                                .quantities = "u,v,stress,u_spherical,stress_spherical"});
    static const struct {
        const char *spherical, *cartesian;
        double sign;
    } pairs[] = {{"ur_re", "ux_re", 1},   {"ut_re", "uz_re", -1},  {"srr_re", "sxx_re", 1},
                 {"stt_re", "szz_re", 1}, {"spp_re", "syy_re", 1}, {"srt_re", "sxz_re", -1}};
    for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++)
        ck_assert_double_eq_tol(cell(t, 0, pairs[i].spherical) / cell(t, 0, pairs[i].cartesian),
                                pairs[i].sign, 1e-13);
    ck_assert_double_eq_tol(cell(t, 0, "vx_re") / cell(t, 0, "ux_im"), 6000, 1e-9);
    eb_table_free(t);
}
END_TEST

/* The potential, times rho omega^2 at the point, that a unit source at one radius makes at another.
 */
static void response(acb_t value, test_stack s, const char *ka, double from, double to)
{
    char text[STACK_TEXT], point[96];
    (void)snprintf(s.load, sizeof s.load, "type: point_source, radius: %.9g", from);
    stack_text(text, &s);
    (void)snprintf(point, sizeof point, "%.12g,0,%.12g", 0.6 * to, -0.8 * to);
    eb_table *t = run((request){.model = text, .ka = ka, .point = point, .digits = 20});
    eb_table_get_acb(value, t, 0, eb_table_find(t, "p_re"));
    ck_assert_int_ge(acb_rel_accuracy_bits(value), 64);
    eb_table_free(t);
}

START_TEST(source_and_receiver_may_change_places)
{
    test_random r = {6};
    acb_t there, back;
    acb_init(there);
    acb_init(back);
    for (int tried = 0; tried < 25;) {
        test_stack s = random_stack(&r, 0);
        int m[2] = {(int)random_below(&r, s.media), (int)random_below(&r, s.media)};
        double radius[2];
        bool suitable = true;
        for (int i = 0; i < 2; i++) {
            radius[i] = stack_round(s.radius[m[i] + 1] + random_uniform(&r, 0.1, 0.9) *
                                                             (s.radius[m[i]] - s.radius[m[i] + 1]),
                                    7);
            suitable &= !s.has_shear[m[i]] && !strstr(s.keys[m[i]], "viscosity");
        }
        if (!suitable || fabs(log(radius[0] / radius[1])) < 0.2)
            continue;
        tried++;
        char ka[32];
        (void)snprintf(ka, sizeof ka, "%.4g", random_log_uniform(&r, 0.01, 20));
        /* A source of amplitude A has the volume acceleration 4 pi A / rho. */
        response(there, s, ka, radius[0], radius[1]);
        response(back, s, ka, radius[1], radius[0]);
        acb_mul_si(there, there, lround(1e4 * s.density[m[0]]), 200);
        acb_mul_si(back, back, lround(1e4 * s.density[m[1]]), 200);
        ck_assert(acb_overlaps(there, back));
    }
    acb_clear(there);
    acb_clear(back);
}
END_TEST

START_TEST(special_points_agree_with_their_neighbours)
{
    static const char *const pairs[][2] = {
        {"0,0,0", "1e-30,0,-1e-30"},
        {"0,0,0.95", "1e-30,0,0.95"},
        {"0,0,-2", "0,1e-30,-2"},
        {"0,0.54,0.72", "0,0.54,0.720000000000000000000000000001"},
        {"0,0,5000", "0,1e-26,5000"}};
    for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++) {
        request at = {.model = FILLED, .ka = "5", .point = pairs[i][0], .quantities = EVERYTHING};
        request beside = at;
        beside.point = pairs[i][1];
        beside.digits = 22;
        assert_same_rows(at, beside);
        at.simd = "";
        assert_same_rows(at, beside);
    }
}
END_TEST

START_TEST(either_side_of_an_interface_may_be_chosen)
{
    request r = {.model = FILLED,
                 .ka = "5",
                 .point = "0.6,0,0.8",
                 .quantities = "u_spherical,stress_spherical"};
    eb_table *outside = run(r);
    r.layer = 2;
    eb_table *inside = run(r);
    ck_assert(cell(outside, 0, "layer") == 1 && cell(inside, 0, "layer") == 2);
    ck_assert_double_eq_tol(cell(inside, 0, "ur_re") / cell(outside, 0, "ur_re"), 1, 1e-14);
    ck_assert_double_eq_tol(cell(inside, 0, "srr_re") / cell(outside, 0, "srr_re"), 1, 1e-13);
    ck_assert_double_gt(fabs(cell(inside, 0, "ut_re") / cell(outside, 0, "ut_re") - 1), 0.01);
    char message[EB_MESSAGE_SIZE];
    r.layer = 3;
    ck_assert_ptr_null(try_run(r, message));
    ck_assert_ptr_nonnull(strstr(message, "outside layer 3"));
    eb_table_free(outside);
    eb_table_free(inside);
}
END_TEST

static void assert_zero(request r, const char *err, double size, slong most_terms)
{
    eb_table *t = run(r);
    ck_assert_int_eq(eb_table_status(t, 0), EB_ROW_PROVED);
    ck_assert_double_le(cell(t, 0, err), 1e-16 * size);
    ck_assert_double_le(fabs(eb_table_doubles(t)[5]), cell(t, 0, err));
    ck_assert_double_le(cell(t, 0, "terms"), (double)most_terms);
    eb_table_free(t);
}

START_TEST(a_quantity_that_vanishes_gets_an_absolute_err)
{
    assert_zero((request){.model = SOFT, .ka = "5", .point = "0.6,0,0.8"}, "p_err", 1, 50);
    assert_zero((request){.model = HARD, .ka = "5", .point = "0,0,-1", .quantities = "grad_p"},
                "grad_p_err", 5, 50);
    /* No boundary condition says so: the band is symmetric about the equator. */
    assert_zero((request){.model = FILLED "load: {type: surface, radius: 1, theta: [60, 120]}",
                          .ka = "2",
                          .point = "0,0,0",
                          .quantities = "u"},
                "u_err", 1e-200, 400);
    /* A tiny value is not taken for zero. */
    request near = {.model = SOFT,
                    .ka = "5",
                    .point = "0,0,1.00000000000000000000000000000000000000000000000001"};
    request finer = near;
    finer.digits = 30;
    assert_same_rows(near, finer);
}
END_TEST

START_TEST(nodes_just_inside_a_core_are_evaluated_where_they_are)
{
    char message[EB_MESSAGE_SIZE];
    eb_table *inside =
        try_run((request){.model = SOFT, .ka = "5", .point = "0,0,-0.99999"}, message);
    ck_assert_ptr_nonnull(strstr(message, "1 of 1 points lie just inside the core"));
    eb_table *outside = run((request){.model = SOFT, .ka = "5", .point = "0,0,-1.00001"});
    ck_assert_double_eq_tol(cell(inside, 0, "p_re") / cell(outside, 0, "p_re"), -1, 1e-3);
    ck_assert_int_eq(eb_table_status(inside, 0), EB_ROW_PROVED);
    eb_table_free(inside);
    eb_table_free(outside);
}
END_TEST

START_TEST(points_without_a_field_are_errors_or_masked)
{
    const char *lit = HARD "load: {type: point_source, radius: 2, direction: [0, 3, 4]}";
    char message[EB_MESSAGE_SIZE];
    ck_assert_ptr_null(try_run((request){.model = lit, .ka = "1", .point = "0,0.5,0"}, message));
    ck_assert(strstr(message, "0.5") && strstr(message, "inside the core"));
    ck_assert_ptr_null(try_run((request){.model = lit, .ka = "1", .point = "0,1.2,1.6"}, message));
    ck_assert_ptr_nonnull(strstr(message, "on the source"));
    eb_points *line;
    ck_assert(eb_points_grid(&line, "line:0,-1.2,-1.6:0,1.2,1.6:3", NULL) == EB_OK);
    for (int fast = 0; fast < 2; fast++) {
        eb_table *t =
            run((request){.model = lit, .ka = "1", .points = line, .simd = fast ? "" : NULL});
        ck_assert_int_eq(eb_table_status(t, 0), fast ? EB_ROW_FLOAT : EB_ROW_PROVED);
        for (slong row = 1; row < 3; row++)
            ck_assert(eb_table_status(t, row) == EB_ROW_MASKED && isnan(cell(t, row, "p_re")));
        eb_table_free(t);
    }
    eb_points_free(line);
}
END_TEST

START_TEST(a_series_that_does_not_converge_fails)
{
    const char *struck = FILLED "load: {type: point_force, radius: 1}";
    static const char *const points[] = {"1,0,0", "1.0000001,0,0"};
    for (int i = 0; i < 4; i++) {
        eb_table *t = run((request){
            .model = struck, .ka = "2", .point = points[i % 2], .simd = i / 2 ? "" : NULL});
        ck_assert_int_eq(eb_table_status(t, 0), EB_ROW_FAILED);
        ck_assert(isinf(cell(t, 0, "p_err")));
        ck_assert_ptr_nonnull(strstr(eb_table_note(t, 0), "0 digits reached"));
        eb_table_free(t);
    }
}
END_TEST

TEST_MAIN(an_invisible_sphere_leaves_the_incident_wave,
          spherical_components_are_the_cartesian_ones_on_the_equator,
          source_and_receiver_may_change_places, special_points_agree_with_their_neighbours,
          either_side_of_an_interface_may_be_chosen, a_quantity_that_vanishes_gets_an_absolute_err,
          nodes_just_inside_a_core_are_evaluated_where_they_are,
          points_without_a_field_are_errors_or_masked, a_series_that_does_not_converge_fails)
