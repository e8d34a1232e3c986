/* Writing decimal numbers, without printf and whatever the locale. */
#ifndef EB_TABLE_DECIMAL_H
#define EB_TABLE_DECIMAL_H

#include <stdbool.h>

#include "base/compat.h"

/* The most bytes that ebi_write_decimal needs besides the digits, its NUL included. */
#define EBI_DECIMAL_EXTRA 28

typedef enum {
    EBI_SCIENTIFIC, /* always d.ddde+XX */
    EBI_MEASURED,   /* positional at ordinary sizes, unless that would append zeros */
    EBI_EXACT       /* positional at ordinary sizes */
} ebi_notation;

/* Writes `digits` x 10^place, where the `count` digits do not start with 0, and a NUL. Returns the
 * length. */
size_t ebi_write_decimal(char *text, bool negative, const char *digits, size_t count, slong place,
                         ebi_notation notation);

#endif
