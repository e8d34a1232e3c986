/* The keys of one mapping in a model file, and errors that point at them. */
#ifndef EB_MODEL_KEYS_H
#define EB_MODEL_KEYS_H

#include "model/document.h"
#include "model/number.h"

typedef enum {
    EBI_KEY_LAYERS,
    EBI_KEY_LOAD,
    EBI_KEY_TYPE,
    EBI_KEY_MATERIAL,
    EBI_KEY_RADIUS,
    EBI_KEY_DIAMETER,
    EBI_KEY_DENSITY,
    EBI_KEY_SPEED,
    EBI_KEY_VISCOSITY,
    EBI_KEY_BULK_VISCOSITY,
    EBI_KEY_YOUNG,
    EBI_KEY_POISSON,
    EBI_KEY_LONGITUDINAL_SPEED,
    EBI_KEY_SHEAR_SPEED,
    EBI_KEY_LOSS,
    EBI_KEY_LONGITUDINAL_LOSS,
    EBI_KEY_SHEAR_LOSS,
    EBI_KEY_IMPEDANCE,
    EBI_KEY_AMPLITUDE,
    EBI_KEY_DIRECTION,
    EBI_KEY_THETA,
    EBI_KEY_COUNT
} ebi_key;

typedef unsigned ebi_key_set;
#define EBI_KEY(NAME) (1U << EBI_KEY_##NAME)

extern const char *const ebi_key_names[EBI_KEY_COUNT];

typedef struct {
    const char *file;
    eb_error *error;
    size_t *long_digits; /* the count for the whole file */
    char subject[32];    /* "layer 2", "load", or empty */
    const ebi_node *mapping;
    const ebi_node *values[EBI_KEY_COUNT]; /* NULL where the key is absent */
    const char *presets[EBI_KEY_COUNT];    /* a material's numbers, for absent keys */
} ebi_keys;

/* Sorts a mapping's values by key. Refuses a key that is repeated or is not in `known`. */
eb_status ebi_keys_collect(ebi_keys *keys, const ebi_node *mapping, ebi_key_set known);
/* Refuses any key outside `allowed`. `owner` is as in "a fluid". */
eb_status ebi_keys_allow(const ebi_keys *keys, ebi_key_set allowed, const char *owner);

/* Fails with "FILE:LINE: SUBJECT: cause", at the node's line or, for NULL, the mapping's. */
eb_status ebi_keys_fail(const ebi_keys *keys, const ebi_node *node, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Each of these refuses an absent key. */
eb_status ebi_keys_complex(ebi_exact *value, const ebi_keys *keys, ebi_key key,
                           ebi_dimension dimension);
eb_status ebi_keys_real(fmpq *value, const ebi_keys *keys, ebi_key key, ebi_dimension dimension);
eb_status ebi_keys_vector(fmpq *values, slong count, const ebi_keys *keys, ebi_key key,
                          ebi_dimension dimension);
/* The index of the key's value among `words`. */
eb_status ebi_keys_word(int *index, const ebi_keys *keys, ebi_key key, const char *const *words,
                        int count);
/* A radius >= 0, from `radius` or `diameter`. */
eb_status ebi_keys_radius(fmpq *radius, const ebi_keys *keys);
/* The value of `radius` or `diameter`, or NULL. */
const ebi_node *ebi_keys_radius_node(const ebi_keys *keys);

#endif
