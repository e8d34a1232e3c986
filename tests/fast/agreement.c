/* The fast path against balls, with each instruction set that this processor has. */
#include "support/rows.h"
#include "support/stacks.h"

#define SHELL "layers: [" WATER "," STEEL(1) "," CORE(soft, 0.98) "]"

static const char *const instruction_sets[] = {"portable", "avx2", "avx512"};

/* Compares every row, and returns the share that stayed on the fast path. */
static double compare(request r)
{
    r.digits = 12;
    eb_table *truth = run(r);
    double kept = 1;
    for (size_t i = 0; i < sizeof instruction_sets / sizeof *instruction_sets; i++) {
        eb_options *options = options_of(r);
        bool available = eb_options_set_double(options, instruction_sets[i], NULL) == EB_OK;
        eb_options_free(options);
        if (!available)
            continue;
        request fast = r;
        fast.simd = instruction_sets[i];
        eb_table *t = run(fast);
        double floats = 0;
        for (slong row = 0; row < eb_table_rows(t); row++) {
            if (eb_table_status(truth, row) == EB_ROW_MASKED)
                continue;
            double distance = agree(t, truth, row).distance;
            ck_assert_msg(distance <= -9, "%s, row %ld at ka = %s: off by 1e%.1f in\n%s", fast.simd,
                          (long)row, r.ka, distance, r.model);
            floats += eb_table_status(t, row) == EB_ROW_FLOAT;
        }
        kept = fmin(kept, floats / (double)eb_table_rows(t));
        eb_table_free(t);
    }
    eb_table_free(truth);
    return kept;
}

START_TEST(far_fields_of_random_stacks)
{
    test_random r = {4};
    double kept = 0;
    for (int i = 0; i < 30; i++) {
        test_stack s = random_stack(&r, 0);
        char text[STACK_TEXT];
        stack_text(text, &s);
        kept += compare((request){
            .model = text, .ka = "log:0.5:40:5", .theta = i % 2 ? "180" : "lin:0:180:11"});
    }
    ck_assert_double_ge(kept / 30, 0.6);
}
END_TEST

START_TEST(near_fields_of_random_stacks)
{
    test_random r = {5};
    double kept = 0;
    for (int i = 0; i < 20; i++) {
        test_stack s = random_stack(&r, 0);
        char text[STACK_TEXT];
        stack_text(text, &s);
        double xyz[3 * 10];
        slong count = 0;
        while (count < 10)
            count += stack_point(xyz + 3 * count, &s,
                                 random_below(&r, 2) ? 0 : (int)random_below(&r, s.media), &r);
        eb_points *points;
        ck_assert(eb_points_from_doubles(&points, xyz, count, NULL) == EB_OK);
        static const char *const quantities[] = {"p", "grad_p,u", "stress,grad_u"};
        kept += compare(
            (request){.model = text, .ka = "9", .points = points, .quantities = quantities[i % 3]});
        eb_points_free(points);
    }
    ck_assert_double_ge(kept / 20, 0.6);
}
END_TEST

START_TEST(many_points_take_their_amplitudes_from_balls)
{
    eb_points *grid;
    ck_assert(eb_points_grid(&grid, "plane:-1.5,0,-1.5:1.5,0,1.5:33,33", NULL) == EB_OK);
    const char *model = "layers: [" WATER "," STEEL(1) "," AIR(0.999) "]";
    ck_assert_double_ge(compare((request){.model = model, .ka = "0.01", .points = grid}), 0.99);
    eb_points_free(grid);
}
END_TEST

START_TEST(ordinary_rows_stay_and_cancelling_ones_go_to_balls)
{
    ck_assert_double_ge(compare((request){.model = SHELL, .ka = "lin:2:400:37"}), 0.95);
    ck_assert_double_ge(compare((request){.model = SHELL, .ka = "12", .modes = true, .terms = 20}),
                        0.95);
    const char *coated =
        "layers: [" WATER ", {type: solid, radius: 1.02, density: 800, young: 2.6e6, poisson: "
        "0.46, loss: 0.1}," STEEL(1) "," CORE(soft, 0.98) "]";
    ck_assert_double_ge(compare((request){.model = coated, .ka = "lin:40:90:11"}), 0.9);
    /* Only the second opinion keeps this one. */
    ck_assert_double_eq(compare((request){.model = coated, .ka = "4000"}), 1);
    const char *soft = "layers: [" WATER "," CORE(soft, 1) "]";
    ck_assert_double_eq(compare((request){.model = soft, .ka = "3.141592653589793,5000"}), 1);
    ck_assert_double_eq(compare((request){.model = SHELL, .ka = "1e-6"}), 0);
    const char *weak =
        "layers: [" WATER ", {type: fluid, radius: 1, density: 1000.0000001, speed: 1500}]";
    ck_assert_double_eq(compare((request){.model = weak, .ka = "3"}), 0);
    const char *faint = SHELL "\nload: {type: plane, amplitude: 1e-400}";
    ck_assert_double_eq(compare((request){.model = faint, .ka = "3"}), 0);
    ck_assert_double_lt(compare((request){.model = soft, .ka = "1", .modes = true, .terms = 120}),
                        0.5);
}
END_TEST

START_TEST(flexural_resonances_of_a_shell_stay)
{
    const char *lossy = "layers: [" WATER ", {type: solid, radius: 1, density: 7700, young: 195e9, "
                        "poisson: 0.29, loss: 0.01}," CORE(soft, 0.98) "]";
    ck_assert_double_ge(compare((request){.model = lossy, .ka = "lin:45:75:100"}), 0.96);
}
END_TEST

START_TEST(many_layers_stay)
{
    static const char *const plies[] = {
        "type: solid, density: 7700, young: 195e9, poisson: 0.29, loss: 0.01",
        "type: solid, density: 1200, young: 3e9, poisson: 0.35, loss: 0.05",
        "type: fluid, density: 900, speed: 1400, loss: 0.01"};
    char text[4096] = "layers: [" WATER;
    for (int m = 0; m < 30; m++)
        (void)snprintf(text + strlen(text), sizeof text - strlen(text), ", {%s, radius: %d/60}%s",
                       plies[m % 3], 60 - m, m == 29 ? "]" : "");
    ck_assert_double_ge(compare((request){.model = text, .ka = "lin:90:100:4"}), 0.75);
}
END_TEST

TEST_MAIN(flexural_resonances_of_a_shell_stay, many_layers_stay, far_fields_of_random_stacks,
          near_fields_of_random_stacks, many_points_take_their_amplitudes_from_balls,
          ordinary_rows_stay_and_cancelling_ones_go_to_balls)
