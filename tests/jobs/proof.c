/* What `proved` covers, and trapped modes far past the order where the terms look negligible. */
#include "support/rows.h"

#define DIGITS 150
#define BITS 600
#define RUBBER "{type: solid, radius: 1, density: 1130, longitudinal_speed: 1400, shear_speed: 94}"

/* Without loss T_n = -1 / (1 + i y) with y real, so the order resonates where y = 0. */
static void detuning(arb_t y, char **text, const char *model, const arb_t ka, slong n)
{
    flint_free(*text);
    *text = arb_get_str(ka, DIGITS - 20, ARB_STR_NO_RADIUS);
    eb_table *t = run(
        (request){.model = model, .ka = *text, .modes = true, .terms = n + 1, .digits = DIGITS});
    acb_t z;
    acb_init(z);
    eb_table_get_acb(z, t, n, eb_table_find(t, "t_re"));
    acb_inv(z, z, BITS);
    arb_get_mid_arb(y, acb_imagref(z));
    acb_clear(z);
    eb_table_free(t);
}

/* The secant method, from near the mode. The caller frees the text. */
static char *tune(const char *model, slong n, double guess)
{
    char *text = NULL;
    arb_ptr v = _arb_vec_init(5), ka = v, y = v + 1, old_ka = v + 2, old_y = v + 3, step = v + 4;
    arb_set_d(old_ka, guess * (1 + 1e-6));
    arb_set_d(ka, guess);
    detuning(old_y, &text, model, old_ka, n);
    for (int round = 0;; round++) {
        ck_assert_int_lt(round, 30);
        detuning(y, &text, model, ka, n);
        if (arf_cmpabs_2exp_si(arb_midref(y), -4) < 0)
            break;
        arb_sub(step, ka, old_ka, BITS);
        arb_sub(old_y, y, old_y, BITS);
        arb_div(step, step, old_y, BITS);
        arb_set(old_ka, ka);
        arb_set(old_y, y);
        arb_submul(ka, step, y, BITS);
        arb_get_mid_arb(ka, ka);
    }
    _arb_vec_clear(v, 5);
    return text;
}

static void find_mode_in_ball(const char *model, slong n, double guess)
{
    char *ka = tune(model, n, guess);
    request plain = {.model = model, .ka = ka, .digits = 10}, brute = plain;
    brute.terms = 4 * n;
    brute.digits = 20;
    assert_same_rows(plain, brute);
    eb_table *proved = run(plain);
    ck_assert_int_eq(eb_table_status(proved, 0), EB_ROW_PROVED);
    /* The series seems to have converged long before the mode, which outweighs it. */
    request early = plain, later = plain;
    early.terms = n - 5;
    later.terms = n;
    later.digits = 20;
    assert_same_rows(early, later);
    eb_table *without = run(later);
    ck_assert_double_gt(agree(without, proved, 0).distance, -0.5);
    eb_table_free(without);
    eb_table_free(proved);
    static const char *const points[] = {"0,0.999,0", "0.3,0,1.2"};
    for (int i = 0; i < 2; i++) {
        plain.point = brute.point = points[i];
        plain.quantities = brute.quantities = "p,u,stress";
        assert_same_rows(plain, brute);
    }
    flint_free(ka);
}

START_TEST(a_thin_shell)
{
    find_mode_in_ball("layers: [" WATER "," STEEL(1) "," CORE(soft, 0.9984) "]", 30, 1.99892);
}
END_TEST

START_TEST(a_soft_solid)
{
    find_mode_in_ball("layers: [" WATER "," RUBBER "]", 25, 1.407);
}
END_TEST

START_TEST(a_gas_bubble)
{
    find_mode_in_ball("layers: [" WATER "," AIR(1) "]", 30, 7.469028);
}
END_TEST

static eb_row_status status_of(request r, const char *reason)
{
    eb_table *t = run(r);
    eb_row_status status = eb_table_status(t, 0);
    const char *note = eb_table_note(t, 0);
    ck_assert_msg(reason ? note && strstr(note, reason) : !note, "the note is '%s'",
                  note ? note : "");
    eb_table_free(t);
    return status;
}

START_TEST(the_status_says_what_is_covered)
{
#define BODY STEEL(1) "," AIR(0.9) "]\n"
#define LOSSY "{type: fluid, density: 1900, speed: 1700, loss: 0.02}"
#define VISCOUS "{type: fluid, density: 1000, speed: 1500, viscosity: 1e-3}"
    static const struct {
        const char *model, *point, *reason;
    } cases[] = {
        {"layers: [" LOSSY "," BODY, NULL, NULL},
        {"layers: [" LOSSY "," BODY, "0,0.95,0", NULL},
        {"layers: [" WATER "," BODY, "0,0.5,0", NULL},
        {"layers: [" WATER "," BODY "load: {type: point_source, radius: 2}", "0,0.95,0", NULL},
        {"layers: [" WATER "," BODY "load: {type: point_source, radius: 0.95}", "0,2,0", NULL},
        {"layers: [" WATER "," BODY "load: {type: point_force, radius: 1}", NULL, NULL},
        {"layers: [" WATER "," BODY "load: {type: surface, radius: 0.9, theta: [5, 9]}", "0,2,0",
         NULL},
        {"layers: [" VISCOUS "," BODY "load: {type: point_source, radius: 0}", "0,0.5,0", NULL},
        {"layers: [" VISCOUS "," BODY, "0,0,0", NULL},
        {"layers: [" VISCOUS "," BODY, NULL, "viscous first layer"},
        {"layers: [" WATER "," BODY "load: {type: point_force, radius: 1}", "0,0.5,0",
         "both on or in"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        request r = {.model = cases[i].model,
                     .ka = "3",
                     .point = cases[i].point,
                     .quantities = "p,grad_p,u,stress"};
        const char *reason = cases[i].reason;
        ck_assert_int_eq(status_of(r, reason), reason ? EB_ROW_ESTIMATED : EB_ROW_PROVED);
        r.require_proof = true;
        ck_assert_int_eq(status_of(r, reason), reason ? EB_ROW_FAILED : EB_ROW_PROVED);
    }
}
END_TEST

START_TEST(past_its_budget_the_proof_gives_way)
{
    request r = {.model = "layers: [" WATER "," RUBBER "]", .ka = "20"};
    ck_assert_int_eq(status_of(r, NULL), EB_ROW_PROVED);
    r.budget = 10;
    ck_assert_int_eq(status_of(r, "budget"), EB_ROW_ESTIMATED);
}
END_TEST

TEST_MAIN(a_thin_shell, a_soft_solid, a_gas_bubble, the_status_says_what_is_covered,
          past_its_budget_the_proof_gives_way)
