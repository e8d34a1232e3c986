/* The load of a model file, and where it lies among the layers. */
#include "model/reader.h"

const char *const ebi_load_type_names[EBI_LOAD_KINDS] = {[EBI_PLANE] = "plane",
                                                         [EBI_POINT_SOURCE] = "point_source",
                                                         [EBI_POINT_FORCE] = "point_force",
                                                         [EBI_SURFACE] = "surface",
                                                         [EBI_CONVERGING] = "converging"};

enum {
    PLANE_KEYS = EBI_KEY(TYPE) | EBI_KEY(AMPLITUDE) | EBI_KEY(DIRECTION),
    POINT_KEYS = PLANE_KEYS | EBI_KEY(RADIUS) | EBI_KEY(DIAMETER),
    LOAD_KEYS = POINT_KEYS | EBI_KEY(THETA)
};

static const struct {
    const char *phrase;
    ebi_key_set allowed;
    ebi_dimension amplitude;
} types[EBI_LOAD_KINDS] = {
    [EBI_PLANE] = {"a plane wave", PLANE_KEYS, EBI_UNIT_PRESSURE},
    [EBI_POINT_SOURCE] = {"a point source", POINT_KEYS, EBI_UNIT_SOURCE_STRENGTH},
    [EBI_POINT_FORCE] = {"a point force", POINT_KEYS, EBI_UNIT_FORCE},
    [EBI_SURFACE] = {"a surface load", LOAD_KEYS, EBI_UNIT_PRESSURE},
    [EBI_CONVERGING] = {"a converging wave", PLANE_KEYS, EBI_UNIT_SOURCE_STRENGTH},
};

static eb_status read_amplitude(ebi_load *load, const ebi_keys *keys)
{
    const ebi_node *node = keys->values[EBI_KEY_AMPLITUDE];
    if (!node)
        return EB_OK;
    eb_status status =
        ebi_keys_complex(&load->amplitude, keys, EBI_KEY_AMPLITUDE, types[load->kind].amplitude);
    if (!status && ebi_exact_is_zero(&load->amplitude))
        return ebi_keys_fail(keys, node, "amplitude cannot be zero");
    return status;
}

static eb_status read_direction(fmpq *d, const ebi_keys *keys)
{
    const ebi_node *node = keys->values[EBI_KEY_DIRECTION];
    if (!node)
        return EB_OK;
    eb_status status = ebi_keys_vector(d, 3, keys, EBI_KEY_DIRECTION, EBI_UNIT_NONE);
    if (!status && fmpq_is_zero(d) && fmpq_is_zero(d + 1) && fmpq_is_zero(d + 2))
        return ebi_keys_fail(keys, node, "direction cannot be zero");
    return status;
}

static eb_status read_band(fmpq *theta, const ebi_keys *keys)
{
    eb_status status = ebi_keys_vector(theta, 2, keys, EBI_KEY_THETA, EBI_UNIT_ANGLE);
    if (!status &&
        (fmpq_sgn(theta) < 0 || fmpq_cmp(theta, theta + 1) >= 0 || fmpq_cmp_ui(theta + 1, 180) > 0))
        return ebi_keys_fail(keys, keys->values[EBI_KEY_THETA],
                             "theta: the band needs 0 <= first < second <= 180 degrees");
    return status;
}

/* `below` is the layer under the load's, or NULL. */
static eb_status check_source(const eb_model *model, const ebi_layer *below, const ebi_keys *keys)
{
    const ebi_load *load = &model->load;
    if (below && fmpq_equal(below->radius, load->radius))
        return ebi_keys_fail(keys, ebi_keys_radius_node(keys),
                             "the source lies on the interface at radius %s m; move it into a "
                             "medium, or use point_force",
                             ebi_rational_show(load->radius).text);
    if (load->layer == ebi_model_media(model))
        return ebi_keys_fail(keys, ebi_keys_radius_node(keys),
                             "the source lies inside the core, whose radius is %s m",
                             ebi_rational_show(model->layers[load->layer].radius).text);
    return EB_OK;
}

static eb_status check_traction(const eb_model *model, const ebi_layer *below, const ebi_keys *keys)
{
    const ebi_load *load = &model->load;
    const ebi_node *node = ebi_keys_radius_node(keys);
    if (below && fmpq_equal(below->radius, load->radius)) {
        if (below->kind != EBI_HARD)
            return EB_OK;
        return ebi_keys_fail(keys, node, "%s on a hard core moves nothing",
                             types[load->kind].phrase);
    }
    ebi_short_number inner = ebi_rational_show(model->layers[load->layer + !!below].radius);
    ebi_short_number outer = ebi_rational_show(model->layers[load->layer].radius);
    bool between = below && load->layer > 0;
    return ebi_keys_fail(keys, node,
                         "%s must lie on an interface, and radius %s m is on none; the nearest "
                         "%s at %s%s%s m",
                         types[load->kind].phrase, ebi_rational_show(load->radius).text,
                         between ? "are" : "is", inner.text, between ? " m and " : "",
                         between ? outer.text : "");
}

static eb_status read_place(eb_model *model, const ebi_keys *keys)
{
    ebi_load *load = &model->load;
    eb_status status = ebi_keys_radius(load->radius, keys);
    if (status)
        return status;
    const ebi_layer *below = model->layers + 1;
    while (below && fmpq_cmp(load->radius, below->radius) < 0)
        below = ++load->layer < model->count - 1 ? below + 1 : NULL;
    return load->kind == EBI_POINT_SOURCE ? check_source(model, below, keys)
                                          : check_traction(model, below, keys);
}

eb_status ebi_read_load(eb_model *model, ebi_keys *keys, const ebi_node *node)
{
    ebi_load *load = &model->load;
    fmpq_one(load->amplitude.re);
    fmpq_one(load->direction + 2);
    if (!node || (node->kind == EBI_SCALAR && !node->length))
        return EB_OK;
    (void)snprintf(keys->subject, sizeof keys->subject, "load");
    int type = EBI_PLANE;
    eb_status status = ebi_keys_collect(keys, node, LOAD_KEYS);
    if (!status && (keys->values[EBI_KEY_TYPE] || ebi_keys_radius_node(keys)))
        status = ebi_keys_word(&type, keys, EBI_KEY_TYPE, ebi_load_type_names, EBI_LOAD_KINDS);
    load->kind = (ebi_load_kind)type;
    if (!status)
        status = ebi_keys_allow(keys, types[type].allowed, types[type].phrase);
    if (!status)
        status = read_amplitude(load, keys);
    if (!status)
        status = read_direction(load->direction, keys);
    if (!status && (types[type].allowed & EBI_KEY(RADIUS)))
        status = read_place(model, keys);
    if (!status && type == EBI_SURFACE)
        status = read_band(load->theta, keys);
    return status;
}
