/* One layer of a model file: its type, its place among the others, and cores. */
#include "model/reader.h"

const char *const ebi_layer_type_names[EBI_LAYER_KINDS] = {[EBI_FLUID] = "fluid",
                                                           [EBI_SOLID] = "solid",
                                                           [EBI_HARD] = "hard",
                                                           [EBI_SOFT] = "soft",
                                                           [EBI_IMPEDANCE] = "impedance"};

enum {
    CORE_KEYS = EBI_KEY(TYPE) | EBI_KEY(RADIUS) | EBI_KEY(DIAMETER),
    MEDIUM_KEYS = CORE_KEYS | EBI_KEY(MATERIAL) | EBI_KEY(DENSITY) | EBI_KEY(LOSS),
    FLUID_KEYS = MEDIUM_KEYS | EBI_KEY(SPEED) | EBI_KEY(VISCOSITY) | EBI_KEY(BULK_VISCOSITY),
    SOLID_KEYS = MEDIUM_KEYS | EBI_KEY(YOUNG) | EBI_KEY(POISSON) | EBI_KEY(LONGITUDINAL_SPEED) |
                 EBI_KEY(SHEAR_SPEED) | EBI_KEY(LONGITUDINAL_LOSS) | EBI_KEY(SHEAR_LOSS),
    LAYER_KEYS = FLUID_KEYS | SOLID_KEYS | EBI_KEY(IMPEDANCE)
};

static const struct {
    const char *phrase;
    ebi_key_set allowed;
} types[EBI_LAYER_KINDS] = {
    [EBI_FLUID] = {"a fluid", FLUID_KEYS},
    [EBI_SOLID] = {"a solid", SOLID_KEYS},
    [EBI_HARD] = {"a hard core", CORE_KEYS},
    [EBI_SOFT] = {"a soft core", CORE_KEYS},
    [EBI_IMPEDANCE] = {"an impedance core", CORE_KEYS | EBI_KEY(IMPEDANCE)},
};

static eb_status read_kind(ebi_layer_kind *kind, ebi_keys *keys)
{
    const ebi_node *material = keys->values[EBI_KEY_MATERIAL];
    eb_status status = material ? ebi_read_material(kind, keys) : EB_OK;
    if (status || (material && !keys->values[EBI_KEY_TYPE]))
        return status;
    int type = 0;
    status = ebi_keys_word(&type, keys, EBI_KEY_TYPE, ebi_layer_type_names, EBI_LAYER_KINDS);
    if (!status && material && type != (int)*kind)
        return ebi_keys_fail(keys, material, "%s is %s, not %s", material->text,
                             types[*kind].phrase, types[type].phrase);
    *kind = (ebi_layer_kind)type;
    return status;
}

static eb_status read_place(eb_model *model, slong index, const ebi_keys *keys)
{
    ebi_layer *layer = model->layers + index;
    const ebi_node *node = ebi_keys_radius_node(keys);
    if (layer->kind > EBI_SOLID && index < model->count - 1)
        return ebi_keys_fail(keys, NULL,
                             "%s can only be the last layer; layers run from the outside in",
                             types[layer->kind].phrase);
    if (index == 0 && node)
        return ebi_keys_fail(keys, node,
                             "the first layer is the unbounded medium and has no radius; every "
                             "other layer gives its outer radius");
    if (index == 0)
        return EB_OK;
    eb_status status = ebi_keys_radius(layer->radius, keys);
    if (status)
        return status;
    if (fmpq_is_zero(layer->radius))
        return ebi_keys_fail(keys, node, "the radius must be positive");
    if (index > 1 && fmpq_cmp(layer->radius, layer[-1].radius) >= 0)
        return ebi_keys_fail(keys, node,
                             "radii are out of order: radius %s m is not below the %s m of layer "
                             "%ld; layers run from the outside in",
                             ebi_rational_show(layer->radius).text,
                             ebi_rational_show(layer[-1].radius).text, (long)index);
    return EB_OK;
}

/* With p + z v_r = 0, the power that enters the core is Re z |v_r|^2 / 2 for each unit of area. */
static eb_status read_impedance(ebi_layer *core, const ebi_layer *above, const ebi_keys *keys)
{
    if (ebi_layer_has_shear(above) || !fmpq_is_zero(above->bulk_viscosity))
        return ebi_keys_fail(keys, NULL,
                             "an impedance core can only lie under a fluid without viscosity");
    eb_status status =
        ebi_keys_complex(&core->impedance, keys, EBI_KEY_IMPEDANCE, EBI_UNIT_IMPEDANCE);
    if (status)
        return status;
    if (fmpq_sgn(core->impedance.re) < 0)
        return ebi_keys_fail(keys, keys->values[EBI_KEY_IMPEDANCE],
                             "an impedance with a negative real part amplifies: the condition is "
                             "p + z v_r = 0, v_r outwards, " EBI_TIME_FACTOR);
    if (ebi_exact_is_zero(&core->impedance))
        core->kind = EBI_SOFT;
    return EB_OK;
}

eb_status ebi_read_layer(eb_model *model, slong index, ebi_keys *keys, const ebi_node *node)
{
    ebi_layer *layer = model->layers + index;
    (void)snprintf(keys->subject, sizeof keys->subject, "layer %ld", (long)index + 1);
    eb_status status = ebi_keys_collect(keys, node, LAYER_KEYS);
    if (!status)
        status = read_kind(&layer->kind, keys);
    if (!status)
        status = ebi_keys_allow(keys, types[layer->kind].allowed, types[layer->kind].phrase);
    if (!status)
        status = read_place(model, index, keys);
    if (status)
        return status;
    if (layer->kind == EBI_IMPEDANCE)
        return read_impedance(layer, layer - 1, keys);
    return layer->kind <= EBI_SOLID ? ebi_read_medium(layer, keys) : EB_OK;
}
