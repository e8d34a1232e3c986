/* From a model back to text: its canonical form, and its file with another direction. */
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "model/reader.h"
#include "model/text.h"
#include "model/words.h"
#include "model/writer.h"

#include <flint/fmpq_vec.h>

static void write_complex(ebi_writer *out, const char *before, const ebi_exact *z)
{
    ebi_write_rational(out, before, z->re);
    ebi_write_rational(out, ",", z->im);
}

eb_status eb_model_canonical(char **text, const eb_model *model, eb_error *error)
{
    ebi_writer out = {0};
    for (const ebi_layer *layer = model->layers; layer < model->layers + model->count; layer++) {
        ebi_write(&out, ebi_layer_type_names[layer->kind]);
        ebi_write_rational(&out, " radius=", layer->radius);
        write_complex(&out, " density=", &layer->density);
        write_complex(&out, " longitudinal=", &layer->longitudinal);
        write_complex(&out, " shear=", &layer->shear);
        write_complex(&out, " speed^2=", &layer->lossless_speed_squared);
        ebi_write_rational(&out, " viscosity=", layer->viscosity);
        ebi_write_rational(&out, " bulk_viscosity=", layer->bulk_viscosity);
        write_complex(&out, " impedance=", &layer->impedance);
        ebi_write(&out, "\n");
    }
    const ebi_load *load = &model->load;
    ebi_write(&out, ebi_load_type_names[load->kind]);
    write_complex(&out, " amplitude=", &load->amplitude);
    for (int i = 0; i < 3; i++)
        ebi_write_rational(&out, i ? "," : " direction=", load->direction + i);
    ebi_write_rational(&out, " radius=", load->radius);
    for (int i = 0; i < 2; i++)
        ebi_write_rational(&out, i ? "," : " theta=", load->theta + i);
    ebi_write(&out, "\n");
    return ebi_writer_finish(text, &out, error);
}

static bool is_key(const ebi_node *node, ebi_key key)
{
    return ebi_words_find(node->text, node->length, ebi_key_names + key, 1) == 0;
}

/* The scalars of a checked model are words and numbers, which need no quotes once they are on one
 * line. */
static void write_scalar(ebi_writer *out, const char *before, const ebi_node *node)
{
    ebi_write(out, before);
    for (size_t i = 0; i < node->length; i++)
        ebi_write(out, (unsigned char)node->text[i] < ' ' ? " " : (char[]){node->text[i], '\0'});
}

/* Opens a layer or a load and writes all its keys but `direction`. Returns whether it has any. */
static bool write_keys(ebi_writer *out, const ebi_node *mapping)
{
    bool any = false;
    ebi_write(out, "{");
    for (const ebi_node *key = mapping ? mapping->first : NULL; key; key = key->next->next) {
        if (is_key(key, EBI_KEY_DIRECTION))
            continue;
        write_scalar(out, any ? ", " : "", key);
        write_scalar(out, ": ", key->next);
        for (const ebi_node *item = key->next->first; item; item = item->next)
            write_scalar(out, item == key->next->first ? "[" : ", ", item);
        ebi_write(out, key->next->first ? "]" : "");
        any = true;
    }
    return any;
}

static void write_model(ebi_writer *out, const ebi_node *root, const fmpq *direction)
{
    const ebi_node *load = NULL;
    ebi_write(out, "layers:\n");
    for (const ebi_node *key = root->first; key; key = key->next->next) {
        if (is_key(key, EBI_KEY_LOAD)) {
            load = key->next;
            continue;
        }
        for (const ebi_node *layer = key->next->first; layer; layer = layer->next) {
            ebi_write(out, "  - ");
            write_keys(out, layer);
            ebi_write(out, "}\n");
        }
    }
    ebi_write(out, "load: ");
    ebi_write(out, write_keys(out, load) ? ", " : "type: plane, ");
    for (int i = 0; i < 3; i++)
        ebi_write_rational(out, i ? ", " : "direction: [", direction + i);
    ebi_write(out, "]}\n");
}

/* The copy is read from a rewritten file, so that its text always describes it. */
static eb_status redirect(eb_model **copy, const eb_model *model, const fmpq *d, eb_error *error)
{
    if (fmpq_is_zero(d) && fmpq_is_zero(d + 1) && fmpq_is_zero(d + 2))
        return ebi_fail(error, EB_ERROR_INPUT, "a direction cannot be zero");
    ebi_node *root = NULL;
    eb_status status = ebi_document_parse(&root, model->text, model->name, error);
    if (status)
        return status;
    ebi_writer out = {0};
    write_model(&out, root, d);
    ebi_document_free(root);
    char *text = NULL;
    status = ebi_writer_finish(&text, &out, error);
    if (!status)
        status = eb_model_parse(copy, text, strlen(text), model->name, error);
    free(text);
    return status;
}

eb_status eb_model_with_direction(eb_model **copy, const eb_model *model, const double direction[3],
                                  eb_error *error)
{
    *copy = NULL;
    if (!isfinite(direction[0]) || !isfinite(direction[1]) || !isfinite(direction[2]))
        return ebi_fail(error, EB_ERROR_INPUT, "a direction must be finite");
    fmpq *exact = _fmpq_vec_init(3);
    for (int i = 0; i < 3; i++)
        ebi_rational_set_double(exact + i, direction[i]);
    eb_status status = redirect(copy, model, exact, error);
    _fmpq_vec_clear(exact, 3);
    return status;
}

eb_status eb_model_with_direction_text(eb_model **copy, const eb_model *model,
                                       const char *direction, eb_error *error)
{
    *copy = NULL;
    fmpq *exact = _fmpq_vec_init(3);
    eb_status status = EB_OK;
    const char *at = direction;
    for (int i = 0; i < 3 && !status; i++) {
        size_t length = strcspn(at, ",");
        if ((at[length] == ',') != (i < 2))
            status = ebi_fail(error, EB_ERROR_INPUT, "expected three numbers, X,Y,Z");
        else
            status = ebi_parse_real(exact + i, at, length, EBI_UNIT_NONE, error);
        at += length + 1;
    }
    ebi_prefix(error, status, "direction '%s'",
               ebi_text_excerpt(direction, strlen(direction)).text);
    if (!status)
        status = redirect(copy, model, exact, error);
    _fmpq_vec_clear(exact, 3);
    return status;
}
