#include "model/keys.h"

#include <stdarg.h>
#include <string.h>

#include "base/error.h"
#include "model/input_limits.h"
#include "model/text.h"
#include "model/words.h"

const char *const ebi_key_names[EBI_KEY_COUNT] = {
    [EBI_KEY_LAYERS] = "layers",
    [EBI_KEY_LOAD] = "load",
    [EBI_KEY_TYPE] = "type",
    [EBI_KEY_MATERIAL] = "material",
    [EBI_KEY_RADIUS] = "radius",
    [EBI_KEY_DIAMETER] = "diameter",
    [EBI_KEY_DENSITY] = "density",
    [EBI_KEY_SPEED] = "speed",
    [EBI_KEY_VISCOSITY] = "viscosity",
    [EBI_KEY_BULK_VISCOSITY] = "bulk_viscosity",
    [EBI_KEY_YOUNG] = "young",
    [EBI_KEY_POISSON] = "poisson",
    [EBI_KEY_LONGITUDINAL_SPEED] = "longitudinal_speed",
    [EBI_KEY_SHEAR_SPEED] = "shear_speed",
    [EBI_KEY_LOSS] = "loss",
    [EBI_KEY_LONGITUDINAL_LOSS] = "longitudinal_loss",
    [EBI_KEY_SHEAR_LOSS] = "shear_loss",
    [EBI_KEY_IMPEDANCE] = "impedance",
    [EBI_KEY_AMPLITUDE] = "amplitude",
    [EBI_KEY_DIRECTION] = "direction",
    [EBI_KEY_THETA] = "theta",
};

static eb_status locate(const ebi_keys *keys, const ebi_node *node, eb_status status)
{
    if (keys->subject[0])
        ebi_prefix(keys->error, status, "%s", keys->subject);
    return ebi_locate(keys->error, status, keys->file, (node ? node : keys->mapping)->line);
}

eb_status ebi_keys_fail(const ebi_keys *keys, const ebi_node *node, const char *format, ...)
{
    char cause[EB_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    return locate(keys, node, ebi_fail(keys->error, EB_ERROR_INPUT, "%s", cause));
}

static void select_names(const char *names[EBI_KEY_COUNT], ebi_key_set set)
{
    for (int key = 0; key < EBI_KEY_COUNT; key++)
        names[key] = set >> key & 1 ? ebi_key_names[key] : NULL;
}

static eb_status unknown_key(const ebi_keys *keys, const ebi_node *key, const char *const *names)
{
    ebi_advice near = ebi_words_advise(key->text, key->length, names, EBI_KEY_COUNT);
    const char *advice = near.text;
    if (key->text[0] >= '0' && key->text[0] <= '9')
        advice = "write numbers with a decimal point, and no commas";
    else if (strchr(key->text, ':') || strchr(key->text, '='))
        advice = "write 'key: value', with a blank after the colon";
    return ebi_keys_fail(keys, key, "unknown key '%s'; %s",
                         ebi_text_excerpt(key->text, key->length).text, advice);
}

eb_status ebi_keys_collect(ebi_keys *keys, const ebi_node *mapping, ebi_key_set known)
{
    const char *names[EBI_KEY_COUNT];
    select_names(names, known);
    keys->mapping = mapping;
    if (mapping->kind != EBI_MAPPING)
        return ebi_keys_fail(keys, NULL, "expected keys with values, as in '%s'",
                             known & EBI_KEY(LAYERS) ? "layers: [...]" : "{type: ...}");
    for (const ebi_node *node = mapping->first; node; node = node->next->next) {
        int key = ebi_words_find(node->text, node->length, names, EBI_KEY_COUNT);
        if (key < 0)
            return unknown_key(keys, node, names);
        if (keys->values[key])
            return ebi_keys_fail(keys, node, "the key '%s' is repeated; it was set on line %ld",
                                 names[key], (long)keys->values[key]->line);
        keys->values[key] = node->next;
    }
    return EB_OK;
}

eb_status ebi_keys_allow(const ebi_keys *keys, ebi_key_set allowed, const char *owner)
{
    const char *names[EBI_KEY_COUNT];
    select_names(names, allowed);
    for (int key = 0; key < EBI_KEY_COUNT; key++)
        if (keys->values[key] && !names[key])
            return ebi_keys_fail(keys, keys->values[key], "%s takes no '%s'; %s", owner,
                                 ebi_key_names[key],
                                 ebi_words_advise("", 0, names, EBI_KEY_COUNT).text);
    return EB_OK;
}

static eb_status missing(const ebi_keys *keys, ebi_key key)
{
    return ebi_keys_fail(keys, NULL, "'%s' is missing", ebi_key_names[key]);
}

/* The text of `node`, which is the key's value or an element of it; for NULL, the preset's. */
static eb_status number_text(const char **text, size_t *length, const ebi_keys *keys, ebi_key key,
                             const ebi_node *node)
{
    *text = node ? node->text : keys->presets[key];
    if (!*text)
        return missing(keys, key);
    if (node && node->kind != EBI_SCALAR)
        return ebi_keys_fail(keys, node, "%s: expected one number", ebi_key_names[key]);
    *length = node ? node->length : strlen(*text);
    return EB_OK;
}

static eb_status count_digits(const fmpq *value, const ebi_keys *keys)
{
    size_t digits =
        FLINT_MAX(fmpz_sizeinbase(fmpq_numref(value), 10), fmpz_sizeinbase(fmpq_denref(value), 10));
    if (digits > EBI_LONG_NUMBER_DIGITS)
        *keys->long_digits += digits;
    if (*keys->long_digits <= EBI_MAX_MODEL_DIGITS)
        return EB_OK;
    return ebi_fail(keys->error, EB_ERROR_INPUT,
                    "the model's numbers of over %d digits are past the limit of %d digits in all",
                    EBI_LONG_NUMBER_DIGITS, EBI_MAX_MODEL_DIGITS);
}

static eb_status read_real(fmpq *value, const ebi_keys *keys, ebi_key key, const ebi_node *node,
                           ebi_dimension dimension)
{
    const char *text = NULL;
    size_t length = 0;
    eb_status status = number_text(&text, &length, keys, key, node);
    if (status)
        return status;
    status = ebi_parse_real(value, text, length, dimension, keys->error);
    if (!status)
        status = count_digits(value, keys);
    return locate(keys, node, ebi_prefix(keys->error, status, "%s", ebi_key_names[key]));
}

eb_status ebi_keys_complex(ebi_exact *value, const ebi_keys *keys, ebi_key key,
                           ebi_dimension dimension)
{
    const ebi_node *node = keys->values[key];
    const char *text = NULL;
    size_t length = 0;
    eb_status status = number_text(&text, &length, keys, key, node);
    if (status)
        return status;
    status = ebi_parse_complex(value, text, length, dimension, keys->error);
    if (!status)
        status = count_digits(value->re, keys);
    if (!status)
        status = count_digits(value->im, keys);
    return locate(keys, node, ebi_prefix(keys->error, status, "%s", ebi_key_names[key]));
}

eb_status ebi_keys_real(fmpq *value, const ebi_keys *keys, ebi_key key, ebi_dimension dimension)
{
    return read_real(value, keys, key, keys->values[key], dimension);
}

eb_status ebi_keys_vector(fmpq *values, slong count, const ebi_keys *keys, ebi_key key,
                          ebi_dimension dimension)
{
    const ebi_node *node = keys->values[key];
    if (!node)
        return missing(keys, key);
    if (node->kind != EBI_SEQUENCE || node->children != count)
        return ebi_keys_fail(keys, node, "%s: expected %ld numbers in square brackets",
                             ebi_key_names[key], (long)count);
    eb_status status = EB_OK;
    for (node = node->first; node && !status; node = node->next)
        status = read_real(values++, keys, key, node, dimension);
    return status;
}

eb_status ebi_keys_word(int *index, const ebi_keys *keys, ebi_key key, const char *const *words,
                        int count)
{
    const ebi_node *node = keys->values[key];
    if (!node)
        return ebi_keys_fail(keys, NULL, "'%s' is missing; %s", ebi_key_names[key],
                             ebi_words_advise("", 0, words, count).text);
    int found = ebi_words_find(node->text, node->length, words, count);
    if (found < 0)
        return ebi_keys_fail(keys, node, "unknown %s '%s'; %s", ebi_key_names[key],
                             ebi_text_excerpt(node->text, node->length).text,
                             ebi_words_advise(node->text, node->length, words, count).text);
    *index = found;
    return EB_OK;
}

const ebi_node *ebi_keys_radius_node(const ebi_keys *keys)
{
    const ebi_node *diameter = keys->values[EBI_KEY_DIAMETER];
    return diameter ? diameter : keys->values[EBI_KEY_RADIUS];
}

eb_status ebi_keys_radius(fmpq *radius, const ebi_keys *keys)
{
    ebi_key key = keys->values[EBI_KEY_DIAMETER] ? EBI_KEY_DIAMETER : EBI_KEY_RADIUS;
    const ebi_node *node = keys->values[key];
    if (key == EBI_KEY_DIAMETER && keys->values[EBI_KEY_RADIUS])
        return ebi_keys_fail(keys, node, "give 'radius' or 'diameter', not both");
    eb_status status = ebi_keys_real(radius, keys, key, EBI_UNIT_LENGTH);
    if (status)
        return status;
    if (key == EBI_KEY_DIAMETER)
        fmpq_div_2exp(radius, radius, 1);
    if (fmpq_sgn(radius) < 0)
        return ebi_keys_fail(keys, node, "%s cannot be negative", ebi_key_names[key]);
    if (!ebi_rational_within(radius, EBI_MAX_SIZE_EXPONENT))
        return ebi_keys_fail(keys, node, "the radius is past the limit: 1e-%d m to 1e%d m",
                             EBI_MAX_SIZE_EXPONENT, EBI_MAX_SIZE_EXPONENT);
    return EB_OK;
}
