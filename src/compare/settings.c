#include "compare/settings.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "io/point_store.h"
#include "model/number.h"
#include "model/text.h"

const ebi_frequency_unit ebi_frequency_units[] = {
    {"Hz", EB_LIST_HERTZ, 1},        {"rad/s", EB_LIST_OMEGA, 1}, {"kHz", EB_LIST_HERTZ, 1000},
    {"MHz", EB_LIST_HERTZ, 1000000}, {"ka", EB_LIST_KA, 1},       {0}};

const ebi_quantity_info *ebi_compared_quantity(int quantity)
{
    static const ebi_quantity_info far[] = {{"p0", 1, {"p0"}}, {"ts", 1, {"ts"}}};
    return ebi_is_far(quantity) ? far + (quantity - EBI_FAR_FIELD) : ebi_quantity_table + quantity;
}

eb_compare_settings ebi_settings_or_defaults(const eb_compare_settings *settings)
{
    return settings ? *settings
                    : (eb_compare_settings){.quantity = EBI_ANY_QUANTITY, .tolerance = NAN};
}

eb_status eb_compare_settings_new(eb_compare_settings **settings, eb_error *error)
{
    *settings = malloc(sizeof **settings);
    if (!*settings)
        return ebi_out_of_memory(error);
    **settings = ebi_settings_or_defaults(NULL);
    return EB_OK;
}

void eb_compare_settings_free(eb_compare_settings *settings)
{
    free(settings);
}

void ebi_settings_factor(ebi_exact *factor, const eb_compare_settings *settings)
{
    const char *text = settings->factor[0] ? settings->factor : "1";
    (void)ebi_parse_complex(factor, text, strlen(text), EBI_UNIT_NONE, NULL);
}

static eb_status refuse(const char *value, const char *wanted, eb_error *error)
{
    return ebi_fail(error, EB_ERROR_INPUT, "'%s' is not %s",
                    ebi_text_excerpt(value, strlen(value)).text, wanted);
}

static eb_status keep_text(char text[EBI_SETTING_SIZE], const char *value, eb_error *error)
{
    if (snprintf(text, EBI_SETTING_SIZE, "%s", value) < EBI_SETTING_SIZE)
        return EB_OK;
    return ebi_fail(error, EB_ERROR_INPUT, "it is longer than %d characters", EBI_SETTING_SIZE - 1);
}

static eb_status read_real(double *number, const char *value, ebi_dimension dimension, double least,
                           double most, const char *wanted, eb_error *error)
{
    fmpq_t exact;
    fmpq_init(exact);
    eb_status status = ebi_parse_real(exact, value, strlen(value), dimension, error);
    *number = ebi_rational_get_double(exact);
    fmpq_clear(exact);
    return status || (*number >= least && *number <= most) ? status : refuse(value, wanted, error);
}

static eb_status read_whole(int *whole, const char *value, int most, const char *wanted,
                            eb_error *error)
{
    double number = 0;
    eb_status status = read_real(&number, value, EBI_UNIT_NONE, -most, most, wanted, error);
    if (status)
        return status;
    *whole = (int)number;
    return *whole == number ? EB_OK : refuse(value, wanted, error);
}

static eb_status set_quantity(eb_compare_settings *settings, const char *value, eb_error *error)
{
    for (settings->quantity = 0; settings->quantity < EBI_ANY_QUANTITY; settings->quantity++)
        if (ebi_text_same(value, strlen(value), ebi_compared_quantity(settings->quantity)->name))
            return EB_OK;
    return refuse(value,
                  "p, grad_p, u, v, grad_u, stress, u_spherical, v_spherical, stress_spherical, p0 "
                  "or ts",
                  error);
}

static eb_status set_tolerance(eb_compare_settings *settings, const char *value, eb_error *error)
{
    return read_real(&settings->tolerance, value, EBI_UNIT_NONE, 0, 1e300, "0 or more", error);
}

static eb_status set_theta(eb_compare_settings *settings, const char *value, eb_error *error)
{
    double theta = 0;
    eb_status status =
        read_real(&theta, value, EBI_UNIT_ANGLE, -360, 360, "from -360 to 360 degrees", error);
    return status ? status : keep_text(settings->theta, value, error);
}

static eb_status set_factor(eb_compare_settings *settings, const char *value, eb_error *error)
{
    ebi_exact factor;
    ebi_exact_init(&factor);
    eb_status status = ebi_parse_complex(&factor, value, strlen(value), EBI_UNIT_NONE, error);
    double size = hypot(ebi_rational_get_double(factor.re), ebi_rational_get_double(factor.im));
    ebi_exact_clear(&factor);
    if (!status && !(size >= 1e-100 && size <= 1e100))
        return refuse(value, "of a size from 1e-100 to 1e100", error);
    return status ? status : keep_text(settings->factor, value, error);
}

static eb_status set_omega_power(eb_compare_settings *settings, const char *value, eb_error *error)
{
    return read_whole(&settings->omega_power, value, 4, "a whole number from -4 to 4", error);
}

static eb_status set_inner_incident(eb_compare_settings *settings, const char *value,
                                    eb_error *error)
{
    return read_whole(&settings->inner_incident, value, 1, "1, 0 or -1", error);
}

static eb_status set_direction(eb_compare_settings *settings, const char *value, eb_error *error)
{
    fmpq *xyz = _fmpq_vec_init(3);
    eb_status status = ebi_point_parse(xyz, (ebi_span){value, strlen(value)}, error);
    _fmpq_vec_clear(xyz, 3);
    return status ? status : keep_text(settings->direction, value, error);
}

static eb_status set_radius_scale(eb_compare_settings *settings, const char *value, eb_error *error)
{
    double scale = 0;
    eb_status status =
        read_real(&scale, value, EBI_UNIT_NONE, 1e-6, 1e6, "from 1e-6 to 1e6", error);
    return status ? status : keep_text(settings->radius_scale, value, error);
}

static eb_status set_frequency_unit(eb_compare_settings *settings, const char *value,
                                    eb_error *error)
{
    for (const ebi_frequency_unit *unit = ebi_frequency_units; unit->name; unit++) {
        settings->frequency_unit = unit;
        if (ebi_text_same(value, strlen(value), unit->name) && strcmp(value, "mHz") != 0)
            return EB_OK;
    }
    return refuse(value, "Hz, kHz, MHz, rad/s or ka", error);
}

static eb_status set_angle_unit(eb_compare_settings *settings, const char *value, eb_error *error)
{
    bool radians = ebi_word_among(value, " rad radians ");
    settings->angle_unit = radians ? EBI_RADIANS : EBI_DEGREES;
    return radians || ebi_word_among(value, " deg degrees ") ? EB_OK
                                                             : refuse(value, "deg or rad", error);
}

static bool *find_switch(eb_compare_settings *settings, const char *name)
{
    if (strcmp(name, "conjugate") == 0)
        return &settings->conjugate;
    if (strcmp(name, "backward-angles") == 0)
        return &settings->backward_angles;
    return strcmp(name, "fixed-reference") == 0 ? &settings->fixed_reference : NULL;
}

eb_status eb_compare_settings_set(eb_compare_settings *settings, const char *name,
                                  const char *value, eb_error *error)
{
    static const struct {
        const char *name;
        eb_status (*set)(eb_compare_settings *, const char *, eb_error *);
    } setters[] = {{"quantity", set_quantity},
                   {"tolerance", set_tolerance},
                   {"theta", set_theta},
                   {"factor", set_factor},
                   {"omega-power", set_omega_power},
                   {"inner-incident", set_inner_incident},
                   {"direction", set_direction},
                   {"radius-scale", set_radius_scale},
                   {"frequency-unit", set_frequency_unit},
                   {"angle-unit", set_angle_unit}};
    bool *on = find_switch(settings, name);
    if (on && value && *value)
        return ebi_fail(error, EB_ERROR_INPUT, "%s takes no value", name);
    if (on) {
        *on = true;
        return EB_OK;
    }
    for (size_t i = 0; i < sizeof setters / sizeof *setters; i++) {
        if (strcmp(name, setters[i].name) != 0)
            continue;
        eb_compare_settings changed = *settings;
        eb_status status = setters[i].set(&changed, value ? value : "", error);
        if (!status)
            *settings = changed;
        return ebi_prefix(error, status, "%s", name);
    }
    return refuse(name, "a setting of a comparison", error);
}
