/* Models that are refused, with file, line and cause. */
#include "model/expect.h"

/* The layer under test stands on line 3, and the load on line 5. */
#define LAYER(keys) "layers:\n- {material: water}\n- {" keys "}\n"
#define FLUID(keys) LAYER("type: fluid, radius: 1, " keys)
#define SOLID(keys) LAYER("type: solid, radius: 1, density: 1, " keys)
#define LOAD(keys)                                                                                 \
    LAYER("material: steel, radius: 1") "- {type: hard, radius: 0.5}\nload: {" keys "}\n"

static void refuse(const char *text, int line, const char *cause)
{
    eb_model *model = NULL;
    eb_error error;
    char place[32];
    (void)snprintf(place, sizeof place, line ? "m.yaml:%d: " : "m.yaml: ", line);
    eb_status status = eb_model_parse(&model, text, strlen(text), "m.yaml", &error);
    expect_refusal(status, &error, cause);
    expect_refusal(status, &error, place);
    ck_assert_ptr_null(model);
    ck_assert_int_eq(eb_model_parse(&model, text, strlen(text), "m.yaml", NULL), EB_ERROR_INPUT);
}

START_TEST(bad_structure)
{
    refuse("# nothing\n", 1, "empty");
    refuse("- {material: water}\n", 1, "'layers: [...]'");
    refuse("load: {}\n", 1, "needs 'layers'");
    refuse("\nlayer: []\n", 2, "did you mean 'layers'?");
    refuse("layers: [{material: water}]", 1, "at least two");
    refuse("layers:\n- water\n- steel\n", 2, "layer 1: expected keys");
    refuse("#\r\n```yaml\r\n", 2, "not valid YAML at '```yaml'");
    refuse("layers:\n\t- {material: water}\n", 2, "not tabs");
    refuse("layers:\n- {material: water\n- {type: hard}\n", 3, "starts on line 2");
    refuse("layers:\n\n# \x01\n", 3, "control characters");
    refuse(LAYER("type: hard, radius: 1") "---\nlayers: []\n", 5, "second document");
    refuse(LAYER("type: hard, radius: 1") "layers: []\n", 4, "repeated");
}
END_TEST

START_TEST(bad_keys)
{
    refuse(FLUID("desnity: 1"), 3, "layer 2: unknown key 'desnity'; did you mean 'density'?");
    refuse(FLUID("rho: 1"), 3, "did you mean 'density'?");
    refuse(FLUID("sound_speed: 1"), 3, "did you mean 'speed'?");
    refuse(SOLID("youngs_modulus: 1"), 3, "did you mean 'young'?");
    refuse(FLUID("colour: red"), 3, "the choices are type, material");
    refuse(FLUID("density: 1026,8"), 3, "decimal point");
    refuse(FLUID("density:1"), 3, "blank after the colon");
    refuse(FLUID("\"density\\0\": 1"), 3, "unknown key");
    refuse(FLUID("density: 1,\n  Density: 2"), 4, "'density' is repeated; it was set on line 3");
    refuse(FLUID("young: 1"), 3, "a fluid takes no 'young'");
    refuse(FLUID("density: 1"), 3, "'speed' is missing");
    refuse(FLUID("density: [1]"), 3, "density: expected one number");
    refuse(FLUID("density: 1,\n  speed: 3 kHz"), 4, "speed: in '3 kHz'");
    refuse(LAYER("radius: 1"), 3, "'type' is missing");
    refuse(LAYER("type: rigid"), 3, "did you mean 'hard'?");
    refuse(LAYER("material: steal"), 3, "did you mean 'steel'?");
    refuse(LAYER("material: steel, type: fluid"), 3, "steel is a solid, not a fluid");
    refuse(LAYER("material: steel, radius: 1, shear_speed: 9"), 3, "'longitudinal_speed' is miss");
    refuse(SOLID("loss: 0"), 3, "a solid needs");
    refuse(SOLID("young: 1, shear_speed: 1"), 3, "both pairs");
    refuse(SOLID("young: 1, poisson: 0, loss: 0, shear_loss: 0"), 3, "not both");
}
END_TEST

START_TEST(bad_geometry)
{
    refuse("layers:\n- {material: water, radius: 2}\n- {type: hard, radius: 1}", 2, "unbounded");
    refuse("layers:\n- {type: impedance}\n- {material: air, radius: 1}", 2, "only be the last");
    refuse(LAYER("type: hard"), 3, "'radius' is missing");
    refuse(LAYER("type: hard, radius: 0"), 3, "positive");
    refuse(LAYER("type: hard, diameter: -1"), 3, "diameter cannot be negative");
    refuse(LAYER("type: hard, radius: 1, diameter: 2"), 3, "not both");
    refuse(LAYER("type: hard, radius: 1e301"), 3, "past the limit");
    refuse(LAYER("material: air, radius: 1") "- {type: soft, radius: 1000 mm}", 4, "out of order");
}
END_TEST

START_TEST(bad_physics)
{
    refuse(FLUID("density: 0, speed: 1"), 3, "density must be positive");
    refuse(FLUID("density: 1, speed: -1-i"), 3, "positive real part");
    refuse(FLUID("density: 1-i, speed: 1"), 3, "exp(-i omega t)");
    refuse(FLUID("density: 1, speed: 1+1e-900i"), 3, "exp(-i omega t)");
    refuse(FLUID("density: 1, speed: 1, loss: -0.1"), 3, "exp(-i omega t)");
    refuse(FLUID("density: 1, speed: 1, bulk_viscosity: -1"), 3, "amplifies");
    refuse(FLUID("density: 1, speed: 1-2i, loss: 4/3"), 3, "no positive real part");
    refuse(SOLID("young: 1+i, poisson: 0"), 3, "exp(-i omega t)");
    refuse(SOLID("young: 1, poisson: 0.5"), 3, "poisson is 0.5");
    refuse(SOLID("young: 1, poisson: -1"), 3, "between -1 and 0.5");
    refuse(SOLID("young: 1, poisson: 0, shear_loss: -1"), 3, "negative shear_loss");
    refuse(SOLID("longitudinal_speed: 1, shear_speed: 0.8661"), 3, "swapped");
    refuse(SOLID("longitudinal_speed: 1, shear_speed: 0"), 3, "is a fluid");
    refuse(LAYER("type: impedance, radius: 1, impedance: -1+i"), 3, "exp(-i omega t)");
#define CORE "- {type: impedance, radius: 0.5, impedance: 1}"
    refuse(SOLID("young: 1, poisson: 0") CORE, 4, "fluid without viscosity");
    refuse(FLUID("material: air, viscosity: 1") CORE, 4, "fluid without viscosity");
    refuse(FLUID("material: air, bulk_viscosity: 1") CORE, 4, "fluid without viscosity");
}
END_TEST

START_TEST(bad_loads)
{
    refuse(LOAD("type: plain"), 5, "load: unknown type 'plain'; the choices are plane");
    refuse(LOAD("radius: 2"), 5, "'type' is missing");
    refuse(LOAD("type: plane, radius: 2"), 5, "takes no 'radius'");
    refuse(LOAD("type: converging, radius: 2"), 5, "a converging wave takes no 'radius'");
    refuse(LOAD("amplitude: 0+0i"), 5, "amplitude cannot be zero");
    refuse(LOAD("direction: [0, 0, 0]"), 5, "direction cannot be zero");
    refuse(LOAD("direction: [0, 1]"), 5, "3 numbers");
    refuse(LOAD("type: point_source, radius: 1"), 5, "on the interface");
    refuse(LOAD("type: point_source, radius: 0.5"), 5, "on the interface");
    refuse(LOAD("type: point_source, radius: 0"), 5, "inside the core");
    refuse(LOAD("type: point_force, radius: 2"), 5, "the nearest is at 1 m");
    refuse(LOAD("type: point_force, radius: 0.7"), 5, "the nearest are at 0.5 m and 1 m");
    refuse(LOAD("type: point_force, radius: 0"), 5, "the nearest is at 0.5 m");
    refuse(LOAD("type: point_force, radius: 0.5"), 5, "hard core");
    refuse(LOAD("type: surface, radius: 0.5, theta: [0, 1]"), 5, "hard core");
    refuse(LOAD("type: surface, radius: 1"), 5, "'theta' is missing");
    refuse(LOAD("type: surface, radius: 1, theta: [5, 5]"), 5, "first < second");
    refuse(LOAD("type: surface, radius: 1, theta: [-1, 5]"), 5, "first < second");
    refuse(LOAD("type: surface, radius: 1, theta: [0, 181]"), 5, "first < second");
}
END_TEST

static void refuse_and_free(char *text, int line, const char *cause)
{
    refuse(text, line, cause);
    free(text);
}

START_TEST(input_past_the_limits)
{
    refuse("a: &a [x, x]\nb: &b [*a, *a]\nlayers: [*b, *b]\n", 2, "aliases");
    refuse("#\n%TAG !a! b\n---\nlayers: []\n", 2, "%TAG");
    refuse(FLUID("density: 1e999999999"), 3, "past the limit");
    refuse_and_free(repeated("layers: ", "[", 100000, ""), 1, "nesting");
    refuse_and_free(repeated("", "- ", 100000, "x"), 1, "nesting");
    refuse_and_free(repeated("layers: [", "{},", 10001, "]"), 1, "10001 layers");
    refuse_and_free(repeated("layers: [", "1,", 250000, "]"), 1, "keys and values");
    char *digits = repeated("0.", "7", 40000, "");
    char *text = repeated("", " ", 220000, "");
    (void)snprintf(text, 220000, FLUID("density: %s, speed: %s,\n  loss: %s"), digits, digits,
                   digits);
    free(digits);
    refuse_and_free(text, 4, "digits in all");
    refuse_and_free(repeated("#", "12345678", 1 << 19, ""), 0, "4 MiB");
}
END_TEST

START_TEST(unreadable_files)
{
    eb_model *model = NULL;
    eb_error error;
    ck_assert_int_eq(eb_model_read(&model, "no/such.yaml", &error), EB_ERROR_IO);
    ck_assert_ptr_nonnull(strstr(error.message, "no/such.yaml: cannot read"));
    ck_assert_int_eq(eb_model_read(&model, ".", &error), EB_ERROR_IO);
    expect_refusal(eb_model_read(&model, "/dev/zero", &error), &error, "4 MiB");
    ck_assert_ptr_null(model);
}
END_TEST

TEST_MAIN(bad_structure, bad_keys, bad_geometry, bad_physics, bad_loads, input_past_the_limits,
          unreadable_files)
