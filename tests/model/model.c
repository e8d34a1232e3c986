/* Models that are accepted, and what they mean. */
#include <glob.h>

#include "model/exact.h"
#include "model/expect.h"
#include "support/random.h"

#define IN_WATER(layers) "layers: [{material: water}, " layers "]\n"
#define SHELL IN_WATER("{material: steel, radius: 2}, {material: air, radius: 1}")

static eb_model *parse(const char *text)
{
    eb_model *model = NULL;
    eb_error error;
    ck_assert_msg(!eb_model_parse(&model, text, strlen(text), "m.yaml", &error), "%s",
                  error.message);
    return model;
}

/* Frees `model`. */
static void expect_same(eb_model *model, const char *text)
{
    eb_model *other = parse(text);
    char *first = NULL;
    char *second = NULL;
    ck_assert(!eb_model_canonical(&first, model, NULL));
    ck_assert(!eb_model_canonical(&second, other, NULL));
    ck_assert_str_eq(first, second);
    free(first);
    free(second);
    eb_model_free(model);
    eb_model_free(other);
}

START_TEST(moduli_are_exact)
{
    eb_model *model = parse(
        "layers:\n"
        "- {type: fluid, density: 2, speed: 3, loss: 0.1, viscosity: 1 cP, bulk_viscosity: 1/3}\n"
        "- {type: solid, radius: 3, density: 5, young: 10, poisson: 0.25, shear_loss: 0.5}\n"
        "- {type: solid, radius: 2, density: 1+i, longitudinal_speed: 3-i, shear_speed: 1}\n"
        "- {type: hard, radius: 0.1}\n"
        "load: {type: surface, radius: 2, theta: [0, 60 deg], amplitude: 2-i kPa}\n");
    char *text = NULL;
    ck_assert(!eb_model_canonical(&text, model, NULL));
    ck_assert_str_eq(text, "fluid radius=0 density=2,0 longitudinal=18,-9/5 shear=0,0 speed^2=9,0 "
                           "viscosity=1/1000 bulk_viscosity=1/3 impedance=0,0\n"
                           "solid radius=3 density=5,0 longitudinal=12,0 shear=4,-2 speed^2=12/5,0 "
                           "viscosity=0 bulk_viscosity=0 impedance=0,0\n"
                           "solid radius=2 density=1,1 longitudinal=14,2 shear=1,1 speed^2=8,-6 "
                           "viscosity=0 bulk_viscosity=0 impedance=0,0\n"
                           "hard radius=1/10 density=0,0 longitudinal=0,0 shear=0,0 speed^2=0,0 "
                           "viscosity=0 bulk_viscosity=0 impedance=0,0\n"
                           "surface amplitude=2000,-1000 direction=0,0,1 radius=2 theta=0,60\n");
    ck_assert_int_eq(ebi_model_media(model), 3);
    free(text);
    eb_model_free(model);
}
END_TEST

START_TEST(spellings_mean_the_same)
{
    static const char *const pairs[][2] = {
        {SHELL, SHELL "load:\n"},
        {SHELL, SHELL "load:\n\u00a0\u00a0amplitude:\u00a01\u00a0Pa\n"},
        {SHELL, "---\n" SHELL "load: {type: plane, amplitude: 1, direction: [0, 0, 1]}\n---\n"},
        {SHELL, "\xef\xbb\xbf# 1 \xb5m\r\nLAYERS:\r\n- Material: Water\r\n"
                "- {TYPE: Solid, Diameter: 400 CM, Density: 7.85 g/cm^3,\r\n"
                "   Young: 210 GPa, Poisson: '3/10'}\r\n"
                "- {type: fluid, radius: 0x1p0, density: 1.2, speed: 340}\r\n"},
        {IN_WATER("{type: soft, radius: 1}"),
         "{\n\t\"layers\":[{\"type\":\"fluid\",\"density\":1000,\"speed\":1.5e3},\n"
         "\t{\"type\":\"impedance\",\"radius\":1,\"impedance\":0}]}"},
        {IN_WATER("{material: Tungsten Carbide, radius: 1, density: 15000, loss: 0.1}"),
         IN_WATER("{type: solid, radius: 1, density: 15000, longitudinal_speed: 6853,"
                  "shear speed: 4171, longitudinal_loss: 0.1, shear-loss: 0.1}")},
        {IN_WATER("{material: aluminum, radius: 1, poisson: 0}"),
         IN_WATER("{type: solid, radius: 1, density: 2700, young: 70e9, poisson: 0}")},
        {IN_WATER("{material: copper, radius: 1}"),
         IN_WATER("{material: aluminium, radius: 1, density: 8947, longitudinal_speed: 4760,"
                  "shear_speed: 2288.5}")},
    };
    for (size_t i = 0; i < COUNT(pairs); i++)
        expect_same(parse(pairs[i][0]), pairs[i][1]);

    char wide[2 * sizeof SHELL] = "\xff\xfe";
    for (size_t i = 0; i < strlen(SHELL); i++)
        wide[2 + 2 * i] = SHELL[i];
    eb_model *model = NULL;
    ck_assert(!eb_model_parse(&model, wide, sizeof wide, NULL, NULL));
    ck_assert_str_eq(eb_model_text(model), SHELL);
    expect_same(model, SHELL);
}
END_TEST

START_TEST(loads_find_their_layer)
{
    static const struct {
        const char *text;
        slong layer;
    } cases[] = {
        {SHELL, 0},
        {SHELL "load: {type: converging, amplitude: 2 Pa m}", 0},
        {SHELL "load: {type: point_source, radius: 2.00000000000000000000000001}", 0},
        {SHELL "load: {type: point_source, radius: 1.99999999999999999999999999}", 1},
        {SHELL "load: {type: point source, radius: 0}", 2},
        {SHELL "load: {type: point_force, diameter: 4}", 0},
        {SHELL "load: {type: surface, radius: 1, theta: [0, 180]}", 1},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        eb_model *model = parse(cases[i].text);
        ck_assert_int_eq(model->load.layer, cases[i].layer);
        eb_model_free(model);
    }
}
END_TEST

/* A medium is accepted exactly when c sqrt(1 - i eta) has a positive real part, and then the
 * principal root of density/modulus is its reciprocal. */
START_TEST(the_principal_root_is_the_wave_that_was_meant)
{
    test_random random = {3};
    acb_ptr z = _acb_vec_init(3);
    int accepted = 0;
    for (int trial = 0; trial < 500; trial++) {
        long n[5];
        for (int i = 0; i < 5; i++)
            n[i] = random_below(&random, 12);
        char text[200];
        (void)snprintf(text, sizeof text,
                       IN_WATER("{type: fluid, radius: 1, density: %ld+%ldi, speed: %ld-%ldi, "
                                "loss: %ld/4}"),
                       n[0] + 1, n[1], n[2] + 1, n[3], n[4]);
        acb_set_d_d(z, 1, -(double)n[4] / 4);
        acb_sqrt(z, z, 100);
        acb_set_si_si(z + 1, n[2] + 1, -n[3]);
        acb_mul(z, z, z + 1, 100);
        eb_model *model = NULL;
        eb_status status = eb_model_parse(&model, text, strlen(text), NULL, NULL);
        ck_assert_msg(!status == !!arb_is_positive(acb_realref(z)), "%s", text);
        if (status)
            continue;
        ebi_exact_get_acb(z + 1, &model->layers[1].density, 100);
        ebi_exact_get_acb(z + 2, &model->layers[1].longitudinal, 100);
        acb_div(z + 1, z + 1, z + 2, 100);
        acb_sqrt(z + 1, z + 1, 100);
        acb_inv(z, z, 100);
        ck_assert_msg(acb_overlaps(z, z + 1) && acb_rel_accuracy_bits(z + 1) > 80, "%s", text);
        eb_model_free(model);
        accepted++;
    }
    ck_assert(accepted > 100 && accepted < 450);
    _acb_vec_clear(z, 3);
}
END_TEST

START_TEST(accessors_describe_the_model)
{
    eb_model *model = parse(
        SHELL "load: {type: point_force, radius: 1, direction: [3e400, 0, -4e400], amplitude: 2i}");
    double v[3];
    ck_assert_str_eq(eb_model_name(model), "m.yaml");
    ck_assert_int_eq(eb_model_layers(model), 3);
    ck_assert(isinf(eb_model_layer_radius(model, 1)) && eb_model_layer_radius(model, 2) == 2);
    ck_assert(isnan(eb_model_layer_radius(model, 4)) && !eb_model_layer_type(model, 0));
    ck_assert_str_eq(eb_model_layer_type(model, 2), "solid");
    ck_assert(eb_model_outer_speed(model) == 1500 && eb_model_outer_density(model) == 1000);
    ck_assert_str_eq(eb_model_load_type(model), "point_force");
    ck_assert(eb_model_load_radius(model) == 1);
    eb_model_load_direction(v, model);
    ck_assert(v[0] == 0.6 && v[1] == 0 && v[2] == -0.8);
    eb_model_load_amplitude(v, model);
    ck_assert(v[0] == 0 && v[1] == 2);
    eb_model_free(model);
}
END_TEST

START_TEST(a_redirected_copy_differs_in_nothing_else)
{
#define BAND "load: {type: surface, radius: \"1\\n\", theta: [10, 20], "
    eb_model *plane = parse(SHELL);
    eb_model *band = parse(BAND "Direction: [1, 1, 1]}\n" SHELL);
    eb_model *copy = NULL;
    eb_error error;
    ck_assert(!eb_model_with_direction(&copy, plane, (double[]){-1, 0.5, 0}, NULL));
    expect_same(parse(eb_model_text(copy)), SHELL "load: {direction: [-1, 0.5, 0]}");
    expect_same(copy, SHELL "load: {direction: [-1, 0.5, 0]}");
    ck_assert(!eb_model_with_direction_text(&copy, band, "0.1, 0,1/3", NULL));
    expect_same(copy, SHELL BAND "direction: [0.1, 0, 1/3]}");
    expect_refusal(eb_model_with_direction_text(&copy, band, "1,2", &error), &error, "X,Y,Z");
    expect_refusal(eb_model_with_direction_text(&copy, band, "0,0,0", &error), &error, "zero");
    expect_refusal(eb_model_with_direction(&copy, band, (double[]){0, NAN, 0}, &error), &error,
                   "finite");
    ck_assert_ptr_null(copy);
    eb_model_free(plane);
    eb_model_free(band);
}
END_TEST

START_TEST(every_example_loads)
{
    const char *top = getenv("top_srcdir");
    char pattern[4096];
    (void)snprintf(pattern, sizeof pattern, "%s/examples/*.yaml", top ? top : ".");
    glob_t found;
    ck_assert_msg(glob(pattern, 0, NULL, &found) == 0 && found.gl_pathc >= 6, "%s", pattern);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        eb_model *model = NULL;
        eb_error error;
        ck_assert_msg(!eb_model_read(&model, found.gl_pathv[i], &error), "%s", error.message);
        eb_model_free(model);
    }
    globfree(&found);
}
END_TEST

TEST_MAIN(moduli_are_exact, spellings_mean_the_same, loads_find_their_layer,
          the_principal_root_is_the_wave_that_was_meant, accessors_describe_the_model,
          a_redirected_copy_differs_in_nothing_else, every_example_loads)
