/* The steps of reading a model. Each takes `keys` with only the fields before `subject` set. */
#ifndef EB_MODEL_READER_H
#define EB_MODEL_READER_H

#include "model/keys.h"

#define EBI_TIME_FACTOR "with the time factor exp(-i omega t) that echoball uses"

enum { EBI_LAYER_KINDS = EBI_IMPEDANCE + 1, EBI_LOAD_KINDS = EBI_CONVERGING + 1 };

extern const char *const ebi_layer_type_names[EBI_LAYER_KINDS];
extern const char *const ebi_load_type_names[EBI_LOAD_KINDS];

/* A model of zeros, with room for its layers. */
eb_model *ebi_model_new(slong count);

/* Reads one layer, once those outside it are read. */
eb_status ebi_read_layer(eb_model *model, slong index, ebi_keys *keys, const ebi_node *node);
/* Reads the load, once all layers are read. `node` is NULL where the file has none. */
eb_status ebi_read_load(eb_model *model, ebi_keys *keys, const ebi_node *node);

/* These two take a layer's collected keys. The first fills in the presets of its `material`. */
eb_status ebi_read_material(ebi_layer_kind *kind, ebi_keys *keys);
eb_status ebi_read_medium(ebi_layer *layer, const ebi_keys *keys);

#endif
