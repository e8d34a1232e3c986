/* What the libFuzzer targets share. Each checks that a reader keeps its promises on any bytes. */
#ifndef EB_FUZZ_FUZZ_H
#define EB_FUZZ_FUZZ_H

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "model/exact.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define REQUIRE(condition)                                                                         \
    ((condition)                                                                                   \
         ? (void)0                                                                                 \
         : ((void)fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition), abort()))

/* FLINT's cache of integers would hide a leaked one from the leak check at exit. */
__attribute__((constructor)) static void empty_caches_at_exit(void)
{
    REQUIRE(atexit(flint_cleanup_master) == 0);
}

/* Whether the input was accepted. If not, the message is one printable line that starts with
 * `place`. */
static inline bool accepted(eb_status status, const eb_error *error, const char *place)
{
    if (status == EB_OK)
        return true;
    REQUIRE(status == EB_ERROR_INPUT && error->status == status);
    REQUIRE(error->message[0] && strncmp(error->message, place, strlen(place)) == 0);
    for (const char *c = error->message; *c; c++)
        REQUIRE((unsigned char)*c >= ' ');
    return false;
}

static inline void require_within_an_ulp(double value, const fmpq *exact)
{
    double nearest = ebi_rational_get_double(exact);
    REQUIRE(fmpq_is_canonical(exact));
    REQUIRE(value == nearest || value == nextafter(nearest, value));
}

#endif
