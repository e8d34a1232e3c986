/* From a file to a checked model. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "model/input_limits.h"
#include "model/reader.h"
#include "model/text.h"

static eb_status check_layer_list(const ebi_keys *top)
{
    const ebi_node *layers = top->values[EBI_KEY_LAYERS];
    if (!layers || layers->kind != EBI_SEQUENCE)
        return ebi_keys_fail(top, layers,
                             "a model needs 'layers': a list, each layer after a dash");
    if (layers->children < 2)
        return ebi_keys_fail(top, layers,
                             "a model needs at least two layers: the outer medium, then the "
                             "sphere");
    if (layers->children > EBI_MAX_LAYERS)
        return ebi_keys_fail(top, layers, "%ld layers are past the limit of %d",
                             (long)layers->children, EBI_MAX_LAYERS);
    return EB_OK;
}

/* Leaves `model` for the caller to free, even after a failure. */
static eb_status read_document(eb_model **model, const ebi_node *root, const char *name,
                               eb_error *error)
{
    size_t long_digits = 0;
    const ebi_keys blank = {.file = name, .error = error, .long_digits = &long_digits};
    ebi_keys top = blank;
    eb_status status = ebi_keys_collect(&top, root, EBI_KEY(LAYERS) | EBI_KEY(LOAD));
    if (!status)
        status = check_layer_list(&top);
    if (status)
        return status;
    const ebi_node *layers = top.values[EBI_KEY_LAYERS];
    *model = ebi_model_new(layers->children);
    if (!*model || !((*model)->name = strdup(name)))
        return ebi_out_of_memory(error);
    slong index = 0;
    for (const ebi_node *node = layers->first; node && !status; node = node->next) {
        ebi_keys layer = blank;
        status = ebi_read_layer(*model, index++, &layer, node);
    }
    ebi_keys load = blank;
    return status ? status : ebi_read_load(*model, &load, top.values[EBI_KEY_LOAD]);
}

eb_status eb_model_parse(eb_model **model, const char *text, size_t length, const char *name,
                         eb_error *error)
{
    *model = NULL;
    name = name ? name : "model";
    if (length > EBI_MAX_MODEL_BYTES) {
        ebi_fail(error, EB_ERROR_INPUT, "the model is past the limit of %d MiB",
                 EBI_MAX_MODEL_BYTES >> 20);
        return ebi_locate(error, EB_ERROR_INPUT, name, 0);
    }
    char *utf8 = NULL;
    ebi_node *root = NULL;
    eb_model *result = NULL;
    eb_status status = ebi_text_decode(&utf8, &length, text ? text : "", length, name, error);
    if (!status)
        status = ebi_document_parse(&root, utf8, name, error);
    if (!status)
        status = read_document(&result, root, name, error);
    ebi_document_free(root);
    if (status || !result) {
        free(utf8);
        eb_model_free(result);
        return status;
    }
    result->text = utf8;
    *model = result;
    return EB_OK;
}

static eb_status unreadable(const char *path, int code, eb_error *error)
{
    char reason[128] = "unknown error";
    (void)strerror_r(code, reason, sizeof reason);
    ebi_fail(error, EB_ERROR_IO, "cannot read the model: %s", reason);
    return ebi_locate(error, EB_ERROR_IO, path, 0);
}

eb_status eb_model_read(eb_model **model, const char *path, eb_error *error)
{
    *model = NULL;
    FILE *file = fopen(path, "rb");
    if (!file)
        return unreadable(path, errno, error);
    /* One byte past the limit shows that it is passed, in a pipe too. */
    char *bytes = malloc(EBI_MAX_MODEL_BYTES + 1);
    size_t size = bytes ? fread(bytes, 1, EBI_MAX_MODEL_BYTES + 1, file) : 0;
    eb_status status = EB_OK;
    if (!bytes)
        status = ebi_out_of_memory(error);
    else if (ferror(file))
        status = unreadable(path, errno, error);
    else
        status = eb_model_parse(model, bytes, size, path, error);
    free(bytes);
    (void)fclose(file);
    return status;
}
