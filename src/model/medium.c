/* From a fluid's or a solid's keys to its density and moduli.
 *
 * The user means the wave k = w/(c sqrt(1 - i eta)), where c^2 is a modulus over the density. The
 * checks on signs put arg c^2 in (-pi, 0] and arg(1 - i eta) in (-pi/2, 0]. If their sum is above
 * -pi, then k is w times the principal root of density/modulus, with Re k > 0 and Im k >= 0.
 * Viscosity adds to c^2 a multiple of -i/density, whose imaginary part is negative, and so keeps
 * that true at every w > 0. */
#include "model/reader.h"

/* A density, speed or modulus. A loss gives its imaginary part the sign `lossy`. */
static eb_status read_passive(ebi_exact *value, const ebi_keys *keys, ebi_key key,
                              ebi_dimension dimension, int lossy)
{
    eb_status status = ebi_keys_complex(value, keys, key, dimension);
    if (status)
        return status;
    if (fmpq_sgn(value->re) <= 0)
        return ebi_keys_fail(
            keys, keys->values[key], "%s must %s%s", ebi_key_names[key],
            fmpq_is_zero(value->im) ? "be positive" : "have a positive real part",
            key == EBI_KEY_SHEAR_SPEED ? "; a medium without shear waves is a fluid" : "");
    if (fmpq_sgn(value->im) == -lossy)
        return ebi_keys_fail(keys, keys->values[key],
                             "this %s amplifies: " EBI_TIME_FACTOR ", a loss makes its imaginary "
                             "part %s; conjugate values that are meant for exp(+i omega t)",
                             ebi_key_names[key], lossy > 0 ? "positive" : "negative");
    return EB_OK;
}

/* A loss factor or a viscosity; `value` stays 0 if the key is absent. */
static eb_status read_dissipation(fmpq *value, const ebi_keys *keys, ebi_key key,
                                  ebi_dimension dimension)
{
    if (!keys->values[key])
        return EB_OK;
    eb_status status = ebi_keys_real(value, keys, key, dimension);
    if (!status && fmpq_sgn(value) < 0)
        return ebi_keys_fail(keys, keys->values[key],
                             "a negative %s amplifies: " EBI_TIME_FACTOR ", %s", ebi_key_names[key],
                             dimension == EBI_UNIT_NONE
                                 ? "a loss factor eta >= 0 scales a speed by sqrt(1 - i eta)"
                                 : "as with any other, viscosity is 0 or more");
    return status;
}

/* modulus = density c^2 (1 - i eta), with eta from `own_loss` or from `loss`. */
static eb_status lossy_modulus(ebi_exact *modulus, const ebi_exact *speed_squared,
                               const ebi_exact *density, const ebi_keys *keys, ebi_key own_loss)
{
    ebi_key key = keys->values[own_loss] ? own_loss : EBI_KEY_LOSS;
    if (key != EBI_KEY_LOSS && keys->values[EBI_KEY_LOSS])
        return ebi_keys_fail(keys, keys->values[key], "give 'loss' or '%s', not both",
                             ebi_key_names[key]);
    ebi_exact lossy;
    ebi_exact_init(&lossy);
    eb_status status = read_dissipation(lossy.im, keys, key, EBI_UNIT_NONE);
    fmpq_one(lossy.re);
    fmpq_neg(lossy.im, lossy.im);
    ebi_exact_mul(&lossy, &lossy, speed_squared);
    bool travels = fmpq_is_zero(lossy.im) ? fmpq_sgn(lossy.re) > 0 : fmpq_sgn(lossy.im) < 0;
    if (!status && !travels)
        status = ebi_keys_fail(keys, keys->values[key],
                               "%s, on top of the loss in the complex values, leaves a wave "
                               "speed with no positive real part",
                               ebi_key_names[key]);
    ebi_exact_mul(modulus, &lossy, density);
    ebi_exact_clear(&lossy);
    return status;
}

static eb_status read_fluid(ebi_layer *layer, const ebi_keys *keys)
{
    ebi_exact *squared = &layer->lossless_speed_squared;
    eb_status status = read_passive(squared, keys, EBI_KEY_SPEED, EBI_UNIT_SPEED, -1);
    ebi_exact_mul(squared, squared, squared);
    if (!status)
        status = read_dissipation(layer->viscosity, keys, EBI_KEY_VISCOSITY, EBI_UNIT_VISCOSITY);
    if (!status)
        status = read_dissipation(layer->bulk_viscosity, keys, EBI_KEY_BULK_VISCOSITY,
                                  EBI_UNIT_VISCOSITY);
    if (!status)
        status = lossy_modulus(&layer->longitudinal, squared, &layer->density, keys, EBI_KEY_LOSS);
    return status;
}

/* Poisson's ratio is above -1, and the bulk modulus positive, when 3 c_l^2 > 4 c_s^2. */
static bool speeds_are_elastic(const fmpq *longitudinal, const fmpq *shear)
{
    fmpq_t ratio;
    fmpq_init(ratio);
    fmpq_div(ratio, shear, longitudinal);
    fmpq_mul(ratio, ratio, ratio);
    fmpq_mul_2exp(ratio, ratio, 2);
    bool elastic = fmpq_cmp_ui(ratio, 3) < 0;
    fmpq_clear(ratio);
    return elastic;
}

static eb_status squares_from_speeds(ebi_exact *longitudinal, ebi_exact *shear,
                                     const ebi_keys *keys)
{
    eb_status status =
        read_passive(longitudinal, keys, EBI_KEY_LONGITUDINAL_SPEED, EBI_UNIT_SPEED, -1);
    if (!status)
        status = read_passive(shear, keys, EBI_KEY_SHEAR_SPEED, EBI_UNIT_SPEED, -1);
    if (!status && !speeds_are_elastic(longitudinal->re, shear->re))
        return ebi_keys_fail(keys, keys->values[EBI_KEY_SHEAR_SPEED],
                             "shear_speed must be below sqrt(3)/2 times longitudinal_speed, or "
                             "Poisson's ratio is out of range; are the two swapped?");
    ebi_exact_mul(longitudinal, longitudinal, longitudinal);
    ebi_exact_mul(shear, shear, shear);
    return status;
}

/* c_s^2 = E/(2 rho (1 + nu)) and c_l^2 = c_s^2 (1 + 1/(1 - 2 nu)). */
static eb_status squares_from_young(ebi_exact *longitudinal, ebi_exact *shear,
                                    const ebi_exact *density, const ebi_keys *keys)
{
    fmpq_t poisson;
    fmpq_t above; /* 2 (1 + nu) */
    fmpq_t below; /* 1 - 2 nu */
    fmpq_init(poisson);
    fmpq_init(above);
    fmpq_init(below);
    eb_status status = read_passive(shear, keys, EBI_KEY_YOUNG, EBI_UNIT_PRESSURE, -1);
    if (!status)
        status = ebi_keys_real(poisson, keys, EBI_KEY_POISSON, EBI_UNIT_NONE);
    fmpq_mul_2exp(above, poisson, 1);
    fmpq_neg(below, above);
    fmpq_add_si(above, above, 2);
    fmpq_add_si(below, below, 1);
    if (!status && (fmpq_sgn(above) <= 0 || fmpq_sgn(below) <= 0))
        status = ebi_keys_fail(keys, keys->values[EBI_KEY_POISSON],
                               "poisson is %s, but Poisson's ratio lies strictly between -1 and "
                               "0.5",
                               ebi_rational_show(poisson).text);
    if (!status) {
        fmpq_inv(above, above);
        fmpq_inv(below, below);
        fmpq_add_si(below, below, 1);
        ebi_exact_div(shear, shear, density);
        ebi_exact_mul_real(shear, shear, above);
        ebi_exact_mul_real(longitudinal, shear, below);
    }
    fmpq_clear(poisson);
    fmpq_clear(above);
    fmpq_clear(below);
    return status;
}

static eb_status read_solid(ebi_layer *layer, const ebi_keys *keys)
{
    const ebi_node *const *given = keys->values;
    bool young = given[EBI_KEY_YOUNG] || given[EBI_KEY_POISSON];
    bool speeds = given[EBI_KEY_LONGITUDINAL_SPEED] || given[EBI_KEY_SHEAR_SPEED];
    if (young == speeds && (young || !given[EBI_KEY_MATERIAL]))
        return ebi_keys_fail(keys, NULL,
                             "a solid needs 'young' and 'poisson', or 'longitudinal_speed' and "
                             "'shear_speed'%s",
                             young ? ", not keys of both pairs" : "");
    ebi_exact *squared = &layer->lossless_speed_squared;
    eb_status status = young || (!speeds && keys->presets[EBI_KEY_YOUNG])
                           ? squares_from_young(squared, &layer->shear, &layer->density, keys)
                           : squares_from_speeds(squared, &layer->shear, keys);
    if (!status)
        status = lossy_modulus(&layer->longitudinal, squared, &layer->density, keys,
                               EBI_KEY_LONGITUDINAL_LOSS);
    if (!status)
        status =
            lossy_modulus(&layer->shear, &layer->shear, &layer->density, keys, EBI_KEY_SHEAR_LOSS);
    return status;
}

eb_status ebi_read_medium(ebi_layer *layer, const ebi_keys *keys)
{
    eb_status status = read_passive(&layer->density, keys, EBI_KEY_DENSITY, EBI_UNIT_DENSITY, 1);
    if (status)
        return status;
    return layer->kind == EBI_FLUID ? read_fluid(layer, keys) : read_solid(layer, keys);
}
