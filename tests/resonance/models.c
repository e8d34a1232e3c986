/* Seeded properties: Taylor models enclose, and the search agrees with a textbook determinant. */
#include "resonance/direct.h"
#include "resonance/find.h"
#include "support/stacks.h"

#include "resonance/radial.h"

/* The model's enclosure at a point t with |t| <= 1. */
static void evaluate(acb_t value, const ebi_taylor *f, const acb_t t)
{
    acb_t c;
    acb_init(c);
    acb_zero(value);
    for (int j = f->length - 1; j >= 0; j--) {
        ebi_disc_get_acb(c, f->c[j]);
        acb_mul(value, value, t, PRECISION);
        acb_add(value, value, c, PRECISION);
    }
    acb_add_error_mag(value, &f->remainder);
    acb_clear(c);
}

/* centre + radius t; `at` gets its value at a random t of modulus just under 1. */
static num random_line(context *cx, acb_t at, acb_t t, double size, double radius, test_random *r)
{
    double phase = random_uniform(r, -1.2, 1.2), turn = random_uniform(r, 0, 2 * M_PI);
    acb_set_d_d(t, 0.999 * cos(turn), 0.999 * sin(turn));
    acb_set_d_d(at, size * cos(phase), size * sin(phase));
    ebi_disc *c[2] = {ebi_disc_from_acb(&cx->discs, at),
                      ebi_disc_from_doubles(&cx->discs, radius, 0)};
    arb_t scale;
    arb_init(scale);
    arb_set_d(scale, radius);
    acb_addmul_arb(at, t, scale, PRECISION);
    arb_clear(scale);
    return ebi_taylor_make(cx, c, 2, up(0));
}

START_TEST(elementary_functions_are_enclosed)
{
    static void (*const truths[])(acb_t, const acb_t, slong) = {acb_inv, acb_sqrt, acb_exp};
    static num (*const models[])(context *, const ebi_taylor *) = {ebi_taylor_inv, ebi_taylor_root,
                                                                   ebi_taylor_exp};
    test_random r = {1};
    context pool, *cx = &pool;
    ebi_taylor_pool_init(cx);
    acb_ptr v = _acb_vec_init(3), t = v + 1, enclosure = v + 2;
    int narrow = 0;
    for (int trial = 0; trial < 3000; trial++) {
        ebi_taylor_pool_reset(cx, 2, 1 + (int)random_below(&r, 12));
        double size = random_log_uniform(&r, 0.1, 10);
        num f = random_line(cx, v, t, size, size * random_log_uniform(&r, 0.01, 0.9), &r);
        for (int depth = 0; depth < 2; depth++) {
            long which = random_below(&r, 3);
            f = models[which](cx, depth ? f : mul(f, f));
            if (!depth)
                acb_sqr(v, v, PRECISION);
            truths[which](v, v, PRECISION);
        }
        evaluate(enclosure, f, t);
        ck_assert_msg(cx->failed || acb_contains(enclosure, v), "trial %d", trial);
        narrow += !cx->failed && acb_rel_accuracy_bits(enclosure) > 10;
    }
    ck_assert_int_ge(narrow, 1000);
    _acb_vec_clear(v, 3);
    ebi_taylor_pool_clear(cx);
}
END_TEST

START_TEST(propagators_carry_hankel_functions)
{
    test_random r = {2};
    context pool, *cx = &pool;
    ebi_taylor_pool_init(cx);
    acb_ptr v = _acb_vec_init(9), t = v + 1, inner = v + 2, outer = v + 4, sum = v + 6, x = v + 7;
    int narrow = 0;
    for (int trial = 0; trial < 600; trial++) {
        ebi_taylor_pool_reset(cx, 2, 1 + (int)random_below(&r, 14));
        slong n = (slong)random_log_uniform(&r, 0.5, 40);
        double size = random_log_uniform(&r, 0.05, 300);
        double thickness = 1 + random_log_uniform(&r, 1e-3, 1);
        num z = random_line(cx, v, t, size, size * random_log_uniform(&r, 1e-3, 0.3), &r);
        ebi_propagator p = ebi_propagator_model(
            cx, z, constant(ebi_disc_from_doubles(&cx->discs, thickness, 0)), n);
        if (cx->failed)
            continue;
        acb_set_d(v + 8, thickness);
        acb_mul(v + 8, v + 8, v, PRECISION);
        for (int i = 0; i < 4; i++) {
            direct_radial(inner, i / 2, v, n);
            direct_radial(outer, i / 2, v + 8, n);
            acb_zero(sum);
            for (int j = 0; j < 2; j++) {
                evaluate(x, p.matrix[i % 2][j], t);
                acb_addmul(sum, x, inner + j, PRECISION);
            }
            evaluate(x, p.exponent, t);
            acb_exp(x, x, PRECISION);
            acb_mul(sum, sum, x, PRECISION);
            ck_assert_msg(acb_contains(sum, outer + i % 2), "trial %d", trial);
            narrow += acb_rel_accuracy_bits(sum) > 10;
        }
    }
    ck_assert_int_ge(narrow, 1000);
    _acb_vec_clear(v, 9);
    ebi_taylor_pool_clear(cx);
}
END_TEST

static double direct_phase(const eb_model *model, slong n, double x, double y)
{
    acb_t z;
    acb_init(z);
    acb_set_d_d(z, x, y);
    direct_determinant(z, model, z, n);
    ck_assert_int_ge(acb_rel_accuracy_bits(z), 20);
    acb_sgn(z, z, 53);
    double phase = atan2(arf_get_d(arb_midref(acb_imagref(z)), ARF_RND_NEAR),
                         arf_get_d(arb_midref(acb_realref(z)), ARF_RND_NEAR));
    acb_clear(z);
    return phase;
}

/* The change of phase between two points (x, y, phase), by bisection. */
static double turning(const eb_model *model, slong n, const double *a, const double *b, int depth)
{
    double change = remainder(b[2] - a[2], 2 * M_PI);
    if (depth <= 0 && fabs(change) < 1)
        return change;
    double middle[3] = {(a[0] + b[0]) / 2, (a[1] + b[1]) / 2};
    middle[2] = direct_phase(model, n, middle[0], middle[1]);
    return turning(model, n, a, middle, depth - 1) + turning(model, n, middle, b, depth - 1);
}

/* The zeros between 100 and 1500 Hz with Q above 2, or a little above the real axis. */
static long direct_count(const eb_model *model, slong n)
{
    double corners[4][3] = {{100, -25}, {1500, -375}, {1500, 150}, {100, 10}}, total = 0;
    for (int i = 0; i < 4; i++)
        corners[i][2] = direct_phase(model, n, corners[i][0], corners[i][1]);
    for (int i = 0; i < 4; i++)
        total += turning(model, n, corners[i], corners[(i + 1) % 4], i % 2 ? 3 : 6);
    return lround(total / (2 * M_PI));
}

/* The secant method, started on the ball, must end in it. */
static void assert_vanishes(const eb_model *model, slong n, const acb_t ball)
{
    acb_ptr v = _acb_vec_init(4), f = v, step = v + 1, d = v + 2;
    acb_get_mid(f, ball);
    acb_mul_2exp_si(step, f, -200);
    direct_determinant(d, model, f, n);
    acb_add(d + 1, f, step, PRECISION);
    direct_determinant(d + 1, model, d + 1, n);
    acb_sub(d + 1, d + 1, d, PRECISION);
    acb_div(d, d, d + 1, PRECISION);
    acb_submul(f, d, step, PRECISION);
    ck_assert(acb_contains(ball, f));
    _acb_vec_clear(v, 4);
}

START_TEST(random_models_have_the_textbook_zeros)
{
    test_random r = {3};
    char text[STACK_TEXT], order[8];
    acb_t f;
    acb_init(f);
    slong total = 0;
    for (int trial = 0; trial < 16; trial++) {
        test_stack stack = random_stack(&r, STACK_PLANE_WAVE);
        slong n = random_below(&r, 6);
        stack_text(text, &stack);
        (void)snprintf(order, sizeof order, "%ld", (long)n);
        eb_table *table = find(text, order, "100,1500", 2, 20);
        eb_model *model = model_of(text);
        for (slong row = 0; row < eb_table_rows(table); row++) {
            get_proved(f, table, row, 20);
            assert_vanishes(model, n, f);
        }
        /* Viscous shear waves turn the phase too fast to sample. */
        if (n == 0 || !strstr(text, " viscosity"))
            ck_assert_msg(direct_count(model, n) == eb_table_rows(table), "%s", text);
        total += eb_table_rows(table);
        eb_model_free(model);
        eb_table_free(table);
    }
    ck_assert_int_ge(total, 20);
    acb_clear(f);
}
END_TEST

TEST_MAIN(elementary_functions_are_enclosed, propagators_carry_hankel_functions,
          random_models_have_the_textbook_zeros)
