/* The limits on what is read. docs/limits.md states them. */
#ifndef EB_MODEL_INPUT_LIMITS_H
#define EB_MODEL_INPUT_LIMITS_H

enum {
    EBI_MAX_NUMBER_LENGTH = 100000, /* characters: room for a complex ratio at the most digits */
    EBI_MAX_EXPONENT = 1000,        /* a number other than 0 lies within 10^-this and 10^this */
    EBI_MAX_SIZE_EXPONENT = 300,    /* likewise for a frequency or a radius */
    EBI_MAX_MODEL_BYTES = 4 << 20,
    EBI_MAX_MODEL_NODES = 250000,
    EBI_LONG_NUMBER_DIGITS = 100,  /* of a numerator or denominator in lowest terms */
    EBI_MAX_MODEL_DIGITS = 100000, /* of all longer ones together: exact moduli cost time */
    EBI_MAX_LAYERS = 10000,
    EBI_MAX_NESTING = 8,
    EBI_MAX_ORDER = 999999999,
    EBI_MAX_RANGE_LENGTH = 1000000000, /* elements of lin:, log: or FIRST:LAST */
    EBI_MAX_LIST_LENGTH = 2000000,     /* elements that are stored one by one */
    EBI_MAX_LIST_BYTES = 64 << 20      /* their exact values, in binary */
};

#endif
