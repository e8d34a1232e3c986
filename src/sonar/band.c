#include "sonar/band.h"

#include <string.h>
#include <strings.h>

#include "base/error.h"
#include "model/list_builder.h"
#include "model/number.h"

#define MOST_OCTAVES 64

/* Takes `ending` off the text's length if it is there. */
static bool strip(size_t *length, const char *text, const char *ending)
{
    size_t size = strlen(ending);
    bool found = *length >= size && strncasecmp(text + *length - size, ending, size) == 0;
    *length -= found ? size : 0;
    return found;
}

eb_status ebi_band_parse(ebi_band *band, const char *text, const eb_list *frequencies,
                         eb_error *error)
{
    size_t length = strlen(text);
    while (length > 0 && text[length - 1] == ' ')
        length--;
    bool percent = strip(&length, text, "%");
    bool octaves = !percent && (strip(&length, text, "octave") || strip(&length, text, "octaves"));
    ebi_dimension dimension =
        percent || octaves ? EBI_UNIT_NONE : ebi_list_dimension(eb_list_get_kind(frequencies));
    eb_error cause;
    fmpq_t exact;
    fmpq_init(exact);
    eb_status status = ebi_parse_real(exact, text, length, dimension, &cause);
    double width = status == EB_OK ? ebi_rational_get_double(exact) : NAN;
    fmpq_clear(exact);
    if (status != EB_OK)
        return ebi_fail(error, status, "a band's width is like 2kHz, 10%% or 1/3octave: %s",
                        cause.message);
    if (!(width > 0) || !isfinite(width) || (octaves && width > MOST_OCTAVES))
        return ebi_fail(error, EB_ERROR_INPUT,
                        "a band's width must be positive, and at most %d octaves", MOST_OCTAVES);
    *band = percent   ? (ebi_band){1 - width / 200, 1 + width / 200, 0}
            : octaves ? (ebi_band){exp2(-width / 2), exp2(width / 2), 0}
                      : (ebi_band){1, 1, width / 2};
    for (slong i = 0; i < eb_list_length(frequencies); i++)
        if (band->below * eb_list_get_double(frequencies, i) < band->half)
            return ebi_fail(error, EB_ERROR_INPUT,
                            "the band round frequency number %ld reaches below zero", (long)i + 1);
    return EB_OK;
}
