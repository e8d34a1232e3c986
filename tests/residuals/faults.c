/* A solution that is wrong in its 12th digit fails the checks that it should, and no others. */
#include "residuals/ball.h"
#include "support/test.h"

#define BIT(check) (1U << (check))
#define ORDERS 5

static const unsigned equations = BIT(EBI_HELMHOLTZ) | BIT(EBI_NAVIER_R) | BIT(EBI_NAVIER_THETA);

typedef struct {
    eb_model *model;
    ebi_problem problem;
    ebi_spectrum spectrum;
} solved;

static void solve_model(solved *s, const char *core, const char *load)
{
    char text[600];
    (void)snprintf(text, sizeof text,
                   "layers:\n- {material: water}\n- {material: steel, radius: 1}\n"
                   "- {type: fluid, density: 1200, speed: 1900, viscosity: 1e5, radius: 0.9}\n"
                   "- {%s, radius: 0.7}\n%s\nload: {%s}\n",
                   strstr(core, "impedance") ? "material: water" : "material: steel", core, load);
    eb_error error;
    ck_assert_msg(eb_model_parse(&s->model, text, strlen(text), "model", &error) == EB_OK, "%s",
                  error.message);
    s->problem = (ebi_problem){.model = s->model,
                               .options = ebi_options_or_defaults(NULL),
                               .purpose = EBI_FIELD,
                               .frequency = {{6, 1}},
                               .kind = EB_LIST_KA};
    s->problem.options.digits = 30;
    s->problem.options.terms = ORDERS;
    ck_assert_int_eq(ebi_spectrum_plan(&s->spectrum, &s->problem, 0, 0), EB_OK);
    ck_assert_int_eq(ebi_spectrum_solve(&s->spectrum), EB_OK);
}

static void clear_model(solved *s)
{
    ebi_spectrum_clear(&s->spectrum);
    eb_model_free(s->model);
}

/* For each layer, a bit for each check that excludes zero while `x` is perturbed, if not NULL. */
static void failures_with(unsigned failed[4], solved *s, num x)
{
    static const eb_residual_sample sample = {2, 4, 1};
    context *cx = &s->spectrum.pool;
    num original = x ? copy(x) : NULL;
    ebi_findings findings;
    if (x)
        set(x, add(x, mul(x, inv(integer(100000000000)))));
    ck_assert(ebi_findings_init(&findings, s->model));
    ck_assert_int_eq(ebi_spectrum_residuals(&findings, &s->spectrum, &sample), EB_OK);
    for (slong layer = 0; layer < 4; layer++) {
        failed[layer] = 0;
        for (int check = 0; check < EBI_CHECKS; check++)
            failed[layer] |= ebi_finding_of(&findings, layer, check)->excludes_zero << check;
    }
    ebi_findings_clear(&findings);
    if (x)
        set(x, original);
}

static unsigned conditions_under(const solved *s, slong layer)
{
    unsigned all = 0;
    for (int check = EBI_DISPLACEMENT_R; check < EBI_CHECKS; check++)
        all |= ebi_check_applies(s->model, layer, check) << check;
    return all;
}

/* Any amplitude makes a solution of the medium's equations, but of no condition on its faces. */
static void perturb_each_amplitude(const char *core, const char *load, slong n, int expected)
{
    solved s;
    unsigned failed[4];
    int perturbed = 0;
    solve_model(&s, core, load);
    failures_with(failed, &s, NULL);
    ck_assert_uint_eq(failed[0] | failed[1] | failed[2] | failed[3], 0);
    for (slong i = 0; i < s.spectrum.width; i++) {
        num amplitude = s.spectrum.entries[n * s.spectrum.width + i];
        slong own = i / EBI_AMPLITUDES;
        if (!is_positive(up_disc(amplitude)))
            continue;
        perturbed++;
        failures_with(failed, &s, amplitude);
        for (slong layer = 0; layer < 4; layer++) {
            unsigned touched = layer == own || layer + 1 == own ? conditions_under(&s, layer) : 0;
            /* An ideal fluid has no shear traction to be wrong. */
            if (!ebi_layer_has_shear(s.model->layers + own))
                touched &= ~BIT(EBI_TRACTION_THETA);
            ck_assert_msg(failed[layer] == touched, "amplitude %ld, layer %ld: %x, not %x", (long)i,
                          (long)layer, failed[layer], touched);
        }
    }
    ck_assert_int_eq(perturbed, expected);
    clear_model(&s);
}

START_TEST(a_perturbed_coefficient_is_caught)
{
    perturb_each_amplitude("", "type: plane", 1, 11);
    perturb_each_amplitude("- {type: hard, radius: 0.4}", "type: point_source, radius: 0.8", 2, 13);
    perturb_each_amplitude("- {type: soft, radius: 0.4}", "type: point_force, radius: 0.4", 4, 13);
    perturb_each_amplitude("- {type: impedance, impedance: 1e6+2e6i, radius: 0.4}",
                           "type: surface, radius: 0.9, theta: [10, 70]", 3, 11);
}
END_TEST

START_TEST(a_wrong_wavenumber_is_caught)
{
    solved s;
    unsigned failed[4];
    solve_model(&s, "", "type: plane");
    medium *steel = &s.spectrum.stack.shells[1].medium;
    failures_with(failed, &s, steel->k[EBI_COMPRESSIONAL]);
    ck_assert_uint_eq(failed[1] & equations, equations);
    failures_with(failed, &s, steel->k[EBI_SHEAR]);
    ck_assert_uint_eq(failed[1] & equations, BIT(EBI_NAVIER_R) | BIT(EBI_NAVIER_THETA));
    ck_assert_uint_eq((failed[0] | failed[2] | failed[3]) & equations, 0);
    clear_model(&s);
}
END_TEST

START_TEST(a_wrong_jump_in_traction_is_caught)
{
    solved s;
    unsigned failed[4];
    solve_model(&s, "", "type: point_force, radius: 0.9");
    failures_with(failed, &s, s.spectrum.stack.inward[ORDERS - 1]);
    ck_assert_uint_eq(failed[1], BIT(EBI_TRACTION_R));
    ck_assert_uint_eq(failed[0] | failed[2] | failed[3], 0);
    clear_model(&s);
}
END_TEST

TEST_MAIN(a_perturbed_coefficient_is_caught, a_wrong_wavenumber_is_caught,
          a_wrong_jump_in_traction_is_caught)
